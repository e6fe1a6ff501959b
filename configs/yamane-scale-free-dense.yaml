title: "Section 4.2.2: dense scale-free graphs"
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
scales:
  quick:
    graphs:
      - {generator: scale-free, n: [64, 256], links: sqrt(n), seeds: 10}
      - {generator: scale-free, n: 1024, links: sqrt(n), seeds: 5}
      - {generator: scale-free, n: 4096, links: sqrt(n)}
    budget: 12
  paper:
    budget: 1m
    graphs: {generator: scale-free, n: [64, 256, 1024, 4096], links: sqrt(n)}
    seeds: 10
plots:
  - name: as-published
    title: "Table 4.5, as published: bfs / pst on scale-free graphs, √n links a node"
    x: n
    solvers: bfs-parents
    relative_to: pst-parents
    published: &lead
      at: {n: [64, 256, 1024, 4096]}
      values: {bfs-parents: [0.98, 1.25, 1.35, 1.42]}
    caption: Our times include the set-up. The paper's are of programs in Python.
  - name: today
    title: "Table 4.5, today: bfs / pst on scale-free graphs, √n links a node"
    x: n
    solvers: bfs
    relative_to: pst
  - name: alpha
    title: "Table 4.6: α on scale-free graphs, √n links a node"
    x: n
    y: relaxations/n^2
    solvers: [pst, bfs]
    y_label: α (relaxations / n²)
    published: &alpha
      at: {n: [64, 256, 1024, 4096]}
      values: {pst: [3.50, 4.47, 5.36, 6.23], bfs: [4.58, 7.52, 10.02, 12.12]}
tables:
  - name: time
    title: "Table 4.5: time on scale-free graphs, √n links a node"
    rows: n
    columns:
      - title: s
        published:
          at: {n: [64, 256, 1024, 4096]}
          values: {pst-parents: [0.06, 0.93, 17.88, 333.72], bfs-parents: [0.05, 1.17, 24.05, 472.44]}
      - {title: bfs / pst with parents, solvers: bfs-parents, relative_to: pst-parents, published: *lead}
      - {title: bfs / pst today, solvers: bfs, relative_to: pst}
  - name: alpha
    title: "Table 4.6: α on scale-free graphs, √n links a node"
    rows: n
    columns: {title: α, solvers: [pst, bfs], value: relaxations/n^2, published: *alpha}
claims:
  - text: on dense scale-free graphs mean α is within 20% of the published values
    place: Table 4.6
    solvers: [pst, bfs]
    value: relaxations/n^2
    published: *alpha
    near: published
    within: 20%
  - text: on dense scale-free graphs the α of pst is below that of bfs
    place: Table 4.6
    solvers: pst
    value: relaxations
    below: bfs
  - text: on dense scale-free graphs the α of pst rises with n
    place: Table 4.6
    solvers: pst
    value: relaxations/n^2
    grows: n
  - text: with parents kept, pst is faster than bfs on dense scale-free graphs from n = 256 on
    place: Table 4.5
    conditions: published
    cause: It saves a half of the looks at most, and each is dearer by about as much.
    where: {n: {min: 256}}
    solvers: pst-parents
    below: bfs-parents
  - text: pst is faster than bfs on dense scale-free graphs from n = 256 on
    place: Table 4.5
    conditions: today
    cause: >-
      It saves a half of the looks at most, and each is dearer by about as much.
    where: {n: {min: 256}}
    solvers: pst
    below: bfs
  - text: on dense scale-free graphs, with parents kept, bfs / pst is larger at n = 4096 than at 64
    place: Table 4.5
    where: {n: [64, 4096]}
    solvers: bfs-parents
    relative_to: pst-parents
    grows: n
