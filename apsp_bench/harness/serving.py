"""Inside a worker process: carry out the parent's calls, and tell it when the clock should stand still."""

import ctypes
import faulthandler
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

import psutil
from numba.core import event

from apsp_bench.harness.faults import as_failure

PAUSED, RESUMED, RETURNED, FAILED = range(4)
_PR_SET_PDEATHSIG = 1
_COMPILER_BYTES = 2**29


class _Pauses(event.Listener):
    """Numba holds its compiler lock while it compiles, and while it loads machine code from its cache."""

    def __init__(self) -> None:
        self.replies: BinaryIO | None = None
        self.count = self._depth = 0
        self._cap: tuple[int, int] | None = None

    def send(self, kind: int, value: Any = None) -> None:
        if self.replies:
            self.replies.write(pickle.dumps((kind, value)))
            self.replies.flush()

    def on_start(self, _: Any) -> None:
        self._depth += 1
        if self._depth == 1:
            self.count += 1
            self.send(PAUSED)
            self._cap = _widen_cap(_COMPILER_BYTES)

    def on_end(self, _: Any) -> None:
        self._depth -= 1
        if self._depth == 0:
            _restore_cap(self._cap)
            self.send(RESUMED)


_pauses = _Pauses()


def pause_count() -> int:
    """Grows whenever Numba compiles or loads code in this worker."""
    return _pauses.count


@contextmanager
def off_the_clock() -> Iterator[None]:
    """Time spent here counts against the allowance for compiling, not against the time-out."""
    _pauses.on_start(None)
    try:
        yield
    finally:
        _pauses.on_end(None)


def serve() -> None:
    _die_with(int(sys.argv[1]))
    requests, _pauses.replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # Whatever a solver prints or reads must not touch the two pipes.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    faulthandler.enable()
    event.register("numba:compiler_lock", _pauses)
    _pauses.send(RETURNED)
    while requests.peek(1):
        call, memory, blame = pickle.load(requests)
        try:
            function, arguments = pickle.loads(call)
            with _memory_cap(memory):
                result = function(*arguments)
            _pauses.send(RETURNED, result)
            del result
        except BaseException as error:
            _pauses.send(FAILED, as_failure(error, blame))
    os._exit(0)


def _die_with(parent: int) -> None:
    def watch() -> None:
        while psutil.pid_exists(parent):
            time.sleep(0.5)
        os._exit(1)

    if sys.platform != "linux":
        threading.Thread(target=watch, daemon=True).start()
        return
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    if os.getppid() != parent:
        os._exit(1)
    with suppress(OSError):
        # If the machine runs short all the same, the kernel is to end this process before any other.
        Path("/proc/self/oom_score_adj").write_text("1000")


@contextmanager
def _memory_cap(extra: int | None) -> Iterator[None]:
    before = None
    if extra is not None and hasattr(psutil, "RLIMIT_DATA"):
        before = _set_cap(psutil.Process().memory_info().data + extra)
    try:
        yield
    finally:
        _restore_cap(before)


def _widen_cap(extra: int) -> tuple[int, int] | None:
    cap = psutil.Process().rlimit(psutil.RLIMIT_DATA)[0] if hasattr(psutil, "RLIMIT_DATA") else -1
    return _set_cap(cap + extra) if cap > 0 else None


def _set_cap(size: int) -> tuple[int, int]:
    before = psutil.Process().rlimit(psutil.RLIMIT_DATA)
    psutil.Process().rlimit(psutil.RLIMIT_DATA, (min(size, before[1]) if before[1] > 0 else size, before[1]))
    return before


def _restore_cap(before: tuple[int, int] | None) -> None:
    if before:
        psutil.Process().rlimit(psutil.RLIMIT_DATA, before)
