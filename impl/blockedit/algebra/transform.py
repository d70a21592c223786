"""Sums and evaluations at the locators, by number-theoretic transforms on aligned tiles.

Locators are roots of unity in bit-reversed order, so X(2i)² = X(i) and X(2i + 1) = −X(2i). An
aligned run of positions is therefore the root set of a binomial, and splits with one twiddle.
Rows hold one element for each column, and all columns go through a tile together.
"""

from functools import cache

import numpy as np

from blockedit.algebra.field import ONE, ZERO, add, mul, mul_lanes, plus, sub
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import LANES, Indices, Word, Words, get, load, put, spread, store
from blockedit_spec.capacity.limits import PRIME

GENERATOR = 7
ROOTS = np.array([pow(GENERATOR, (PRIME - 1) >> (bit + 1), PRIME) for bit in range(32)], np.uint64)
"""ROOTS[j] is the locator of position 2ʲ."""

LEAST_TILE = 256


@inline
def _locator(roots: Words, position: int) -> Word:
    product, bit = ONE, 0
    while position:
        if position & 1:
            product = mul(product, roots[bit])
        position, bit = position >> 1, bit + 1
    return product


@inline
def _tile_end(positions: Indices, first: int, tile_rows: int) -> int:
    limit = (positions[first] | (tile_rows - 1)) + 1
    while first < len(positions) and get(positions, first) < limit:
        first += 1
    return first


@inline
def _butterfly(tile: Words, i: int, half: int, twiddle: Word) -> None:
    a, b = get(tile, i), get(tile, i + half)
    put(tile, i, add(a, b))
    put(tile, i + half, mul(sub(a, b), twiddle))


@inline
def _merge(tile: Words, left: int, half: int, twiddle: Word) -> None:
    """(a, b) becomes (a + b, twiddle·(a − b))."""
    i, end, wide = left, left + half, spread(twiddle)
    while i + LANES + 2 <= end:  # two words ride along on the integer unit, which is idle
        a, b = load(tile, i), load(tile, i + half)
        store(tile, i, add(a, b))
        store(tile, i + half, mul_lanes(sub(a, b), wide))
        _butterfly(tile, i + LANES, half, twiddle)
        _butterfly(tile, i + LANES + 1, half, twiddle)
        i += LANES + 2
    while i < end:
        _butterfly(tile, i, half, twiddle)
        i += 1


@inline
def _transform(
    tile: Words, base: int, width: int, span: int, twiddles: Words, roots: Words
) -> None:
    """Replace each run of `span` rows by its first `span` power sums."""
    half, runs = width, len(tile) // width
    while half < span * width:
        scale, runs = _locator(roots, base), runs >> 1
        for run in range(runs):
            _merge(tile, 2 * run * half, half, mul(scale, get(twiddles, run)))
        half, base = 2 * half, base >> 1


@kernel
def _add_power_sums(
    sums: Words,
    positions: Indices,
    rows: Words,
    span: int,
    tile: Words,
    twiddles: Words,
    roots: Words,
) -> None:
    width = rows.shape[1]
    count, tile_rows = len(sums) // width, len(tile) // width
    first = 0
    while first < len(positions):
        end = _tile_end(positions, first, tile_rows)
        if (end - first) * count <= 4 * tile_rows:  # too few rows to pay for a transform
            for row in range(first, end):
                locator, weight = _locator(roots, positions[row]), ONE
                for j in range(count):
                    for column in range(width):
                        term = mul(weight, get(rows, row * width + column))
                        put(sums, j * width + column, add(get(sums, j * width + column), term))
                    weight = mul(weight, locator)
        else:
            base = positions[first] & -tile_rows
            if end - first < tile_rows:
                for i in range(len(tile)):
                    put(tile, i, ZERO)
                for row in range(first, end):
                    at = (get(positions, row) - base) * width
                    for column in range(width):
                        put(tile, at + column, get(rows, row * width + column))
            else:
                for i in range(len(tile)):
                    put(tile, i, get(rows, first * width + i))
            _transform(tile, base, width, span, twiddles, roots)
            for run in range(tile_rows // span):
                for i in range(len(sums)):
                    put(sums, i, add(get(sums, i), get(tile, run * span * width + i)))
        first = end


@inline
def _transposed(
    tile: Words, base: int, width: int, span: int, twiddles: Words, roots: Words
) -> None:
    """Replace each run of `span` coefficients by the polynomial's values on that run."""
    while span > 1:
        span >>= 1
        scale, half = _locator(roots, base // span), span * width
        for run in range(len(tile) // (2 * half)):
            twiddle = mul(scale, get(twiddles, run))
            for i in range(2 * run * half, (2 * run + 1) * half):
                a, b = get(tile, i), mul(get(tile, i + half), twiddle)
                put(tile, i, add(a, b))
                put(tile, i + half, sub(a, b))


@kernel
def _evaluate(
    values: Words,
    positions: Indices,
    terms: Words,
    span: int,
    tile: Words,
    twiddles: Words,
    roots: Words,
) -> None:
    width = values.shape[1]
    count, tile_rows = len(terms) // width, len(tile) // width
    first = 0
    while first < len(positions):
        end = _tile_end(positions, first, tile_rows)
        if (end - first) * count <= 4 * tile_rows:
            for row in range(first, end):
                locator = _locator(roots, positions[row])
                for j in range(count - 1, -1, -1):
                    for column in range(width):
                        scaled = mul(get(values, row * width + column), locator)
                        put(
                            values,
                            row * width + column,
                            add(scaled, get(terms, j * width + column)),
                        )
        else:
            base = positions[first] & -tile_rows
            for run in range(tile_rows // span):
                for i in range(span * width):
                    put(tile, run * span * width + i, get(terms, i) if i < len(terms) else ZERO)
            _transposed(tile, base, width, span, twiddles, roots)
            for row in range(first, end):
                for column in range(width):
                    values[row, column] = tile[(positions[row] - base) * width + column]
        first = end


@cache
def _twiddles(count: int) -> Words:
    """The locators of the first `count` even positions, for a power of two."""
    if count == 1:
        return np.ones(1, np.uint64)
    lower = _twiddles(count // 2)
    upper = plus(np.zeros_like(lower), lower, int(ROOTS[count.bit_length() - 1]))
    return np.concatenate([lower, upper])


def _workspace(count: int, width: int) -> tuple[int, Words, Words, Words]:
    span = 1 << (count - 1).bit_length()
    tile_rows = max(span, LEAST_TILE)
    return span, np.empty(tile_rows * width, np.uint64), _twiddles(tile_rows // 2), ROOTS


def power_sums(positions: Indices, rows: Words, count: int) -> Words:
    """Row j is Σ rowsᵢ·X(positionsᵢ)ʲ, for j < count. The positions must increase."""
    if len(positions) != len(rows):
        raise ValueError("each row needs one position")
    sums = np.zeros((count, rows.shape[1]), np.uint64)
    if count and len(rows):
        workspace = _workspace(count, rows.shape[1])
        _add_power_sums(sums.reshape(-1), positions, np.ascontiguousarray(rows), *workspace)
    return sums


def evaluate(terms: Words, positions: Indices) -> Words:
    """Row i is Σ termsⱼ·X(positionsᵢ)ʲ. The positions must increase."""
    values = np.zeros((len(positions), terms.shape[1]), np.uint64)
    if len(terms) and len(positions):
        _evaluate(values, positions, terms.ravel(), *_workspace(*terms.shape))
    return values


def locators(positions: Indices) -> Words:
    """X(position), for increasing positions."""
    return evaluate(np.array([[0], [1]], np.uint64), positions)[:, 0]
