"""For searches that would never end on a negative cycle."""

from apsp_bench.graph import Graph
from apsp_bench.kernels.potentials import find_potentials


def refuse_negative_cycle(graph: Graph) -> None:
    """Raise `NegativeCycleError` if the graph has one.

    O(m) without negative arcs, else one Bellman-Ford search, which is little beside n searches.

    >>> refuse_negative_cycle(Graph.from_arcs([0, 1], [1, 0], [1, -2]))
    Traceback (most recent call last):
    apsp_bench.errors.NegativeCycleError: the graph has a negative cycle: 0 -> 1 -> 0
    """
    if graph.weights.min(initial=0) < 0:
        find_potentials(graph)
