title: "Figure 4: time on unweighted graphs"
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
solvers: [boost-dijkstra, {name: dijkstra, heap: pairing}, propagation, floyd-warshall, tree, hourglass]
repeats: 1
scales:
  quick:
    graphs: {generator: uniform-random, n: 512, m: &densities [n^1.1, n^1.325, n^1.55, n^1.775, n^2-n], weighted: false}
    budget: 10
  paper:
    budget: 8m
    graphs:
      - {generator: uniform-random, n: [512, 1024], m: *densities, weighted: false}
      - {generator: uniform-random, n: 2048, m: [n^1.1, n^1.325, n^1.55, n^1.775], weighted: false}
      - {generator: uniform-random, n: 2048, m: n^2-n, weighted: false, seeds: 1}
      - {generator: uniform-random, n: 4096, m: n^1.1, weighted: false}
      # The complete graph of 4096 nodes is left out: each one would take over a quarter of an hour.
      - {generator: uniform-random, n: 4096, m: [n^1.325, n^1.55, n^1.775], weighted: false, seeds: 1}
    timeout: 1800
plots:
  - &figure
    name: as-published
    title: "Figure 4, as published: time with no weights"
    solvers: [boost-dijkstra, propagation, tree, hourglass]
    kind: lines
    x: m_expr
    y: 1000*seconds
    panels: n
    y_scale: log
    caption: propagation is our reconstruction.
  - <<: *figure
    name: today
    title: "Figure 4, today: time with no weights"
    solvers: [dijkstra, propagation, floyd-warshall, tree, hourglass]
claims:
  - text: without weights, tree and hourglass take at most twice as long as Dijkstra on Boost's pairing heap
    place: Figure 4
    conditions: published
    where: {n: {min: 512}}
    solvers: [tree, hourglass]
    relative_to: boost-dijkstra
    at_most: 2
  - text: without weights, tree and hourglass beat Dijkstra on Boost's pairing heap somewhere up to n = 1024
    place: Figure 4
    conditions: published
    where: {n: {min: 512, max: 1024}}
    solvers: [tree, hourglass]
    below: boost-dijkstra
    points: 1
  - text: without weights, propagation (our reconstruction) is slower than Dijkstra on Boost's pairing heap
    place: Figure 4
    conditions: published
    cause: >-
      On sparse graphs Boost's heap takes most of Dijkstra's time: about 3 times as long as ours. This tests our
      reconstruction, and not the authors' program.
    where: {n: {min: 512}}
    solvers: boost-dijkstra
    below: propagation
  - text: without weights, tree and hourglass take at most twice as long as dijkstra
    place: Figure 4
    conditions: today
    cause: >-
      At n = 2048 and m = n^1.325 tree makes twice as many relaxations as Dijkstra, and hourglass about as many, each
      nearly five times as dear. On a complete graph without weights nothing is pruned.
    where: {n: {min: 512}}
    solvers: [tree, hourglass]
    relative_to: dijkstra
    at_most: 2
  - text: without weights, tree and hourglass beat dijkstra somewhere up to n = 1024
    place: Figure 4
    conditions: today
    where: {n: {min: 512, max: 1024}}
    solvers: [tree, hourglass]
    below: dijkstra
    points: 1
  - text: without weights, propagation (our reconstruction) is slower than dijkstra at every size and density
    place: Figure 4
    conditions: today
    where: {n: {min: 512}}
    solvers: dijkstra
    below: propagation
