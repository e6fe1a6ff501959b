title: 'Figure 1: relaxations on complete graphs'
graphs:
- generator: uniform-complete
  n: [256, 512, 1024, 2048]
- {generator: uniform-complete, seeds: 1, n: 4096}
solvers:
- {name: tree}
- {name: hourglass}
repeats: 1
wait: false
count: true
plots:
- percent: true
  x: n
  y: relaxations/n^3
  curves: {60 lg²(n) / n: 60*log2(n)^2/n}
  x_label: nodes n
  x_scale: log
  headline: true
claims:
- where:
    n: [256]
  text: tree's relaxations are within 15% of 60 lg²(n)/n percent of n³ at n = 256
  place: Figure 1
  solvers: [tree]
  value: 100*relaxations/n^3
  near: 60*log2(n)^2/n
  within: 15%
- text: tree's relaxations are within 35% of 60 lg²(n)/n percent of n³ at every size
  place: Figure 1
  solvers: [tree]
  value: 100*relaxations/n^3
  near: 60*log2(n)^2/n
  within: 35%
- text: hourglass relaxes less than tree
  place: Figure 1
  solvers: [hourglass]
  value: relaxations
  below: [tree]
paper:
  citation: A. Brodnik, M. Grgurovič and R. Požar, "Modifications of the Floyd-Warshall
    algorithm with nearly quadratic expected-time", Ars Mathematica Contemporanea,
    2021.
  short: Brodnik, Grgurovič and Požar
  idea: If going through the pivot does not shorten the way to a node, it cannot shorten
    the way to any node below that one in the pivot's shortest-path tree. Tree skips
    those subtrees; Hourglass prunes by the tree of paths into the pivot as well.
    On random complete graphs the expected work falls to n² log² n.
  gist: Prune Floyd-Warshall by the pivot's shortest-path trees.
  sizes: [256, 512, 1024, 2048, 4096]
seeds: 3
timeout: 600
compile_timeout: 300
paths: false
