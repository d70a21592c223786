"""Greedy matchings (Constructions 3.4 and 3.6), in one scan of y however many rounds follow."""

import numpy as np
from numpy.typing import NDArray

from blockedit.algebra.hashing.lookup import KeyTable, Numbers
from blockedit.algebra.hashing.repeats import without_repeats
from blockedit.algebra.hashing.windows import HashedText
from blockedit.machine.jit import inline, kernel
from blockedit.machine.threads import in_parallel, spans
from blockedit.machine.words import Indices, Words

Starts = NDArray[np.int32]
"""Half the size of `Indices`, since there is one for each bit of y."""

NOWHERE = -1
STRETCH = 2**19
REGION, SAMPLE, CROWDED = 2**22, 2**12, 16
"""A region of windows is tested for a period if one in so many of a sample of them is a hit."""
BATCH = 2**19
"""How much of y the blocks may take before all lists move past it."""
FEW = 4
"""So few lists gain nothing from moving side by side."""


@kernel
def _chain(first: Starts, following: Starts, starts: Numbers, leaders: Numbers) -> None:
    """Put windows in front of the lists of those that hash like the same block."""
    for i in range(len(starts) - 1, -1, -1):
        start, leader = starts[i], leaders[i]
        following[start] = first[leader]
        first[leader] = start


def _list_windows(y: HashedText, table: KeyTable, size: int, following: Starts) -> Starts:
    """For each leader, the first window with its hash. `following` gets the next of each window."""
    first = np.full(len(table.leaders), NOWHERE, np.int32)

    def scan(span: tuple[int, int]) -> tuple[Numbers, Numbers]:
        return table.hits(y.rolling(span[0], span[1] - span[0], size), span[0])

    for start, stop in spans(len(y) - size + 1, REGION)[::-1]:
        crowded = CROWDED * len(scan((start, min(start + SAMPLE, stop)))[0]) > SAMPLE
        period = (without_repeats(y.data, start, stop, size) if crowded else stop) - start
        skipped = max((stop - start) // period - 2, 0) * period
        for hits in in_parallel("Matching", scan, spans(stop, STRETCH, start + skipped)[::-1]):
            _chain(first, following, *hits)
        if skipped:  # each period is linked like the one after it
            rows = following[start : start + skipped + period].reshape(-1, period)
            shifts = np.arange(skipped, 0, -period, dtype=np.int32)
            np.subtract(rows[-1].copy(), shifts[:, None], out=rows[:-1])
            first[(first != NOWHERE) & (first < stop)] -= skipped
    return first


@inline
def _next_free(taken: Indices, start: int, size: int) -> int:
    """`start`, or the end of a taken window that overlaps the one there.

    Taken windows are disjoint, so at most one starts in each run of `size` positions.
    """
    middle, free = start // size, start
    for cell in (max(middle - 1, 0), middle, middle + 1):
        other = taken[cell]
        free = other + size if (other != NOWHERE) & (abs(other - start) < size) else free
    return free


@kernel
def _round(
    sources: Indices,
    leaders: Numbers,
    untried: Starts,
    following: Starts,
    taken: Indices,
    size: int,
) -> None:
    for block in range(len(sources)):
        if sources[block] == NOWHERE:
            start = untried[leaders[block]]
            while start != NOWHERE:
                free = _next_free(taken, start, size)
                if free == start:
                    break
                while NOWHERE < start < free:
                    start = following[start]
            untried[leaders[block]] = start
            if start != NOWHERE:
                sources[block] = taken[start // size] = start


@kernel
def _skip_taken(
    lists: Numbers, untried: Starts, following: Starts, taken: Indices, size: int, few: int
) -> None:
    """Move these lists on to their first free window, and use `lists` up.

    One long list would miss the cache at every step. Side by side, the waits overlap.
    """
    count = len(lists)
    while count > few:
        moved = 0
        for i in range(count):
            start = untried[lists[i]]
            if start != NOWHERE and _next_free(taken, start, size) != start:
                untried[lists[i]], lists[moved] = following[start], lists[i]
                moved += 1
        count = moved


def greedy_rounds(
    y: HashedText, hashes: Words, size: int, rounds: int, room: Starts | None = None
) -> Indices:
    """For each block, the start of its window in y, or NOWHERE.

    In a round, each block that is left takes the leftmost window which hashes like it and overlaps
    no other of that round. `room` is scratch space as long as y, which is slow to get afresh.
    """
    sources = np.full(len(hashes), NOWHERE)
    if len(hashes) == 0 or len(y) < size:
        return sources
    keys, numbers = np.unique(hashes, return_inverse=True)
    following = np.empty(len(y), np.int32) if room is None else room
    first = _list_windows(y, KeyTable(keys), size, following)
    for _ in range(rounds):
        untried, taken = first.copy(), np.full(len(y) // size + 1, NOWHERE)
        waiting = np.flatnonzero((sources == NOWHERE) & (first[numbers] != NOWHERE))
        leaders, found = numbers[waiting].astype(np.uint32), sources[waiting]
        # A list is needed until the last block with its hash has had its turn.
        lasts = np.sort(len(leaders) - 1 - np.unique(leaders[::-1], return_index=True)[1])
        for start, stop in spans(len(waiting), BATCH // size + 1):
            needed = leaders[lasts[np.searchsorted(lasts, start) :]]
            _skip_taken(needed[np.argsort(untried[needed])], untried, following, taken, size, FEW)
            _round(found[start:stop], leaders[start:stop], untried, following, taken, size)
        sources[waiting] = found
    return sources
