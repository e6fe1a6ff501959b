title: 'Figure 4: time on unweighted graphs'
graphs:
- generator: uniform-random
  n: [512, 1024]
  m: [n^1.1, n^1.325, n^1.55, n^1.775, n^2-n]
  weighted: false
- generator: uniform-random
  n: 2048
  m: [n^1.1, n^1.325, n^1.55, n^1.775]
  weighted: false
- {generator: uniform-random, seeds: 1, n: 2048, m: n^2-n, weighted: false}
- {generator: uniform-random, n: 4096, m: n^1.1, weighted: false}
- generator: uniform-random
  seeds: 1
  n: 4096
  m: [n^1.325, n^1.55, n^1.775]
  weighted: false
solvers:
- {name: boost-dijkstra}
- {name: dijkstra, heap: pairing}
- {name: propagation}
- {name: floyd-warshall}
- {name: tree}
- {name: hourglass}
repeats: 1
budget: 480.0
timeout: 1800.0
plots:
- kind: lines
  name: as-published
  title: 'Figure 4, as published: time with no weights'
  caption: propagation is our reconstruction.
  x: m_expr
  y: 1000*seconds
  panels: [n]
  solvers: [boost-dijkstra, propagation, tree, hourglass]
  y_scale: log
- kind: lines
  name: today
  title: 'Figure 4, today: time with no weights'
  caption: propagation is our reconstruction.
  x: m_expr
  y: 1000*seconds
  panels: [n]
  solvers: [dijkstra, propagation, floyd-warshall, tree, hourglass]
  y_scale: log
claims:
- relative_to: boost-dijkstra
  where:
    n: {min: '512'}
  text: without weights, tree and hourglass take at most twice as long as Dijkstra
    on Boost's pairing heap
  place: Figure 4
  conditions: published
  solvers: [tree, hourglass]
  at_most: '2'
- where:
    n: {min: '512', max: '1024'}
  text: without weights, tree and hourglass beat Dijkstra on Boost's pairing heap
    somewhere up to n = 1024
  place: Figure 4
  conditions: published
  solvers: [tree, hourglass]
  below: [boost-dijkstra]
  points: 1
- where:
    n: {min: '512'}
  text: without weights, propagation (our reconstruction) is slower than Dijkstra
    on Boost's pairing heap
  place: Figure 4
  cause: 'On sparse graphs Boost''s heap takes most of Dijkstra''s time: about 3 times
    as long as ours. This tests our reconstruction, and not the authors'' program.'
  conditions: published
  solvers: [boost-dijkstra]
  below: [propagation]
- relative_to: dijkstra
  where:
    n: {min: '512'}
  text: without weights, tree and hourglass take at most twice as long as dijkstra
  place: Figure 4
  cause: At n = 2048 and m = n^1.325 tree makes twice as many relaxations as Dijkstra,
    and hourglass about as many, each nearly five times as dear. On a complete graph
    without weights nothing is pruned.
  conditions: today
  solvers: [tree, hourglass]
  at_most: '2'
- where:
    n: {min: '512', max: '1024'}
  text: without weights, tree and hourglass beat dijkstra somewhere up to n = 1024
  place: Figure 4
  conditions: today
  solvers: [tree, hourglass]
  below: [dijkstra]
  points: 1
- where:
    n: {min: '512'}
  text: without weights, propagation (our reconstruction) is slower than dijkstra
    at every size and density
  place: Figure 4
  conditions: today
  solvers: [dijkstra]
  below: [propagation]
paper:
  citation: A. Brodnik, M. Grgurovič and R. Požar, "Modifications of the Floyd-Warshall
    algorithm with nearly quadratic expected-time", Ars Mathematica Contemporanea,
    2021.
  short: Brodnik, Grgurovič and Požar
  idea: If going through the pivot does not shorten the way to a node, it cannot shorten
    the way to any node below that one in the pivot's shortest-path tree. Tree skips
    those subtrees; Hourglass prunes by the tree of paths into the pivot as well.
    On random complete graphs the expected work falls to n² log² n.
  sizes: [512, 1024, 2048, 4096]
seeds: 3
compile_timeout: 300
count: false
paths: false
