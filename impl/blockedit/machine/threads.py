"""Spread kernel calls over the cores."""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

from blockedit import progress

Item = TypeVar("Item")
Result = TypeVar("Result")

# Each worker holds some megabytes of scratch space, and memory bandwidth runs out long before 16.
CORES = min(
    16, len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
)


def spans(total: int, step: int, start: int = 0) -> list[tuple[int, int]]:
    """[start, total) in consecutive pieces of at most `step`."""
    return [(at, min(at + step, total)) for at in range(start, total, step)]


def in_parallel(
    stage: str, work: Callable[[Item], Result], items: Sequence[Item]
) -> Iterator[Result]:
    """The results in order, with progress. Few are computed ahead, so memory stays bounded."""
    if len(items) <= 1:
        yield from map(work, items)
        return
    begun: deque[Future[Result]] = deque()
    with progress.stage(stage, len(items)) as advance, ThreadPoolExecutor(CORES) as pool:
        try:
            for place in range(len(items)):
                later = items[place + len(begun) : place + 2 * CORES]
                begun.extend(pool.submit(work, item) for item in later)
                yield begun.popleft().result()
                advance(1)
        finally:
            pool.shutdown(cancel_futures=True)
            begun.clear()  # an error among them would hold this frame, and so the caller's buffers


def run_all(stage: str, work: Callable[[Item], object], items: Sequence[Item]) -> None:
    """Do the work for its effects."""
    deque(in_parallel(stage, work, items), maxlen=0)
