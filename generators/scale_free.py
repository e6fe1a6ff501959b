"""Preferential attachment: a clique, then each new node joined to `links` nodes drawn by degree.

Undirected, and all weights are 1. Yamane and Kobayashi, section 4.
"""

from collections.abc import Iterator

import numpy as np
from _drawing import MOST_NODES, require_range

import apsp_bench as ab


@ab.generator("scale-free", size=lambda n, links=2: (n, links * (2 * n - links - 1)))
def scale_free(rng: np.random.Generator, n: int, links: int = 2) -> ab.Graph:
    require_range("scale-free", "n", n, 1, MOST_NODES)
    require_range("scale-free", "links", links, 1, n)
    # Edges are pairs of entries. A node stands here once for each of its edges, so a uniform draw of an
    # entry is a draw by degree.
    ends = np.column_stack(np.triu_indices(links, 1)).ravel().tolist()
    fractions = _fractions(rng)
    for node in range(links, n):
        chosen = set(range(links)) if node == links else set()
        while len(chosen) < links:
            chosen.add(ends[int(next(fractions) * len(ends))])
        for neighbour in sorted(chosen):
            ends += (node, neighbour)
    edges = np.array(ends, np.int64).reshape(-1, 2)
    return ab.Graph.from_arcs(edges[:, 0], edges[:, 1], n=n, directed=False)


def _fractions(rng: np.random.Generator) -> Iterator[float]:
    while True:
        yield from rng.random(4096).tolist()
