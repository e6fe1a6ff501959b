title: All solvers on all families
graphs:
- generator: spgrid
  x: [4, 8, 16, 32]
  y: 32
- generator: grid
  x: [4, 8, 16, 32]
  y: 32
- generator: scale-free
  n: [128, 256, 512, 1024]
  links: 2
- generator: hypercube
  n: [128, 256, 512, 1024]
- generator: sprand
  n: [128, 256, 512, 1024]
  m: 2*n
- generator: skewed-symmetric
  n: [128, 256, 512, 1024]
  degree: 16
  skew: 0.5
- generator: uniform-random
  n: [128, 256, 512, 1024]
  m: n^2/8
- generator: uniform-complete
  n: [128, 256, 512, 1024]
- generator: near-metric
  n: [64, 128, 256, 512]
solvers:
- {name: auto}
- {name: blocked-fw}
- {name: floyd-warshall}
- name: dijkstra
  heap: [binary, pairing]
- {name: johnson}
- {name: bfs, only: family == "hypercube" or family == "scale-free"}
- {name: pst, only: family == "hypercube" or family == "scale-free"}
- {name: deque}
- {name: deque-update}
- {name: two-queue}
- {name: two-queue-update}
- {name: two-queue-update-forward}
- {name: dijkstra-update}
- {name: frlu, label: frlu, order: markowitz}
- {name: tree}
- {name: hourglass}
- {name: propagation}
- {name: sparse-fw}
- {name: scipy}
repeats: 1
plots:
- {kind: profile, name: profile, title: Performance profile of all solvers, caption: bfs
    and pst run on the two unweighted families only.}
- {kind: map, name: fastest, title: The fastest solver by size and density}
- kind: map
  name: fastest-without-auto
  title: The fastest solver without auto
  without: [auto]
- kind: map
  name: fastest-of-the-papers
  title: The fastest of the papers' solvers and their baselines
  without: [auto, blocked-fw, scipy]
- where:
    family: [uniform-complete]
  kind: growth
  name: growth
  title: Growth of time on uniform complete graphs
  x: n
tables:
- where:
    nodes: {min: '256'}
  fastest_of:
    best: [floyd-warshall, dijkstra, johnson, bfs, pst, deque, deque-update, two-queue,
      two-queue-update, two-queue-update-forward, dijkstra-update, frlu, tree, hourglass,
      propagation, sparse-fw]
  name: fastest
  title: The fastest of the papers' solvers and their baselines, beside auto
  rows: [family, nodes]
  columns:
  - title: fastest
    value: label
    solvers: [best]
  - title: its time (ms)
    value: 1000*seconds
    solvers: [best]
  - title: auto (ms)
    value: 1000*seconds
    solvers: [auto]
  - relative_to: auto
    title: ratio
    solvers: [best]
  geometric_mean: true
seeds: 3
timeout: 600
compile_timeout: 300
count: false
paths: false
