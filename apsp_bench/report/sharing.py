"""Examining many experiments on several cores, since a figure takes most of a second to draw."""

from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

from apsp_bench.experiment.model import Experiment
from apsp_bench.isolation.faults import RunFailure
from apsp_bench.isolation.sharing import share_out
from apsp_bench.isolation.worker import Worker
from apsp_bench.report.findings import Findings, examine
from apsp_bench.store.results import StoredResults
from apsp_bench.support.resources import allowed_cores

_FIGURES_A_WORKER = 10
"""Fewer do not repay its start."""


def examine_all(experiments: Sequence[tuple[StoredResults, Experiment]], plots_dir: Path) -> list[Findings]:
    """What a worker fails at is done again here, so that the error is raised as it is."""
    jobs = [(stored, experiment, plots_dir / stored.name) for stored, experiment in experiments]
    figures = [len(experiment.plots) for _, experiment in experiments]
    count = min(allowed_cores(), len(jobs), sum(figures) // _FIGURES_A_WORKER)
    found: dict[int, Findings] = {}
    if count > 1:
        with ExitStack() as stack:
            workers = [stack.enter_context(Worker()) for _ in range(count)]

            def hand_over(place: int, job: int) -> None:
                with suppress(RunFailure):
                    found[job] = workers[place].call(examine, *jobs[job])

            longest_first = sorted(range(len(jobs)), key=lambda job: -figures[job])
            share_out(iter(longest_first), workers, hand_over)
    return [found.get(job) or examine(*arguments) for job, arguments in enumerate(jobs)]
