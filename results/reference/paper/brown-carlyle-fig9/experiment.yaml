title: 'Figure 9: time as costs grow less symmetric'
graphs:
- generator: skewed-symmetric
  n: 5000
  degree: 10
  skew: [0, 0.005, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 1.5, 2]
solvers:
- {name: two-queue}
- {name: two-queue-update}
- {name: two-queue-update-forward}
repeats: 1
budget: 720.0
count: true
paths: true
plots:
- {name: time, x: skew, x_label: skew σ, x_scale: even}
- {relative_to: two-queue, name: relative, title: 'Figure 9, relative to two-queue',
  x: skew, x_label: skew σ, x_scale: even}
- {name: scans, title: 'Section 7: how often a node is scanned', x: skew, y: scans/n^2,
  x_label: skew σ, y_label: scans of a node for each source, x_scale: even}
claims:
- where:
    skew: {max: '0.5'}
  text: both updates beat two-queue up to a skew of 0.5
  place: Section 6, on Figure 9
  cause: The updates save about a quarter of the relaxations, and make each dearer, by as much as the machine's
    memory decides.
  conditions: published
  solvers: [two-queue-update, two-queue-update-forward]
  below: [two-queue]
- relative_to: two-queue
  where:
    skew: [0, 2]
  text: the lead of the full update over two-queue is smaller at a skew of 2 than
    at 0
  place: Section 6, on Figure 9
  solvers: [two-queue-update]
  grows: skew
- text: both updates beat two-queue at every skew
  place: Figure 9
  cause: At high skew the reverse paths are poor guesses that must be corrected again,
    so the full update makes as many relaxations as the plain search, and dearer ones.
  conditions: today
  solvers: [two-queue-update, two-queue-update-forward]
  below: [two-queue]
- where:
    skew: {max: '0.05'}
  text: the full update beats the forward update alone on nearly symmetric costs,
    up to a skew of 0.05
  place: Figure 9
  cause: At n = 5000 the reverse paths save only a twentieth of the forward update's
    relaxations. Unless costs are exactly symmetric, they also add scattered looks
    at the matrix.
  solvers: [two-queue-update]
  below: [two-queue-update-forward]
- text: with the update a node is scanned under twice a source, at every skew
  place: Section 7
  cause: This test is stricter than the paper, which says "in most cases", and "especially"
    at low skew.
  solvers: [two-queue-update]
  value: scans/n^2
  at_most: '2'
- where:
    skew: {above: '0.25'}
  text: the forward update alone beats the full update above a skew of 0.25
  place: Figure 9
  solvers: [two-queue-update-forward]
  below: [two-queue-update]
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
