title: auto on the families that suit it least
graphs:
- {generator: nearest-neighbours, label: 6 nearest neighbours, n: 4096, k: 6}
- {generator: delaunay, label: Delaunay, n: 4096}
- {generator: nearest-neighbours, label: 8 nearest in 3D, n: 4096, k: 8, dimensions: 3}
- {generator: nearest-neighbours, label: 20 nearest, n: 4096, k: 20}
- {generator: band, label: ring, n: 4096, width: 1}
- {generator: band, label: band of 8, n: 4096, width: 8}
- {generator: band, label: band of 40, n: 4096, width: 40}
- {generator: deep-tree, label: deep tree, n: 4096}
- {generator: hidden-ring, label: hidden ring, n: 4096, degree: 10}
- {generator: hubs, label: hubs, n: 4096, count: 10}
- {generator: islands, label: islands, n: 4096, size: 16}
- {generator: acyclic, label: acyclic, n: 4096, degree: 10}
- {generator: many-magnitudes, label: many magnitudes, n: 4096, degree: 6}
- {generator: even-weights, label: even weights, n: 2048, degree: 100}
solvers:
- {name: auto}
- {name: scipy}
- {name: edsger}
seeds: 1
repeats: 3
plots:
- relative_to: auto
  fastest_of:
    fastest peer: [scipy, edsger]
  name: worst-cases
  x: graph
  solvers: [fastest peer]
  y_label: fastest peer's time / auto's time
  y_scale: linear
tables:
- fastest_of:
    fastest peer: [scipy, edsger]
  name: worst-cases
  columns:
  - title: auto (ms)
    value: 1000*seconds
    solvers: [auto]
  - relative_to: auto
    title: times faster
    solvers: [fastest peer]
claims:
- text: auto is faster than SciPy
  solvers: [auto]
  below: [scipy]
plugins: [families.py]
timeout: 600
compile_timeout: 300
count: false
paths: false
