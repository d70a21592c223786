"""Power sums of long runs of rows, which is where much of a compact sketch's time goes.

A run is cut into aligned parts that go through a tile side by side, as if they were further
columns at position 0. That fills the vectors, and lets all runs share one table of factors.
"""

from functools import cache
from math import gcd

import numpy as np

from blockedit.algebra.field.arithmetic import ONE, ZERO, add, mul_lanes
from blockedit.algebra.field.limbs import butterfly, joined, shifted
from blockedit.algebra.polynomials.locators import ROOTS, locator, power_of_two
from blockedit.algebra.reed_solomon.rows import SOURCE_TABLES, Layout, fill, lane_sources
from blockedit.algebra.reed_solomon.tiles import (
    GROUP,
    STEP,
    factors_for,
    load_limbs,
    merge,
    store_limbs,
)
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import (
    LANES,
    Symbols,
    Words,
    empty_words,
    get,
    load,
    put,
    spread,
    store,
)

PART, TILES = 2**15, 64
"""The most rows in a part, unless one tile has more; and the most tiles."""

BREADTH = 8
"""Parts stand side by side until they have this many columns, and fill whole vectors."""

FEW_TILES = 4
"""For parts up to this long, padding costs less than a further round."""

_kept_factors = cache(factors_for)


@inline
def _add_tile(totals: Words, tile: Words, added: int) -> None:
    """`added` tiles came before this one."""
    for at in range(0, len(totals), STEP):
        total = load_limbs(tile, at)
        if added:
            total = butterfly(load_limbs(totals, at), total)[0]
        store_limbs(totals, at, shifted(total, ZERO) if added & 7 == 7 else total)


@inline
def _move_totals(totals: Words, shifts: Words) -> None:
    """Move each lane to its part's position. The elements replace their low limbs."""
    for lane in range(0, len(shifts), LANES):
        shift, weight = load(shifts, lane), spread(ONE)
        for at in range(2 * lane, len(totals), 2 * len(shifts)):
            store(totals, at, mul_lanes(joined(load_limbs(totals, at)), weight))
            weight = mul_lanes(weight, shift)


@inline
def _add_totals(sums: Words, columns: int, totals: Words, width: int, parts: int) -> None:
    for lane in range(parts * columns):
        at, slot = lane % columns, lane + (lane & -LANES)
        while at < len(sums):
            put(sums, at, add(get(sums, at), get(totals, slot)))
            at, slot = at + columns, slot + width


@kernel
def _add_rounds(
    sums: Words,
    data: Symbols,
    size: int,
    columns: int,
    spells: bool,
    start: int,
    parts: int,
    part: int,
    sources: Words,
    room: Words,
    factors: Words,
    roots: Words,
) -> None:
    lanes = len(sources) // SOURCE_TABLES
    width, wanted = 2 * lanes, len(sums) // columns * 2 * lanes
    totals, tile, shifts = room[:wanted], room[wanted:-lanes], room[-lanes:]
    for first in range(0, len(data) // size, parts * part):
        end = tiles = 0
        for group in range(part // GROUP):
            rows = data[(first + group * GROUP) * size :]
            fill(tile, end, end + GROUP * width, rows, size, spells, sources)
            end += GROUP * width
            merge(tile, end, width, group + 1, wanted, factors)
            if end == len(tile):
                _add_tile(totals, tile, tiles)
                end, tiles = 0, tiles + 1
        for lane in range(parts * columns):
            put(shifts, lane, locator(roots, start + first + lane // columns * part))
        _move_totals(totals, shifts)
        _add_totals(sums, columns, totals, width, parts)


def _padded(data: Symbols, before: int, after: int) -> Symbols:
    if not before + after:
        return data
    return np.concatenate([np.zeros(before, np.uint8), data, np.zeros(after, np.uint8)])


def _add_run(
    sums: Words, data: Symbols, layout: Layout, start: int, parts: int, part: int, span: int
) -> None:
    """The data must be a whole number of rounds, each of `parts` parts with `part` rows."""
    sources = lane_sources(layout, parts, part)
    lanes = len(sources) // SOURCE_TABLES
    room = empty_words((2 * (len(sums) // layout.columns + span) + 1) * lanes)
    factors = factors_for(part) if part > PART else _kept_factors(min(PART, TILES * span))
    _add_rounds(sums, data, *layout, start, parts, part, sources, room, factors, ROOTS)


def run_sums(stored: Symbols, layout: Layout, count: int, start: int) -> Words:
    """Row j is Σ rowsᵢ·X(start + i)ʲ, for j < count. Zeros fill up a last row that is short."""
    size, columns = layout.size, layout.columns
    sums, span = np.zeros(count * columns, np.uint64), max(GROUP, power_of_two(count))
    parts = max(LANES // gcd(LANES, columns), BREADTH // columns)
    data, start = _padded(stored, start % span * size, 0), start & -span
    while count and len(data):
        share = power_of_two(-(-len(data) // size // parts))
        if share > FEW_TILES * span and share * parts * size > len(data):
            share //= 2
        part = max(span, min(share, PART, TILES * span, start & -start or PART))
        taken = len(data) - len(data) % (parts * part * size) or len(data)
        some = _padded(data[:taken], 0, -taken % (part * size))
        _add_run(sums, some, layout, start, min(parts, len(some) // size // part), part, span)
        data, start = data[taken:], start + taken // size
    return sums.reshape(count, columns)
