title: auto beside its peers
graphs:
  - {label: Rome, file: rome99.gr, optional: true}
  - {label: Austin, file: Austin_net.tntp, optional: true}
  - {label: grid, generator: grid, x: 64, y: 64}
  - {label: "skewed, degree 10", generator: skewed-symmetric, n: 4096, degree: 10, skew: 0.5}
  - {label: "skewed, degree 200", generator: skewed-symmetric, n: 2048, degree: 200, skew: 0.5}
  - {label: negative arcs, generator: sprand, n: 4096, m: 4*n, potential: 10000}
  - {label: uniform complete, generator: uniform-complete, n: 2048}
  - {label: near-metric, generator: near-metric, n: 2048}
  - {label: scale-free, generator: scale-free, n: 4096, links: 2}
  - {label: hypercube, generator: hypercube, n: 4096}
seeds: 1
repeats: 3
solvers:
  - auto
  # Floyd-Warshall beats the searches on the complete graphs, and nowhere else.
  - {name: scipy, only: &sparse arcs < nodes^2 / 2}
  - {name: edsger, only: *sparse}
  - {name: igraph, only: *sparse}
  - {name: networkit, only: *sparse}
  - {name: rustworkx, only: *sparse}
  - {name: scipy, method: floyd-warshall, label: scipy-fw, only: &complete arcs >= nodes^2 / 2}
  - {name: rustworkx, method: floyd-warshall, label: rustworkx-fw, only: *complete}
  - {name: blocked-fw, only: *complete}
plots:
  - name: speed
    title: Times faster than the fastest peer
    x: graph
    fastest_of: &peers
      fastest peer: [scipy, edsger, igraph, networkit, rustworkx, scipy-fw, rustworkx-fw]
    solvers: fastest peer
    relative_to: auto
    y_label: fastest peer's time / auto's time
    y_scale: linear
  - {name: seconds, x: graph}
tables:
  - name: speed
    fastest_of: *peers
    geometric_mean: true
    columns:
      - {title: auto (ms), solvers: auto, value: 1000*seconds}
      - {title: fastest peer, solvers: fastest peer, value: label}
      - {title: its time (ms), solvers: fastest peer, value: 1000*seconds}
      - {title: times faster, solvers: fastest peer, relative_to: auto}
      - {title: fill (ms), solvers: auto, value: 1000*fill_seconds}
      - {title: peak memory / result, solvers: auto, value: peak_bytes/(8*nodes^2)}
  - name: blocked-fw
    where: {family: [uniform-complete, near-metric]}
    columns: {title: times faster than SciPy's Floyd-Warshall, solvers: scipy-fw, relative_to: blocked-fw}
claims:
  - &target
    text: auto is 25 times as fast as the fastest peer, in the geometric mean
    solvers: auto
    fastest_of: *peers
    below: fastest peer
    times: 25
    points: mean
  - <<: *target
    text: auto is 30 times as fast as the fastest peer
    where: {graph: [Rome, grid]}
    times: 30
    points: all
  - <<: *target
    text: auto is 25 times as fast as the fastest peer
    where: {graph: [Austin, "skewed, degree 10", "skewed, degree 200", negative arcs]}
    times: 25
    points: all
  - <<: *target
    text: auto is 20 times as fast as the fastest peer
    where: {graph: [uniform complete, near-metric]}
    times: 20
    points: all
  - <<: *target
    text: auto is 8 times as fast as the fastest peer
    where: {graph: [scale-free]}
    times: 8
    points: all
  - <<: *target
    text: auto is 6 times as fast as the fastest peer
    where: {graph: [hypercube]}
    times: 6
    points: all
