"""The route for few sources, tiny graphs and graphs whose nodes reach little: one search from each source."""

import numpy as np

from apsp_bench.kernels.arrays import Array, Nodes
from apsp_bench.kernels.job import Job, Rows
from apsp_bench.solvers.auto.pieces import fill_in_pieces
from apsp_bench.solvers.probing import search

_NANOSECONDS_A_PIECE = 1e8
_WORTH_A_THREAD = 2e6


class Searches:
    """`cost` is that of one search, in nanoseconds."""

    def __init__(self, job: Job, cost: float) -> None:
        self._job, self._cost = job, cost

    def rows(self, sources: Nodes) -> Rows:
        job = self._job
        at_once = _NANOSECONDS_A_PIECE if job.team.size == 1 else _WORTH_A_THREAD
        if job.dtype == np.float64 and len(sources) * self._cost <= at_once:
            rows = self._search(sources)
            job.report(len(sources))
        else:
            rows = fill_in_pieces(job, sources, self._fill, 1, int(_NANOSECONDS_A_PIECE / self._cost) + 1)
        job.stages.finished("search")
        return rows

    def _search(self, sources: Nodes) -> Rows:
        job = self._job
        return job.restored(search(job, sources, job.paths, job.counts), sources)

    def _fill(self, sources: Nodes, distances: Array, predecessors: Nodes | None) -> None:
        distances[:], found = self._search(sources)
        if predecessors is not None and found is not None:
            predecessors[:] = found
