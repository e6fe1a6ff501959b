title: "Section 4.2.1: sparse scale-free graphs"
paper:
  short: Yamane and Kobayashi
  citation: >-
    Y. Yamane and K. Kobayashi, "A New Fast Unweighted All-pairs Shortest Path Search Algorithm Based on Pruning by
    Shortest Path Trees".
  idea: >-
    Grow the breadth-first trees of all sources together, a level at a time. A source extends its tree along its
    neighbours' trees in place of the whole graph, so α, the number of looks at a node for each pair, falls from
    the average degree towards 1.
  sizes: [64, 256, 1024, 4096]
solvers:
  - pst
  - bfs
  # Both of the paper's programs keep parents.
  - {name: pst, paths: true, label: pst-parents}
  - {name: bfs, paths: true, label: bfs-parents}
count: true
repeats: 1
graphs:
  - {generator: scale-free, n: [64, 256], links: 2, seeds: 10}
  - {generator: scale-free, n: 1024, links: 2, seeds: 5}
  - {generator: scale-free, n: 4096, links: 2}
scales:
  quick: {seeds: 3, budget: 10}
  paper: {seeds: 5, budget: 1m}
plots:
  - name: as-published
    title: "Table 4.3, as published: bfs / pst on scale-free graphs, 2 links a node"
    x: n
    solvers: bfs-parents
    relative_to: pst-parents
    published: &lead
      at: {n: [64, 256, 1024, 4096]}
      values: {bfs-parents: [1.24, 1.28, 1.31, 1.38]}
    caption: Our times include the set-up. The paper's are of programs in Python.
  - name: today
    title: "Table 4.3, today: bfs / pst on scale-free graphs, 2 links a node"
    x: n
    solvers: bfs
    relative_to: pst
  - name: alpha
    title: "Table 4.4: α on scale-free graphs, 2 links a node"
    x: n
    y: relaxations/n^2
    solvers: [pst, bfs]
    y_label: α (relaxations / n²)
    published: &alpha
      at: {n: [64, 256, 1024, 4096]}
      values: {pst: [1.38, 1.25, 1.21, 1.19], bfs: [3.15, 3.53, 3.71, 3.88]}
tables:
  - name: time
    title: "Table 4.3: time on scale-free graphs, 2 links a node"
    rows: n
    columns:
      - title: s
        published:
          at: {n: [64, 256, 1024, 4096]}
          values: {pst-parents: [0.04, 0.53, 8.86, 148.94], bfs-parents: [0.05, 0.68, 11.63, 206.04]}
      - {title: bfs / pst with parents, solvers: bfs-parents, relative_to: pst-parents, published: *lead}
      - {title: bfs / pst today, solvers: bfs, relative_to: pst}
  - name: alpha
    title: "Table 4.4: α on scale-free graphs, 2 links a node"
    rows: n
    columns: {title: α, solvers: [pst, bfs], value: relaxations/n^2, published: *alpha}
claims:
  - text: on sparse scale-free graphs mean α is within 6% of the published values
    place: Table 4.4
    solvers: [pst, bfs]
    value: relaxations/n^2
    published: *alpha
    near: published
    within: 6%
  - text: on sparse scale-free graphs the α of pst is below that of bfs
    place: Table 4.4
    solvers: pst
    value: relaxations
    below: bfs
  - text: on sparse scale-free graphs the α of pst falls as n grows
    place: Table 4.4
    solvers: pst
    value: n^2/relaxations
    grows: n
  - text: with parents kept, pst is faster than bfs on sparse scale-free graphs
    place: Table 4.3
    conditions: published
    cause: At n = 64 the two tie. Our times include setting up the trees, which the paper's leave out.
    solvers: pst-parents
    below: bfs-parents
  - text: pst is faster than bfs on sparse scale-free graphs
    place: Table 4.3
    conditions: today
    cause: >-
      At n = 64 the two tie. Our times include setting up the trees, which the paper's leave out.
    solvers: pst
    below: bfs
  - text: on sparse scale-free graphs, with parents kept, bfs / pst is larger at n = 4096 than at 64
    place: Table 4.3
    where: {n: [64, 4096]}
    solvers: bfs-parents
    relative_to: pst-parents
    grows: n
