"""Lists of arcs made from others: turned round, thinned out, or in narrower arithmetic."""

import numpy as np

from apsp_bench.graph import Graph
from apsp_bench.kernels.adjacency import Adjacency, arcs_of
from apsp_bench.kernels.arrays import Array
from apsp_bench.kernels.reversal import reversed_graph
from apsp_bench.kernels.widths import Width


def arcs_into(graph: Graph) -> Adjacency:
    """Each node's incoming arcs, so that `heads` holds their tails."""
    return arcs_of(reversed_graph(graph))


def narrowed(arcs: Adjacency, width: Width) -> Adjacency:
    weights = arcs.weights if width.is_float else np.minimum(arcs.weights, width.infinity).astype(width.dtype)
    return arcs._replace(weights=weights)


def subgraph(graph: Graph, kept: Array) -> Graph:
    """The graph of the arcs where the mask `kept` is true."""
    arcs = np.flatnonzero(kept)
    return Graph(np.searchsorted(arcs, graph.indptr), graph.indices[arcs], graph.weights[arcs])
