"""One worker on one core, taken through graphs: warm-ups, interleaved repeats, counting, failures."""

import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from apsp_bench.experiment.columns import DISTURBED, SET_ASIDE, Row
from apsp_bench.experiment.plan import Task
from apsp_bench.harness import measuring
from apsp_bench.harness.budgets import (
    GRAPH_BYTES_PER_ARC,
    Appetites,
    memory_budget,
    memory_cap,
    why_too_large,
)
from apsp_bench.harness.calm import Calm
from apsp_bench.harness.cores import CoreClaim
from apsp_bench.harness.jobs import History, Job, limits_text, new_round
from apsp_bench.harness.machine import describe_machine
from apsp_bench.harness.measuring import Loaded, Outcome
from apsp_bench.harness.metering import touch_memory
from apsp_bench.harness.remarks import believed_counts, remarks_on
from apsp_bench.harness.remembering import CACHE_REASON, CacheSuspicion
from apsp_bench.isolation.faults import RunFailure
from apsp_bench.isolation.worker import Limits, Worker
from apsp_bench.support.resources import in_bytes

_WARM_UP_SECONDS = 5
_COMPILING_ATTEMPTS = 3
_MOST_MEASUREMENTS = 3
_COUNTING_SLOWDOWN = 20
_INTERPRETER_BYTES = 2**24


class Station:
    """`sharers` is the number of stations on this machine. The worker lives on from graph to graph."""

    def __init__(self, sharers: int = 1) -> None:
        self.worker = Worker()
        self._sharers = sharers
        self._claim = CoreClaim()
        self._calm = Calm(self.worker, self._claim)
        self._appetites = Appetites()
        self._suspicion = CacheSuspicion()
        self._plugins: tuple[Path, ...] = ()
        self._warm: set[Any] = set()
        self._plugins_run: set[str] = set()
        self._faulty: set[str] = set()
        self._never_warm: dict[str, RunFailure | None] = {}

    def visit(self, job: Job, announce: Callable[[str], None] = lambda _: None) -> Iterator[tuple[Task, Row]]:
        """Make the runs that the job lacks, and yield the measured part of each one's row."""
        machine, description = describe_machine()
        if job.machine not in (None, machine):
            job.histories = {task.key: History() for task in job.tasks}
        self._job = job
        self._fill: float | None = None
        self._graph: Loaded | RunFailure | None = None
        self._size = job.point.nodes, job.point.arcs
        with self._claim:
            shared = {
                "machine": machine,
                "revision": description["revision"],
                "round": new_round(),
                "jobs": self._sharers,
                "pinned": self._claim.core is not None,
                "limits": limits_text(job.experiment),
            }
            for repeat in range(job.point.repeats):
                for task in job.in_turn(repeat):
                    if not job.is_due(task, repeat):
                        continue
                    announce(f"{job.name}: {task.contender.label} on {job.point.name}, seed {job.seed}")
                    for row in self._until_calm(task, repeat):
                        nodes, arcs = self._size
                        yield task, {**shared, "repeat": repeat, "nodes": nodes, "arcs": arcs, **row}

    def is_calm(self) -> bool:
        """Whether this core was last seen calm, or the next one is. To be asked between visits."""
        if not self.worker.alive:
            return True
        with self._claim:
            return self._calm.is_at_hand()

    def _until_calm(self, task: Task, repeat: int) -> Iterator[Row]:
        """The row of a run, after those of any tries at it that are set aside."""
        calm = self._calm
        first_start = time.monotonic()
        for tries_left in reversed(range(_MOST_MEASUREMENTS)):
            start = time.monotonic()
            allowance = calm.allowance
            row = self._row(task)
            waited = allowance - calm.allowance
            spent = time.monotonic() - start - waited
            row["spent_seconds"] = round(time.monotonic() - first_start, 4)
            if not (row.get("disturbed") and tries_left and self._job.experiment.wait and calm.allowance > 0):
                break
            calm.spend(spent)
            yield row | {SET_ASIDE: DISTURBED, "round": new_round()}
        history = self._job.histories[task.key]
        if row["status"] == "ok":
            history.seconds[repeat] = row["seconds"]
            calm.earn(spent, self._job.is_further)
        else:
            history.failed = True
        yield row

    def _row(self, task: Task) -> Row:
        try:
            return self._confirmed(task, self._job.histories[task.key])
        except RunFailure as failure:
            return {"status": failure.status, "reason": failure.reason}
        finally:
            if not task.contender.builtin:
                self._stop_if_busy()

    def _stop_if_busy(self) -> None:
        try:
            if self.worker.alive:
                self.worker.call(measuring.require_idle, limits=Limits(_WARM_UP_SECONDS))
        except RunFailure:
            self.worker.stop()

    def _confirmed(self, task: Task, history: History) -> Row:
        """Another plug-in may have damaged the process, so a solver's first failure is tried in a new one."""
        contender = task.contender
        self._require_worth_trying(task)
        self._ready()
        self._require_worth_trying(task)
        try:
            return self._measure(task, history)
        except RunFailure as failure:
            doubtful = failure.status in ("error", "memory") or (
                failure.status == "wrong" and contender.builtin
            )
            if not doubtful or contender.identity in self._faulty or not self._plugins_run - {contender.name}:
                raise
        self.worker.stop()
        self._faulty.add(contender.identity)
        row = self._measure(task, history)
        self._faulty.remove(contender.identity)
        return row

    def _require_worth_trying(self, task: Task) -> None:
        job = self._job
        nodes, arcs = self._size
        if nodes is None:
            return
        if reason := why_too_large(task, nodes, arcs or 0, job.experiment, self._sharers):
            raise RunFailure("memory", reason)
        for smaller, name in job.too_slow.get(task.contender.label, ()):
            if smaller < nodes:
                raise RunFailure("timeout", f"not tried: it timed out on the smaller graph {name}")

    def _ready(self) -> Loaded:
        """Bring up the worker, the plug-ins and the graph, as far as they are not there."""
        job = self._job
        if isinstance(self._graph, RunFailure):
            raise RunFailure(self._graph.status, self._graph.reason)
        if self._graph and self.worker.alive:
            return self._graph
        if self._plugins != job.plugins:
            self.worker.stop()
        new = not self.worker.alive
        patience = max(job.experiment.timeout, job.experiment.compile_timeout)
        limits = Limits(patience, patience, memory_budget(self._sharers))
        try:
            if self._claim.core is not None:
                self.worker.pin(self._claim.core)
            if new:
                self._plugins = job.plugins
                self._warm.clear()
                self._plugins_run.clear()
                self.worker.call(measuring.load_plugins, job.plugins, limits=limits)
            blame = job.point.file if job.point.generated else None
            self._graph = self.worker.call(
                measuring.load_graph, job.point, job.seed, limits=limits, blame=blame
            )
        except RunFailure as failure:
            status = "error" if failure.status == "unsupported" else failure.status
            self._graph = RunFailure(status, f"making the graph: {failure.reason}")
            raise self._graph from None
        self._size = self._graph.nodes, self._graph.arcs
        return self._graph

    def _measure(self, task: Task, history: History) -> Row:
        experiment = self._job.experiment
        contender = task.contender
        self._warm_up(task)
        graph = self._ready()
        if experiment.wait:
            self._calm.wait()
        touched = self._touch_memory(task, graph)
        if self._fill is None and not task.pairs:
            self._fill = self.worker.call(measuring.time_filling)
        outcome = self._run(task, experiment.timeout, count=False)
        seconds, cpu_seconds, peak = outcome.reading
        self._appetites.note(task, graph.nodes, graph.arcs, peak)
        disturbed = self._calm.disturbed(outcome.surroundings) or self._appetites.exceeds(peak, touched)
        if self._fill and peak and graph.nodes:
            seconds_a_byte = self._fill / (8 * graph.nodes**2)
            system_seconds = outcome.surroundings.system_seconds
            disturbed |= self._appetites.stalled(task, peak, system_seconds, seconds_a_byte)
        self._require_no_cache(task, seconds)
        if self._job.counted and contender.counters and history.counts is None:
            patience = max(experiment.timeout, _COUNTING_SLOWDOWN * seconds)
            counts = self._run(task, patience, count=True).counts or []
            history.counts = believed_counts(contender, counts, graph)
        return {
            "status": "ok",
            "reason": remarks_on(outcome.reading, history.counts, graph),
            "seconds": round(seconds, 9),
            "cpu_seconds": round(cpu_seconds, 9),
            "peak_bytes": peak,
            "fill_seconds": self._fill and round(self._fill, 9),
            "calls": outcome.calls,
            **outcome.cells,
            "counts": dict(zip(contender.counters, history.counts or (), strict=False)),
            "counted": history.counts is not None,
            "gauge_seconds": round(outcome.surroundings.gauge_seconds, 8),
            "disturbed": disturbed,
            "graph_digest": graph.digest,
        }

    def _touch_memory(self, task: Task, graph: Loaded) -> int:
        cap = memory_cap(self._job.experiment, self._sharers)
        size = self._appetites.worth_touching(task, graph.nodes, graph.arcs, cap)
        if size:
            self.worker.call(touch_memory, size)
        return size

    def _require_no_cache(self, task: Task, seconds: float) -> None:
        if task.contender.builtin or not self._suspicion.is_raised(task, self._job.point, seconds):
            return
        cached = False
        # These graphs are not the experiment's, so a failure on one of them is none of the solver's.
        with suppress(RunFailure):
            cached = self._call(task, self._suspicion.patience(task), measuring.has_cache)
        if cached:
            raise RunFailure("error", CACHE_REASON)
        self._suspicion.clear(task, self._job.point)

    def _warm_up(self, task: Task) -> None:
        contender = task.contender
        kind = self._ready().kind
        if failure := self._never_warm.get(contender.identity):
            raise RunFailure(failure.status, failure.reason)
        state = contender.identity, type(task.pairs), kind
        if state in self._warm or contender.identity in self._never_warm:
            return
        self._warm.add(state)
        try:
            self._call(task, _WARM_UP_SECONDS, measuring.warm_up, kind, False)
        except RunFailure as failure:
            # Only the real graph decides a solver's status, unless the compiler never finishes.
            self._never_warm[contender.identity] = failure if "still compiling" in failure.reason else None
            self._warm_up(task)

    def _run(self, task: Task, seconds: float, count: bool) -> Outcome:
        for _ in range(_COMPILING_ATTEMPTS):
            outcome: Outcome = self._call(task, seconds, measuring.run, count)
            if count or not outcome.compiled:
                break
        else:
            raise RunFailure(
                "error", "Numba compiles on every call; define kernels outside the solver's function"
            )
        outcome.cells.update(self.worker.call(measuring.check, task.contender, blame=task.contender.file))
        cap = memory_cap(self._job.experiment, self._sharers)
        if not count and outcome.reading.seconds > seconds:
            raise RunFailure(
                "timeout", f"took {outcome.reading.seconds:.3g} s, over the limit of {seconds:g} s"
            )
        if not count and self._job.experiment.memory and (outcome.reading.peak_bytes or 0) > cap:
            raise RunFailure("memory", f"took more than the {in_bytes(cap)} allowed")
        return outcome

    def _call(self, task: Task, seconds: float, function: Callable[..., Any], *arguments: Any) -> Any:
        graph = self._ready()
        experiment = self._job.experiment
        contender = task.contender
        if not contender.builtin:
            self._plugins_run.add(contender.name)
        cap = memory_cap(experiment, self._sharers)
        # The copy of the graph that the solver gets is not part of its share.
        extra = GRAPH_BYTES_PER_ARC * (graph.arcs + graph.nodes) + _INTERPRETER_BYTES
        limits = Limits(seconds, experiment.compile_timeout, cap + extra)
        try:
            return self.worker.call(
                function, contender, task.pairs, *arguments, limits=limits, blame=contender.file
            )
        except RunFailure as failure:
            if failure.status != "memory":
                raise
            self.worker.stop()
            raise RunFailure(
                "memory", f"needed more than the {in_bytes(cap)} allowed ({failure.reason})"
            ) from None
