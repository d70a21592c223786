"""Power sums of long runs of rows, which is where much of a compact sketch's time goes.

X(8r + i) = X(8r)·X(i), and X(8r)⁸ = X(r). So eight rows can be merged into one that is eight times
as wide: take their first eight power sums, and scale sum j by X(8r)ʲ. The power sums of the wide
rows, read in order, are those of the narrow ones. Merging takes place in a tile, on limbs.

A run is cut into aligned parts that go through the tile side by side, as if they were further
columns at position 0. That fills the vectors, and lets all runs share one table of factors.
"""

from functools import cache, partial
from math import gcd

from blockedit.arithmetic.field import ONE, ZERO, add, mul
from blockedit.arithmetic.limbs import (
    PLACES,
    Limbs,
    butterfly,
    joined,
    quarter_turn,
    scaled,
    shifted,
    split,
)
from blockedit.arithmetic.locators import ROOTS, locator, power_of_two
from blockedit.machine.buffers import Buffer, empty_words, words_of, zero_words
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import LANES, gather, get, load, put, spread, store, unsigned
from blockedit_spec.capacity.limits import PRIME

PART = 2**15
"""The most rows in a part, unless there are more sums than that."""

BREADTH = 8
"""Parts stand side by side until they have this many columns, and fill whole vectors."""

_STEP = 2 * LANES
"""A tile holds `LANES` low limbs, then their high limbs, and so on."""

_PLACES = words_of([place % PRIME for place in PLACES])
_EIGHTH = unsigned(24)


@inline
def _load(tile: Buffer, at: int) -> Limbs:
    return load(tile, at), load(tile, at + LANES)


@inline
def _store(tile: Buffer, at: int, x: Limbs) -> None:
    store(tile, at, x[0])
    store(tile, at + LANES, x[1])


@inline
def _slot(column: int) -> int:
    return column + (column & -LANES)


@inline
def _four_sums(tile: Buffer, at: int, width: int) -> tuple[Limbs, Limbs, Limbs, Limbs]:
    even_0, odd_0 = butterfly(_load(tile, at), _load(tile, at + width))
    even_1, odd_1 = butterfly(_load(tile, at + 2 * width), _load(tile, at + 3 * width))
    s0, s2 = butterfly(even_0, even_1)
    s1, s3 = butterfly(odd_0, quarter_turn(odd_1))
    return s0, s1, s2, s3


@inline
def _eight_sums(tile: Buffer, first: int, width: int) -> None:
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
def _two_sums(tile: Buffer, first: int, width: int) -> None:
    for at in range(first, first + width, _STEP):
        s0, s1 = butterfly(_load(tile, at), _load(tile, at + width))
        _store(tile, at, shifted(s0, ZERO))
        _store(tile, at + width, s1)


@inline
def _scale(tile: Buffer, first: int, end: int, factors: Buffer, entry: int) -> None:
    factor = (
        spread(get(factors, 4 * entry)),
        spread(get(factors, 4 * entry + 1)),
        spread(get(factors, 4 * entry + 2)),
        spread(get(factors, 4 * entry + 3)),
    )
    for at in range(first, end, _STEP):
        _store(tile, at, scaled(_load(tile, at), factor))


@inline
def _merge(tile: Buffer, end: int, width: int, done: int, factors: Buffer) -> None:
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
def _fill(tile: Buffer, first: int, rows: Buffer, columns: int, row: int, sources: Buffer) -> None:
    """Put eight rows of each part into the tile."""
    width = 2 * len(sources)
    for column in range(0, len(sources), LANES):
        places = load(sources, column)
        for i in range(8):
            _store(
                tile,
                first + i * width + 2 * column,
                split(gather(rows, (row + i) * columns, places)),
            )


@kernel
def _add_parts(
    sums: Buffer,
    rows: Buffer,
    columns: int,
    start: int,
    part: int,
    sources: Buffer,
    tile: Buffer,
    totals: Buffer,
    factors: Buffer,
    roots: Buffer,
) -> None:
    count, width, end, tiles = len(sums) // columns, 2 * len(sources), 0, 0
    for row in range(0, part, 8):
        _fill(tile, end, rows, columns, row, sources)
        end += 8 * width
        _merge(tile, end, width, row + 8, factors)
        if end == len(tile):
            end, tiles = 0, tiles + 1
            for at in range(0, len(totals), _STEP):
                total = butterfly(_load(totals, at), _load(tile, at))[0]
                _store(totals, at, total if tiles & 7 else shifted(total, ZERO))
    for index in range(len(rows) // columns // part):
        shift, weight = locator(roots, start + index * part), ONE
        for j in range(count):
            for column in range(columns):
                slot, at = j * width + _slot(index * columns + column), j * columns + column
                element = joined((get(totals, slot), get(totals, slot + LANES)))
                put(sums, at, add(get(sums, at), mul(element, weight)))
            weight = mul(weight, shift)


@kernel
def _fill_factors(factors: Buffer, places: Buffer, roots: Buffer) -> None:
    for run in range(len(factors) // 32):
        base, weight = locator(roots, 8 * run), ONE
        for j in range(8):
            for k in range(4):
                put(factors, 32 * run + 4 * j + k, mul(weight, get(places, k)))
            weight = mul(weight, base)


def _factors(rows: int) -> memoryview:
    """Entry 8r + j is X(8r)ʲ, as a `Factor`."""
    factors = empty_words(4 * rows)
    _fill_factors(factors, _PLACES, ROOTS)
    return factors


_usual_factors = cache(partial(_factors, PART))


def _padded(rows: memoryview, before: int, after: int) -> memoryview:
    if not before + after:
        return rows
    longer = zero_words(before + len(rows) + after)
    longer[before : before + len(rows)] = rows
    return longer


def _add_run(
    sums: memoryview, rows: memoryview, columns: int, start: int, part: int, span: int
) -> None:
    rows = _padded(rows, 0, -len(rows) % (part * columns))
    sources = [at + c for at in range(0, len(rows), part * columns) for c in range(columns)]
    sources += [0] * (-len(sources) % LANES)  # what comes of these lanes is never read
    width = 2 * len(sources)
    tile, totals = empty_words(span * width), zero_words(len(sums) // columns * width)
    factors = _factors(part) if part > PART else _usual_factors()
    _add_parts(sums, rows, columns, start, part, words_of(sources), tile, totals, factors, ROOTS)


def run_sums(rows: memoryview, columns: int, count: int, start: int) -> memoryview:
    """Row j is Σ rowsᵢ·X(start + i)ʲ, for j < count. Both are laid out row after row."""
    sums, span = zero_words(count * columns), max(8, power_of_two(count))
    parts = max(LANES // gcd(LANES, columns), BREADTH // columns)
    rows, start = _padded(rows, start % span * columns, 0), start & -span
    while count and len(rows):
        share = power_of_two(-(-len(rows) // columns // parts))
        part = max(span, min(share, PART, start & -start or PART))
        _add_run(sums, rows[: parts * part * columns], columns, start, part, span)
        rows, start = rows[parts * part * columns :], start + parts * part
    return sums
