title: 'Figure 2: relaxations as the density grows'
graphs:
- generator: uniform-random
  n: 1024
  m: [0.1*n^2, 0.2*n^2, 0.3*n^2, 0.4*n^2, 0.5*n^2, 0.6*n^2, 0.7*n^2, 0.8*n^2]
solvers:
- {name: tree}
- {name: hourglass}
- {name: floyd-warshall}
repeats: 1
wait: false
count: true
plots:
- relative_to: floyd-warshall
  percent: true
  caption: The paper's axis ends at 6%.
  x: 100*m/n^2
  y: relaxations
  solvers: [tree, hourglass]
  x_label: density (% of n² arcs)
  y_label: relaxations / Floyd-Warshall's (%)
  x_scale: linear
claims:
- relative_to: floyd-warshall
  percent: true
  text: tree and hourglass make under 8% of Floyd-Warshall's relaxations
  place: Figure 2
  solvers: [tree, hourglass]
  value: relaxations
  at_most: '8'
- relative_to: floyd-warshall
  where:
    m: [0.1*n^2, 0.8*n^2]
  text: their share of Floyd-Warshall's relaxations is smaller at a density of 10%
    than at 80%
  place: Section 6.1
  solvers: [tree, hourglass]
  value: relaxations
  grows: m
paper:
  citation: A. Brodnik, M. Grgurovič and R. Požar, "Modifications of the Floyd-Warshall
    algorithm with nearly quadratic expected-time", Ars Mathematica Contemporanea,
    2021.
  short: Brodnik, Grgurovič and Požar
  idea: If going through the pivot does not shorten the way to a node, it cannot shorten
    the way to any node below that one in the pivot's shortest-path tree. Tree skips
    those subtrees; Hourglass prunes by the tree of paths into the pivot as well.
    On random complete graphs the expected work falls to n² log² n.
  sizes: [1024]
seeds: 3
timeout: 600
compile_timeout: 300
paths: false
