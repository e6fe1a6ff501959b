title: "Section 6: complete graphs"
paper:
  short: Brown and Carlyle
  citation: >-
    G. G. Brown and W. M. Carlyle, "Solving the Nearly Symmetric All-Pairs Shortest-Path Problem",
    INFORMS Journal on Computing, 2018.
  idea: >-
    Solve from one source after another. Every stretch of a finished shortest-path tree is itself a shortest path,
    and where costs are nearly symmetric its reverse is nearly one. So each tree is used to update the labels of
    the sources still to come, which then start warm.
  sizes: 1000
solvers:
  [scalar-fw, floyd-warshall, deque, deque-update, two-queue, two-queue-update, two-queue-update-forward, dijkstra,
   dijkstra-update]
paths: true
repeats: 1
scales:
  quick:
    graphs: {generator: skewed-symmetric, n: 512, degree: n-1, skew: [0, -1]}
    budget: 5
  paper:
    budget: 4m
    graphs: {generator: skewed-symmetric, n: 1000, degree: n-1, skew: [0, -1]}
plots:
  - {kind: bars, x: skew, caption: "The paper reports this without a figure. At skew -1, reverse costs are independent."}
claims:
  - text: scalar Floyd-Warshall is the fastest on complete graphs
    place: Section 6
    conditions: published
    solvers: scalar-fw
    below: &searches [deque, deque-update, two-queue, two-queue-update, two-queue-update-forward, dijkstra, dijkstra-update]
  - text: floyd-warshall is the fastest on complete graphs
    place: Section 6
    conditions: today
    solvers: floyd-warshall
    below: *searches
