title: "Figure 3: time on graphs with uniform weights"
paper:
  short: Brodnik, Grgurovič and Požar
  citation: >-
    A. Brodnik, M. Grgurovič and R. Požar, "Modifications of the Floyd-Warshall algorithm with nearly quadratic
    expected-time", Ars Mathematica Contemporanea, 2021.
  idea: >-
    If going through the pivot does not shorten the way to a node, it cannot shorten the way to any node below that
    one in the pivot's shortest-path tree. Tree skips those subtrees; Hourglass prunes by the tree of paths into
    the pivot as well. On random complete graphs the expected work falls to n² log² n.
  sizes: [512, 1024, 2048, 4096]
solvers: [boost-dijkstra, scalar-fw, {name: dijkstra, heap: pairing}, propagation, floyd-warshall, tree, hourglass]
repeats: 1
scales:
  quick:
    graphs:
      - {generator: uniform-random, n: 512, m: &densities [n^1.1, n^1.325, n^1.55, n^1.775, n^2-n]}
      - {generator: uniform-random, n: 128, m: *densities}
    seeds: 4
    budget: 8
  paper:
    budget: 20m
    graphs:
      - {generator: uniform-random, n: [512, 1024], m: *densities}
      - {generator: uniform-random, n: [2048, 4096], m: n^1.1}
      - {generator: uniform-random, n: [2048, 4096], m: [n^1.325, n^1.55, n^1.775, n^2-n], seeds: 1}
    timeout: 1800
plots:
  - &figure
    name: as-published
    title: "Figure 3, as published: time with uniform weights"
    solvers: [boost-dijkstra, propagation, scalar-fw, tree, hourglass]
    kind: lines
    x: m_expr
    y: 1000*seconds
    panels: n
    y_scale: log
    caption: propagation is our reconstruction.
  - <<: *figure
    name: today
    title: "Figure 3, today: time with uniform weights"
    solvers: [dijkstra, propagation, floyd-warshall, tree, hourglass]
claims:
  - text: tree beats Dijkstra on Boost's pairing heap at every size and density
    place: Figure 3
    conditions: published
    where: {n: {min: 512}}
    solvers: tree
    below: boost-dijkstra
  - text: tree beats scalar Floyd-Warshall at every size and density
    place: Figure 3
    conditions: published
    where: {n: {min: 512}}
    solvers: tree
    below: scalar-fw
  - text: propagation (our reconstruction) beats Dijkstra on Boost's pairing heap at every size and density
    place: Figure 3
    conditions: published
    where: {n: {min: 512}}
    solvers: propagation
    below: boost-dijkstra
  - text: propagation (our reconstruction) beats scalar Floyd-Warshall at every size and density
    place: Figure 3
    conditions: published
    where: {n: {min: 512}}
    solvers: propagation
    below: scalar-fw
  - text: tree and hourglass beat Dijkstra on Boost's pairing heap at m = n^1.1
    place: Figure 3
    conditions: published
    where: {n: {min: 512}, m: n^1.1}
    solvers: [tree, hourglass]
    below: boost-dijkstra
  - text: tree beats hourglass at every size and density
    place: Figure 3
    where: {n: {min: 512}}
    solvers: tree
    below: hourglass
  - text: propagation (our reconstruction) beats hourglass at every size and density
    place: Figure 3
    cause: At m = n^1.1 and n = 512 both make about 4 relaxations a pair, and those of propagation cost a fifth more.
    where: {n: {min: 512}}
    solvers: propagation
    below: hourglass
  - text: on complete graphs hourglass gains on tree as n grows
    place: Section 6.2, on Figure 3
    where: {m: n^2-n}
    solvers: tree
    relative_to: hourglass
    grows: n
  - text: tree beats dijkstra and floyd-warshall at every size and density
    place: Figure 3
    conditions: today
    where: {n: {min: 512}}
    solvers: tree
    below: [dijkstra, floyd-warshall]
  - text: propagation (our reconstruction) beats dijkstra and floyd-warshall at every size and density
    place: Figure 3
    conditions: today
    where: {n: {min: 512}}
    solvers: propagation
    below: [dijkstra, floyd-warshall]
  - text: tree and propagation are the two fastest at every size and density
    place: Figure 3
    conditions: today
    cause: >-
      Tree's relaxations branch and jump about, and at n = 512 each costs about twenty of Floyd-Warshall's
      vectorised ones. On dense graphs it makes only ten times fewer.
    where: {n: {min: 512}}
    solvers: [tree, propagation]
    below: [dijkstra, floyd-warshall, hourglass]
  - text: tree and hourglass beat dijkstra at m = n^1.1
    place: Figure 3
    conditions: today
    cause: >-
      Both make about twice Dijkstra's relaxations there, and lead only as long as each of theirs is that much cheaper.
    where: {n: {min: 512}, m: n^1.1}
    solvers: [tree, hourglass]
    below: dijkstra
