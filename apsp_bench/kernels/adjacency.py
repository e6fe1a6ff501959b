"""A graph as compiled code takes it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from apsp_bench.graph import Graph
from apsp_bench.kernels.arrays import Weights


class Adjacency(NamedTuple):
    """The arcs out of `node` are `starts[node]` up to `starts[node + 1]`.

    The indices are unsigned, which spares Numba's test for a negative index at every use.
    """

    starts: NDArray[np.uint64]
    heads: NDArray[np.uint32]
    weights: Weights


def arcs_of(graph: Graph) -> Adjacency:
    """The graph's arrays, without a copy. O(1).

    >>> arcs_of(Graph.from_arcs([0], [1], [2.5])).heads.tolist()
    [1]
    """
    return Adjacency(graph.indptr.view(np.uint64), graph.indices.view(np.uint32), graph.weights)
