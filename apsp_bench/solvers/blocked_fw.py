"""Blocked Floyd-Warshall: 64 pivots at a time, on vector instructions, in the narrowest exact arithmetic.

For each block of pivots: close the block among its own nodes, extend that to the pivots' whole rows, and
route every other row through them. The last two steps are min-plus products (`kernels/minplus.py`).
Predecessors are read off the finished distances.

O(n^3) time. The working matrix lies inside the memory of the result, so little more is needed.
"""

import numpy as np

from apsp_bench.graph import Graph
from apsp_bench.kernels.adjacency import Adjacency, arcs_of
from apsp_bench.kernels.arcs import subgraph
from apsp_bench.kernels.arrays import Array, Counts, Nodes, Weights
from apsp_bench.kernels.batches import BATCH_BYTES
from apsp_bench.kernels.compiling import lean_kernel
from apsp_bench.kernels.job import Job, Progress, Rows
from apsp_bench.kernels.minplus import BLOCK, TILE_BYTES, TILE_ROWS, close_block, pack_pivot_rows, route_rows
from apsp_bench.kernels.stages import Stages
from apsp_bench.kernels.team import ranges
from apsp_bench.kernels.tracing import Tracer
from apsp_bench.kernels.widths import Width, address, aligned_empty, longest_finite
from apsp_bench.registry import solver
from apsp_bench.solvers.probing import Probe, probe, search

_CACHE_LINE = 64
_PIECE_BYTES = 2**20


@solver("blocked-fw")
def blocked_fw(
    graph: Graph,
    paths: bool = False,
    counts: Counts | None = None,
    threads: int = 1,
    stages: Stages | None = None,
    progress: Progress | None = None,
) -> Array | Rows:
    """Cache-blocked Floyd-Warshall on vector instructions."""
    job = Job.prepare(graph, paths, counts, np.dtype(np.float64), threads, stages, progress, graph.n)
    with job.team:
        rows = whole_matrix(job, likely_width(job, probe(job))) if graph.n else job.empty_rows(0)
    return rows if paths else rows[0]


def likely_width(job: Job, found: Probe) -> Width:
    """A matrix with infinities in it is shown exact only if it has room for the heaviest arc on top."""
    return found.width(job, extra=0 if found.nodes == job.graph.n else job.profile.heaviest)


def padded_shape(n: int, width: Width) -> tuple[int, int]:
    columns = max(BLOCK, TILE_BYTES // width.dtype.itemsize)
    return -(-n // TILE_ROWS) * TILE_ROWS, -(-n // columns) * columns


def whole_matrix(job: Job, width: Width) -> Rows:
    """All rows, in `width` or as much wider as it takes."""
    n, (height, stride) = job.graph.n, padded_shape(job.graph.n, width)
    matrix_bytes = height * stride * width.dtype.itemsize
    memory = np.empty(max(matrix_bytes, height * n * job.dtype.itemsize) + 2 * _CACHE_LINE, np.uint8)
    # At the far end, so that widening the rows from the first on never overtakes a row not yet read.
    end = len(memory) - (address(memory) + len(memory)) % _CACHE_LINE
    matrix = memory[end - matrix_bytes : end].view(width.dtype).reshape(height, stride)
    _close(job, matrix, width)
    job.stages.finished(f"floyd-warshall ({width.dtype})")
    if not _is_exact(job, matrix, width):
        del matrix, memory
        return whole_matrix(job, width.wider())
    predecessors = _trace(job, matrix, width) if job.paths else None
    result_bytes = n * n * job.dtype.itemsize
    _widen(matrix, width.infinity, job.potentials, np.empty(n), memory[:result_bytes].view(job.dtype))
    del matrix
    if len(memory) > 1.25 * result_bytes:
        memory = memory[:result_bytes].copy()
    job.stages.finished("write")
    return memory[:result_bytes].view(job.dtype).reshape(n, n), predecessors


def _close(job: Job, matrix: Array, width: Width) -> None:
    n, (height, stride), flat = job.graph.n, matrix.shape, matrix.reshape(-1)
    rows = height if job.team.size == 1 else BLOCK * -(-_PIECE_BYTES // (BLOCK * matrix[0].nbytes))
    arcs, panels = arcs_of(job.graph), aligned_empty(BLOCK * stride, width.dtype)
    job.team.share(lambda piece: _enter_arcs(arcs, *piece, width.infinity, matrix), ranges(0, height, rows))
    for first, end in ranges(0, n, BLOCK):
        depth, after = end - first, min(first + BLOCK, height)

        def route(piece: tuple[int, int], first: int = first, depth: int = depth) -> None:
            route_rows(flat, stride, *piece, first, depth, panels, width.infinity, job.counts)

        close_block(flat, stride, first, depth, job.counts)
        pack_pivot_rows(flat, stride, first, depth, panels)
        route((first, after))
        pack_pivot_rows(flat, stride, first, depth, panels)
        job.team.share(route, ranges(0, first, rows) + ranges(after, height, rows))
        job.report(depth)


def _is_exact(job: Job, matrix: Array, width: Width) -> bool:
    if width.is_float:
        return True
    longest = longest_finite(matrix.reshape(-1), int(width.infinity))
    n = job.graph.n
    return longest + job.profile.heaviest < width.infinity or matrix[:n, :n].max() < width.infinity


def _trace(job: Job, matrix: Array, width: Width) -> Nodes | None:
    graph, lanes = job.graph, BATCH_BYTES // width.dtype.itemsize
    nodes, predecessors = np.arange(graph.n, dtype=np.int32), job.empty_predecessors(graph.n)
    assert predecessors is not None
    shortest = np.empty(graph.m, bool)
    _mark_shortest_arcs(arcs_of(graph), matrix, shortest)
    tracer = Tracer(subgraph(graph, shortest), nodes, width, job.profile)

    def trace(piece: tuple[int, int]) -> None:
        labels, workspace = aligned_empty(graph.n * lanes, width.dtype), tracer.workspace()
        labels.fill(width.infinity)
        for first, end in ranges(*piece, lanes):
            labels.reshape(graph.n, lanes)[:, : end - first] = matrix[first:end, : graph.n].T
            if not tracer.trace(labels, nodes[first:end], predecessors[first:end], workspace):
                predecessors[first:end] = search(job, nodes[first:end], paths=True)[1]

    job.team.share(trace, ranges(0, graph.n, 4 * lanes))
    job.stages.finished("trace")
    return predecessors


@lean_kernel
def _enter_arcs(arcs: Adjacency, start: int, stop: int, infinity: float, matrix: Array) -> None:
    for tail in range(start, stop):
        row = matrix[tail]
        for head in range(len(row)):
            row[head] = infinity
        if tail < len(arcs.starts) - 1:
            row[tail] = 0
            for arc in range(arcs.starts[tail], arcs.starts[tail + 1]):
                row[arcs.heads[arc]] = min(arcs.weights[arc], infinity)


@lean_kernel
def _mark_shortest_arcs(arcs: Adjacency, matrix: Array, shortest: Array) -> None:
    for tail in range(len(arcs.starts) - 1):
        for arc in range(arcs.starts[tail], arcs.starts[tail + 1]):
            shortest[arc] = arcs.weights[arc] <= matrix[tail, arcs.heads[arc]]


@lean_kernel
def _widen(matrix: Array, infinity: float, potentials: Weights, scratch: Weights, result: Array) -> None:
    n = len(potentials)
    for source in range(n):
        labels, row, offset = matrix[source], result[source * n :], potentials[source]
        for target in range(n):
            label = labels[target]
            scratch[target] = label + (potentials[target] - offset) if label < infinity else np.inf
        for target in range(n):
            row[target] = scratch[target]
