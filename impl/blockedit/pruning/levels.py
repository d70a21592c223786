"""The syndromes of every level of a string, computed a strip at a time, row after row."""

import sys
from array import array
from collections.abc import Callable, Sequence

from blockedit.arithmetic.block_hashes import fill_hashes, pair_up
from blockedit.arithmetic.block_rows import window_rows
from blockedit.arithmetic.field import ONE, add_scaled
from blockedit.arithmetic.runs import run_sums
from blockedit.machine.buffers import empty_words, zero_words
from blockedit.machine.threads import in_parallel, spans
from blockedit_spec.capacity.pruning import Plan

ReadStrip = Callable[[int, int], memoryview | None]
"""The symbols in a range, or None for all zeros."""

LEAST_DEPTH, MOST_DEPTH, FEW_HASHES = 3, 6, 2**21
"""Strips handle this many levels of hashes, until few enough are left for one array."""


def strips(plan: Plan) -> list[tuple[int, int]]:
    """Aligned ranges of a few megabytes, long enough to fill the last level's transforms."""
    rows = max(2**21 // plan.last_size, 2 * plan.counts[-1], 2**MOST_DEPTH)
    return spans(plan.length, plan.last_size << (rows - 1).bit_length())


def _unless_zero(strip: memoryview | None) -> memoryview | None:
    """Zeros add nothing to a syndrome, and disk images are full of them."""
    zero = strip is None or (not any(strip[:64]) and bytes(len(strip)).startswith(strip))
    return None if zero else strip


def content_syndromes(plan: Plan, read: ReadStrip) -> memoryview:
    """The last level's syndromes. They do not depend on the seed."""
    level, count = plan.levels[-1]
    columns = level.columns(plan.symbol_bits)
    total = zero_words(count * columns)

    def of_strip(span: tuple[int, int]) -> memoryview | None:
        strip = _unless_zero(read(*span)) if count else None
        if strip is None:
            return None
        rows = window_rows(strip, None, level.size, plan.symbol_bits)
        return run_sums(rows, columns, count, span[0] // level.size)

    for sums in filter(None, in_parallel("Coding contents", of_strip, strips(plan))):
        add_scaled(total, sums, ONE)
    return total


def _climb(
    hashes: memoryview, start: int, size: int, counts: Sequence[int], seed: int
) -> tuple[list[memoryview], memoryview]:
    """The syndromes of the levels above blocks of this size, and the hashes then reached."""
    found = []
    for count in counts:
        (lefts, hashes), size = pair_up(hashes, size, seed), 2 * size
        found.append(run_sums(lefts, 1, count, start // size))
    return found, hashes


def hash_syndromes(plan: Plan, read: ReadStrip, seed: int) -> list[memoryview]:
    """The syndromes of all levels but the last, from the top down."""
    rising = plan.counts[-2::-1]
    depth = min(
        MOST_DEPTH, max(LEAST_DEPTH, (plan.levels[-1][0].blocks // FEW_HASHES).bit_length())
    )
    lower, upper = rising[:depth], rising[depth:]
    size = plan.last_size << len(lower)
    totals, tops = [zero_words(count) for count in lower], zero_words(plan.length // size)

    def of_strip(span: tuple[int, int]) -> list[memoryview] | None:
        strip = _unless_zero(read(*span))
        if strip is None:
            return None
        hashes = empty_words(len(strip) // plan.last_size)
        fill_hashes(hashes, strip, plan.last_size, seed)
        found, reached = _climb(hashes, span[0], plan.last_size, lower, seed)
        tops[span[0] // size : span[1] // size] = reached
        return found

    for found in filter(None, in_parallel("Coding hashes", of_strip, strips(plan))):
        for total, sums in zip(totals, found, strict=True):
            add_scaled(total, sums, ONE)
    return (totals + _climb(tops, 0, size, upper, seed)[0])[::-1]


def to_body(plan: Plan, syndromes: Sequence[memoryview]) -> bytes:
    """As a sketch stores them: level by level, and within a level column by column."""
    elements = array("Q")
    for (level, _), rows in zip(plan.levels, syndromes, strict=True):
        columns = level.columns(plan.symbol_bits)
        for column in range(columns):
            elements.frombytes(rows[column::columns].tobytes())
    if sys.byteorder == "little":
        elements.byteswap()
    return elements.tobytes()
