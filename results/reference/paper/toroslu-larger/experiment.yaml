title: 'The end of section 3: larger graphs'
graphs:
- generator: uniform-random
  cycle: false
  n: [1024, 2048]
  m: [n/2, n, 2*n]
solvers:
- {name: textbook-dijkstra}
- {name: textbook-johnson}
- {name: dijkstra}
- {name: johnson}
- {name: sparse-fw}
seeds: 10
repeats: 1
budget: 60.0
plots:
- relative_to: sparse-fw
  name: as-published
  title: 'Section 3, as published: the lead of sparse-fw on larger graphs'
  caption: The paper reports this without numbers.
  x: n
  panels: [m_expr]
  solvers: [textbook-dijkstra, textbook-johnson]
  y_scale: log
- relative_to: sparse-fw
  name: today
  title: 'Section 3, today: the lead of sparse-fw on larger graphs'
  caption: The paper reports this without numbers.
  x: n
  panels: [m_expr]
  solvers: [dijkstra, johnson]
  y_scale: log
claims:
- relative_to: sparse-fw
  where:
    m: {max: n}
  text: at m = n/2 and n, sparse-fw leads the textbook's Dijkstra and Johnson by more
    at n = 2048 than at 1024
  place: Section 3
  conditions: published
  solvers: [textbook-dijkstra, textbook-johnson]
  grows: n
- relative_to: sparse-fw
  text: the time of sparse-fw relative to dijkstra and johnson is lower at n = 2048
    than at 1024
  place: Section 3
  cause: At m = 2n its relaxations grow nearly as n³ and Dijkstra's as n². Below that,
    all three are bound by filling the result.
  conditions: today
  solvers: [dijkstra, johnson]
  grows: n
paper:
  citation: I. H. Toroslu, "Improving The Floyd-Warshall All Pairs Shortest Paths
    Algorithm", 2021.
  short: Toroslu
  idea: Keep, for each node, lists of the nodes that reach it and that it reaches,
    so that Floyd-Warshall never adds an infinite entry. Taking next the pivot with
    the smallest product of the two keeps the lists short for longer.
  sizes: [1024, 2048]
timeout: 600
compile_timeout: 300
count: false
paths: false
