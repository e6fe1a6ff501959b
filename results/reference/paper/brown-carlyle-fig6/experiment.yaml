title: 'Figure 6: time as the degree grows'
graphs:
- generator: skewed-symmetric
  seeds: 1
  n: 5000
  degree: [1, 2, 3, 10, 50]
- generator: skewed-symmetric
  n: 5000
  degree: [4, 5, 15, 20, 25, 75, 100, 150, 200, 250, 500]
solvers:
- {name: scalar-fw, only: n < 5000 or degree <= 3 or degree == 10 or degree == 50
    or degree == 500}
- {name: floyd-warshall, only: n < 5000 or degree <= 3 or degree == 10 or degree ==
    50 or degree == 500}
- {name: two-queue}
- {name: two-queue-update}
- {name: two-queue-update-forward}
repeats: 1
budget: 360.0
paths: true
plots:
- name: as-published
  title: 'Figure 6, as published: time as the degree grows'
  caption: Costs are symmetric.
  x: degree
  solvers: [scalar-fw, two-queue, two-queue-update, two-queue-update-forward]
  x_label: expected out-degree
  y_scale: log
  headline: true
- name: today
  title: 'Figure 6, today: time as the degree grows'
  caption: Costs are symmetric.
  x: degree
  solvers: [floyd-warshall, two-queue, two-queue-update, two-queue-update-forward]
  x_label: expected out-degree
  y_scale: log
  headline: false
- relative_to: two-queue
  name: relative
  title: Figure 6, relative to two-queue
  caption: Costs are symmetric.
  x: degree
  solvers: [two-queue-update, two-queue-update-forward]
  x_label: expected out-degree
  y_scale: log
  headline: false
claims:
- where:
    degree: {min: '3', max: n/10}
  text: both updates are faster than scalar Floyd-Warshall at every degree from 3
    to a tenth of n
  place: Figure 6
  conditions: published
  solvers: [two-queue-update, two-queue-update-forward]
  below: [scalar-fw]
- where:
    degree: {min: '3', max: n/100}
  text: two-queue is faster than scalar Floyd-Warshall on sparse graphs, from degree
    3 to a hundredth of n
  place: Figure 6
  conditions: published
  solvers: [two-queue]
  below: [scalar-fw]
- where:
    degree: {min: '3', max: n/100}
  text: two-queue is faster than floyd-warshall on sparse graphs, from degree 3 to
    a hundredth of n
  place: Figure 6
  conditions: today
  solvers: [two-queue]
  below: [floyd-warshall]
- where:
    degree: {min: '3', max: n/10}
  text: two-queue-update is faster than floyd-warshall at every degree from 3 to a
    tenth of n
  place: Figure 6
  conditions: today
  solvers: [two-queue-update]
  below: [floyd-warshall]
- relative_to: two-queue-update
  where:
    degree: [10, n/10]
  text: the lead of two-queue-update over two-queue is larger at a degree of a tenth
    of n than at 10
  place: Figure 6
  solvers: [two-queue]
  grows: degree
- where:
    degree: [n/10]
  text: at a degree of a tenth of n the full update is the fastest of the three searches
  place: Figure 6
  solvers: [two-queue-update]
  below: [two-queue, two-queue-update-forward]
- where:
    degree: {min: '5'}
  text: two-queue-update beats two-queue unless the graph is very sparse, from degree
    5 on
  place: Abstract
  cause: "At degree 5 the plain search has few scans to save, and the update adds more relaxations than it removes: in Figure 8's runs, 13 a pair against 9."
  solvers: [two-queue-update]
  below: [two-queue]
paper:
  citation: G. G. Brown and W. M. Carlyle, "Solving the Nearly Symmetric All-Pairs
    Shortest-Path Problem", INFORMS Journal on Computing, 2018.
  short: Brown and Carlyle
  idea: Solve from one source after another. Every stretch of a finished shortest-path
    tree is itself a shortest path, and where costs are nearly symmetric its reverse
    is nearly one. So each tree is used to update the labels of the sources still
    to come, which then start warm.
  gist: Warm-start each source with the reversed paths of earlier ones.
  sizes: [5000]
seeds: 3
timeout: 600
compile_timeout: 300
count: false
