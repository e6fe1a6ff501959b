"""Sharing work out among several worker processes."""

import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from typing import TypeVar

from apsp_bench.isolation.worker import Worker

Item = TypeVar("Item")


def share_out(items: Iterator[Item], workers: Sequence[Worker], handle: Callable[[int, Item], None]) -> None:
    """One thread for each worker takes the next item whenever it is free."""
    lock = threading.Lock()

    def keep_busy(place: int) -> None:
        while True:
            with lock:
                taken = next(([item] for item in items), None)
            if taken is None:
                return
            handle(place, taken[0])

    if len(workers) == 1:
        keep_busy(0)
        return
    with ThreadPoolExecutor(len(workers)) as threads:
        try:
            futures = [threads.submit(keep_busy, place) for place in range(len(workers))]
            for future in wait(futures, return_when=FIRST_EXCEPTION).done:
                future.result()
        except BaseException:
            for worker in workers:
                worker.close()
            raise
