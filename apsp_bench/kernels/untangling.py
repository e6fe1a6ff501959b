"""Predecessors that always lead back to the source.

An algorithm that joins whole paths, rather than extending them by an arc, can be led round a cycle of
weight zero, by a tie or by rounding. The distances are still right, but the predecessors run in a circle.
Such rows are rare, and are traced again by a search.
"""

import numpy as np
from numpy.typing import NDArray

from apsp_bench.graph import Graph
from apsp_bench.kernels.arrays import Nodes
from apsp_bench.kernels.binary_heap import new_binary_heap
from apsp_bench.kernels.compiling import kernel
from apsp_bench.kernels.label_setting import dijkstra_rows
from apsp_bench.kernels.potentials import find_potentials, reweighted


def untangle(graph: Graph, pred: Nodes | None) -> None:
    """Mend, in place, the rows of an n x n predecessor matrix that run in a circle.

    O(m) if no cycle can be as light as the rounding error; else O(n^2), and one search for each such row.

    >>> pred = np.array([[-1, 2, 1], [-1, -1, 1], [-1, 2, -1]], np.int32)
    >>> untangle(Graph.from_arcs([0, 1, 2], [1, 2, 1], [1, 0, 0]), pred)
    >>> pred[0].tolist()
    [-1, 0, 1]
    """
    if pred is None or not graph.m:
        return
    if graph.weights.min() > graph.n**2 * np.finfo(float).eps * graph.weights.max():
        return
    tangled = np.zeros(graph.n, bool)
    _find_circles(pred, np.empty(graph.n, np.int32), tangled)
    if tangled.any():
        searchable = without_negative_arcs(graph)
        for source in np.flatnonzero(tangled).tolist():
            pred[source] = tree_from(searchable, source)


def without_negative_arcs(graph: Graph) -> Graph:
    return reweighted(graph, find_potentials(graph)) if graph.weights.min(initial=0) < 0 else graph


def tree_from(graph: Graph, source: int) -> Nodes:
    _, parents = dijkstra_rows(graph, np.array([source], np.int32), new_binary_heap(graph.n), True, None)
    assert parents is not None
    return parents[0]


@kernel
def _find_circles(pred: Nodes, first_climber: Nodes, tangled: NDArray[np.bool_]) -> None:
    n = len(pred)
    for source in range(n):
        for node in range(n):
            first_climber[node] = n
        for start in range(n):
            node = start
            while node >= 0 and first_climber[node] == n:
                first_climber[node] = start
                node = pred[source, node]
            if node >= 0 and first_climber[node] == start:
                tangled[source] = True
