title: 'Section 6: complete graphs'
graphs:
- generator: skewed-symmetric
  n: 1000
  degree: n-1
  skew: [0, -1]
solvers:
- {name: scalar-fw}
- {name: floyd-warshall}
- {name: deque}
- {name: deque-update}
- {name: two-queue}
- {name: two-queue-update}
- {name: two-queue-update-forward}
- {name: dijkstra}
- {name: dijkstra-update}
repeats: 1
budget: 240.0
paths: true
plots:
- {kind: bars, caption: 'The paper reports this without a figure. At skew -1, reverse
    costs are independent.', x: skew}
claims:
- text: scalar Floyd-Warshall is the fastest on complete graphs
  place: Section 6
  conditions: published
  solvers: [scalar-fw]
  below: [deque, deque-update, two-queue, two-queue-update, two-queue-update-forward,
    dijkstra, dijkstra-update]
- text: floyd-warshall is the fastest on complete graphs
  place: Section 6
  conditions: today
  solvers: [floyd-warshall]
  below: [deque, deque-update, two-queue, two-queue-update, two-queue-update-forward,
    dijkstra, dijkstra-update]
paper:
  citation: G. G. Brown and W. M. Carlyle, "Solving the Nearly Symmetric All-Pairs
    Shortest-Path Problem", INFORMS Journal on Computing, 2018.
  short: Brown and Carlyle
  idea: Solve from one source after another. Every stretch of a finished shortest-path
    tree is itself a shortest path, and where costs are nearly symmetric its reverse
    is nearly one. So each tree is used to update the labels of the sources still
    to come, which then start warm.
  sizes: [1000]
seeds: 3
timeout: 600
compile_timeout: 300
count: false
