"""Bob's optimistic search: it trusts any window with the right hash, and stops when it can."""

import numpy as np

from blockedit.algebra.hashing.blocks import weight
from blockedit.algebra.hashing.scanning import BlockTable, Stretch
from blockedit.algebra.hashing.windows import HashedText, window_hash
from blockedit.machine.jit import inline, kernel
from blockedit.machine.threads import CORES, run_all, spans
from blockedit.machine.words import Indices, Symbols, Word, Words
from blockedit.patchwork import Patches
from blockedit.pruning.exact import NOWHERE

TILE = 2**16
"""How many windows are scanned before the search looks at what it has found."""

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
    """Match block i at `start`, then its neighbours in one direction. Returns where that failed."""
    data, anchors, powers = text
    block = blocks[i] if 0 <= i < len(blocks) else 0
    while 0 <= i < len(blocks) and blocks[i] == block and sources[i] == NOWHERE:
        if not 0 <= start <= len(data) - size:
            break
        if window_hash(data, anchors, powers, start, size, size_weight) != hashes[i]:
            break
        sources[i] = start
        i, block, start = i + step, block + step, start + step * size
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
        _follow(i, start, 1, sources, blocks, hashes, size, size_weight, (data, anchors, powers))


@kernel
def _claim(
    starts: Indices,
    leaders: Indices,
    seen: Indices,
    sources: Indices,
    blocks: Indices,
    hashes: Words,
    size: int,
    size_weight: Word,
    data: Symbols,
    anchors: Words,
    powers: Words,
) -> int:
    """Give each hit to its block and follow the run both ways. Returns the furthest end."""
    end = 0
    for hit in range(len(starts)):
        i, start = leaders[hit], starts[hit]
        seen[i] = start
        if sources[i] == NOWHERE:
            for step in (-1, 1):
                sources[i] = NOWHERE
                stop = _follow(
                    i,
                    start,
                    step,
                    sources,
                    blocks,
                    hashes,
                    size,
                    size_weight,
                    (data, anchors, powers),
                )
                end = max(end, stop)
    return end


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

    def gaps(self) -> list[tuple[int, int]]:
        """The unclaimed ranges of y that have room for a block, the longest first."""
        patches = self.patches()
        order = np.argsort(patches.sources)
        ends = np.maximum.accumulate((patches.sources + patches.lengths)[order])
        starts, stops = np.append(0, ends), np.append(patches.sources[order], len(self.y))
        roomy = np.argsort(starts - stops)[: np.count_nonzero(stops - starts >= self.size)]
        return list(zip(starts[roomy].tolist(), stops[roomy].tolist(), strict=True))

    def scan(self, ranges: list[tuple[int, int]], leap: int | None, allowed: int) -> None:
        """Scan ranges of y. With a `leap`, skip each run that is found and that much more."""
        table = BlockTable(self.hashes, self.size, self.y.seed)
        seen = np.full(len(self.blocks), NOWHERE)

        def scan_span(span: tuple[int, int]) -> None:
            start, stop = span
            while start < stop and self.missing() > allowed:
                end = min(stop, start + TILE)
                hits = Stretch(self.y, start, end, 0).hits(table)
                claimed = (
                    _claim(hits.starts, hits.blocks, seen, *self._state) if len(hits.starts) else 0
                )
                start = max(end, claimed + leap) if claimed and leap is not None else end

        step = max(16 * TILE, 8 * self.size, len(self.y) // (16 * CORES))
        windows = [
            span for start, stop in ranges for span in spans(stop - self.size + 1, step, start)
        ]
        run_all(f"Looking for blocks of {self.size:,}", scan_span, windows)
        # A window serves every block with its hash, not only their leader.
        np.copyto(self.sources, seen[table.leaders()], where=self.sources == NOWHERE)

    def run(self, length: int, changed: int, allowed: int) -> None:
        """Search ever more widely, until at most `allowed` blocks are missing or y is exhausted.

        After a run ends, the next window holds the edit. Unless that was a move, the block after
        it starts within `changed` symbols of where it would have, so the first scan leaps there.
        """
        self.try_neighbours(length)
        if self.missing() > allowed and changed < self.size:
            leap = self.size - changed
            self.scan(
                [(start and start + leap, stop) for start, stop in self.gaps()], leap, allowed
            )
        if self.missing() > allowed:
            self.scan(self.gaps(), 0, allowed)
        if self.missing() > allowed:
            self.scan([(0, len(self.y))], None, allowed)
