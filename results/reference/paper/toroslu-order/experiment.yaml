title: 'Section 4: relaxations saved by the order of the pivots'
graphs:
- generator: uniform-random
  cycle: false
  n: 1024
  m: [n/2, n, 2*n, 4*n]
solvers:
- {name: sparse-fw, label: sparse-fw, order: markowitz}
- {name: sparse-fw, label: sparse-fw-natural, order: natural}
seeds: 10
repeats: 1
wait: false
count: true
plots:
- {kind: lines, caption: The paper reports this without numbers., x: m_expr, y: relaxations/n^2,
  y_scale: log}
claims:
- text: on sparse graphs Algorithm 3's order of the pivots makes fewer relaxations
    than the natural one
  place: Section 4
  cause: At m = n/2 the graph has next to no cycles, so both orders find each path
    just once, and tie.
  solvers: [sparse-fw]
  value: relaxations
  below: [sparse-fw-natural]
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
paths: false
