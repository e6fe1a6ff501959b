title: 'Section 4.2.2: dense scale-free graphs'
graphs:
- generator: scale-free
  n: [64, 256, 1024, 4096]
  links: sqrt(n)
solvers:
- {name: pst}
- {name: bfs}
- {name: pst, label: pst-parents, paths: true}
- {name: bfs, label: bfs-parents, paths: true}
seeds: 10
repeats: 1
budget: 60.0
count: true
plots:
- relative_to: pst-parents
  published:
    at:
      n: [64, 256, 1024, 4096]
    values:
      bfs-parents: [0.98, 1.25, 1.35, 1.42]
  name: as-published
  title: 'Table 4.5, as published: bfs / pst on scale-free graphs, √n links a node'
  caption: Our times include the set-up. The paper's are of programs in Python.
  x: n
  solvers: [bfs-parents]
- relative_to: pst
  name: today
  title: 'Table 4.5, today: bfs / pst on scale-free graphs, √n links a node'
  x: n
  solvers: [bfs]
- published:
    at:
      n: [64, 256, 1024, 4096]
    values:
      pst: [3.5, 4.47, 5.36, 6.23]
      bfs: [4.58, 7.52, 10.02, 12.12]
  name: alpha
  title: 'Table 4.6: α on scale-free graphs, √n links a node'
  x: n
  y: relaxations/n^2
  solvers: [pst, bfs]
  y_label: α (relaxations / n²)
tables:
- name: time
  title: 'Table 4.5: time on scale-free graphs, √n links a node'
  rows: [n]
  columns:
  - published:
      at:
        n: [64, 256, 1024, 4096]
      values:
        pst-parents: [0.06, 0.93, 17.88, 333.72]
        bfs-parents: [0.05, 1.17, 24.05, 472.44]
    title: s
  - relative_to: pst-parents
    published:
      at:
        n: [64, 256, 1024, 4096]
      values:
        bfs-parents: [0.98, 1.25, 1.35, 1.42]
    title: bfs / pst with parents
    solvers: [bfs-parents]
  - relative_to: pst
    title: bfs / pst today
    solvers: [bfs]
- name: alpha
  title: 'Table 4.6: α on scale-free graphs, √n links a node'
  rows: [n]
  columns:
  - published:
      at:
        n: [64, 256, 1024, 4096]
      values:
        pst: [3.5, 4.47, 5.36, 6.23]
        bfs: [4.58, 7.52, 10.02, 12.12]
    title: α
    value: relaxations/n^2
    solvers: [pst, bfs]
claims:
- published:
    at:
      n: [64, 256, 1024, 4096]
    values:
      pst: [3.5, 4.47, 5.36, 6.23]
      bfs: [4.58, 7.52, 10.02, 12.12]
  text: on dense scale-free graphs mean α is within 20% of the published values
  place: Table 4.6
  solvers: [pst, bfs]
  value: relaxations/n^2
  near: published
  within: 20%
- text: on dense scale-free graphs the α of pst is below that of bfs
  place: Table 4.6
  solvers: [pst]
  value: relaxations
  below: [bfs]
- text: on dense scale-free graphs the α of pst rises with n
  place: Table 4.6
  solvers: [pst]
  value: relaxations/n^2
  grows: n
- where:
    n: {min: '256'}
  text: with parents kept, pst is faster than bfs on dense scale-free graphs from
    n = 256 on
  place: Table 4.5
  cause: It saves a half of the looks at most, and each is dearer by about as much.
  conditions: published
  solvers: [pst-parents]
  below: [bfs-parents]
- where:
    n: {min: '256'}
  text: pst is faster than bfs on dense scale-free graphs from n = 256 on
  place: Table 4.5
  cause: It saves a half of the looks at most, and each is dearer by about as much.
  conditions: today
  solvers: [pst]
  below: [bfs]
- relative_to: pst-parents
  where:
    n: [64, 4096]
  text: on dense scale-free graphs, with parents kept, bfs / pst is larger at n =
    4096 than at 64
  place: Table 4.5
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
