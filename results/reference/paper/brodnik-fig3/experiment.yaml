title: 'Figure 3: time on graphs with uniform weights'
graphs:
- generator: uniform-random
  n: [512, 1024]
  m: [n^1.1, n^1.325, n^1.55, n^1.775, n^2-n]
- generator: uniform-random
  n: [2048, 4096]
  m: n^1.1
- generator: uniform-random
  seeds: 1
  n: [2048, 4096]
  m: [n^1.325, n^1.55, n^1.775, n^2-n]
solvers:
- {name: boost-dijkstra}
- {name: scalar-fw}
- {name: dijkstra, heap: pairing}
- {name: propagation}
- {name: floyd-warshall}
- {name: tree}
- {name: hourglass}
repeats: 1
budget: 1200.0
timeout: 1800.0
plots:
- kind: lines
  name: as-published
  title: 'Figure 3, as published: time with uniform weights'
  caption: propagation is our reconstruction.
  x: m_expr
  y: 1000*seconds
  panels: [n]
  solvers: [boost-dijkstra, propagation, scalar-fw, tree, hourglass]
  y_scale: log
- kind: lines
  name: today
  title: 'Figure 3, today: time with uniform weights'
  caption: propagation is our reconstruction.
  x: m_expr
  y: 1000*seconds
  panels: [n]
  solvers: [dijkstra, propagation, floyd-warshall, tree, hourglass]
  y_scale: log
claims:
- where:
    n: {min: '512'}
  text: tree beats Dijkstra on Boost's pairing heap at every size and density
  place: Figure 3
  conditions: published
  solvers: [tree]
  below: [boost-dijkstra]
- where:
    n: {min: '512'}
  text: tree beats scalar Floyd-Warshall at every size and density
  place: Figure 3
  conditions: published
  solvers: [tree]
  below: [scalar-fw]
- where:
    n: {min: '512'}
  text: propagation (our reconstruction) beats Dijkstra on Boost's pairing heap at
    every size and density
  place: Figure 3
  conditions: published
  solvers: [propagation]
  below: [boost-dijkstra]
- where:
    n: {min: '512'}
  text: propagation (our reconstruction) beats scalar Floyd-Warshall at every size
    and density
  place: Figure 3
  conditions: published
  solvers: [propagation]
  below: [scalar-fw]
- where:
    n: {min: '512'}
    m: [n^1.1]
  text: tree and hourglass beat Dijkstra on Boost's pairing heap at m = n^1.1
  place: Figure 3
  conditions: published
  solvers: [tree, hourglass]
  below: [boost-dijkstra]
- where:
    n: {min: '512'}
  text: tree beats hourglass at every size and density
  place: Figure 3
  solvers: [tree]
  below: [hourglass]
- where:
    n: {min: '512'}
  text: propagation (our reconstruction) beats hourglass at every size and density
  place: Figure 3
  cause: At m = n^1.1 and n = 512 both make about 4 relaxations a pair, and those
    of propagation cost a fifth more.
  solvers: [propagation]
  below: [hourglass]
- relative_to: hourglass
  where:
    m: [n^2-n]
  text: on complete graphs hourglass gains on tree as n grows
  place: Section 6.2, on Figure 3
  solvers: [tree]
  grows: n
- where:
    n: {min: '512'}
  text: tree beats dijkstra and floyd-warshall at every size and density
  place: Figure 3
  conditions: today
  solvers: [tree]
  below: [dijkstra, floyd-warshall]
- where:
    n: {min: '512'}
  text: propagation (our reconstruction) beats dijkstra and floyd-warshall at every
    size and density
  place: Figure 3
  conditions: today
  solvers: [propagation]
  below: [dijkstra, floyd-warshall]
- where:
    n: {min: '512'}
  text: tree and propagation are the two fastest at every size and density
  place: Figure 3
  cause: Tree's relaxations branch and jump about, and at n = 512 each costs about
    twenty of Floyd-Warshall's vectorised ones. On dense graphs it makes only ten
    times fewer.
  conditions: today
  solvers: [tree, propagation]
  below: [dijkstra, floyd-warshall, hourglass]
- where:
    n: {min: '512'}
    m: [n^1.1]
  text: tree and hourglass beat dijkstra at m = n^1.1
  place: Figure 3
  cause: Both make about twice Dijkstra's relaxations there, and lead only as long
    as each of theirs is that much cheaper.
  conditions: today
  solvers: [tree, hourglass]
  below: [dijkstra]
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
