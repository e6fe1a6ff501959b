title: 'Figure 7: time as the graph grows'
graphs:
- generator: skewed-symmetric
  seeds: 6
  n: [1000, 2500]
  degree: 10
- generator: skewed-symmetric
  n: [5000, 7500, 10000]
  degree: 10
solvers:
- {name: scalar-fw, only: n <= 5000}
- {name: floyd-warshall, only: n <= 5000}
- {name: deque}
- {name: deque-update}
- {name: two-queue}
- {name: two-queue-update}
- {name: two-queue-update-forward}
- {name: dijkstra}
- {name: dijkstra-update}
repeats: 1
budget: 1620.0
paths: true
plots:
- published:
    at:
      n: [5000]
    values:
      scalar-fw: [513.0]
  name: as-published
  title: 'Figure 7, as published: time as the graph grows'
  caption: Costs are symmetric.
  x: n
  without: [floyd-warshall]
  x_scale: log
  y_scale: log
- relative_to: two-queue
  name: relative
  title: Figure 7, relative to two-queue
  caption: Costs are symmetric. floyd-warshall is today's vectorised one.
  x: n
  without: [scalar-fw]
  x_scale: log
  y_scale: log
claims:
- text: deque-update beats deque at every size
  place: Figure 7
  cause: The update writes all over the matrix, so its relaxations grow dearer with
    n.
  solvers: [deque-update]
  below: [deque]
- text: two-queue-update and two-queue-update-forward beat two-queue at every size
  place: Figure 7
  cause: At n = 1000 the forward update saves a fifth of the relaxations, and makes each dearer. The full one
    writes all over the matrix, so its relaxations grow dearer with n.
  solvers: [two-queue-update, two-queue-update-forward]
  below: [two-queue]
- text: dijkstra-update beats dijkstra at every size
  place: Figure 7
  cause: Dijkstra scans each node once anyway, so the update saves no scan and adds
    its own comparisons.
  solvers: [dijkstra-update]
  below: [dijkstra]
- relative_to: deque
  text: two-queue is almost exactly as fast as deque, within 10%
  place: Sections 2 and 4
  solvers: [two-queue]
  near: '1'
  within: 10%
- text: two-queue beats deque at every size
  place: Figure 7
  cause: The two make the same relaxations to within 0.2%, and two-queue has a second
    queue to look at.
  solvers: [two-queue]
  below: [deque]
- text: two-queue-update beats deque-update at every size
  place: Figure 7
  cause: After the update few nodes are scanned twice, so the two make the same relaxations
    to within 0.01%.
  solvers: [two-queue-update]
  below: [deque-update]
- text: with a scalar Floyd-Warshall, two-queue-update is the fastest at every size
  place: Figure 7
  cause: deque-update makes the same relaxations in about the same time.
  conditions: published
  solvers: [two-queue-update]
  below: [scalar-fw, deque, deque-update, two-queue, two-queue-update-forward, dijkstra,
    dijkstra-update]
- text: two-queue-update is the fastest at every size
  place: Figure 7
  cause: deque-update makes the same relaxations in about the same time.
  conditions: today
  solvers: [two-queue-update]
  below: [floyd-warshall, deque, deque-update, two-queue, two-queue-update-forward,
    dijkstra, dijkstra-update]
paper:
  citation: G. G. Brown and W. M. Carlyle, "Solving the Nearly Symmetric All-Pairs
    Shortest-Path Problem", INFORMS Journal on Computing, 2018.
  short: Brown and Carlyle
  idea: Solve from one source after another. Every stretch of a finished shortest-path
    tree is itself a shortest path, and where costs are nearly symmetric its reverse
    is nearly one. So each tree is used to update the labels of the sources still
    to come, which then start warm.
  sizes: [1000, 2500, 5000, 7500, 10000]
seeds: 3
timeout: 600
compile_timeout: 300
count: false
