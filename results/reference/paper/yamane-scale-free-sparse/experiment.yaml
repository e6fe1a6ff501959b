title: 'Section 4.2.1: sparse scale-free graphs'
graphs:
- generator: scale-free
  seeds: 10
  n: [64, 256]
  links: 2
- {generator: scale-free, seeds: 5, n: 1024, links: 2}
- {generator: scale-free, n: 4096, links: 2}
solvers:
- {name: pst}
- {name: bfs}
- {name: pst, label: pst-parents, paths: true}
- {name: bfs, label: bfs-parents, paths: true}
seeds: 5
repeats: 1
budget: 60.0
count: true
plots:
- relative_to: pst-parents
  published:
    at:
      n: [64, 256, 1024, 4096]
    values:
      bfs-parents: [1.24, 1.28, 1.31, 1.38]
  name: as-published
  title: 'Table 4.3, as published: bfs / pst on scale-free graphs, 2 links a node'
  caption: Our times include the set-up. The paper's are of programs in Python.
  x: n
  solvers: [bfs-parents]
- relative_to: pst
  name: today
  title: 'Table 4.3, today: bfs / pst on scale-free graphs, 2 links a node'
  x: n
  solvers: [bfs]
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
  solvers: [pst, bfs]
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
        pst-parents: [0.04, 0.53, 8.86, 148.94]
        bfs-parents: [0.05, 0.68, 11.63, 206.04]
    title: s
  - relative_to: pst-parents
    published:
      at:
        n: [64, 256, 1024, 4096]
      values:
        bfs-parents: [1.24, 1.28, 1.31, 1.38]
    title: bfs / pst with parents
    solvers: [bfs-parents]
  - relative_to: pst
    title: bfs / pst today
    solvers: [bfs]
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
    solvers: [pst, bfs]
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
- text: on sparse scale-free graphs the α of pst is below that of bfs
  place: Table 4.4
  solvers: [pst]
  value: relaxations
  below: [bfs]
- text: on sparse scale-free graphs the α of pst falls as n grows
  place: Table 4.4
  solvers: [pst]
  value: n^2/relaxations
  grows: n
- text: with parents kept, pst is faster than bfs on sparse scale-free graphs
  place: Table 4.3
  cause: At n = 64 the two tie. Our times include setting up the trees, which the
    paper's leave out.
  conditions: published
  solvers: [pst-parents]
  below: [bfs-parents]
- text: pst is faster than bfs on sparse scale-free graphs
  place: Table 4.3
  cause: At n = 64 the two tie. Our times include setting up the trees, which the
    paper's leave out.
  conditions: today
  solvers: [pst]
  below: [bfs]
- relative_to: pst-parents
  where:
    n: [64, 4096]
  text: on sparse scale-free graphs, with parents kept, bfs / pst is larger at n =
    4096 than at 64
  place: Table 4.3
  solvers: [bfs-parents]
  grows: n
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
