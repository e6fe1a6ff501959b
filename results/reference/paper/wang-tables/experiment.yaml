title: 'Tables 1 and 2: n/2 random pairs'
graphs:
- generator: spgrid
  x: 16
  y: [16, 64, 128, 256]
- {generator: spgrid, x: 32, y: 32}
- generator: spgrid
  x: 64
  y: [16, 64]
- generator: spgrid
  x: [128, 256]
  y: 16
- generator: sprand
  n: 256
  m: [1024, 16384, 32768, 262144]
- generator: sprand
  n: 512
  m: [2048, 4096]
- generator: sprand
  n: 1024
  m: [4096, 8192, 262144]
solvers:
- {name: frlu, label: frlu, order: markowitz}
- {name: floyd-warshall, label: floyd-warshall, order: markowitz}
pairs: {random: n/2}
plots:
- relative_to: floyd-warshall
  published:
    at:
      x: [16, 16, 32, 64, 128, 16, 16, 256, 64]
      y: [16, 64, 32, 16, 16, 128, 256, 16, 64]
    values:
      frlu: [3.0, 146.0, 89.0, 57.0, 241.0, 1418.0, 19609.0, 1108.0, 4112.0]
      floyd-warshall: [3.0, 156.0, 91.0, 57.0, 230.0, 1347.0, 15007.0, 962.0, 4087.0]
  where:
    family: [spgrid]
  kind: bars
  name: spgrid
  title: 'Table 1: SPGRID, time of FRLU relative to Floyd-Warshall'
  solvers: [frlu]
  curves: {equal time: '1'}
- relative_to: floyd-warshall
  published:
    at:
      n: [256, 256, 256, 256, 512, 512, 1024, 1024, 1024]
      m: [1024, 16384, 32768, 262144, 2048, 4096, 4096, 8192, 262144]
    values:
      frlu: [37.0, 72.0, 66.0, 67.0, 299.0, 435.0, 3692.0, 5756.0, 6710.0]
      floyd-warshall: [38.0, 73.0, 72.0, 72.0, 309.0, 436.0, 4165.0, 5777.0, 5184.0]
  where:
    family: [sprand]
  kind: bars
  name: sprand
  title: 'Table 2: SPRAND, time of FRLU relative to Floyd-Warshall'
  solvers: [frlu]
  curves: {equal time: '1'}
tables:
- where:
    family: [spgrid]
  name: spgrid
  title: 'Table 1: SPGRID networks'
  rows: [x, y]
  columns:
  - published:
      at:
        x: [16, 16, 32, 64, 128, 16, 16, 256, 64]
        y: [16, 64, 32, 16, 16, 128, 256, 16, 64]
      values:
        frlu: [3.0, 146.0, 89.0, 57.0, 241.0, 1418.0, 19609.0, 1108.0, 4112.0]
        floyd-warshall: [3.0, 156.0, 91.0, 57.0, 230.0, 1347.0, 15007.0, 962.0, 4087.0]
    title: ms
    value: 1000*seconds
  - relative_to: floyd-warshall
    published:
      at:
        x: [16, 16, 32, 64, 128, 16, 16, 256, 64]
        y: [16, 64, 32, 16, 16, 128, 256, 16, 64]
      values:
        frlu: [3.0, 146.0, 89.0, 57.0, 241.0, 1418.0, 19609.0, 1108.0, 4112.0]
        floyd-warshall: [3.0, 156.0, 91.0, 57.0, 230.0, 1347.0, 15007.0, 962.0, 4087.0]
    title: ratio
- where:
    family: [sprand]
  name: sprand
  title: 'Table 2: SPRAND networks'
  caption: m counts the arcs drawn, before parallel ones are merged.
  rows: [n, m]
  columns:
  - published:
      at:
        n: [256, 256, 256, 256, 512, 512, 1024, 1024, 1024]
        m: [1024, 16384, 32768, 262144, 2048, 4096, 4096, 8192, 262144]
      values:
        frlu: [37.0, 72.0, 66.0, 67.0, 299.0, 435.0, 3692.0, 5756.0, 6710.0]
        floyd-warshall: [38.0, 73.0, 72.0, 72.0, 309.0, 436.0, 4165.0, 5777.0, 5184.0]
    title: ms
    value: 1000*seconds
  - relative_to: floyd-warshall
    published:
      at:
        n: [256, 256, 256, 256, 512, 512, 1024, 1024, 1024]
        m: [1024, 16384, 32768, 262144, 2048, 4096, 4096, 8192, 262144]
      values:
        frlu: [37.0, 72.0, 66.0, 67.0, 299.0, 435.0, 3692.0, 5756.0, 6710.0]
        floyd-warshall: [38.0, 73.0, 72.0, 72.0, 309.0, 436.0, 4165.0, 5777.0, 5184.0]
    title: ratio
claims:
- text: frlu is at least as fast as floyd-warshall on 12 or more of the 18 families
  place: Tables 1 and 2
  cause: In Markowitz order Floyd-Warshall skips most rows, so FRLU saves few comparisons
    or none, and its shorter, patchier rows vectorise less well.
  solvers: [frlu]
  below: [floyd-warshall]
  points: 12
paper:
  citation: I-L. Wang, "An Algebraic Decomposed Algorithm for All Pairs Shortest Paths",
    2014.
  short: Wang
  idea: 'Treat shortest paths as inverting a matrix: eliminate nodes as in an LU decomposition,
    sweep the two triangles, then substitute backwards from the last node. The last
    nodes are finished first, so FRLU can stop early when only some pairs are wanted.'
  sizes: [256, 257, 512, 1024, 1025, 2049, 4097]
seeds: 3
repeats: 3
timeout: 600
compile_timeout: 300
count: false
paths: false
