"""Choosing a core that no other measurement on this machine is pinned to."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from apsp_bench.harness.machine import CAN_PIN


@contextmanager
def claimed_core(preferred: int | None) -> Iterator[int | None]:
    """None where pinning is not available. If all cores are claimed, one has to be shared."""
    if not CAN_PIN:
        yield None
        return
    cores = sorted(os.sched_getaffinity(0), key=lambda core: (core != preferred, -core))
    for core in cores:
        claim = FileLock(Path(tempfile.gettempdir(), f"apsp-bench-{os.getuid()}-core-{core}.lock"))
        try:
            claim.acquire(blocking=False)
        except (Timeout, OSError):
            continue
        try:
            yield core
        finally:
            claim.release()
        return
    yield cores[0]
