"""The syndromes of every level of a string, computed a strip at a time, row after row."""

import sys
from array import array
from collections.abc import Callable, Sequence

from blockedit.algebra.field.arithmetic import ONE, add_scaled
from blockedit.algebra.hashing.blocks import fill_hashes, pair_up
from blockedit.algebra.polynomials.locators import power_of_two
from blockedit.algebra.reed_solomon.columns import window_rows
from blockedit.algebra.reed_solomon.rows import Layout
from blockedit.algebra.reed_solomon.runs import run_sums
from blockedit.machine.buffers import empty_words, zero_words
from blockedit.machine.threads import in_parallel, spans
from blockedit_spec.capacity.pruning import Plan

ReadStrip = Callable[[int, int], memoryview | None]
"""The symbols in a range, or None for all zeros."""

BATCH = 2
"""Hashes are few beside the contents. Strips pool theirs, or threads would queue for the GIL."""

LEAST_DEPTH, MOST_DEPTH, FEW_HASHES = 4, 6, 2**21
"""Batches handle this many levels of hashes, until few enough are left for one array."""

LEFTS = Layout(size=16, columns=1)
"""Every other hash."""


def strip_length(plan: Plan) -> int:
    """A few megabytes: a power of two of blocks, and enough to fill the last level's transforms."""
    rows = max(2**21 // plan.last_size, 2 * plan.counts[-1], 2**MOST_DEPTH)
    return plan.last_size * power_of_two(rows)


def _unless_zero(strip: memoryview | None) -> memoryview | None:
    """Zeros add nothing to a syndrome, and disk images are full of them."""
    zero = strip is None or (not any(strip[:64]) and bytes(len(strip)).startswith(strip))
    return None if zero else strip


def content_syndromes(plan: Plan, read: ReadStrip) -> memoryview:
    """The last level's syndromes. They do not depend on the seed. Every strip is read once."""
    level, count = plan.levels[-1]
    columns = level.columns(plan.symbol_bits)
    total = zero_words(count * columns)

    def of_strip(span: tuple[int, int]) -> memoryview | None:
        if (strip := _unless_zero(read(*span))) is None or not count:
            return None
        layout = Layout(level.size, columns, spells=True)
        if plan.symbol_bits == 1:
            strip, layout = window_rows(strip, None, level.size, 1), Layout(8 * columns, columns)
        return run_sums(strip, layout, count, span[0] // level.size)

    strips = spans(plan.length, strip_length(plan))
    for sums in filter(None, in_parallel("Coding contents", of_strip, strips)):
        add_scaled(total, sums, ONE)
    return total


def _climb(
    hashes: memoryview, start: int, size: int, counts: Sequence[int], seed: int
) -> tuple[list[memoryview], memoryview]:
    """The syndromes of the levels above blocks of this size, and the hashes then reached.

    Each level's hashes overwrite those below, since fresh memory costs more than the arithmetic.
    """
    found = []
    for count in counts:
        found.append(run_sums(hashes, LEFTS, count, start // size // 2))
        pair_up(hashes, hashes, size, seed)
        hashes, size = hashes[: len(hashes) // 2], 2 * size
    return found, hashes


def hash_syndromes(plan: Plan, read: ReadStrip, seed: int) -> list[memoryview]:
    """The syndromes of all levels but the last, from the top down."""
    rising, last_size = plan.counts[-2::-1], plan.last_size
    depth = min(
        MOST_DEPTH, max(LEAST_DEPTH, (plan.levels[-1][0].blocks // FEW_HASHES).bit_length())
    )
    lower, upper = rising[:depth], rising[depth:]
    size = last_size << len(lower)
    totals, tops = [zero_words(count) for count in lower], zero_words(plan.length // size)

    def of_batch(span: tuple[int, int]) -> list[memoryview] | None:
        hashes, blanks = empty_words((span[1] - span[0]) // last_size), []
        strips = spans(span[1], strip_length(plan), span[0])
        for start, stop in strips:
            own = hashes[(start - span[0]) // last_size : (stop - span[0]) // last_size]
            if (strip := _unless_zero(read(start, stop))) is None:
                blanks.append(own)
            else:
                fill_hashes(own, strip, last_size, seed)
        if len(blanks) == len(strips):
            return None
        for own in blanks:
            own[:] = zero_words(len(own))
        found, reached = _climb(hashes, span[0], last_size, lower, seed)
        tops[span[0] // size : span[1] // size] = reached
        return found

    batches = spans(plan.length, BATCH * strip_length(plan))
    for found in filter(None, in_parallel("Coding hashes", of_batch, batches)):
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
