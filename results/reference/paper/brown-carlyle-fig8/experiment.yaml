title: 'Figure 8: how often a node is scanned'
graphs:
- generator: skewed-symmetric
  n: 5000
  skew: 0.5
  degree: [1, 2, 3, 4, 5, 10, 15, 20, 25, 50, 75, 100, 150, 200, 250, 500]
solvers:
- {name: two-queue}
- {name: two-queue-update}
seeds: 1
repeats: 1
wait: false
count: true
paths: true
plots:
- x: degree
  y: scans/n^2
  curves: {the paper's bound for the update: '1.5'}
  x_label: expected out-degree
  y_label: scans of a node for each source
  y_scale: linear
claims:
- text: with the update a node is scanned under 1.5 times a source
  place: Figure 8
  solvers: [two-queue-update]
  value: scans/n^2
  at_most: '1.5'
- where:
    degree: {min: '5'}
  text: from degree 5 on, two-queue scans more than two-queue-update
  place: Figure 8
  solvers: [two-queue-update]
  value: scans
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
timeout: 600
compile_timeout: 300
