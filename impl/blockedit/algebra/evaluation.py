"""Values of polynomials at the locators, by number-theoretic transforms on aligned tiles.

An aligned run of positions is the root set of a binomial, which splits in two with one twiddle.
Rows hold one element for each column, and all columns go through a tile together.
"""

from functools import cache

import numpy as np

from blockedit.algebra.elementwise import times
from blockedit.arithmetic.field import ZERO, add, mul, mul_lanes, sub
from blockedit.arithmetic.locators import ROOTS, locator, power_of_two
from blockedit.machine.buffers import Buffer
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import LANES, Indices, Word, Words, get, load, put, spread, store

LEAST_TILE = 256


@inline
def _split(tile: Words, first: int, half: int, twiddle: Word) -> None:
    """(a, b) becomes (a + twiddle·b, a − twiddle·b)."""
    rest, wide = first + (half & -LANES), spread(twiddle)
    for i in range(first, rest, LANES):
        a, b = load(tile, i), mul_lanes(load(tile, i + half), wide)
        store(tile, i, add(a, b))
        store(tile, i + half, sub(a, b))
    while rest < first + half:
        x, y = get(tile, rest), mul(get(tile, rest + half), twiddle)
        put(tile, rest, add(x, y))
        put(tile, rest + half, sub(x, y))
        rest += 1


@inline
def _transform(tile: Words, width: int, depth: int, twiddles: Words, scales: Words) -> None:
    """Replace each run of 2^depth terms by its values. Depth first, to stay in the cache."""
    for row in range(0, len(tile) // width, 2):
        level = 0
        while level < depth and not row >> level & 1:
            level += 1
        while level:
            twiddle = mul(get(scales, level - 1), get(twiddles, row >> level))
            level -= 1
            _split(tile, row * width, width << level, twiddle)


@kernel
def _evaluate(
    values: Words,
    positions: Indices,
    terms: Words,
    depth: int,
    tile: Words,
    twiddles: Words,
    scales: Words,
    roots: Buffer,
) -> None:
    count, width = terms.shape
    tile_rows, first = len(tile) // width, 0
    while first < len(positions):
        base, end = get(positions, first) & -tile_rows, first
        while end < len(positions) and get(positions, end) < base + tile_rows:
            end += 1
        if (end - first) * count <= 4 * tile_rows:  # too few rows to pay for a transform
            for row in range(first, end):
                x = locator(roots, get(positions, row))
                for column in range(width):
                    value = ZERO
                    for j in range(count - 1, -1, -1):
                        value = add(mul(value, x), get(terms, j * width + column))
                    put(values, row * width + column, value)
        else:
            for run in range(0, len(tile), width << depth):
                for i in range(width << depth):
                    put(tile, run + i, get(terms, i) if i < count * width else ZERO)
            for level in range(depth):
                put(scales, level, locator(roots, base >> level))
            _transform(tile, width, depth, twiddles, scales)
            for row in range(first, end):
                at = (get(positions, row) - base) * width
                for column in range(width):
                    put(values, row * width + column, get(tile, at + column))
        first = end


@cache
def _twiddles(count: int) -> Words:
    """The locators of the first `count` even positions, for a power of two."""
    if count == 1:
        return np.ones(1, np.uint64)
    lower = _twiddles(count // 2)
    return np.concatenate([lower, times(lower, np.uint64(ROOTS[count.bit_length() - 1]))])


def evaluate(terms: Words, positions: Indices) -> Words:
    """Row i is Σ termsⱼ·X(positionsᵢ)ʲ. The positions must increase."""
    values = np.zeros((len(positions), terms.shape[1]), np.uint64)
    if len(terms) and len(positions):
        span = power_of_two(len(terms))
        tile_rows = max(span, min(LEAST_TILE, power_of_two(int(positions[-1]) + 1)), 2)
        tile, scales = np.empty(tile_rows * terms.shape[1], np.uint64), np.array(ROOTS)
        scratch = tile, _twiddles(tile_rows // 2), scales, ROOTS
        _evaluate(values, positions, np.ascontiguousarray(terms), span.bit_length() - 1, *scratch)
    return values


def locators(positions: Indices) -> Words:
    """X(position), for increasing positions."""
    return evaluate(np.array([[0], [1]], np.uint64), positions)[:, 0]
