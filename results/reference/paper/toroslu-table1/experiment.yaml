title: 'Table 1: time as a share of Floyd-Warshall''s'
graphs:
- generator: uniform-random
  cycle: false
  n: 1024
  m: [n/2, n, 2*n, 4*n, n*log2(n), 2*n*log2(n), 4*n*log2(n), n^2/log2(n), n^2/2]
solvers:
- {name: floyd-warshall, label: floyd-warshall, skip_unreachable: false}
- {name: dijkstra}
- {name: johnson}
- {name: sparse-fw}
seeds: 10
repeats: 1
plots:
- relative_to: floyd-warshall
  percent: true
  published:
    at:
      m_expr: [n/2, n, 2*n, 4*n, n*log2(n), 2*n*log2(n), n^2/log2(n), n^2/2]
    values:
      dijkstra: [2.0, 2.4, 5.2, 5.5, 5.6, 5.9, 18.5, 72.8]
      johnson: [2.7, 3.2, 6.0, 6.6, 7.6, 10.1, 31.8, 136.6]
      sparse-fw: [0.4, 0.7, 7.6, 38.2, 97.9, 151.9, 196.3, 207.4]
  kind: lines
  caption: The published values are for n = 1024. The paper's text lists 4 n lg n,
    but its table does not.
  x: m_expr
  without: [floyd-warshall]
  curves: {plain Floyd-Warshall: '100'}
  x_label: arcs
  y_label: time (% of plain Floyd-Warshall's)
tables:
- caption: The published values are for n = 1024. The paper's text lists 4 n lg n,
    but its table does not.
  rows: [n, m_expr]
  columns:
  - relative_to: floyd-warshall
    percent: true
    published:
      at:
        m_expr: [n/2, n, 2*n, 4*n, n*log2(n), 2*n*log2(n), n^2/log2(n), n^2/2]
      values:
        dijkstra: [2.0, 2.4, 5.2, 5.5, 5.6, 5.9, 18.5, 72.8]
        johnson: [2.7, 3.2, 6.0, 6.6, 7.6, 10.1, 31.8, 136.6]
        sparse-fw: [0.4, 0.7, 7.6, 38.2, 97.9, 151.9, 196.3, 207.4]
    title: '%'
claims:
- where:
    m: {max: n}
  text: sparse-fw beats dijkstra and johnson at m = n/2 and n
  place: Table 1
  cause: So few pairs have a path that all three solvers spend most of their time
    filling the result.
  solvers: [sparse-fw]
  below: [dijkstra, johnson]
- where:
    m: {min: 4*n}
  text: sparse-fw loses to dijkstra and johnson from m = 4n on
  place: Table 1
  solvers: [dijkstra, johnson]
  below: [sparse-fw]
- where:
    m: {max: 4*n}
  text: sparse-fw beats plain Floyd-Warshall up to m = 4n
  place: Table 1
  cause: Each of its relaxations is indexed, and costs between four and five of the
    plain vectorised ones. On small graphs that outweighs what it skips.
  solvers: [sparse-fw]
  below: [floyd-warshall]
paper:
  citation: I. H. Toroslu, "Improving The Floyd-Warshall All Pairs Shortest Paths
    Algorithm", 2021.
  short: Toroslu
  idea: Keep, for each node, lists of the nodes that reach it and that it reaches,
    so that Floyd-Warshall never adds an infinite entry. Taking next the pivot with
    the smallest product of the two keeps the lists short for longer.
  sizes: [1024]
timeout: 600
compile_timeout: 300
count: false
paths: false
