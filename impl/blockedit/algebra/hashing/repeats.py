"""Which windows a scan can skip, because an earlier window has the same contents.

In runs of zeros and in periodic data every window is a hit, and hits cost far more than misses.
"""

import numpy as np

from blockedit.machine.threads import in_parallel, spans
from blockedit.machine.words import Flags, Symbols

GRAIN, SHARE = 512, 2**13
"""Runs are made of grains, and so many grains are worth handing to another core."""

PROBE = 1024
"""A period is guessed from where so many symbols come again."""

LONGEST = 16
"""For windows longer than so many stretches, a test for a period costs more than it saves."""


def without_repeats(data: Symbols, start: int, stop: int, size: int) -> int:
    """An earlier `stop` that loses no distinct window up to this size, if the data is periodic."""
    covered = data[start : stop + size]
    head = covered[: (stop - start) // 8].tobytes()
    period = head.find(head[:PROBE], 1)
    if period < 0 or size > LONGEST * (stop - start):
        return stop
    return start + period if np.array_equal(covered[period:], covered[:-period]) else stop


class ZeroRuns:
    """The long runs of zeros in a string, to the nearest grain."""

    def __init__(self, data: Symbols) -> None:
        grains = data[: len(data) // GRAIN * GRAIN].reshape(-1, GRAIN).view(np.uint64)

        def are_zero(span: tuple[int, int]) -> Flags:
            some = grains[slice(*span)]
            zero: Flags = some[:, 0] == 0
            zero[zero] = ~some[zero].any(axis=1)
            return zero

        flags = in_parallel("Finding runs", are_zero, spans(len(grains), SHARE))
        edges = np.flatnonzero(np.diff(np.concatenate([[False], *flags, [False]]))) * GRAIN
        self.starts, self.ends = edges[::2], edges[1::2]

    def outside(self, start: int, stop: int, size: int) -> list[tuple[int, int]]:
        """[start, stop), less the windows that lie within a run and are not its first."""
        near = slice(np.searchsorted(self.ends, start), np.searchsorted(self.starts, stop))
        firsts, ends = self.starts[near] + 1, self.ends[near] - size + 1
        worthwhile = ends - firsts >= 2 * GRAIN
        resumes, pauses = [start, *ends[worthwhile].tolist()], [*firsts[worthwhile].tolist(), stop]
        clipped = ((max(a, start), min(b, stop)) for a, b in zip(resumes, pauses, strict=True))
        return [(a, b) for a, b in clipped if a < b]
