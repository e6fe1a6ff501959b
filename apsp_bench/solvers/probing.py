"""A few single-source searches, to learn how long a graph's distances are and how far its nodes reach.

Nothing rests on a probe but speed: a width that it suggests is still shown to be exact afterwards.
"""

from typing import NamedTuple

import numpy as np

from apsp_bench.graph import Graph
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
    """The longest distance met and a middling one, and the nodes and arcs that a mean search reached."""

    longest: float
    median: float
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
    first = np.asarray(search(job, np.array([_busiest(graph.indptr)], np.int32)))
    longest, nodes, arcs = _measure(first, graph.indptr)
    median = np.partition(first[0], int(nodes) // 2)[int(nodes) // 2]
    if 4 * nodes < graph.n:
        others = np.asarray(search(job, (_GOLDEN_STEPS * graph.n).astype(np.int32)))
        farthest, nodes, arcs = _measure(others, graph.indptr)
        longest = max(longest, farthest)
    return Probe(longest, median, nodes, arcs)


def depth(graph: Graph) -> int:
    """The most arcs that a breadth-first search needs to reach a node."""
    sources = np.array([_busiest(graph.indptr), graph.n // 2], np.int32)
    return int(_measure(np.asarray(bfs(graph, sources=sources)), graph.indptr)[0])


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
