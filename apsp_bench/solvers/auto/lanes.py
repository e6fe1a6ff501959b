"""The route for sparse graphs: eliminate once, then sweep and write out the sources in batches."""

import math
from collections import Counter
from threading import Lock, get_ident
from time import perf_counter
from typing import Any

import numpy as np

from apsp_bench.graph import Graph
from apsp_bench.kernels.adjacency import arcs_of
from apsp_bench.kernels.arcs import arcs_into
from apsp_bench.kernels.arrays import Array, Nodes
from apsp_bench.kernels.batches import BATCH_BYTES, write_distances
from apsp_bench.kernels.job import Job, Rows
from apsp_bench.kernels.tracing import Tracer
from apsp_bench.kernels.widths import Width, aligned_empty, longest_finite
from apsp_bench.solvers.auto.elimination import Eliminated, eliminate
from apsp_bench.solvers.auto.hierarchy import Hierarchy, build_hierarchy
from apsp_bench.solvers.auto.pieces import fill_in_pieces
from apsp_bench.solvers.auto.sweeps import overflowed, sweep_batch
from apsp_bench.solvers.probing import search

_DENSEST_TO_ELIMINATE = 48
_MOST_PAIRS = 4096


class NotPayingError(Exception):
    """The core needs so many sweeps that another route is cheaper."""


class Lanes:
    """`allowance` is the number of arcs that sweeping the core may cost for each source."""

    def __init__(self, job: Job, width: Width, source_count: int, allowance: float) -> None:
        self._job, self._allowance = job, allowance
        batches = math.ceil(source_count * width.dtype.itemsize / BATCH_BYTES)
        self._hierarchy = hierarchy_for(job.graph, batches)
        self._engine = _Engine(job, self._hierarchy, width)
        self._widening = Lock()
        job.stages.finished("eliminate")

    def rows(self, sources: Nodes) -> Rows:
        seconds: Counter[str] = Counter()

        def fill(sources: Nodes, distances: Array, predecessors: Nodes | None) -> None:
            done = 0
            while done < len(sources):
                engine = self._engine
                batch = slice(done, done + engine.lanes)
                rows = distances[batch], None if predecessors is None else predecessors[batch]
                if engine.fill(sources[batch], rows, self._allowance * engine.lanes, seconds):
                    done = batch.stop
                else:
                    self._widen(engine)

        try:
            return fill_in_pieces(self._job, sources, fill, self._engine.lanes)
        finally:
            self._job.stages.shared(seconds)  # type: ignore[arg-type]

    def _widen(self, engine: "_Engine") -> None:
        with self._widening:
            if self._engine is engine:
                self._engine = _Engine(self._job, self._hierarchy, engine.width.wider())


def hierarchy_for(graph: Graph, batches: int) -> Hierarchy:
    """Eliminate as far as this many batches repay: a node costs about the cube of its degree, once."""
    if graph.m > _DENSEST_TO_ELIMINATE * graph.n:
        return build_hierarchy(Eliminated(arcs_of(graph), arcs_into(graph), np.empty(0, np.int32)))
    likely_sweeps = max(8, math.isqrt(graph.n) // 8)
    return build_hierarchy(eliminate(graph, min(batches * likely_sweeps + 4, _MOST_PAIRS)))


class _Engine:
    """Sweeps, writes and traces batches in one width of arithmetic."""

    def __init__(self, job: Job, hierarchy: Hierarchy, width: Width) -> None:
        self.width, self.lanes = width, BATCH_BYTES // width.dtype.itemsize
        self._job, self._hierarchy = job, hierarchy.narrowed(width)
        self._tracer = Tracer(job.graph, hierarchy.position, width, job.profile) if job.paths else None
        self._workspaces: dict[int, tuple[Array, Array, Any]] = {}
        self._sweep_stage = f"sweep ({width.dtype})"

    def fill(self, sources: Nodes, rows: Rows, budget: float, seconds: Any) -> bool:
        """False if the width is too narrow for this batch."""
        job, position, infinity = self._job, self._hierarchy.position, self.width.infinity
        labels, active, for_tracing = self._workspace()
        began = perf_counter()
        settled = sweep_batch(self._hierarchy, sources, infinity, budget, labels, active, job.counts)
        exact = settled and self._is_exact(labels)
        swept = perf_counter()
        seconds[self._sweep_stage] += swept - began
        if not settled:
            raise NotPayingError
        if not exact:
            return False
        write_distances(labels, position, sources, job.potentials, infinity, rows[0])
        written = perf_counter()
        seconds["write"] += written - swept
        if self._tracer and rows[1] is not None:
            if not self._tracer.trace(labels, sources, rows[1], for_tracing):
                rows[1][:] = search(job, sources, paths=True)[1]
            seconds["trace"] += perf_counter() - written
        return True

    def _is_exact(self, labels: Array) -> bool:
        job, infinity = self._job, self.width.infinity
        if self.width.is_float or longest_finite(labels, int(infinity)) + job.profile.heaviest < infinity:
            return True
        return not overflowed(arcs_of(job.graph), self._hierarchy.position, labels, infinity)

    def _workspace(self) -> tuple[Array, Array, Any]:
        thread, n = get_ident(), self._job.graph.n
        if thread not in self._workspaces:
            labels = aligned_empty(n * self.lanes, self.width.dtype)
            self._workspaces[thread] = labels, np.empty(n, bool), self._tracer and self._tracer.workspace()
        return self._workspaces[thread]
