"""Lists of arcs by node, as the vector kernels take them, and taking a subset of a graph's arcs."""

from typing import NamedTuple

import numpy as np

from apsp_bench.graph import Graph
from apsp_bench.kernels.arrays import Array, Nodes, Offsets
from apsp_bench.kernels.widths import Width


class Arcs(NamedTuple):
    """Node v's arcs are `indptr[v]` up to `indptr[v + 1]`, and `ends` holds their other ends."""

    indptr: Offsets
    ends: Nodes
    weights: Array

    @classmethod
    def out_of(cls, graph: Graph) -> "Arcs":
        return cls(graph.indptr, graph.indices, graph.weights)

    def frozen(self) -> "Arcs":
        """Numba compiles anew for writable arrays, and a graph's own are read-only."""
        for array in self:
            array.flags.writeable = False
        return self

    def narrowed(self, width: Width) -> "Arcs":
        return Arcs(self.indptr, self.ends, width.narrowed(self.weights)).frozen()


def subgraph(graph: Graph, kept: Array) -> Graph:
    """The graph of the arcs where the mask `kept` is true."""
    arcs = np.flatnonzero(kept)
    return Graph(np.searchsorted(arcs, graph.indptr), graph.indices[arcs], graph.weights[arcs])
