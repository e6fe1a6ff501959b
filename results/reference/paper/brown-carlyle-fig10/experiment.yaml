title: 'Figure 10: time as reverse arcs go missing'
graphs:
- generator: skewed-symmetric
  n: 5000
  degree: [10, 20]
  skew: [0, 0.5]
  missing: [0, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 1]
solvers:
- {name: two-queue}
- {name: two-queue-update}
- {name: two-queue-update-forward}
repeats: 1
budget: 1680.0
paths: true
plots:
- name: time
  caption: The paper's text says degree 10; its sample file is twice as dense as its
    degree.
  x: missing
  panels: [degree, skew]
  x_label: share of reverse arcs missing δ
- relative_to: two-queue
  name: relative
  title: Figure 10, relative to two-queue
  caption: The paper's text says degree 10; its sample file is twice as dense as its
    degree.
  x: missing
  panels: [degree, skew]
  x_label: share of reverse arcs missing δ
claims:
- where:
    degree: [10]
  text: both updates beat two-queue at every share of missing reverse arcs
  place: Figure 10
  cause: With reverse arcs missing the graph is sparser and the plain search scans
    less, so the update saves few relaxations or none, and its own are dearer.
  solvers: [two-queue-update, two-queue-update-forward]
  below: [two-queue]
- where:
    degree: [20]
  text: at degree 20, as dense as Appendix B's files, both updates beat two-queue
    at every share of missing arcs
  place: Figure 10
  conditions: published
  solvers: [two-queue-update, two-queue-update-forward]
  below: [two-queue]
paper:
  citation: G. G. Brown and W. M. Carlyle, "Solving the Nearly Symmetric All-Pairs
    Shortest-Path Problem", INFORMS Journal on Computing, 2018.
  short: Brown and Carlyle
  idea: Solve from one source after another. Every stretch of a finished shortest-path
    tree is itself a shortest path, and where costs are nearly symmetric its reverse
    is nearly one. So each tree is used to update the labels of the sources still
    to come, which then start warm.
  sizes: [5000]
seeds: 3
timeout: 600
compile_timeout: 300
count: false
