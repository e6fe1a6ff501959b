title: auto beside its peers
graphs:
- {file: rome99.gr, optional: true, label: Rome}
- {file: Austin_net.tntp, optional: true, label: Austin}
- {generator: grid, label: grid, x: 64, y: 64}
- {generator: skewed-symmetric, label: 'skewed, degree 10', n: 4096, degree: 10, skew: 0.5}
- {generator: skewed-symmetric, label: 'skewed, degree 200', n: 2048, degree: 200,
  skew: 0.5}
- {generator: sprand, label: negative arcs, n: 4096, m: 4*n, potential: 10000}
- {generator: uniform-complete, label: uniform complete, n: 2048}
- {generator: near-metric, label: near-metric, n: 2048}
- {generator: scale-free, label: scale-free, n: 4096, links: 2}
- {generator: hypercube, label: hypercube, n: 4096}
solvers:
- {name: auto}
- {name: scipy, only: arcs < nodes^2 / 2}
- {name: edsger, only: arcs < nodes^2 / 2}
- {name: igraph, only: arcs < nodes^2 / 2}
- {name: networkit, only: arcs < nodes^2 / 2}
- {name: rustworkx, only: arcs < nodes^2 / 2}
- {name: scipy, label: scipy-fw, only: arcs >= nodes^2 / 2, method: floyd-warshall}
- {name: rustworkx, label: rustworkx-fw, only: arcs >= nodes^2 / 2, method: floyd-warshall}
- {name: blocked-fw, only: arcs >= nodes^2 / 2}
seeds: 1
repeats: 3
plots:
- relative_to: auto
  fastest_of:
    fastest peer: [scipy, edsger, igraph, networkit, rustworkx, scipy-fw, rustworkx-fw]
  name: speed
  title: Times faster than the fastest peer
  x: graph
  solvers: [fastest peer]
  y_label: fastest peer's time / auto's time
  y_scale: linear
- {name: seconds, x: graph}
tables:
- fastest_of:
    fastest peer: [scipy, edsger, igraph, networkit, rustworkx, scipy-fw, rustworkx-fw]
  name: speed
  columns:
  - title: auto (ms)
    value: 1000*seconds
    solvers: [auto]
  - title: fastest peer
    value: label
    solvers: [fastest peer]
  - title: its time (ms)
    value: 1000*seconds
    solvers: [fastest peer]
  - relative_to: auto
    title: times faster
    solvers: [fastest peer]
  - title: fill (ms)
    value: 1000*fill_seconds
    solvers: [auto]
  - title: peak memory / result
    value: peak_bytes/(8*nodes^2)
    solvers: [auto]
  geometric_mean: true
- where:
    family: [uniform-complete, near-metric]
  name: blocked-fw
  columns:
  - relative_to: blocked-fw
    title: times faster than SciPy's Floyd-Warshall
    solvers: [scipy-fw]
claims:
- fastest_of:
    fastest peer: [scipy, edsger, igraph, networkit, rustworkx, scipy-fw, rustworkx-fw]
  text: auto is 25 times as fast as the fastest peer, in the geometric mean
  solvers: [auto]
  below: [fastest peer]
  times: 25.0
  points: mean
- where:
    graph: [Rome, grid]
  fastest_of:
    fastest peer: [scipy, edsger, igraph, networkit, rustworkx, scipy-fw, rustworkx-fw]
  text: auto is 30 times as fast as the fastest peer
  solvers: [auto]
  below: [fastest peer]
  times: 30.0
  points: all
- where:
    graph: [Austin, 'skewed, degree 10', 'skewed, degree 200', negative arcs]
  fastest_of:
    fastest peer: [scipy, edsger, igraph, networkit, rustworkx, scipy-fw, rustworkx-fw]
  text: auto is 25 times as fast as the fastest peer
  solvers: [auto]
  below: [fastest peer]
  times: 25.0
  points: all
- where:
    graph: [uniform complete, near-metric]
  fastest_of:
    fastest peer: [scipy, edsger, igraph, networkit, rustworkx, scipy-fw, rustworkx-fw]
  text: auto is 20 times as fast as the fastest peer
  solvers: [auto]
  below: [fastest peer]
  times: 20.0
  points: all
- where:
    graph: [scale-free]
  fastest_of:
    fastest peer: [scipy, edsger, igraph, networkit, rustworkx, scipy-fw, rustworkx-fw]
  text: auto is 8 times as fast as the fastest peer
  solvers: [auto]
  below: [fastest peer]
  times: 8.0
  points: all
- where:
    graph: [hypercube]
  fastest_of:
    fastest peer: [scipy, edsger, igraph, networkit, rustworkx, scipy-fw, rustworkx-fw]
  text: auto is 6 times as fast as the fastest peer
  solvers: [auto]
  below: [fastest peer]
  times: 6.0
  points: all
timeout: 600
compile_timeout: 300
count: false
paths: false
