title: 'Section 4.1: hypercubes'
graphs:
- generator: hypercube
  n: [64, 256, 1024, 4096]
solvers:
- {name: pst}
- {name: bfs}
- {name: pst, label: pst-parents, paths: true}
- {name: bfs, label: bfs-parents, paths: true}
seeds: 15
repeats: 1
budget: 240.0
count: true
plots:
- relative_to: pst-parents
  published:
    at:
      n: [64, 256, 1024, 4096]
    values:
      bfs-parents: [1.64, 2.12, 2.52, 3.08]
  name: as-published
  title: 'Table 4.1, as published: bfs / pst on hypercubes'
  caption: Our times include the set-up. The paper's are of programs in Python.
  x: n
  solvers: [bfs-parents]
  headline: true
- relative_to: pst
  name: today
  title: 'Table 4.1, today: bfs / pst on hypercubes'
  x: n
  solvers: [bfs]
- published:
    at:
      n: [64, 256, 1024, 4096]
    values:
      pst: [1.71, 1.6, 1.54, 1.52]
      bfs: [5.42, 7.75, 9.9, 11.96]
  name: alpha
  title: 'Table 4.2: α on hypercubes'
  x: n
  y: relaxations/n^2
  solvers: [pst, bfs]
  y_label: α (relaxations / n²)
- where:
    n: [4096]
  name: memory
  title: 'Section 4.3.2: memory on hypercubes'
  y: peak_bytes/2^20
  solvers: [pst-parents, bfs-parents]
tables:
- name: time
  title: 'Table 4.1: time on hypercubes'
  rows: [n]
  columns:
  - published:
      at:
        n: [64, 256, 1024, 4096]
      values:
        pst-parents: [0.04, 0.62, 10.17, 163.73]
        bfs-parents: [0.06, 1.31, 25.61, 504.2]
    title: s
  - relative_to: pst-parents
    published:
      at:
        n: [64, 256, 1024, 4096]
      values:
        bfs-parents: [1.64, 2.12, 2.52, 3.08]
    title: bfs / pst with parents
    solvers: [bfs-parents]
  - relative_to: pst
    title: bfs / pst today
    solvers: [bfs]
- name: alpha
  title: 'Table 4.2: α on hypercubes'
  rows: [n]
  columns:
  - published:
      at:
        n: [64, 256, 1024, 4096]
      values:
        pst: [1.71, 1.6, 1.54, 1.52]
        bfs: [5.42, 7.75, 9.9, 11.96]
    title: α
    value: relaxations/n^2
    solvers: [pst, bfs]
claims:
- published:
    at:
      n: [64, 256, 1024, 4096]
    values:
      pst: [1.71, 1.6, 1.54, 1.52]
      bfs: [5.42, 7.75, 9.9, 11.96]
  text: on hypercubes α equals the published values to within 0.01
  place: Table 4.2
  solvers: [pst, bfs]
  value: relaxations/n^2
  near: published
  within: '0.01'
- text: on hypercubes the α of pst is below that of bfs
  place: Table 4.2
  solvers: [pst]
  value: relaxations
  below: [bfs]
- text: on hypercubes the α of pst falls as n grows
  place: Table 4.2
  solvers: [pst]
  value: n^2/relaxations
  grows: n
- text: with parents kept, pst is faster than bfs on hypercubes
  place: Table 4.1
  cause: A look costs five to seven of breadth-first search's. Why the paper's programs
    gained more is unknown.
  conditions: published
  solvers: [pst-parents]
  below: [bfs-parents]
- text: pst is faster than bfs on hypercubes
  place: Table 4.1
  cause: Each of its looks at a node also builds a tree in memory, and costs five
    to seven of breadth-first search's, which is about the factor that it saves. Why
    the paper's programs gained more is unknown.
  conditions: today
  solvers: [pst]
  below: [bfs]
- relative_to: pst-parents
  where:
    n: [64, 4096]
  text: on hypercubes, with parents kept, bfs / pst is larger at n = 4096 than at
    64
  place: Table 4.1
  solvers: [bfs-parents]
  grows: n
- where:
    n: [4096]
  text: bfs takes less memory than pst
  place: Section 4.3.2
  solvers: [bfs-parents]
  value: peak_bytes
  below: [pst-parents]
paper:
  citation: Y. Yamane and K. Kobayashi, "A New Fast Unweighted All-pairs Shortest
    Path Search Algorithm Based on Pruning by Shortest Path Trees".
  short: Yamane and Kobayashi
  idea: Grow the breadth-first trees of all sources together, a level at a time. A
    source extends its tree along its neighbours' trees in place of the whole graph,
    so α, the number of looks at a node for each pair, falls from the average degree
    towards 1.
  gist: Search along the neighbours' trees in place of the graph.
  sizes: [64, 256, 1024, 4096]
timeout: 600
compile_timeout: 300
paths: false
