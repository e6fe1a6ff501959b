"""The matrices that a solver starts from and returns."""

from typing import Any

import numpy as np
from numba import types
from numba.extending import overload

from apsp_bench.errors import NegativeCycleError
from apsp_bench.graph import Graph
from apsp_bench.kernels.arrays import NO_NODE, Answer, Array, Matrix, Nodes, Offsets, Weights
from apsp_bench.kernels.compiling import kernel


def blank_matrices(rows: int, n: int, paths: bool) -> tuple[Matrix, Any]:
    """Distances of `inf`, and with `paths` predecessors of `NO_NODE`. O(rows n).

    >>> blank_matrices(1, 2, paths=False)
    (array([[inf, inf]]), None)
    """
    return np.full((rows, n), np.inf), np.full((rows, n), NO_NODE, np.int32) if paths else None


def arc_matrices(graph: Graph, paths: bool) -> tuple[Matrix, Any]:
    """Distances, and with `paths` predecessors, over paths of one arc at most.

    O(n^2). Raises `NegativeCycleError` if the graph has a loop, which is always a negative one.

    >>> arc_matrices(Graph.from_arcs([0], [1], [7]), paths=True)[1].tolist()
    [[-1, 0], [-1, -1]]
    """
    dist, pred = blank_matrices(graph.n, graph.n, paths)
    _enter_arcs(graph.indptr, graph.indices, graph.weights, dist, pred)
    if dist.diagonal().any():
        raise NegativeCycleError
    return dist, pred


def answer(dist: Matrix, pred: Nodes | None) -> Answer:
    """What a solver returns: the distances alone if there are no predecessors. O(1).

    >>> answer(np.zeros((1, 1)), None)
    array([[0.]])
    """
    return dist if pred is None else (dist, pred)


def row_of(matrix: Array | None, row: int) -> Any:
    """A row of a matrix, or None of None, so that a kernel given the row drops its dead branches. O(1).

    >>> row_of(None, 3) is None
    True
    """
    return None if matrix is None else matrix[row]


@overload(row_of)
def _compiled_row_of(matrix, row):  # type: ignore[no-untyped-def]  # noqa: ANN001, ANN202
    if isinstance(matrix, types.NoneType):
        return lambda matrix, row: None
    return lambda matrix, row: matrix[row]


def source_list(graph: Graph, sources: Nodes | None) -> Nodes:
    """The sources asked for, where None stands for all nodes. O(n).

    >>> source_list(Graph.from_arcs([0], [1]), None).tolist()
    [0, 1]
    """
    return np.arange(graph.n, dtype=np.int32) if sources is None else np.array(sources, np.int32)


@kernel
def _enter_arcs(indptr: Offsets, indices: Nodes, weights: Weights, dist: Matrix, pred: Nodes | None) -> None:
    for tail in range(len(dist)):
        dist[tail, tail] = 0.0
        for arc in range(indptr[tail], indptr[tail + 1]):
            dist[tail, indices[arc]] = weights[arc]
            if pred is not None:
                pred[tail, indices[arc]] = tail
