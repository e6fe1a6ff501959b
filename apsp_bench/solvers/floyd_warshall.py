"""Floyd-Warshall: let each node in turn serve as a stop on every path.

O(n^3) time, and no memory beyond the result. Floyd, CACM 5(6), 1962. Rows that cannot reach the pivot are
skipped, as in Figure B of Brown and Carlyle, unless `skip_unreachable` is false.
"""

from typing import Literal

import numpy as np

from apsp_bench.errors import NegativeCycleError
from apsp_bench.graph import Graph
from apsp_bench.kernels.answers import answer, arc_matrices
from apsp_bench.kernels.arrays import Answer, Counts, Matrix, Nodes
from apsp_bench.kernels.compiling import kernel
from apsp_bench.kernels.counters import IMPROVEMENTS, RELAXATIONS, tally
from apsp_bench.kernels.markowitz import markowitz_order
from apsp_bench.kernels.untangling import untangle
from apsp_bench.registry import solver


@solver("floyd-warshall", weights="any")
def floyd_warshall(
    graph: Graph,
    paths: bool = False,
    counts: Counts | None = None,
    skip_unreachable: bool = True,
    order: Literal["natural", "markowitz"] = "natural",
) -> Answer:
    dist, pred = arc_matrices(graph, paths)
    pivots = np.arange(graph.n, dtype=np.int32) if order == "natural" else markowitz_order(graph)
    if not _route_through_each(pivots, dist, pred, skip_unreachable, counts):
        raise NegativeCycleError
    untangle(graph, pred)
    return answer(dist, pred)


@kernel
def _route_through_each(
    pivots: Nodes, dist: Matrix, pred: Nodes | None, skip_unreachable: bool, counts: Counts | None
) -> bool:
    """Returns false at the first sign of a negative cycle."""
    n = len(dist)
    # The row loop is vectorised because it reads copies of the pivot's rows, which cannot overlap what it
    # writes, and because it writes every entry back, changed or not.
    onward, last_hops = np.empty(n), np.empty(n, np.int32)
    for via in pivots:
        for target in range(n):
            onward[target] = dist[via, target]
            if pred is not None:
                last_hops[target] = pred[via, target]
        for source in range(n):
            to_via, improved = dist[source, via], 0
            if skip_unreachable and to_via == np.inf:
                continue
            for target in range(n):
                length, label = to_via + onward[target], dist[source, target]
                dist[source, target] = length if length < label else label
                if pred is not None:
                    before, through = pred[source, target], last_hops[target]
                    pred[source, target] = through if length < label else before
                improved += length < label
            tally(counts, RELAXATIONS, n)
            tally(counts, IMPROVEMENTS, improved)
            if dist[source, source] < 0:
                return False
    return True
