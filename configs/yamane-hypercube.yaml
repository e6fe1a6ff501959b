title: "Section 4.1: hypercubes"
paper:
  short: Yamane and Kobayashi
  citation: >-
    Y. Yamane and K. Kobayashi, "A New Fast Unweighted All-pairs Shortest Path Search Algorithm Based on Pruning by
    Shortest Path Trees".
  gist: Search along the neighbours' trees in place of the graph.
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
      - {generator: hypercube, n: [64, 256], seeds: 10}
      - {generator: hypercube, n: 1024, seeds: 5}
      - {generator: hypercube, n: 4096}
    budget: 10
  paper:
    graphs: {generator: hypercube, n: [64, 256, 1024, 4096]}
    seeds: 15
    budget: 4m
plots:
  - name: as-published
    title: "Table 4.1, as published: bfs / pst on hypercubes"
    headline: true
    x: n
    solvers: bfs-parents
    relative_to: pst-parents
    published: &lead
      at: {n: [64, 256, 1024, 4096]}
      values: {bfs-parents: [1.64, 2.12, 2.52, 3.08]}
    caption: Our times include the set-up. The paper's are of programs in Python.
  - name: today
    title: "Table 4.1, today: bfs / pst on hypercubes"
    x: n
    solvers: bfs
    relative_to: pst
  - name: alpha
    title: "Table 4.2: α on hypercubes"
    x: n
    y: relaxations/n^2
    solvers: [pst, bfs]
    y_label: α (relaxations / n²)
    published: &alpha
      at: {n: [64, 256, 1024, 4096]}
      values: {pst: [1.71, 1.60, 1.54, 1.52], bfs: [5.42, 7.75, 9.90, 11.96]}
  - name: memory
    title: "Section 4.3.2: memory on hypercubes"
    where: {n: 4096}
    y: peak_bytes/2^20
    solvers: [pst-parents, bfs-parents]
tables:
  - name: time
    title: "Table 4.1: time on hypercubes"
    rows: n
    columns:
      - title: s
        published:
          at: {n: [64, 256, 1024, 4096]}
          values: {pst-parents: [0.04, 0.62, 10.17, 163.73], bfs-parents: [0.06, 1.31, 25.61, 504.20]}
      - {title: bfs / pst with parents, solvers: bfs-parents, relative_to: pst-parents, published: *lead}
      - {title: bfs / pst today, solvers: bfs, relative_to: pst}
  - name: alpha
    title: "Table 4.2: α on hypercubes"
    rows: n
    columns: {title: α, solvers: [pst, bfs], value: relaxations/n^2, published: *alpha}
claims:
  - text: on hypercubes α equals the published values to within 0.01
    place: Table 4.2
    solvers: [pst, bfs]
    value: relaxations/n^2
    published: *alpha
    near: published
    within: 0.01
  - text: on hypercubes the α of pst is below that of bfs
    place: Table 4.2
    solvers: pst
    value: relaxations
    below: bfs
  - text: on hypercubes the α of pst falls as n grows
    place: Table 4.2
    solvers: pst
    value: n^2/relaxations
    grows: n
  - text: with parents kept, pst is faster than bfs on hypercubes
    place: Table 4.1
    conditions: published
    cause: A look costs five to seven of breadth-first search's. Why the paper's programs gained more is unknown.
    solvers: pst-parents
    below: bfs-parents
  - text: pst is faster than bfs on hypercubes
    place: Table 4.1
    conditions: today
    cause: >-
      Each of its looks at a node also builds a tree in memory, and costs five to seven of breadth-first search's,
      which is about the factor that it saves. Why the paper's programs gained more is unknown.
    solvers: pst
    below: bfs
  - text: on hypercubes, with parents kept, bfs / pst is larger at n = 4096 than at 64
    place: Table 4.1
    where: {n: [64, 4096]}
    solvers: bfs-parents
    relative_to: pst-parents
    grows: n
  - text: bfs takes less memory than pst
    place: Section 4.3.2
    where: {n: 4096}
    solvers: bfs-parents
    value: peak_bytes
    below: pst-parents
