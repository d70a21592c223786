"""Bob's optimistic search: it trusts any window with the right hash, and stops when it can."""

from collections.abc import Sequence

import numpy as np

from blockedit.algebra.hashing.blocks import weight
from blockedit.algebra.hashing.scanning import BlockTable
from blockedit.algebra.hashing.sweeping import sweep
from blockedit.algebra.hashing.windows import HashedText, window_hash
from blockedit.machine.jit import inline, kernel
from blockedit.machine.threads import CORES, run_all, spans
from blockedit.machine.words import Indices, Symbols, Word, Words
from blockedit.patchwork import Patches
from blockedit.pruning.exact import NOWHERE

TILE = 2**17
"""How many windows are scanned before the search looks at what it has found."""

LEAST_SHARE, SHARE_BLOCKS, SHARES = 2**20, 8, 4
"""A share has at least so many windows, and so many blocks' worth. Each core gets only a few,
since a share that starts within a run scans up to a block to find it again."""

Ranges = Indices | Sequence[tuple[int, int]]
"""A start and a stop for each."""

Text = tuple[Symbols, Words, Words]


@inline
def _follow(
    i: int,
    start: int,
    step: int,
    sources: Indices,
    blocks: Indices,
    hashes: Words,
    size: int,
    size_weight: Word,
    text: Text,
) -> int:
    """Match the neighbours on one side of block i, which is at `start`. Returns the last place."""
    data, anchors, powers = text
    while 0 <= i + step < len(blocks) and blocks[i + step] == blocks[i] + step:
        i, at = i + step, start + step * size
        if sources[i] != NOWHERE or not 0 <= at <= len(data) - size:
            break
        if window_hash(data, anchors, powers, at, size, size_weight) != hashes[i]:
            break
        sources[i] = start = at
    return start


@kernel
def _try_shifts(
    shifts: Indices,
    sources: Indices,
    blocks: Indices,
    hashes: Words,
    size: int,
    size_weight: Word,
    data: Symbols,
    anchors: Words,
    powers: Words,
) -> None:
    for i in range(len(blocks)):
        start = blocks[i] * size + shifts[i]
        open_ = sources[i] == NOWHERE and 0 <= start <= len(data) - size
        if open_ and window_hash(data, anchors, powers, start, size, size_weight) == hashes[i]:
            sources[i] = start


@kernel
def _claim(
    ends: Indices,
    hits: Indices,
    waiting: Indices,
    following: Indices,
    sources: Indices,
    blocks: Indices,
    hashes: Words,
    size: int,
    size_weight: Word,
    data: Symbols,
    anchors: Words,
    powers: Words,
) -> None:
    """Give each hit to all blocks that wait under its leader, and note how far their runs reach."""
    text = data, anchors, powers
    for hit in range(len(hits)):
        start, i = hits[hit, 0], waiting[hits[hit, 1]]
        while i != NOWHERE:
            if sources[i] == NOWHERE:
                sources[i] = start
                for step in (-1, 1):
                    last = _follow(i, start, step, sources, blocks, hashes, size, size_weight, text)
                    ends[hit] = max(ends[hit], last + size)
            i = following[i]


@kernel
def _queue(waiting: Indices, following: Indices, wanted: Indices, leaders: Indices) -> None:
    """List the wanted blocks under their leaders, in order."""
    for place in range(len(wanted) - 1, -1, -1):
        following[wanted[place]], waiting[leaders[place]] = waiting[leaders[place]], wanted[place]


class _Windows:
    """The windows within some ranges, numbered from 0 in the order of the ranges."""

    def __init__(self, ranges: Ranges, size: int) -> None:
        starts, stops = np.array(ranges, np.int64).reshape(-1, 2).T
        roomy = stops - starts >= size
        self.bounds = np.append(0, np.cumsum((stops - starts - size + 1)[roomy]))
        self.shifts = starts[roomy] - self.bounds[:-1]

    def tile(self, first: int, end: int) -> tuple[Indices, Indices, int]:
        """Where those with these numbers start, as ranges, and how many more the last range has."""
        low, high = self.bounds.searchsorted((first + 1, end)).tolist()
        cuts, shifts = self.bounds[low - 1 : high + 1].clip(first, end), self.shifts[low - 1 : high]
        return cuts[:-1] + shifts, cuts[1:] + shifts, int(self.bounds[high]) - end


class Search:
    """Look in y for the blocks of one level that no earlier level has placed."""

    def __init__(
        self, y: HashedText, placed: Patches, blocks: Indices, hashes: Words, size: int
    ) -> None:
        self.y, self.placed, self.blocks, self.hashes, self.size = y, placed, blocks, hashes, size
        self.sources = np.full(len(blocks), NOWHERE)
        """Where each block was found."""
        self._state = (self.sources, blocks, hashes, size, weight(y.seed, size), *y.arrays)

    def missing(self) -> int:
        """How many blocks have not been found."""
        return int(np.count_nonzero(self.sources == NOWHERE))

    def patches(self) -> Patches:
        """All that is placed, this level's finds included."""
        found = self.sources != NOWHERE
        new = Patches.of_blocks(self.y.data, self.blocks[found], self.sources[found], self.size)
        return self.placed.joined(new)

    def try_neighbours(self, length: int) -> None:
        """Try each block where the placed ranges on either side, or the two ends, suggest."""
        shifts = np.concatenate(
            [[0], self.placed.sources - self.placed.targets, [len(self.y) - length]]
        )
        before = np.searchsorted(self.placed.targets, self.blocks * self.size)
        for side in (before, before + 1):
            _try_shifts(shifts[side], *self._state)

    def gaps(self) -> Indices:
        """The unclaimed ranges of y that have room for a block, the longest first."""
        patches = self.patches()
        order = np.argsort(patches.sources)
        ends = np.maximum.accumulate((patches.sources + patches.lengths)[order])
        starts, stops = np.append(0, ends), np.append(patches.sources[order], len(self.y))
        roomy = np.argsort(starts - stops)[: np.count_nonzero(stops - starts >= self.size)]
        return np.stack([starts[roomy], stops[roomy]], axis=1)

    def scan(self, ranges: Ranges, leap: int | None, allowed: int) -> None:
        """Scan ranges of y. With a `leap`, skip each run that is found and that much more.

        Short ranges share a tile, so the number of calls follows their total length.
        """
        windows, wanted = _Windows(ranges, self.size), np.flatnonzero(self.sources == NOWHERE)
        table = BlockTable(self.hashes[wanted], self.size, self.y.seed)
        waiting, following = np.full(len(wanted), NOWHERE), np.empty_like(self.sources)
        _queue(waiting, following, wanted, table.leaders())
        seen, enough = np.zeros(len(wanted), np.bool_), len(wanted) <= allowed

        def scan_span(span: tuple[int, int]) -> None:
            nonlocal enough
            first, stop = span
            while first < stop and not enough:
                end = min(stop, first + TILE)
                starts, stops, left = windows.tile(first, end)
                hits, first = sweep(self.y, table, seen, starts, stops), end
                if len(hits):
                    ends = np.zeros(len(hits), np.int64)
                    _claim(ends, hits, waiting, following, *self._state)
                    enough = enough or self.missing() <= allowed
                    last = (starts[-1] <= hits[:, 0]) & (hits[:, 0] < stops[-1])
                    if leap is not None and (reached := ends[last].max(initial=0)):
                        first += min(max(0, int(reached + leap - stops[-1])), left)

        total = int(windows.bounds[-1])
        share = max(LEAST_SHARE, SHARE_BLOCKS * self.size, total // (SHARES * CORES))
        run_all(f"Looking for blocks of {self.size:,}", scan_span, spans(total, share))

    def run(self, length: int, changed: int, allowed: int) -> None:
        """Search ever more widely, until at most `allowed` blocks are missing or y is exhausted.

        After a run ends, the next window holds the edit. Unless that was a move, the block after
        it starts within `changed` symbols of where it would have, so the first scan leaps there.
        """
        self.try_neighbours(length)
        if self.missing() > allowed and changed < self.size:
            leap, gaps = self.size - changed, self.gaps()
            gaps[gaps[:, 0] > 0, 0] += leap
            self.scan(gaps, leap, allowed)
        if self.missing() > allowed:
            self.scan(self.gaps(), 0, allowed)
        if self.missing() > allowed:
            self.scan([(0, len(self.y))], None, allowed)
