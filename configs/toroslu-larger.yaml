title: "The end of section 3: larger graphs"
paper:
  short: Toroslu
  citation: I. H. Toroslu, "Improving The Floyd-Warshall All Pairs Shortest Paths Algorithm", 2021.
  idea: >-
    Keep, for each node, lists of the nodes that reach it and that it reaches, so that Floyd-Warshall never adds an
    infinite entry. Taking next the pivot with the smallest product of the two keeps the lists short for longer.
  sizes: [1024, 2048]
graphs: {generator: uniform-random, cycle: false, n: [1024, 2048], m: [n/2, n, 2*n]}
solvers: [textbook-dijkstra, textbook-johnson, dijkstra, johnson, sparse-fw]
repeats: 1
scales:
  quick: {seeds: 4, budget: 5}
  paper: {seeds: 10, budget: 1m}
plots:
  - &figure
    name: as-published
    title: "Section 3, as published: the lead of sparse-fw on larger graphs"
    solvers: [textbook-dijkstra, textbook-johnson]
    relative_to: sparse-fw
    x: n
    panels: m_expr
    y_scale: log
    caption: The paper reports this without numbers.
  - <<: *figure
    name: today
    title: "Section 3, today: the lead of sparse-fw on larger graphs"
    solvers: [dijkstra, johnson]
claims:
  - text: at m = n/2 and n, sparse-fw leads the textbook's Dijkstra and Johnson by more at n = 2048 than at 1024
    place: Section 3
    conditions: published
    where: {m: {max: n}}
    solvers: [textbook-dijkstra, textbook-johnson]
    relative_to: sparse-fw
    grows: n
  - text: the time of sparse-fw relative to dijkstra and johnson is lower at n = 2048 than at 1024
    place: Section 3
    conditions: today
    cause: >-
      At m = 2n its relaxations grow nearly as n³ and Dijkstra's as n². Below that, all three are bound by filling
      the result.
    solvers: [dijkstra, johnson]
    relative_to: sparse-fw
    grows: n
