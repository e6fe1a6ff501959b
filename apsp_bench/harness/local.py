"""Measuring on the cores of this machine."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

from apsp_bench.errors import InputError
from apsp_bench.experiment.columns import SET_ASIDE
from apsp_bench.harness import measuring
from apsp_bench.harness.jobs import Job
from apsp_bench.harness.journal import Journal
from apsp_bench.harness.machine import describe_machine
from apsp_bench.harness.progress import Progress
from apsp_bench.harness.station import Station
from apsp_bench.isolation.faults import RunFailure
from apsp_bench.isolation.sharing import share_out
from apsp_bench.isolation.worker import Limits, Worker
from apsp_bench.support.resources import allowed_cores

_WORTH_SHARING_OUT = 4
_MOST_COMPILERS = 4
_COMPILING = Limits(30, 300)
_UNIT_WEIGHTS = True, True, False


class LocalCores:
    def __init__(self, jobs: int) -> None:
        if not isinstance(jobs, int) or not 1 <= jobs <= allowed_cores():
            raise InputError(
                f"--jobs must be from 1 to {allowed_cores()}, the cores allowed here, not {jobs}"
            )
        self._stations = [Station(jobs) for _ in range(jobs)]

    def close(self) -> None:
        for station in self._stations:
            station.worker.close()

    def trusts(self, row: dict[str, str]) -> bool:
        had_less_memory = row["status"] == "memory" and float(row["jobs"] or 1) > len(self._stations)
        return row["machine"] == describe_machine()[0] and not had_less_memory

    def is_calm(self) -> bool:
        """Several stations are busy on threads of their own, and cannot be asked."""
        return len(self._stations) > 1 or self._stations[0].is_calm()

    def prepare(self, jobs: Iterable[Job], progress: Progress) -> None:
        """Fill the disk cache for the built-in solvers on several cores, before anything is timed."""
        wanted: dict[str, dict[Any, tuple[Any, ...]]] = {}
        for job in jobs:
            for contender, pairs, _ in job.due():
                if not contender.builtin:
                    continue
                for count in {False, job.counted and bool(contender.counters)}:
                    forms = wanted.setdefault(contender.name, {})
                    forms[contender.identity, type(pairs), count] = contender, pairs, _UNIT_WEIGHTS, count
        if len(wanted) < _WORTH_SHARING_OUT or allowed_cores() == 1:
            return
        helpers = [Worker() for _ in range(min(allowed_cores(), _MOST_COMPILERS) - 1)]
        workers = [self._stations[0].worker, *helpers]

        def compile_solver(place: int, name: str | None) -> None:
            progress.running(f"compiling {name or 'the verifier'}")
            with suppress(RunFailure):
                if name is None:
                    workers[place].call(measuring.warm_up_verifier, limits=_COMPILING)
                for form in wanted.get(name or "", {}).values():
                    workers[place].call(measuring.warm_up, *form, limits=_COMPILING)

        try:
            share_out(iter([*sorted(wanted), None]), workers, compile_solver)
        finally:
            for helper in helpers:
                helper.close()

    def measure(self, jobs: Iterator[Job], journals: Mapping[str, Journal], progress: Progress) -> None:
        def visit(place: int, job: Job) -> None:
            journal = journals[job.name]
            journal.add_machine(*describe_machine())
            left = len(job.due())
            for task, row in self._stations[place].visit(job, progress.running):
                journal.append(job, task, row | {"cluster": False})
                progress.finished(job, task, row)
                if left and SET_ASIDE not in row:
                    progress.advance(1)
                    left -= 1
            progress.advance(left)

        share_out(jobs, [station.worker for station in self._stations], visit)
