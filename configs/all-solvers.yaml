title: All solvers on all families
solvers:
  - auto
  - blocked-fw
  - floyd-warshall
  - {name: dijkstra, heap: [binary, pairing]}
  - johnson
  - {name: bfs, only: &unweighted family == "hypercube" or family == "scale-free"}
  - {name: pst, only: *unweighted}
  - deque
  - deque-update
  - two-queue
  - two-queue-update
  - two-queue-update-forward
  - dijkstra-update
  - {name: frlu, order: markowitz, label: frlu}
  - tree
  - hourglass
  - propagation
  - sparse-fw
  - scipy
repeats: 1
scales:
  quick:
    wait: false
    graphs:
      - {generator: spgrid, x: [8, 16], y: 16}
      - {generator: grid, x: [8, 16], y: 16}
      - {generator: scale-free, n: &sizes [128, 256], links: 2}
      - {generator: hypercube, n: [256, 512]}
      - {generator: sprand, n: *sizes, m: 2*n}
      - {generator: skewed-symmetric, n: *sizes, degree: 16, skew: 0.5}
      - {generator: uniform-random, n: *sizes, m: n^2/8}
      - {generator: uniform-complete, n: [64, 128, 256]}
      - {generator: near-metric, n: *sizes}
  paper:
    graphs:
      - {generator: spgrid, x: [4, 8, 16, 32], y: 32}
      - {generator: grid, x: [4, 8, 16, 32], y: 32}
      - {generator: scale-free, n: &larger [128, 256, 512, 1024], links: 2}
      - {generator: hypercube, n: *larger}
      - {generator: sprand, n: *larger, m: 2*n}
      - {generator: skewed-symmetric, n: *larger, degree: 16, skew: 0.5}
      - {generator: uniform-random, n: *larger, m: n^2/8}
      - {generator: uniform-complete, n: *larger}
      - {generator: near-metric, n: [64, 128, 256, 512]}
plots:
  - {name: profile, kind: profile, title: Performance profile of all solvers, caption: bfs and pst run on the two unweighted families only.}
  - {name: fastest, kind: map, title: The fastest solver by size and density}
  - {name: fastest-without-auto, kind: map, title: The fastest solver without auto, without: auto}
  - name: fastest-of-the-papers
    kind: map
    title: The fastest of the papers' solvers and their baselines
    without: [auto, blocked-fw, scipy]
  - name: growth
    kind: growth
    title: Growth of time on uniform complete graphs
    where: {family: uniform-complete}
    x: n
tables:
  - name: fastest
    title: The fastest of the papers' solvers and their baselines, beside auto
    where: {nodes: {min: 256}}
    fastest_of:
      best:
        [floyd-warshall, dijkstra, johnson, bfs, pst, deque, deque-update, two-queue, two-queue-update,
         two-queue-update-forward, dijkstra-update, frlu, tree, hourglass, propagation, sparse-fw]
    rows: [family, nodes]
    columns:
      - {title: fastest, solvers: best, value: label}
      - {title: its time (ms), solvers: best, value: 1000*seconds}
      - {title: auto (ms), solvers: auto, value: 1000*seconds}
      - {title: ratio, solvers: best, relative_to: auto}
    geometric_mean: true
