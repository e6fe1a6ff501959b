title: "Tables 1 and 2: n/2 random pairs"
paper:
  short: Wang
  citation: I-L. Wang, "An Algebraic Decomposed Algorithm for All Pairs Shortest Paths", 2014.
  idea: >-
    Treat shortest paths as inverting a matrix: eliminate nodes as in an LU decomposition, sweep the two triangles,
    then substitute backwards from the last node. The last nodes are finished first, so FRLU can stop early when
    only some pairs are wanted.
  sizes: [256, 257, 512, 1024, 1025, 2049, 4097]
solvers:
  - {name: frlu, order: markowitz, label: frlu}
  - {name: floyd-warshall, order: markowitz, label: floyd-warshall}
  # As published, both keep successors and skip infinite entries. The text says Markowitz order; the times fit the natural.
  - {name: frlu, order: markowitz, paths: true, label: frlu-markowitz}
  - {name: skipping-fw, order: markowitz, paths: true, label: skipping-fw-markowitz}
  - {name: frlu, order: natural, paths: true, label: frlu-natural}
  - {name: skipping-fw, order: natural, paths: true, label: skipping-fw-natural}
pairs: {random: n/2}
repeats: 1
scales:
  quick:
    # The paper's graphs of up to 1,025 nodes. Smaller ones of the same shapes stand in for its six dearest.
    graphs:
      - {generator: spgrid, x: 16, y: [16, 64]}
      - {generator: spgrid, x: 32, y: 32}
      - {generator: spgrid, x: 64, y: 16}
      - {generator: spgrid, x: 8, y: 128}
      - {generator: spgrid, x: 128, y: 8}
      - {generator: spgrid, x: 8, y: 64, label: 8 x 64 grid}
      - {generator: spgrid, x: 64, y: 8, label: 64 x 8 grid}
      - {generator: spgrid, x: 24, y: 24, label: 24 x 24 grid}
      - {generator: sprand, n: 256, m: [1024, 16384, 32768, 262144]}
      - {generator: sprand, n: 512, m: [2048, 4096]}
      - {generator: sprand, n: 1024, m: [4096, 8192]}
      - {generator: sprand, n: 512, m: 65536, label: dense random}
    budget: 6
  paper:
    budget: 6m
    graphs:
      - {generator: spgrid, x: 16, y: [16, 64, 128, 256]}
      - {generator: spgrid, x: 32, y: 32}
      - {generator: spgrid, x: 64, y: [16, 64]}
      - {generator: spgrid, x: [128, 256], y: 16}
      # m arcs are drawn. Table 2 gives how many are left once parallel arcs are merged.
      - {generator: sprand, n: 256, m: [1024, 16384, 32768, 262144]}
      - {generator: sprand, n: 512, m: [2048, 4096]}
      - {generator: sprand, n: 1024, m: [4096, 8192, 262144]}
plots:
  - &figure
    name: as-published-markowitz
    title: "Tables 1 and 2, as published, in Markowitz order"
    solvers: frlu-markowitz
    relative_to: skipping-fw-markowitz
    x: graph
    caption: &caption m counts the arcs drawn, before parallel ones are merged.
    published: &tables
      at:
        graph:
          ["spgrid[x=16,y=16]", "spgrid[x=16,y=64]", "spgrid[x=32,y=32]", "spgrid[x=64,y=16]", "spgrid[x=128,y=16]",
           "spgrid[x=16,y=128]", "spgrid[x=16,y=256]", "spgrid[x=256,y=16]", "spgrid[x=64,y=64]",
           "sprand[n=256,m=1024]", "sprand[n=256,m=16384]", "sprand[n=256,m=32768]", "sprand[n=256,m=262144]",
           "sprand[n=512,m=2048]", "sprand[n=512,m=4096]",
           "sprand[n=1024,m=4096]", "sprand[n=1024,m=8192]", "sprand[n=1024,m=262144]"]
      values:
        frlu-markowitz: &frlu
          [3, 146, 89, 57, 241, 1418, 19609, 1108, 4112, 37, 72, 66, 67, 299, 435, 3692, 5756, 6710]
        skipping-fw-markowitz: &floyd-warshall
          [3, 156, 91, 57, 230, 1347, 15007, 962, 4087, 38, 73, 72, 72, 309, 436, 4165, 5777, 5184]
        frlu-natural: *frlu
        skipping-fw-natural: *floyd-warshall
  - <<: *figure
    name: as-published-natural
    title: "Tables 1 and 2, as published, in natural order"
    solvers: frlu-natural
    relative_to: skipping-fw-natural
  - {name: today, title: "Tables 1 and 2, today", solvers: frlu, relative_to: floyd-warshall, x: graph, caption: *caption}
tables:
  - name: as-published
    title: "Tables 1 and 2, as published"
    caption: *caption
    columns:
      - {title: ms, solvers: [frlu-markowitz, skipping-fw-markowitz], value: 1000*seconds}
      - {title: ms, solvers: [frlu-natural, skipping-fw-natural], value: 1000*seconds, published: *tables}
      - {title: "ratio, Markowitz", solvers: frlu-markowitz, relative_to: skipping-fw-markowitz}
      - {title: "ratio, natural", solvers: frlu-natural, relative_to: skipping-fw-natural, published: *tables}
  - name: today
    title: "Tables 1 and 2, today"
    caption: *caption
    columns:
      - {title: ms, solvers: [frlu, floyd-warshall], value: 1000*seconds}
      - {title: ratio, solvers: frlu, relative_to: floyd-warshall}
claims:
  - text: in Markowitz order, frlu takes at most 1.1 times as long as skipping-fw on 12 of the 18 families
    place: Tables 1 and 2
    conditions: published
    cause: >-
      In this order Floyd-Warshall skips more: on sprand(1024, 4096) it makes 235 comparisons a pair against 380, and
      on spgrid(32, 32) 15 against 66.
    solvers: frlu-markowitz
    relative_to: skipping-fw-markowitz
    at_most: 1.1
    points: 12
  - text: in natural order, frlu takes at most 1.1 times as long as skipping-fw on 12 of the 18 families
    place: Tables 1 and 2
    conditions: published
    cause: Random pairs let FRLU stop hardly any sooner, so it makes as many comparisons or more, each 5 to 15% dearer.
    solvers: frlu-natural
    relative_to: skipping-fw-natural
    at_most: 1.1
    points: 12
  - text: frlu is at least as fast as floyd-warshall on 12 or more of the 18 families
    place: Tables 1 and 2
    conditions: today
    cause: >-
      In Markowitz order Floyd-Warshall skips most rows, so FRLU saves few comparisons or none, and its shorter,
      patchier rows vectorise less well.
    solvers: frlu
    below: floyd-warshall
    points: 12
