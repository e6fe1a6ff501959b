title: "Figure 10: time as reverse arcs go missing"
paper:
  short: Brown and Carlyle
  citation: >-
    G. G. Brown and W. M. Carlyle, "Solving the Nearly Symmetric All-Pairs Shortest-Path Problem",
    INFORMS Journal on Computing, 2018.
  idea: >-
    Solve from one source after another. Every stretch of a finished shortest-path tree is itself a shortest path,
    and where costs are nearly symmetric its reverse is nearly one. So each tree is used to update the labels of
    the sources still to come, which then start warm.
  sizes: 5000
solvers: [two-queue, two-queue-update, two-queue-update-forward]
paths: true
scales:
  quick:
    graphs: {generator: skewed-symmetric, n: 1000, degree: [10, 20], skew: [0, 0.5], missing: [0, 0.5, 1]}
    repeats: 1
    budget: 12
  paper:
    budget: 28m
    graphs:
      generator: skewed-symmetric
      n: 5000
      degree: [10, 20]
      skew: [0, 0.5]
      missing: [0, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 1]
    repeats: 1
plots:
  - &figure
    name: time
    x: missing
    x_label: share of reverse arcs missing δ
    panels: [degree, skew]
    caption: The paper's text says degree 10; its sample file is twice as dense as its degree.
  - {<<: *figure, name: relative, title: "Figure 10, relative to two-queue", relative_to: two-queue}
claims:
  - text: both updates beat two-queue at every share of missing reverse arcs
    place: Figure 10
    cause: >-
      With reverse arcs missing the graph is sparser and the plain search scans less, so the update saves few
      relaxations or none, and its own are dearer.
    where: {degree: 10}
    solvers: [two-queue-update, two-queue-update-forward]
    below: two-queue
  - text: at degree 20, as dense as Appendix B's files, both updates beat two-queue at every share of missing arcs
    place: Figure 10
    conditions: published
    where: {degree: 20}
    solvers: [two-queue-update, two-queue-update-forward]
    below: two-queue
