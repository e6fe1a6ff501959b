"""The unit of work, one graph with all its solvers, and the rules for which runs to make."""

import random
import uuid
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from apsp_bench.experiment.model import Experiment, size_in_bytes
from apsp_bench.experiment.plan import Task
from apsp_bench.experiment.points import Point
from apsp_bench.support.resources import in_bytes

CLOSE_RATIO = 2


@dataclass
class History:
    """The runs of one solver on one graph so far: seconds by repeat."""

    seconds: dict[int, float] = field(default_factory=dict)
    failed: bool = False
    counts: list[float | None] | None = None


@dataclass
class Job:
    """`machine` took the runs in `histories`. `too_slow` gives, by label, sizes that have timed out.

    `name` is the experiment's.
    """

    experiment: Experiment
    plugins: tuple[Path, ...]
    point: Point
    seed: int
    tasks: list[Task]
    histories: dict[str, History]
    machine: str | None = None
    too_slow: dict[str, list[tuple[int, str]]] = field(default_factory=dict)
    name: str = ""
    attachments: tuple[Path, ...] = ()

    @property
    def is_further(self) -> bool:
        return self.seed not in self.point.seeds

    @property
    def counted(self) -> bool:
        """Further graphs are only timed, so that no count depends on how the times came out."""
        return self.experiment.count and not self.is_further

    def in_turn(self, repeat: int) -> list[Task]:
        """The tasks in the order of one repeat, which is random, and the same whenever it is drawn."""
        return random.Random(f"{self.point.name}/{self.seed}/{repeat}").sample(self.tasks, len(self.tasks))

    def is_due(self, task: Task, repeat: int) -> bool:
        history = self.histories[task.key]
        limit = self.experiment.once_over
        if history.failed or repeat in history.seconds:
            return False
        first = history.seconds.get(0)
        if repeat == 0 or limit is None or first is None or first <= limit:
            return True
        others = (other.seconds.get(0) for other in self.histories.values() if other is not history)
        return any(other and max(first, other) <= CLOSE_RATIO * min(first, other) for other in others)

    def due(self) -> list[Task]:
        """A task for each run that is left, counting those that `once_over` may yet spare."""
        return [
            task for repeat in range(self.point.repeats) for task in self.tasks if self.is_due(task, repeat)
        ]


class Timeouts:
    """Where solvers have timed out. Points form a series if they are written alike but for one parameter."""

    def __init__(self) -> None:
        self._smallest: dict[Any, dict[str, tuple[int, str]]] = {}

    def add(self, point: Point, label: str, nodes: int) -> None:
        for series in _series_of(point):
            known = self._smallest.setdefault(series, {})
            known[label] = min(known.get(label, (nodes, point.name)), (nodes, point.name))

    def near(self, point: Point) -> dict[str, list[tuple[int, str]]]:
        found: dict[str, list[tuple[int, str]]] = {}
        for series in _series_of(point):
            for label, place in self._smallest.get(series, {}).copy().items():
                if place[1] != point.name:
                    found.setdefault(label, []).append(place)
        return found


def _series_of(point: Point) -> list[tuple[str, ...]]:
    written = sorted(point.written.items()) if point.generated else []
    return [(point.family, axis, repr([item for item in written if item[0] != axis])) for axis, _ in written]


def limits_text(experiment: Experiment) -> str:
    """A run that ran out of time or memory is made again if this has changed."""
    memory = in_bytes(size_in_bytes(experiment.memory)) if experiment.memory else "no cap"
    return f"{experiment.timeout:g} s; {experiment.compile_timeout:g} s to compile; {memory}"


def new_round() -> str:
    """A name for runs that take turns on one graph. A letter leads, as in `digest`."""
    return f"r{uuid.uuid4().hex[:11]}"
