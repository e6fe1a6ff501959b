title: "Table 1: time as a share of Floyd-Warshall's"
paper:
  short: Toroslu
  citation: I. H. Toroslu, "Improving The Floyd-Warshall All Pairs Shortest Paths Algorithm", 2021.
  gist: Let Floyd-Warshall visit only the entries that are finite.
  idea: >-
    Keep, for each node, lists of the nodes that reach it and that it reaches, so that Floyd-Warshall never adds an
    infinite entry. Taking next the pivot with the smallest product of the two keeps the lists short for longer.
  sizes: 1024
solvers:
  - {name: scalar-fw, skip_unreachable: false, label: scalar-fw}
  - textbook-dijkstra
  - textbook-johnson
  - {name: floyd-warshall, skip_unreachable: false, label: floyd-warshall}
  - dijkstra
  - johnson
  - sparse-fw
repeats: 1
scales:
  quick:
    graphs: {generator: uniform-random, cycle: false, n: 1024, m: [n/2, n, 2*n, 4*n, n^2/log2(n)]}
    budget: 5
  paper:
    budget: 4m
    graphs:
      - {generator: uniform-random, cycle: false, n: 1024, m: [n/2, n], seeds: 20}
      - generator: uniform-random
        cycle: false
        n: 1024
        m: [2*n, 4*n, n*log2(n), 2*n*log2(n), 4*n*log2(n), n^2/log2(n), n^2/2]
    seeds: 10
plots:
  - name: as-published
    title: "Table 1, as published: time as a share of Floyd-Warshall's"
    headline: true
    kind: lines
    x: m_expr
    solvers: &as-published [textbook-dijkstra, textbook-johnson, sparse-fw]
    relative_to: scalar-fw
    percent: true
    published: &table-1
      at: {m_expr: [n/2, n, 2*n, 4*n, n*log2(n), 2*n*log2(n), n^2/log2(n), n^2/2]}
      values:
        textbook-dijkstra: [2, 2.4, 5.2, 5.5, 5.6, 5.9, 18.5, 72.8]
        textbook-johnson: [2.7, 3.2, 6, 6.6, 7.6, 10.1, 31.8, 136.6]
        sparse-fw: [0.4, 0.7, 7.6, 38.2, 97.9, 151.9, 196.3, 207.4]
    caption: &caption The published values are for n = 1024. The paper's text lists 4 n lg n, but its table does not.
  - name: today
    title: "Table 1, today: time as a share of Floyd-Warshall's"
    kind: lines
    x: m_expr
    solvers: &today [dijkstra, johnson, sparse-fw]
    relative_to: floyd-warshall
    percent: true
tables:
  - name: as-published
    title: "Table 1, as published: time as a share of scalar Floyd-Warshall's"
    caption: *caption
    rows: [n, m_expr]
    columns: {title: "%", solvers: *as-published, relative_to: scalar-fw, percent: true, published: *table-1}
  - name: today
    title: "Table 1, today: time as a share of vectorised Floyd-Warshall's"
    rows: [n, m_expr]
    columns: {title: "%", solvers: *today, relative_to: floyd-warshall, percent: true}
claims:
  - text: sparse-fw beats the textbook's Dijkstra and Johnson at m = n/2 and n
    place: Table 1
    conditions: published
    where: {m: {max: n}}
    solvers: sparse-fw
    below: [textbook-dijkstra, textbook-johnson]
  - text: sparse-fw loses to the textbook's Dijkstra and Johnson from m = 4n on
    place: Table 1
    conditions: published
    where: {m: {min: 4*n}}
    cause: >-
      At m = n²/2 our sparse-fw takes about as long as plain Floyd-Warshall, and the paper's twice as long. Johnson's
      share is close to the published one.
    solvers: [textbook-dijkstra, textbook-johnson]
    below: sparse-fw
  - text: sparse-fw beats plain scalar Floyd-Warshall up to m = 4n
    place: Table 1
    conditions: published
    where: {m: {max: 4*n}}
    solvers: sparse-fw
    below: scalar-fw
  - text: on sparse graphs, up to m = 4n, the textbook's Dijkstra and Johnson beat plain scalar Floyd-Warshall
    place: Abstract
    conditions: published
    where: {m: {max: 4*n}}
    solvers: [textbook-dijkstra, textbook-johnson]
    below: scalar-fw
  - text: on sparse graphs, up to m = 4n, dijkstra and johnson beat plain Floyd-Warshall
    place: Abstract
    conditions: today
    where: {m: {max: 4*n}}
    solvers: [dijkstra, johnson]
    below: floyd-warshall
  - text: sparse-fw beats dijkstra and johnson at m = n/2 and n
    place: Table 1
    conditions: today
    cause: >-
      So few pairs have a path that all three solvers spend most of their time filling the result.
    where: {m: {max: n}}
    solvers: sparse-fw
    below: [dijkstra, johnson]
  - text: sparse-fw loses to dijkstra and johnson from m = 4n on
    place: Table 1
    conditions: today
    where: {m: {min: 4*n}}
    solvers: [dijkstra, johnson]
    below: sparse-fw
  - text: sparse-fw beats plain Floyd-Warshall up to m = 4n
    place: Table 1
    conditions: today
    where: {m: {max: 4*n}}
    solvers: sparse-fw
    below: floyd-warshall
