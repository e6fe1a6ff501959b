"""Telling calm moments from disturbed ones, and waiting for them within an allowance.

Nothing here sees how a solver did: a run is judged by the gauge and the scheduler alone.
"""

import time
from bisect import insort
from collections.abc import Iterable
from statistics import median

from apsp_bench.harness import gauge
from apsp_bench.harness.cores import CoreClaim
from apsp_bench.harness.gauge import Surroundings
from apsp_bench.isolation.worker import Worker

DISTURBED_GAUGE = 1.3
"""Clock speed moves the gauge by up to a fifth. A busy sibling thread makes it 1.6 to 2 times as slow."""
_DISTURBED_QUEUEING = 0.05
_HARMLESS_QUEUED_SECONDS = 2e-4
_RANK_OF_CALM_LEVEL = 5
"""The calm level is the fifth lowest reading, so that one odd reading cannot set it."""
_SURVEY_SECONDS = 0.25
_GLANCE_SECONDS = 0.01
_FIRST_ALLOWANCE_SECONDS = 3.0
_MATCHED_SECONDS = 15
_LATER_SHARE = 0.2


class Calm:
    """What one station knows of its machine's state.

    `allowance` is the time that waiting and measuring again may still take. It grows with the time of the
    runs that are kept, at first one for one, and in a long command by a share of it.
    """

    def __init__(self, worker: Worker, claim: CoreClaim) -> None:
        self._worker = worker
        self._claim = claim
        self._lowest: list[float] = []
        self._uneasy = False
        self._seconds_kept = 0.0
        self.allowance = _FIRST_ALLOWANCE_SECONDS

    def earn(self, seconds_kept: float, on_a_budget: bool) -> None:
        """Further graphs decide close claims, where a disturbed run is no use, and a budget bounds them."""
        share = 1 if on_a_budget or self._seconds_kept < _MATCHED_SECONDS else _LATER_SHARE
        self._seconds_kept += seconds_kept
        self.allowance += share * seconds_kept

    def spend(self, seconds: float) -> None:
        """No debt is kept, since a run that was set aside may have spent its time compiling."""
        self.allowance = max(self.allowance - seconds, 0)

    def disturbed(self, surroundings: Surroundings) -> bool:
        self._note([surroundings.before, surroundings.after])
        self._uneasy = self._is_high(surroundings.gauge_seconds) or _was_kept_waiting(surroundings)
        return self._uneasy

    def is_at_hand(self) -> bool:
        """If this core was last seen disturbed, try the next."""
        if self._uneasy:
            self._move()
            self._watch(_GLANCE_SECONDS)
        return not self._uneasy

    def wait(self) -> None:
        """Go from core to core until one is calm."""
        if not self._lowest:
            self._survey()
        if not self._uneasy:
            self._watch(0)
        while self._uneasy and self.allowance > 0:
            start = time.monotonic()
            self._watch(_GLANCE_SECONDS)
            if self._uneasy:
                self._move()
            self.allowance -= time.monotonic() - start

    def _survey(self) -> None:
        """Learn the calm level, on two cores if there are two."""
        self._watch(_SURVEY_SECONDS)
        self._move()
        self._watch(_SURVEY_SECONDS)

    def _watch(self, seconds: float) -> None:
        readings, surroundings = self._worker.call(gauge.watch_gauge, seconds)
        self._note(readings)
        self._uneasy = self.disturbed(surroundings) or self._is_high(median(readings))

    def _move(self) -> None:
        if self._claim.move_on() and self._claim.core is not None:
            self._worker.pin(self._claim.core)

    def _note(self, readings: Iterable[float]) -> None:
        for reading in readings:
            insort(self._lowest, reading)
            del self._lowest[_RANK_OF_CALM_LEVEL:]

    def _is_high(self, reading: float) -> bool:
        return reading > DISTURBED_GAUGE * self._lowest[-1]


def _was_kept_waiting(surroundings: Surroundings) -> bool:
    limit = _DISTURBED_QUEUEING * surroundings.seconds + _HARMLESS_QUEUED_SECONDS
    return surroundings.queued_seconds > limit
