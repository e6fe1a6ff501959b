"""Which graphs are measured, and in what order.

A machine's state lasts for many seconds. So the graphs of a point are spread over the whole run, and their
scatter includes the drift.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from apsp_bench.experiment.points import Point
from apsp_bench.harness.jobs import Job
from apsp_bench.harness.ledger import Ledger


class Look(NamedTuple):
    """Some graphs of a point, and the labels of the solvers to run on them. None stands for all."""

    ledger: Ledger
    point: Point
    seeds: Sequence[int]
    labels: Collection[str] | None = None

    @property
    def identity(self) -> tuple[str, str, int]:
        return self.ledger.plan.name, self.point.name, self.seeds[0]


def planned_jobs(ledgers: Iterable[Ledger]) -> Iterator[Job]:
    return spread([Look(ledger, point, point.seeds) for ledger in ledgers for point in ledger.plan.points])


def needs_calm(ledger: Ledger) -> bool:
    """If not, its jobs can be done at any moment, since no later look depends on them."""
    return ledger.plan.experiment.wait or bool(ledger.plan.budget)


def calm_first(jobs: Iterable[Job], fillers: Iterator[Job], is_calm: Callable[[], bool]) -> Iterator[Job]:
    """The `jobs`, with as many `fillers` as fit into the disturbed moments, which would else be idle."""
    for job in jobs:
        while job.experiment.wait and not is_calm() and (filler := next(fillers, None)):
            yield filler
        yield job


def spread(looks: Sequence[Look]) -> Iterator[Job]:
    """The jobs that lack runs. Small graphs go first, so that a time-out can spare the larger ones."""
    graphs = [
        (place / len(look.seeds), look, seed) for look in looks for place, seed in enumerate(look.seeds)
    ]
    graphs.sort(key=lambda graph: (graph[0], graph[1].point.nodes or 0))
    for _, look, seed in graphs:
        job = look.ledger.job(look.point, seed, look.labels)
        if job.due():
            yield job
