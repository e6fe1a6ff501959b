title: Does the warm start survive skew?
graphs:
  - generator: skewed-symmetric
    n: 500
    degree: [5, 25]          # a list is an axis, and axes multiply
    skew: [0, 0.5, 1, 2]
solvers: [two-queue, two-queue-update]
count: true
plots:
  - {x: skew, y: seconds, panels: degree}
  - {x: skew, y: scans/n^2, panels: degree, title: Scans of a node for each source}
claims:
  - {text: the update saves scans at every skew, solvers: two-queue-update, value: scans, below: two-queue}
