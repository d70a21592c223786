"""Greedy matchings (Constructions 3.4 and 3.6), in one scan of y however many rounds follow."""

import numpy as np

from blockedit.algebra.hashing import HashedText
from blockedit.algebra.scanning import BlockTable, Hits, Stretch
from blockedit.machine.jit import inline, kernel
from blockedit.machine.threads import in_parallel, spans
from blockedit.machine.words import Indices, Words

NOWHERE = -1
STRETCH = 2**20


@kernel
def _chain(first: Indices, following: Indices, starts: Indices, leaders: Indices) -> None:
    """Put windows in front of the lists of those that hash like the same block."""
    for i in range(len(starts) - 1, -1, -1):
        following[starts[i]] = first[leaders[i]]
        first[leaders[i]] = starts[i]


@inline
def _overlaps(taken: Indices, start: int, size: int) -> bool:
    """Taken windows are disjoint, so at most one starts in each run of `size` positions."""
    for cell in range(max(start // size - 1, 0), start // size + 2):
        if taken[cell] != NOWHERE and abs(taken[cell] - start) < size:
            return True
    return False


@kernel
def _round(
    sources: Indices,
    leaders: Indices,
    untried: Indices,
    following: Indices,
    taken: Indices,
    size: int,
) -> None:
    for block in range(len(sources)):
        if sources[block] == NOWHERE:
            start = untried[leaders[block]]
            while start != NOWHERE and _overlaps(taken, start, size):
                start = following[start]
            untried[leaders[block]] = start
            if start != NOWHERE:
                sources[block] = taken[start // size] = start


def greedy_rounds(y: HashedText, hashes: Words, size: int, rounds: int) -> Indices:
    """For each block, the start of its window in y, or NOWHERE.

    In a round, each block that is left takes the leftmost window which hashes like it and overlaps
    no other of that round.
    """
    sources = np.full(len(hashes), NOWHERE)
    if len(hashes) == 0 or len(y) < size:
        return sources
    table = BlockTable(hashes, size, y.seed)
    first, following = np.full(len(hashes), NOWHERE), np.empty(len(y), np.int64)

    def scan(span: tuple[int, int]) -> Hits:
        return Stretch(y, *span, size).hits(table)

    for hits in in_parallel("Matching", scan, spans(len(y) - size + 1, STRETCH)[::-1]):
        _chain(first, following, hits.starts, hits.blocks)
    leaders = table.leaders()
    for _ in range(rounds):
        taken = np.full(len(y) // size + 1, NOWHERE)
        _round(sources, leaders, first.copy(), following, taken, size)
    return sources
