"""A few single-source searches, to learn how long a graph's distances are and how far its nodes reach.

Nothing rests on a probe but speed: a width that it suggests is still shown to be exact afterwards.
"""

from typing import NamedTuple

import numpy as np

from apsp_bench.kernels.arrays import Answer, Counts, Matrix, Nodes, Offsets
from apsp_bench.kernels.compiling import lean_kernel
from apsp_bench.kernels.job import Job
from apsp_bench.kernels.widths import Width, narrowest
from apsp_bench.solvers.bfs import bfs
from apsp_bench.solvers.dijkstra import dijkstra

_FURTHER_SOURCES = 15
_GOLDEN_STEPS = np.arange(1, _FURTHER_SOURCES + 1) * 0.6180339887 % 1
# The longest distance of all tends to be about this much beyond the longest from one node.
_MARGIN = 1.6


class Probe(NamedTuple):
    """The longest distance met, and the nodes and arcs that a search reached on average."""

    longest: float
    nodes: float
    arcs: float

    def width(self, job: Job, extra: float = 0.0) -> Width:
        return narrowest(job.profile.whole, _MARGIN * self.longest + extra)


def search(job: Job, sources: Nodes, paths: bool = False, counts: Counts | None = None) -> Answer:
    """Breadth-first search or Dijkstra's algorithm from each source, as the weights allow."""
    return (bfs if job.profile.unit else dijkstra)(job.graph, sources=sources, paths=paths, counts=counts)


def probe(job: Job) -> Probe:
    """Search from the node with the most arcs, and if it reaches little, from some others."""
    graph = job.graph
    found = _measure(search(job, np.array([_busiest(graph.indptr)], np.int32)), graph.indptr)  # type: ignore[arg-type]
    if 4 * found[1] < graph.n:
        others = _measure(search(job, (_GOLDEN_STEPS * graph.n).astype(np.int32)), graph.indptr)  # type: ignore[arg-type]
        return Probe(max(found[0], others[0]), *others[1:])
    return Probe(*found)


@lean_kernel
def _busiest(indptr: Offsets) -> int:
    best = 0
    for node in range(len(indptr) - 1):
        if indptr[node + 1] - indptr[node] > indptr[best + 1] - indptr[best]:
            best = node
    return best


@lean_kernel
def _measure(rows: Matrix, indptr: Offsets) -> tuple[float, float, float]:
    longest, nodes, arcs = 0.0, 0, 0
    for row in rows:
        for node, distance in enumerate(row):
            if distance < np.inf:
                longest, nodes, arcs = (
                    max(longest, distance),
                    nodes + 1,
                    arcs + indptr[node + 1] - indptr[node],
                )
    return longest, nodes / len(rows), arcs / len(rows)
