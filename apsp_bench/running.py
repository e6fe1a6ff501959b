"""A run from end to end: load, plan, find what is left, measure, store, report."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from apsp_bench.errors import InputError
from apsp_bench.experiment.loading import load_plan
from apsp_bench.experiment.plan import Plan
from apsp_bench.harness.cluster import Cluster
from apsp_bench.harness.jobs import Job
from apsp_bench.harness.journal import Journal
from apsp_bench.harness.ledger import Ledger
from apsp_bench.harness.local import LocalCores
from apsp_bench.harness.looks import Prospects, next_looks
from apsp_bench.harness.progress import Progress
from apsp_bench.harness.schedule import calm_first, needs_calm, planned_jobs, spread
from apsp_bench.store.folder import claim_for, locked
from apsp_bench.store.results import open_results

if TYPE_CHECKING:
    from apsp_bench.report.building import Report


@dataclass(frozen=True)
class Settings:
    """What a command may set. Without `plots`, nothing is drawn."""

    scale: str | None = None
    results: Path = Path("results")
    plots: Path | None = None
    fresh: bool = False
    jobs: int = 1
    scheduler: str | None = None
    wait: bool = True


class Finished(NamedTuple):
    folders: list[Path]
    report: Report | None


def run(experiments: Sequence[Path | Plan], settings: Settings) -> Finished:
    """Measure what is not yet stored of each experiment, each into its own folder, and draw them all."""
    plans = [_planned(experiment, settings) for experiment in experiments]
    folders = [settings.results / plan.name for plan in plans]
    if settings.plots:
        settings.plots.mkdir(parents=True, exist_ok=True)

    with ExitStack() as stack:
        cores = _cores(settings)
        stack.callback(cores.close)
        ledgers = []
        for plan, folder in zip(plans, folders, strict=True):
            stack.enter_context(locked(folder))
            ledgers.append(Ledger(plan, folder, settings.fresh, cores.trusts))
            claim_for(folder, plan.file, settings.fresh)
        progress = stack.enter_context(Progress())
        for ledger in ledgers:
            _announce(ledger, progress)

        cores.prepare(planned_jobs(ledgers), progress)
        _measure(ledgers, cores, progress)

    if settings.plots is None:
        return Finished(folders, None)
    # Matplotlib takes a while to load.
    from apsp_bench.report.building import build_report

    return Finished(folders, build_report(folders, settings.plots))


def _planned(experiment: Path | Plan, settings: Settings) -> Plan:
    plan = experiment if isinstance(experiment, Plan) else load_plan(experiment, settings.scale)
    if settings.wait:
        return plan
    return replace(plan, experiment=plan.experiment.model_copy(update={"wait": False}))


def _cores(settings: Settings) -> LocalCores | Cluster:
    if settings.scheduler is None:
        return LocalCores(settings.jobs)
    if settings.jobs != 1:
        raise InputError("--jobs is for this machine; on a cluster, start more Dask workers")
    return Cluster(settings.scheduler)


def _announce(ledger: Ledger, progress: Progress) -> None:
    left = sum(len(job.due()) for job in planned_jobs([ledger]))
    progress.expect(left)
    parts = [f"{left} runs to measure" if left else "nothing to measure"]
    if ledger.current:
        parts.append(f"{len(ledger.current)} stored")
    for reason, rows in ledger.reasons_for_leaving().items():
        parts.append(f"{rows} set aside in superseded.csv ({reason})")
    for note in (*ledger.plan.notes, ", ".join(parts)):
        progress.note(f"{ledger.plan.name}: {note}")


def _measure(ledgers: Sequence[Ledger], cores: LocalCores | Cluster, progress: Progress) -> None:
    """The planned graphs, then further ones for as long as claims are open and budgets last."""
    journals = {ledger.plan.name: Journal(ledger) for ledger in ledgers}
    fillers = planned_jobs([ledger for ledger in ledgers if not needs_calm(ledger)])

    def measure(jobs: Iterator[Job]) -> None:
        cores.measure(calm_first(jobs, fillers, cores.is_calm), journals, progress)

    measure(planned_jobs(filter(needs_calm, ledgers)))
    prospects = {ledger.plan.name: _prospects(ledger, cores) for ledger in ledgers if ledger.plan.budget}
    tried: set[tuple[str, str, int]] = set()
    while looks := next_looks(prospects.values(), tried):
        tried.update(look.identity for look in looks)
        progress.expect(sum(len(job.due()) for job in spread(looks)))
        measure(spread(looks))
        for ledger in {look.ledger for look in looks}:
            prospects[ledger.plan.name] = _prospects(ledger, cores)
    cores.measure(fillers, journals, progress)


def _prospects(earlier: Ledger, cores: LocalCores | Cluster) -> Prospects:
    """Judge what is stored by now."""
    from apsp_bench.report.judging import open_claims

    ledger = Ledger(earlier.plan, earlier.folder, False, cores.trusts)
    return Prospects(ledger, open_claims(open_results(ledger.folder)))
