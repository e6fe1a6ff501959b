"""Counting that costs nothing when it is off: with `counts=None` Numba removes the branch."""

from apsp_bench.kernels.arrays import Counts
from apsp_bench.kernels.compiling import kernel

COUNTER_NAMES = ("relaxations", "improvements", "scans")
RELAXATIONS, IMPROVEMENTS, SCANS = range(3)
FIRST_OWN_COUNTER = len(COUNTER_NAMES)


@kernel
def tally(counts: Counts | None, counter: int, amount: int) -> None:
    """Add `amount` to a counter, if counting is on."""
    if counts is not None:
        counts[counter] += amount
