title: 'Table 1: time as a share of Floyd-Warshall''s'
graphs:
- generator: uniform-random
  seeds: 20
  cycle: false
  n: 1024
  m: [n/2, n]
- generator: uniform-random
  cycle: false
  n: 1024
  m: [2*n, 4*n, n*log2(n), 2*n*log2(n), 4*n*log2(n), n^2/log2(n), n^2/2]
solvers:
- {name: scalar-fw, label: scalar-fw, skip_unreachable: false}
- {name: textbook-dijkstra}
- {name: textbook-johnson}
- {name: floyd-warshall, label: floyd-warshall, skip_unreachable: false}
- {name: dijkstra}
- {name: johnson}
- {name: sparse-fw}
seeds: 10
repeats: 1
budget: 240.0
plots:
- relative_to: scalar-fw
  percent: true
  published:
    at:
      m_expr: [n/2, n, 2*n, 4*n, n*log2(n), 2*n*log2(n), n^2/log2(n), n^2/2]
    values:
      textbook-dijkstra: [2.0, 2.4, 5.2, 5.5, 5.6, 5.9, 18.5, 72.8]
      textbook-johnson: [2.7, 3.2, 6.0, 6.6, 7.6, 10.1, 31.8, 136.6]
      sparse-fw: [0.4, 0.7, 7.6, 38.2, 97.9, 151.9, 196.3, 207.4]
  kind: lines
  name: as-published
  title: 'Table 1, as published: time as a share of Floyd-Warshall''s'
  caption: The published values are for n = 1024. The paper's text lists 4 n lg n,
    but its table does not.
  x: m_expr
  solvers: [textbook-dijkstra, textbook-johnson, sparse-fw]
  headline: true
- relative_to: floyd-warshall
  percent: true
  kind: lines
  name: today
  title: 'Table 1, today: time as a share of Floyd-Warshall''s'
  x: m_expr
  solvers: [dijkstra, johnson, sparse-fw]
tables:
- name: as-published
  title: 'Table 1, as published: time as a share of scalar Floyd-Warshall''s'
  caption: The published values are for n = 1024. The paper's text lists 4 n lg n,
    but its table does not.
  rows: [n, m_expr]
  columns:
  - relative_to: scalar-fw
    percent: true
    published:
      at:
        m_expr: [n/2, n, 2*n, 4*n, n*log2(n), 2*n*log2(n), n^2/log2(n), n^2/2]
      values:
        textbook-dijkstra: [2.0, 2.4, 5.2, 5.5, 5.6, 5.9, 18.5, 72.8]
        textbook-johnson: [2.7, 3.2, 6.0, 6.6, 7.6, 10.1, 31.8, 136.6]
        sparse-fw: [0.4, 0.7, 7.6, 38.2, 97.9, 151.9, 196.3, 207.4]
    title: '%'
    solvers: [textbook-dijkstra, textbook-johnson, sparse-fw]
- name: today
  title: 'Table 1, today: time as a share of vectorised Floyd-Warshall''s'
  rows: [n, m_expr]
  columns:
  - relative_to: floyd-warshall
    percent: true
    title: '%'
    solvers: [dijkstra, johnson, sparse-fw]
claims:
- where:
    m: {max: n}
  text: sparse-fw beats the textbook's Dijkstra and Johnson at m = n/2 and n
  place: Table 1
  conditions: published
  solvers: [sparse-fw]
  below: [textbook-dijkstra, textbook-johnson]
- where:
    m: {min: 4*n}
  text: sparse-fw loses to the textbook's Dijkstra and Johnson from m = 4n on
  place: Table 1
  conditions: published
  cause: >-
    At m = n²/2 our sparse-fw takes about as long as plain Floyd-Warshall, and the paper's twice as long. Johnson's
    share is close to the published one.
  solvers: [textbook-dijkstra, textbook-johnson]
  below: [sparse-fw]
- where:
    m: {max: 4*n}
  text: sparse-fw beats plain scalar Floyd-Warshall up to m = 4n
  place: Table 1
  conditions: published
  solvers: [sparse-fw]
  below: [scalar-fw]
- where:
    m: {max: 4*n}
  text: on sparse graphs, up to m = 4n, the textbook's Dijkstra and Johnson beat plain
    scalar Floyd-Warshall
  place: Abstract
  conditions: published
  solvers: [textbook-dijkstra, textbook-johnson]
  below: [scalar-fw]
- where:
    m: {max: 4*n}
  text: on sparse graphs, up to m = 4n, dijkstra and johnson beat plain Floyd-Warshall
  place: Abstract
  conditions: today
  solvers: [dijkstra, johnson]
  below: [floyd-warshall]
- where:
    m: {max: n}
  text: sparse-fw beats dijkstra and johnson at m = n/2 and n
  place: Table 1
  cause: So few pairs have a path that all three solvers spend most of their time
    filling the result.
  conditions: today
  solvers: [sparse-fw]
  below: [dijkstra, johnson]
- where:
    m: {min: 4*n}
  text: sparse-fw loses to dijkstra and johnson from m = 4n on
  place: Table 1
  conditions: today
  solvers: [dijkstra, johnson]
  below: [sparse-fw]
- where:
    m: {max: 4*n}
  text: sparse-fw beats plain Floyd-Warshall up to m = 4n
  place: Table 1
  conditions: today
  solvers: [sparse-fw]
  below: [floyd-warshall]
paper:
  citation: I. H. Toroslu, "Improving The Floyd-Warshall All Pairs Shortest Paths
    Algorithm", 2021.
  short: Toroslu
  idea: Keep, for each node, lists of the nodes that reach it and that it reaches,
    so that Floyd-Warshall never adds an infinite entry. Taking next the pivot with
    the smallest product of the two keeps the lists short for longer.
  gist: Let Floyd-Warshall visit only the entries that are finite.
  sizes: [1024]
timeout: 600
compile_timeout: 300
count: false
paths: false
