title: 'The end of section 3: larger graphs'
graphs:
- generator: uniform-random
  cycle: false
  n: [1024, 2048]
  m: [n/2, n, 2*n]
solvers:
- {name: dijkstra}
- {name: johnson}
- {name: sparse-fw}
seeds: 10
plots:
- relative_to: sparse-fw
  kind: lines
  caption: The paper reports this without numbers.
  x: m_expr
  panels: [n]
  solvers: [dijkstra, johnson]
  curves: {sparse-fw: '1'}
  x_label: arcs
  y_scale: log
claims:
- relative_to: sparse-fw
  text: the time of sparse-fw relative to dijkstra and johnson is lower at n = 2048
    than at 1024
  place: Section 3
  cause: At m = 2n its relaxations grow nearly as n³ and Dijkstra's as n². Below that,
    all three are bound by filling the result.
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
repeats: 3
timeout: 600
compile_timeout: 300
count: false
paths: false
