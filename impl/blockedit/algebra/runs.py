"""Power sums of long runs of rows, which is where most of a sketch's time goes.

X(8r + i) = X(8r)·X(i), and X(8r)⁸ = X(r). So eight rows can be merged into one that is eight times
as wide: take their first eight power sums, and scale sum j by X(8r)ʲ. The power sums of the wide
rows, read in order, are those of the narrow ones. Merging takes place in a tile, on limbs.

A run is cut into aligned parts that go through the tile side by side, as if they were further
columns at position 0. That fills the vectors, and lets all runs share one table of factors.
"""

from functools import cache, partial
from math import gcd

import numpy as np

from blockedit.algebra.field import ONE, ZERO, add, mul
from blockedit.algebra.limbs import (
    PLACES,
    Limbs,
    butterfly,
    joined,
    quarter_turn,
    scaled,
    shifted,
    split,
)
from blockedit.algebra.locators import ROOTS, locator, power_of_two
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import LANES, Indices, Word, Words, gather, get, load, put, spread, store
from blockedit_spec.capacity.limits import PRIME

PART = 2**15
"""The most rows in a part, unless there are more sums than that."""

BREADTH = 8
"""Parts stand side by side until they have this many columns, and fill whole vectors."""

_STEP = 2 * LANES
"""A tile holds `LANES` low limbs, then their high limbs, and so on."""

_PLACES = np.array([place % PRIME for place in PLACES], np.uint64)
_EIGHTH = np.uint64(24)


@inline
def _load(tile: Words, at: int) -> Limbs:
    return load(tile, at), load(tile, at + LANES)


@inline
def _store(tile: Words, at: int, x: Limbs) -> None:
    store(tile, at, x[0])
    store(tile, at + LANES, x[1])


@inline
def _slot(column: int) -> int:
    return column + (column & -LANES)


@inline
def _four_sums(tile: Words, at: int, width: int) -> tuple[Limbs, Limbs, Limbs, Limbs]:
    even_0, odd_0 = butterfly(_load(tile, at), _load(tile, at + width))
    even_1, odd_1 = butterfly(_load(tile, at + 2 * width), _load(tile, at + 3 * width))
    s0, s2 = butterfly(even_0, even_1)
    s1, s3 = butterfly(odd_0, quarter_turn(odd_1))
    return s0, s1, s2, s3


@inline
def _eight_sums(tile: Words, first: int, width: int) -> None:
    for at in range(first, first + width, _STEP):
        left, right = _four_sums(tile, at, width), _four_sums(tile, at + 4 * width, width)
        s0, s4 = butterfly(left[0], right[0])
        s5, s1 = butterfly(left[1], shifted(right[1], _EIGHTH))  # X(4) = −2²⁴
        s2, s6 = butterfly(left[2], quarter_turn(right[2]))
        s7, s3 = butterfly(left[3], quarter_turn(shifted(right[3], _EIGHTH)))
        sums = shifted(s0, ZERO), s1, s2, s3, s4, s5, s6, s7
        for j in range(8):
            _store(tile, at + j * width, sums[j])


@inline
def _two_sums(tile: Words, first: int, width: int) -> None:
    for at in range(first, first + width, _STEP):
        s0, s1 = butterfly(_load(tile, at), _load(tile, at + width))
        _store(tile, at, shifted(s0, ZERO))
        _store(tile, at + width, s1)


@inline
def _scale(tile: Words, first: int, end: int, factors: Words, entry: int) -> None:
    factor = (
        spread(get(factors, 4 * entry)),
        spread(get(factors, 4 * entry + 1)),
        spread(get(factors, 4 * entry + 2)),
        spread(get(factors, 4 * entry + 3)),
    )
    for at in range(first, end, _STEP):
        _store(tile, at, scaled(_load(tile, at), factor))


@inline
def _merge(tile: Words, end: int, width: int, done: int, factors: Words) -> None:
    """Merge all that the rows before `end` complete. `done` rows of the part have come so far."""
    while width < len(tile):
        bits = 3 if 8 * width <= len(tile) else 1
        if done & (1 << bits) - 1:
            return
        first, done = end - (width << bits), done >> bits
        if bits == 3:
            _eight_sums(tile, first, width)
        else:
            _two_sums(tile, first, width)
        for j in range(1, 1 << bits):
            row = first + j * width
            _scale(tile, row, row + width, factors, 8 * (done - 1) + (j << 3 - bits))
        width <<= bits


@inline
def _fill(tile: Words, first: int, rows: Words, row: int, sources: Indices) -> None:
    """Put eight rows of each part into the tile."""
    columns, width = rows.shape[1], 2 * len(sources)
    for column in range(0, len(sources), LANES):
        places = load(sources, column)
        for i in range(8):
            _store(tile, first + i * width + 2 * column, split(gather(rows, (row + i) * columns, places)))


@kernel
def _add_parts(
    sums: Words,
    rows: Words,
    start: int,
    part: int,
    sources: Indices,
    tile: Words,
    totals: Words,
    factors: Words,
    roots: Words,
) -> None:
    count, columns = sums.shape
    width, end = 2 * len(sources), 0
    for row in range(0, part, 8):
        _fill(tile, end, rows, row, sources)
        end += 8 * width
        _merge(tile, end, width, row + 8, factors)
        if end == len(tile):
            for at in range(0, len(totals), _STEP):
                _store(totals, at, shifted(butterfly(_load(totals, at), _load(tile, at))[0], ZERO))
            end = 0
    for index in range(len(rows) // part):
        shift, weight = locator(roots, start + index * part), ONE
        for j in range(count):
            for column in range(columns):
                slot, at = j * width + _slot(index * columns + column), j * columns + column
                total = joined((get(totals, slot), get(totals, slot + LANES)))
                put(sums, at, add(get(sums, at), mul(total, weight)))
            weight = mul(weight, shift)


@kernel
def _fill_factors(factors: Words, places: Words, roots: Words) -> None:
    for run in range(len(factors) // 32):
        base: Word = locator(roots, 8 * run)
        weight = ONE
        for j in range(8):
            for k in range(4):
                put(factors, 32 * run + 4 * j + k, mul(weight, get(places, k)))
            weight = mul(weight, base)


def _factors(rows: int) -> Words:
    """Entry 8r + j is X(8r)ʲ, as a `Factor`."""
    factors = np.empty(4 * rows, np.uint64)
    _fill_factors(factors, _PLACES, ROOTS)
    return factors


_usual_factors = cache(partial(_factors, PART))


def _aligned(count: int) -> Words:
    room = np.empty(count + _STEP, np.uint64)
    return room[-(room.ctypes.data // 8) % _STEP :][:count]


def _add_run(sums: Words, rows: Words, start: int, part: int, span: int) -> None:
    count, columns = sums.shape
    if short := -len(rows) % part:
        rows = np.concatenate([rows, np.zeros((short, columns), np.uint64)])
    sources = [at + c for at in range(0, rows.size, part * columns) for c in range(columns)]
    sources += [0] * (-len(sources) % LANES)  # what comes of these lanes is never read
    tile, totals = _aligned(2 * span * len(sources)), _aligned(2 * count * len(sources))
    totals.fill(0)
    scratch = np.array(sources), tile, totals, _factors(part) if part > PART else _usual_factors()
    _add_parts(sums, np.ascontiguousarray(rows), start, part, *scratch, ROOTS)


def run_sums(rows: Words, count: int, start: int = 0) -> Words:
    """Row j is Σ rowsᵢ·X(start + i)ʲ, for j < count. It is quickest for an aligned run."""
    columns = rows.shape[1]
    sums = np.zeros((count, columns), np.uint64)
    span = max(8, power_of_two(count))
    parts = max(LANES // gcd(LANES, columns), BREADTH // columns)
    if skipped := start % span:
        rows, start = np.pad(rows, ((skipped, 0), (0, 0))), start - skipped
    while count and len(rows):
        part = max(span, min(power_of_two(-(-len(rows) // parts)), PART, start & -start or PART))
        _add_run(sums, rows[: parts * part], start, part, span)
        rows, start = rows[parts * part :], start + parts * part
    return sums
