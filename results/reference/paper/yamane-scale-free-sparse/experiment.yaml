title: 'Section 4.2.1: sparse scale-free graphs'
graphs:
- generator: scale-free
  seeds: 10
  repeats: 3
  n: [64, 256]
  links: 2
- {generator: scale-free, seeds: 5, repeats: 3, n: 1024, links: 2}
- {generator: scale-free, n: 4096, links: 2}
solvers:
- {name: pst}
- {name: bfs}
seeds: 5
repeats: 3
count: true
plots:
- {name: time, title: 'Table 4.3: time on scale-free graphs, 2 links a node', caption: 'Our
    times include the set-up. The paper''s, in the table below, are of programs in
    Python.', x: n, x_label: nodes}
- relative_to: pst
  published:
    at:
      n: [64, 256, 1024, 4096]
    values:
      bfs: [1.24, 1.28, 1.31, 1.38]
  name: lead
  title: 'Table 4.3: bfs / pst on scale-free graphs, 2 links a node'
  x: n
  solvers: [bfs]
  curves: {equal time: '1'}
  x_label: nodes
- published:
    at:
      n: [64, 256, 1024, 4096]
    values:
      pst: [1.38, 1.25, 1.21, 1.19]
      bfs: [3.15, 3.53, 3.71, 3.88]
  name: alpha
  title: 'Table 4.4: α on scale-free graphs, 2 links a node'
  x: n
  y: relaxations/n^2
  x_label: nodes
  y_label: α (relaxations / n²)
tables:
- name: time
  title: 'Table 4.3: time on scale-free graphs, 2 links a node'
  rows: [n]
  columns:
  - published:
      at:
        n: [64, 256, 1024, 4096]
      values:
        pst: [0.04, 0.53, 8.86, 148.94]
        bfs: [0.05, 0.68, 11.63, 206.04]
    title: s
  - relative_to: pst
    published:
      at:
        n: [64, 256, 1024, 4096]
      values:
        bfs: [1.24, 1.28, 1.31, 1.38]
    title: bfs / pst
- name: alpha
  title: 'Table 4.4: α on scale-free graphs, 2 links a node'
  rows: [n]
  columns:
  - published:
      at:
        n: [64, 256, 1024, 4096]
      values:
        pst: [1.38, 1.25, 1.21, 1.19]
        bfs: [3.15, 3.53, 3.71, 3.88]
    title: α
    value: relaxations/n^2
claims:
- published:
    at:
      n: [64, 256, 1024, 4096]
    values:
      pst: [1.38, 1.25, 1.21, 1.19]
      bfs: [3.15, 3.53, 3.71, 3.88]
  text: on sparse scale-free graphs mean α is within 6% of the published values
  place: Table 4.4
  solvers: [pst, bfs]
  value: relaxations/n^2
  near: published
  within: 6%
- text: pst is faster than bfs on sparse scale-free graphs
  place: Table 4.3
  cause: On the smallest graphs setting up the trees costs more than they save.
  solvers: [pst]
  below: [bfs]
paper:
  citation: Y. Yamane and K. Kobayashi, "A New Fast Unweighted All-pairs Shortest
    Path Search Algorithm Based on Pruning by Shortest Path Trees".
  short: Yamane and Kobayashi
  idea: Grow the breadth-first trees of all sources together, a level at a time. A
    source extends its tree along its neighbours' trees in place of the whole graph,
    so α, the number of looks at a node for each pair, falls from the average degree
    towards 1.
  sizes: [64, 256, 1024, 4096]
timeout: 600
compile_timeout: 300
paths: false
