"""What each route is likely to cost, in nanoseconds on a core with 64-byte vectors.

Only the ratios matter, and they need only be right within a factor of two: near a crossing either will do.
"""

import math

from apsp_bench.graph import Graph
from apsp_bench.kernels.batches import BATCH_BYTES
from apsp_bench.kernels.cpu import register_bytes
from apsp_bench.kernels.job import Job
from apsp_bench.kernels.widths import Width
from apsp_bench.solvers.blocked_fw import padded_shape
from apsp_bench.solvers.probing import Probe

_SLOWDOWN = 64 / register_bytes()
SWEPT_ARC = 1.5 * math.sqrt(_SLOWDOWN)
CHEAPEST_SET_UP = 1.2e5
_LIKELY_SWEEPS = 6


def one_search(job: Job, found: Probe | None = None) -> float:
    """Without a probe, a search is taken to reach everything."""
    nodes, arcs = (found.nodes, found.arcs) if found else (job.graph.n, job.graph.m)
    if job.profile.unit:
        return 20 + 3 * nodes + arcs
    return 20 + 4 * nodes * math.log2(nodes + 2) + 1.5 * arcs


def matrix(graph: Graph, width: Width) -> float:
    height, stride = padded_shape(graph.n, width)
    product = graph.n * height * stride * width.dtype.itemsize * _SLOWDOWN / 150
    return CHEAPEST_SET_UP + product + 0.4 * height * stride + graph.m


def lanes_set_up(graph: Graph) -> float:
    return 4e5 + 300 * graph.n + 25 * graph.m


def lanes_per_arc(source_count: int, width: Width) -> float:
    return _batches(source_count, width) * _LIKELY_SWEEPS * SWEPT_ARC


def lanes(graph: Graph, source_count: int, width: Width) -> float:
    sweeping = graph.m * lanes_per_arc(source_count, width) + 15 * graph.n * _batches(source_count, width)
    return lanes_set_up(graph) + sweeping


def thinning(graph: Graph) -> float:
    return 5e5 + 1000 * graph.n + 4 * graph.m


def _batches(source_count: int, width: Width) -> int:
    return math.ceil(source_count * width.dtype.itemsize / BATCH_BYTES)
