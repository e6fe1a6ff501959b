title: "Figure 7: time as the graph grows"
paper:
  short: Brown and Carlyle
  citation: >-
    G. G. Brown and W. M. Carlyle, "Solving the Nearly Symmetric All-Pairs Shortest-Path Problem",
    INFORMS Journal on Computing, 2018.
  idea: >-
    Solve from one source after another. Every stretch of a finished shortest-path tree is itself a shortest path,
    and where costs are nearly symmetric its reverse is nearly one. So each tree is used to update the labels of
    the sources still to come, which then start warm.
  sizes: [1000, 2500, 5000, 7500, 10000]
solvers:
  - {name: scalar-fw, only: n <= 5000}
  - {name: floyd-warshall, only: n <= 5000}
  - deque
  - deque-update
  - two-queue
  - two-queue-update
  - two-queue-update-forward
  - dijkstra
  - dijkstra-update
paths: true
scales:
  quick:
    graphs: {generator: skewed-symmetric, n: [250, 500, 1000], degree: 10}
    seeds: 4
    repeats: 1
    budget: 18
  paper:
    budget: 27m
    graphs:
      - {generator: skewed-symmetric, n: [1000, 2500], degree: 10, seeds: 6}
      - {generator: skewed-symmetric, n: [5000, 7500, 10000], degree: 10}
    repeats: 1
plots:
  - name: as-published
    title: "Figure 7, as published: time as the graph grows"
    without: floyd-warshall
    x: n
    x_scale: log
    y_scale: log
    published: {at: {n: 5000}, values: {scalar-fw: 513}}
    caption: Costs are symmetric.
  - name: relative
    title: Figure 7, relative to two-queue
    without: scalar-fw
    relative_to: two-queue
    x: n
    x_scale: log
    y_scale: log
    caption: Costs are symmetric. floyd-warshall is today's vectorised one.
claims:
  - text: deque-update beats deque at every size
    place: Figure 7
    cause: >-
      The update writes all over the matrix, so its relaxations grow dearer with n.
    solvers: deque-update
    below: deque
  - text: two-queue-update and two-queue-update-forward beat two-queue at every size
    place: Figure 7
    cause: >-
      At n = 1000 the forward update saves a fifth of the relaxations, and makes each dearer. The full one
      writes all over the matrix, so its relaxations grow dearer with n.
    solvers: [two-queue-update, two-queue-update-forward]
    below: two-queue
  - text: dijkstra-update beats dijkstra at every size
    place: Figure 7
    cause: >-
      Dijkstra scans each node once anyway, so the update saves no scan and adds its own comparisons.
    solvers: dijkstra-update
    below: dijkstra
  - text: two-queue is almost exactly as fast as deque, within 10%
    place: Sections 2 and 4
    solvers: two-queue
    relative_to: deque
    near: 1
    within: 10%
  - text: two-queue beats deque at every size
    place: Figure 7
    cause: The two make the same relaxations to within 0.2%, and two-queue has a second queue to look at.
    solvers: two-queue
    below: deque
  - text: two-queue-update beats deque-update at every size
    place: Figure 7
    cause: After the update few nodes are scanned twice, so the two make the same relaxations to within 0.01%.
    solvers: two-queue-update
    below: deque-update
  - text: with a scalar Floyd-Warshall, two-queue-update is the fastest at every size
    place: Figure 7
    conditions: published
    cause: deque-update makes the same relaxations in about the same time.
    solvers: two-queue-update
    below: [scalar-fw, deque, deque-update, two-queue, two-queue-update-forward, dijkstra, dijkstra-update]
  - text: two-queue-update is the fastest at every size
    place: Figure 7
    conditions: today
    cause: >-
      deque-update makes the same relaxations in about the same time.
    solvers: two-queue-update
    below: [floyd-warshall, deque, deque-update, two-queue, two-queue-update-forward, dijkstra, dijkstra-update]
