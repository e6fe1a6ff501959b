title: 'Sections 3.4 and 4.1: comparisons on complete graphs'
graphs:
- generator: uniform-complete
  n: [8, 16, 32, 64, 128, 256, 512, 1024]
solvers:
- {name: frlu}
- {name: skipping-fw}
- pairs: {last: n/2}
  name: frlu
  label: frlu-last-half
repeats: 1
wait: false
count: true
plots:
- caption: frlu-last-half asks only for the pairs among the last n/2 nodes.
  x: n
  y: relaxations/n^3
  curves: {n(n-1)(n-2): n*(n-1)*(n-2)/n^3, the paper's count for the last half: ((n-1)^2*(n-2)
      + n^2/4 - n/2 - (7*n^3/12 - 19*n^2/8 + 41*n/12 - 2))/n^3}
  y_label: triple comparisons / n³
  headline: true
claims:
- text: frlu makes exactly n(n-1)(n-2) comparisons on a complete graph
  place: Section 3.4
  solvers: [frlu]
  value: relaxations
  near: n*(n-1)*(n-2)
  within: '0'
- relative_to: frlu
  text: Floyd-Warshall makes exactly as many comparisons as frlu on a complete graph
  place: Section 3.4
  solvers: [skipping-fw]
  value: relaxations
  near: '1'
  within: '0'
- text: on the pairs of the last half frlu saves at least 7n³/12 - 19n²/8 + 41n/12
    - 2 of Floyd-Warshall's comparisons
  place: Section 4.1
  solvers: [frlu-last-half]
  value: (n-1)^2*(n-2) + n^2/4 - n/2 - relaxations
  at_least: 7*n^3/12 - 19*n^2/8 + 41*n/12 - 2
paper: {citation: 'I-L. Wang, "An Algebraic Decomposed Algorithm for All Pairs Shortest
    Paths", 2014.', short: Wang, idea: 'Treat shortest paths as inverting a matrix:
    eliminate nodes as in an LU decomposition, sweep the two triangles, then substitute
    backwards from the last node. The last nodes are finished first, so FRLU can stop
    early when only some pairs are wanted.', gist: 'Eliminate nodes as in an LU decomposition,
    and stop early.'}
seeds: 3
timeout: 600
compile_timeout: 300
paths: false
