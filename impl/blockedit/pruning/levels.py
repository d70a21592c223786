"""The syndromes of every level of a string, computed a strip at a time."""

from collections.abc import Callable, Sequence
from functools import reduce

import numpy as np

from blockedit.algebra.columns import read_rows
from blockedit.algebra.field import plus
from blockedit.algebra.hashing import block_hashes, parent_hashes
from blockedit.algebra.reed_solomon import syndromes
from blockedit.machine.threads import in_parallel, spans
from blockedit.machine.words import Symbols, Words
from blockedit_spec.capacity.pruning import Plan

ReadStrip = Callable[[int, int], Symbols | None]
"""The symbols in a range, or None for all zeros."""

STRIP_DEPTH = 6
"""How many levels of hashes each strip handles. Above them, one array holds the whole level."""


def strips(plan: Plan) -> list[tuple[int, int]]:
    """Aligned ranges of a few megabytes, long enough to fill the last level's transforms."""
    rows = max(2**21 // plan.last_size, 2 * plan.counts[-1], 2**STRIP_DEPTH)
    return spans(plan.length, plan.last_size << (rows - 1).bit_length())


def _unless_zero(strip: Symbols | None) -> Symbols | None:
    """Zeros add nothing to a syndrome, and disk images are full of them."""
    return strip if strip is not None and (strip[:64].any() or strip.max()) else None


def content_syndromes(plan: Plan, read: ReadStrip) -> Words:
    """The last level's syndromes. They do not depend on the seed."""
    level, count = plan.levels[-1]
    nothing = np.zeros((count, level.columns(plan.symbol_bits)), np.uint64)

    def of_strip(span: tuple[int, int]) -> Words:
        strip = _unless_zero(read(*span)) if count else None
        if strip is None:
            return nothing
        rows = read_rows(strip, np.arange(0, len(strip), level.size), level.size, plan.symbol_bits)
        return syndromes(rows, count, span[0] // level.size)

    return reduce(plus, in_parallel("Coding contents", of_strip, strips(plan)), nothing)


def _climb(
    hashes: Words, start: int, size: int, counts: Sequence[int], seed: int
) -> tuple[list[Words], Words]:
    """The syndromes of the levels above blocks of this size, and the hashes then reached."""
    found = []
    for count in counts:
        found.append(syndromes(hashes[::2, None], count, start // (2 * size)))
        hashes, size = parent_hashes(hashes, size, seed), 2 * size
    return found, hashes


def hash_syndromes(plan: Plan, read: ReadStrip, seed: int) -> list[Words]:
    """The syndromes of all levels but the last, from the top down."""
    rising = plan.counts[-2::-1]
    lower, upper = rising[:STRIP_DEPTH], rising[STRIP_DEPTH:]
    size = plan.last_size << len(lower)
    totals = [np.zeros((count, 1), np.uint64) for count in lower]
    tops = np.zeros(plan.length // size, np.uint64)

    def of_strip(span: tuple[int, int]) -> list[Words] | None:
        strip = _unless_zero(read(*span))
        if strip is None:
            return None
        hashes = block_hashes(strip, plan.last_size, seed)
        found, reached = _climb(hashes, span[0], plan.last_size, lower, seed)
        tops[span[0] // size : span[1] // size] = reached
        return found

    for found in in_parallel("Coding hashes", of_strip, strips(plan)):
        if found is not None:
            totals = [plus(total, part) for total, part in zip(totals, found, strict=True)]
    return (totals + _climb(tops, 0, size, upper, seed)[0])[::-1]


def to_elements(levels: Sequence[Words]) -> Words:
    """The order in a sketch: level by level, and within a level column by column."""
    return np.concatenate([level.T.ravel() for level in levels])


def from_elements(plan: Plan, elements: Words) -> list[Words]:
    """Each level's syndromes, from the top down."""
    found, at = [], 0
    for level, count in plan.levels:
        columns = level.columns(plan.symbol_bits)
        found.append(elements[at : at + count * columns].reshape(columns, count).T.copy())
        at += count * columns
    return found
