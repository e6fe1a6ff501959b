title: "Figure 6: time as the degree grows"
paper:
  short: Brown and Carlyle
  citation: >-
    G. G. Brown and W. M. Carlyle, "Solving the Nearly Symmetric All-Pairs Shortest-Path Problem",
    INFORMS Journal on Computing, 2018.
  gist: Warm-start each source with the reversed paths of earlier ones.
  idea: >-
    Solve from one source after another. Every stretch of a finished shortest-path tree is itself a shortest path,
    and where costs are nearly symmetric its reverse is nearly one. So each tree is used to update the labels of
    the sources still to come, which then start warm.
  sizes: 5000
solvers:
  # At the paper's size Floyd-Warshall takes a minute or more whatever the degree, from 10 on.
  - {name: scalar-fw, only: &some_degrees n < 5000 or degree <= 3 or degree == 10 or degree == 50 or degree == 500}
  - {name: floyd-warshall, only: *some_degrees}
  - two-queue
  - two-queue-update
  - two-queue-update-forward
paths: true
scales:
  quick:
    graphs: {generator: skewed-symmetric, n: 1000, degree: [1, 3, 10, 25, 100]}
    repeats: 1
    budget: 15
  paper:
    budget: 6m
    graphs:
      - {generator: skewed-symmetric, n: 5000, degree: [1, 2, 3, 10, 50], seeds: 1}
      - {generator: skewed-symmetric, n: 5000, degree: [4, 5, 15, 20, 25, 75, 100, 150, 200, 250, 500]}
    repeats: 1
plots:
  - &figure
    name: as-published
    title: "Figure 6, as published: time as the degree grows"
    headline: true
    solvers: [scalar-fw, two-queue, two-queue-update, two-queue-update-forward]
    x: degree
    x_label: expected out-degree
    y_scale: log
    caption: Costs are symmetric.
  - <<: *figure
    name: today
    title: "Figure 6, today: time as the degree grows"
    headline: false
    solvers: [floyd-warshall, two-queue, two-queue-update, two-queue-update-forward]
  - <<: *figure
    name: relative
    title: Figure 6, relative to two-queue
    headline: false
    solvers: [two-queue-update, two-queue-update-forward]
    relative_to: two-queue
claims:
  - text: both updates are faster than scalar Floyd-Warshall at every degree from 3 to a tenth of n
    place: Figure 6
    conditions: published
    where: {degree: {min: 3, max: n/10}}
    solvers: [two-queue-update, two-queue-update-forward]
    below: scalar-fw
  - text: two-queue is faster than scalar Floyd-Warshall on sparse graphs, from degree 3 to a hundredth of n
    place: Figure 6
    conditions: published
    where: {degree: {min: 3, max: n/100}}
    solvers: two-queue
    below: scalar-fw
  - text: two-queue is faster than floyd-warshall on sparse graphs, from degree 3 to a hundredth of n
    place: Figure 6
    conditions: today
    where: {degree: {min: 3, max: n/100}}
    solvers: two-queue
    below: floyd-warshall
  - text: two-queue-update is faster than floyd-warshall at every degree from 3 to a tenth of n
    place: Figure 6
    conditions: today
    where: {degree: {min: 3, max: n/10}}
    solvers: two-queue-update
    below: floyd-warshall
  - text: the lead of two-queue-update over two-queue is larger at a degree of a tenth of n than at 10
    place: Figure 6
    where: {degree: [10, n/10]}
    solvers: two-queue
    relative_to: two-queue-update
    grows: degree
  - text: at a degree of a tenth of n the full update is the fastest of the three searches
    place: Figure 6
    where: {degree: n/10}
    solvers: two-queue-update
    below: [two-queue, two-queue-update-forward]
  - text: two-queue-update beats two-queue unless the graph is very sparse, from degree 5 on
    place: Abstract
    cause: >-
      At degree 5 the plain search has few scans to save, and the update adds more relaxations than it removes: in
      Figure 8's runs, 13 a pair against 9.
    where: {degree: {min: 5}}
    solvers: two-queue-update
    below: two-queue
