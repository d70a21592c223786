"""Spread kernel calls over the cores.

`concurrent.futures` would do, but loads `logging`, which takes as long as a pass over 64 MB.
"""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from queue import SimpleQueue
from threading import Thread
from typing import Any, TypeVar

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


def _serve(work: Callable[[Any], Any], tasks: SimpleQueue[Any]) -> None:
    for item, reply in iter(tasks.get, None):
        try:
            reply.put((work(item), None))
        except BaseException as error:
            reply.put((None, error))
        del reply  # an error that this frame held would hold the frame, and so the caller's buffers


@contextmanager
def _workers(work: Callable[[Any], Any], count: int) -> Iterator[SimpleQueue[Any]]:
    """A queue for items, each with a queue for its reply. All are done when the block ends."""
    tasks, threads = SimpleQueue[Any](), []
    try:
        for _ in range(count):
            (thread := Thread(target=_serve, args=(work, tasks), daemon=True)).start()
            threads.append(thread)
        yield tasks
    finally:
        for _ in range(count):
            tasks.put(None)
        for thread in threads:
            thread.join()


def in_order(
    work: Callable[[Item], Result], items: Iterable[Item], threads: int, ahead: int
) -> Iterator[Result]:
    """The results, from other threads. At most `ahead` more items are begun than were yielded."""
    replies: deque[SimpleQueue[tuple[Result, BaseException | None]]] = deque()

    def oldest() -> Result:
        result, error = replies.popleft().get()
        if error is None:
            return result
        try:
            raise error
        finally:
            del error  # as in `_serve`

    with _workers(work, threads) as tasks:
        for item in items:
            replies.append(SimpleQueue())
            tasks.put((item, replies[-1]))
            if len(replies) >= ahead:
                yield oldest()
        while replies:
            yield oldest()


def in_parallel(
    stage: str, work: Callable[[Item], Result], items: Sequence[Item]
) -> Iterator[Result]:
    """The results in order, with progress. Few are computed ahead, so memory stays bounded."""
    if len(items) <= 1:
        yield from map(work, items)
        return
    with progress.stage(stage, len(items)) as advance:
        for result in in_order(work, items, min(CORES, len(items)), 2 * CORES):
            yield result
            advance(1)


def run_all(stage: str, work: Callable[[Item], object], items: Sequence[Item]) -> None:
    """Do the work for its effects."""
    deque(in_parallel(stage, work, items), maxlen=0)
