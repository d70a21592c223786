"""The syndromes of every level of a string, computed a strip at a time."""

from collections.abc import Callable, Sequence

import numpy as np

from blockedit.algebra.field.elementwise import plus
from blockedit.algebra.hashing.blocks import fill_hashes, pair_up
from blockedit.algebra.polynomials.locators import power_of_two
from blockedit.algebra.reed_solomon.columns import read_rows
from blockedit.algebra.reed_solomon.rows import Layout
from blockedit.algebra.reed_solomon.runs import run_sums
from blockedit.algebra.reed_solomon.sums import syndromes
from blockedit.machine.threads import in_parallel, spans
from blockedit.machine.words import Symbols, Words, empty_words
from blockedit_spec.capacity.pruning import Plan

ReadStrip = Callable[[int, int], Symbols | None]
"""The symbols in a range, or None for all zeros."""

STRIP, GLANCE = 2**21, 64
"""The least length of a strip, and how much of one must be zero before the rest is tested."""

BATCH = 2
"""Hashes are few beside the contents. Strips pool theirs, or threads would queue for the GIL."""

LEAST_DEPTH, MOST_DEPTH, FEW_HASHES = 4, 6, 2**21
"""Batches handle this many levels of hashes, until few enough are left for one array."""

LEFTS = Layout(size=16, columns=1)
"""Every other hash."""


def strip_length(plan: Plan) -> int:
    """A few megabytes: a power of two of blocks, and enough to fill the last level's transforms."""
    rows = max(STRIP // plan.last_size, 2 * plan.counts[-1], 2**MOST_DEPTH)
    return plan.last_size * power_of_two(rows)


def _unless_zero(strip: Symbols | None) -> Symbols | None:
    """Zeros add nothing to a syndrome, and disk images are full of them."""
    zero = strip is None or not (strip[:GLANCE].any() or strip.max())
    return None if zero else strip


def content_syndromes(plan: Plan, read: ReadStrip) -> Words:
    """The last level's syndromes. They do not depend on the seed. Every strip is read once."""
    level, count = plan.levels[-1]
    columns = level.columns(plan.symbol_bits)
    total = np.zeros((count, columns), np.uint64)

    def of_strip(span: tuple[int, int]) -> Words | None:
        if (strip := _unless_zero(read(*span))) is None or not count:
            return None
        first = span[0] // level.size
        if plan.symbol_bits == 1:
            rows = read_rows(strip, np.arange(0, len(strip), level.size), level.size, 1)
            return syndromes(rows, count, first)
        return run_sums(strip, Layout(level.size, columns, spells=True), count, first)

    strips = spans(plan.length, strip_length(plan))
    for sums in in_parallel("Coding contents", of_strip, strips):
        total = total if sums is None else plus(total, sums)
    return total


def _climb(
    hashes: Words, start: int, size: int, counts: Sequence[int], seed: int
) -> tuple[list[Words], Words]:
    """The syndromes of the levels above blocks of this size, and the hashes then reached.

    Each level's hashes overwrite those below, since fresh memory costs more than the arithmetic.
    """
    found = []
    for count in counts:
        found.append(run_sums(hashes.view(np.uint8), LEFTS, count, start // size // 2))
        pair_up(hashes, hashes, size, seed)
        hashes, size = hashes[: len(hashes) // 2], 2 * size
    return found, hashes


def hash_syndromes(plan: Plan, read: ReadStrip, seed: int) -> list[Words]:
    """The syndromes of all levels but the last, from the top down."""
    rising, last_size = plan.counts[-2::-1], plan.last_size
    depth = min(
        MOST_DEPTH, max(LEAST_DEPTH, (plan.levels[-1][0].blocks // FEW_HASHES).bit_length())
    )
    lower, upper = rising[:depth], rising[depth:]
    size = last_size << len(lower)
    totals = [np.zeros((count, 1), np.uint64) for count in lower]
    tops = np.zeros(plan.length // size, np.uint64)

    def of_batch(span: tuple[int, int]) -> list[Words] | None:
        hashes, blank = empty_words((span[1] - span[0]) // last_size), True
        for start, stop in spans(span[1], strip_length(plan), span[0]):
            own = hashes[(start - span[0]) // last_size : (stop - span[0]) // last_size]
            if (strip := _unless_zero(read(start, stop))) is None:
                own[:] = 0
            else:
                fill_hashes(own, strip, last_size, seed)
                blank = False
        if blank:
            return None
        found, reached = _climb(hashes, span[0], last_size, lower, seed)
        tops[span[0] // size : span[1] // size] = reached
        return found

    batches = spans(plan.length, BATCH * strip_length(plan))
    for found in filter(None, in_parallel("Coding hashes", of_batch, batches)):
        totals = [plus(total, sums) for total, sums in zip(totals, found, strict=True)]
    return (totals + _climb(tops, 0, size, upper, seed)[0])[::-1]


def to_body(levels: Sequence[Words]) -> bytes:
    """Syndromes as a sketch stores them: level by level, and within a level column by column."""
    return b"".join(rows.T.astype(">u8").tobytes() for rows in levels)
