"""Find one window for each of some hashes, in any number of ranges of a text.

`scanning` lists every hit, and shares its prefix hashes between block sizes. With one size and one
window for each hash, nothing need be stored: each hash is looked up as it is rolled.
"""

import numpy as np

from blockedit.algebra.hashing.blocks import weight
from blockedit.algebra.hashing.scanning import BlockTable, Table, leader_of
from blockedit.algebra.hashing.windows import HashedText, advance, fill_drops, window_hash
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import Flags, Indices, Symbols, Word, Words, put

SHORT_RUN = 64
"""Up to this many windows do not repay three fresh starts."""


@inline
def _note(found: Indices, count: int, seen: Flags, key: Word, start: int, table: Table) -> int:
    leader = leader_of(key, table)
    if leader < 0 or seen[leader]:
        return count
    seen[leader] = True
    put(found, 2 * count, start)
    put(found, 2 * count + 1, leader)
    return count + 1


@kernel
def _sweep(
    found: Indices,
    seen: Flags,
    starts: Indices,
    stops: Indices,
    size: int,
    size_weight: Word,
    drops: Words,
    short_run: int,
    data: Symbols,
    anchors: Words,
    powers: Words,
    keys: Words,
    slots: Words,
    cells: Words,
    patterns: Words,
    shift: Word,
    scatter: Word,
) -> int:
    table, seed, count = (keys, slots, cells, patterns, shift, scatter), powers[-2], 0
    fill_drops(drops, size_weight)
    for run in range(len(starts)):
        start, stop = starts[run], stops[run]
        # Each hash waits on the product before it, so three stretches advance side by side.
        third = (stop - start - 1) // 3 if stop - start > short_run else 0
        a = b = c = window_hash(data, anchors, powers, start, size, size_weight)
        if third:
            b = window_hash(data, anchors, powers, start + third, size, size_weight)
            c = window_hash(data, anchors, powers, start + 2 * third, size, size_weight)
        for at in range(start, start + third):
            count = _note(found, count, seen, a, at, table)
            count = _note(found, count, seen, b, at + third, table)
            count = _note(found, count, seen, c, at + 2 * third, table)
            a = advance(a, seed, data, at, size, drops)
            b = advance(b, seed, data, at + third, size, drops)
            c = advance(c, seed, data, at + 2 * third, size, drops)
        for at in range(start + 3 * third, stop - 1):
            count = _note(found, count, seen, c, at, table)
            c = advance(c, seed, data, at, size, drops)
        count = _note(found, count, seen, c, stop - 1, table)
    return count


def sweep(
    text: HashedText, table: BlockTable, seen: Flags, starts: Indices, stops: Indices
) -> Indices:
    """A row (window, leader) for each leader that is hit and was not `seen`. It is seen then.

    The windows start in these ranges, of which none may be empty.
    """
    if ((starts < 0) | (stops <= starts) | (stops > len(text) + 1 - table.size)).any():
        raise IndexError("a range of windows is empty, or leaves the text")
    found = np.empty((min(len(seen), int((stops - starts).sum())), 2), np.int64)
    rolling = table.size, weight(text.seed, table.size), np.zeros(256, np.uint64), SHORT_RUN
    arguments = (*rolling, *text.arrays, *table.arrays)
    return found[: _sweep(found, seen, starts, stops, *arguments)]
