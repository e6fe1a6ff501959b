pairs: {random: n/2}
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
- {name: frlu, label: frlu-markowitz, paths: true, order: markowitz}
- {name: skipping-fw, label: skipping-fw-markowitz, paths: true, order: markowitz}
- {name: frlu, label: frlu-natural, paths: true, order: natural}
- {name: skipping-fw, label: skipping-fw-natural, paths: true, order: natural}
repeats: 1
budget: 360.0
plots:
- relative_to: skipping-fw-markowitz
  published:
    at:
      graph: ['spgrid[x=16,y=16]', 'spgrid[x=16,y=64]', 'spgrid[x=32,y=32]', 'spgrid[x=64,y=16]',
        'spgrid[x=128,y=16]', 'spgrid[x=16,y=128]', 'spgrid[x=16,y=256]', 'spgrid[x=256,y=16]',
        'spgrid[x=64,y=64]', 'sprand[n=256,m=1024]', 'sprand[n=256,m=16384]', 'sprand[n=256,m=32768]',
        'sprand[n=256,m=262144]', 'sprand[n=512,m=2048]', 'sprand[n=512,m=4096]',
        'sprand[n=1024,m=4096]', 'sprand[n=1024,m=8192]', 'sprand[n=1024,m=262144]']
    values:
      frlu-markowitz: [3.0, 146.0, 89.0, 57.0, 241.0, 1418.0, 19609.0, 1108.0, 4112.0,
        37.0, 72.0, 66.0, 67.0, 299.0, 435.0, 3692.0, 5756.0, 6710.0]
      skipping-fw-markowitz: [3.0, 156.0, 91.0, 57.0, 230.0, 1347.0, 15007.0, 962.0,
        4087.0, 38.0, 73.0, 72.0, 72.0, 309.0, 436.0, 4165.0, 5777.0, 5184.0]
      frlu-natural: [3.0, 146.0, 89.0, 57.0, 241.0, 1418.0, 19609.0, 1108.0, 4112.0,
        37.0, 72.0, 66.0, 67.0, 299.0, 435.0, 3692.0, 5756.0, 6710.0]
      skipping-fw-natural: [3.0, 156.0, 91.0, 57.0, 230.0, 1347.0, 15007.0, 962.0,
        4087.0, 38.0, 73.0, 72.0, 72.0, 309.0, 436.0, 4165.0, 5777.0, 5184.0]
  name: as-published-markowitz
  title: Tables 1 and 2, as published, in Markowitz order
  caption: m counts the arcs drawn, before parallel ones are merged.
  x: graph
  solvers: [frlu-markowitz]
- relative_to: skipping-fw-natural
  published:
    at:
      graph: ['spgrid[x=16,y=16]', 'spgrid[x=16,y=64]', 'spgrid[x=32,y=32]', 'spgrid[x=64,y=16]',
        'spgrid[x=128,y=16]', 'spgrid[x=16,y=128]', 'spgrid[x=16,y=256]', 'spgrid[x=256,y=16]',
        'spgrid[x=64,y=64]', 'sprand[n=256,m=1024]', 'sprand[n=256,m=16384]', 'sprand[n=256,m=32768]',
        'sprand[n=256,m=262144]', 'sprand[n=512,m=2048]', 'sprand[n=512,m=4096]',
        'sprand[n=1024,m=4096]', 'sprand[n=1024,m=8192]', 'sprand[n=1024,m=262144]']
    values:
      frlu-markowitz: [3.0, 146.0, 89.0, 57.0, 241.0, 1418.0, 19609.0, 1108.0, 4112.0,
        37.0, 72.0, 66.0, 67.0, 299.0, 435.0, 3692.0, 5756.0, 6710.0]
      skipping-fw-markowitz: [3.0, 156.0, 91.0, 57.0, 230.0, 1347.0, 15007.0, 962.0,
        4087.0, 38.0, 73.0, 72.0, 72.0, 309.0, 436.0, 4165.0, 5777.0, 5184.0]
      frlu-natural: [3.0, 146.0, 89.0, 57.0, 241.0, 1418.0, 19609.0, 1108.0, 4112.0,
        37.0, 72.0, 66.0, 67.0, 299.0, 435.0, 3692.0, 5756.0, 6710.0]
      skipping-fw-natural: [3.0, 156.0, 91.0, 57.0, 230.0, 1347.0, 15007.0, 962.0,
        4087.0, 38.0, 73.0, 72.0, 72.0, 309.0, 436.0, 4165.0, 5777.0, 5184.0]
  name: as-published-natural
  title: Tables 1 and 2, as published, in natural order
  caption: m counts the arcs drawn, before parallel ones are merged.
  x: graph
  solvers: [frlu-natural]
- relative_to: floyd-warshall
  name: today
  title: Tables 1 and 2, today
  caption: m counts the arcs drawn, before parallel ones are merged.
  x: graph
  solvers: [frlu]
tables:
- name: as-published
  title: Tables 1 and 2, as published
  caption: m counts the arcs drawn, before parallel ones are merged.
  columns:
  - title: ms
    value: 1000*seconds
    solvers: [frlu-markowitz, skipping-fw-markowitz]
  - published:
      at:
        graph: ['spgrid[x=16,y=16]', 'spgrid[x=16,y=64]', 'spgrid[x=32,y=32]', 'spgrid[x=64,y=16]',
          'spgrid[x=128,y=16]', 'spgrid[x=16,y=128]', 'spgrid[x=16,y=256]', 'spgrid[x=256,y=16]',
          'spgrid[x=64,y=64]', 'sprand[n=256,m=1024]', 'sprand[n=256,m=16384]', 'sprand[n=256,m=32768]',
          'sprand[n=256,m=262144]', 'sprand[n=512,m=2048]', 'sprand[n=512,m=4096]',
          'sprand[n=1024,m=4096]', 'sprand[n=1024,m=8192]', 'sprand[n=1024,m=262144]']
      values:
        frlu-markowitz: [3.0, 146.0, 89.0, 57.0, 241.0, 1418.0, 19609.0, 1108.0, 4112.0,
          37.0, 72.0, 66.0, 67.0, 299.0, 435.0, 3692.0, 5756.0, 6710.0]
        skipping-fw-markowitz: [3.0, 156.0, 91.0, 57.0, 230.0, 1347.0, 15007.0, 962.0,
          4087.0, 38.0, 73.0, 72.0, 72.0, 309.0, 436.0, 4165.0, 5777.0, 5184.0]
        frlu-natural: [3.0, 146.0, 89.0, 57.0, 241.0, 1418.0, 19609.0, 1108.0, 4112.0,
          37.0, 72.0, 66.0, 67.0, 299.0, 435.0, 3692.0, 5756.0, 6710.0]
        skipping-fw-natural: [3.0, 156.0, 91.0, 57.0, 230.0, 1347.0, 15007.0, 962.0,
          4087.0, 38.0, 73.0, 72.0, 72.0, 309.0, 436.0, 4165.0, 5777.0, 5184.0]
    title: ms
    value: 1000*seconds
    solvers: [frlu-natural, skipping-fw-natural]
  - relative_to: skipping-fw-markowitz
    title: ratio, Markowitz
    solvers: [frlu-markowitz]
  - relative_to: skipping-fw-natural
    published:
      at:
        graph: ['spgrid[x=16,y=16]', 'spgrid[x=16,y=64]', 'spgrid[x=32,y=32]', 'spgrid[x=64,y=16]',
          'spgrid[x=128,y=16]', 'spgrid[x=16,y=128]', 'spgrid[x=16,y=256]', 'spgrid[x=256,y=16]',
          'spgrid[x=64,y=64]', 'sprand[n=256,m=1024]', 'sprand[n=256,m=16384]', 'sprand[n=256,m=32768]',
          'sprand[n=256,m=262144]', 'sprand[n=512,m=2048]', 'sprand[n=512,m=4096]',
          'sprand[n=1024,m=4096]', 'sprand[n=1024,m=8192]', 'sprand[n=1024,m=262144]']
      values:
        frlu-markowitz: [3.0, 146.0, 89.0, 57.0, 241.0, 1418.0, 19609.0, 1108.0, 4112.0,
          37.0, 72.0, 66.0, 67.0, 299.0, 435.0, 3692.0, 5756.0, 6710.0]
        skipping-fw-markowitz: [3.0, 156.0, 91.0, 57.0, 230.0, 1347.0, 15007.0, 962.0,
          4087.0, 38.0, 73.0, 72.0, 72.0, 309.0, 436.0, 4165.0, 5777.0, 5184.0]
        frlu-natural: [3.0, 146.0, 89.0, 57.0, 241.0, 1418.0, 19609.0, 1108.0, 4112.0,
          37.0, 72.0, 66.0, 67.0, 299.0, 435.0, 3692.0, 5756.0, 6710.0]
        skipping-fw-natural: [3.0, 156.0, 91.0, 57.0, 230.0, 1347.0, 15007.0, 962.0,
          4087.0, 38.0, 73.0, 72.0, 72.0, 309.0, 436.0, 4165.0, 5777.0, 5184.0]
    title: ratio, natural
    solvers: [frlu-natural]
- name: today
  title: Tables 1 and 2, today
  caption: m counts the arcs drawn, before parallel ones are merged.
  columns:
  - title: ms
    value: 1000*seconds
    solvers: [frlu, floyd-warshall]
  - relative_to: floyd-warshall
    title: ratio
    solvers: [frlu]
claims:
- relative_to: skipping-fw-markowitz
  text: in Markowitz order, frlu takes at most 1.1 times as long as skipping-fw on
    12 of the 18 families
  place: Tables 1 and 2
  cause: 'In this order Floyd-Warshall skips more: on sprand(1024, 4096) it makes
    235 comparisons a pair against 380, and on spgrid(32, 32) 15 against 66.'
  conditions: published
  solvers: [frlu-markowitz]
  at_most: '1.1'
  points: 12
- relative_to: skipping-fw-natural
  text: in natural order, frlu takes at most 1.1 times as long as skipping-fw on 12
    of the 18 families
  place: Tables 1 and 2
  cause: Random pairs let FRLU stop hardly any sooner, so it makes as many comparisons
    or more, each 5 to 15% dearer.
  conditions: published
  solvers: [frlu-natural]
  at_most: '1.1'
  points: 12
- text: frlu is at least as fast as floyd-warshall on 12 or more of the 18 families
  place: Tables 1 and 2
  cause: In Markowitz order Floyd-Warshall skips most rows, so FRLU saves few comparisons
    or none, and its shorter, patchier rows vectorise less well.
  conditions: today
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
timeout: 600
compile_timeout: 300
count: false
paths: false
