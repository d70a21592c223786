"""The number-theoretic transform, between a polynomial's terms and its values on an aligned run.

Such a run is the root set of a binomial, which splits in two with one twiddle. Rows hold one
element for each column, and all columns go together. It works depth first, to stay in the cache.
"""

from functools import cache

import numpy as np

from blockedit.algebra.field.arithmetic import add, mul, mul_lanes, sub
from blockedit.algebra.field.elementwise import times
from blockedit.algebra.polynomials.locators import ROOTS
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import LANES, Word, Words, get, load, put, spread, store, unsigned
from blockedit_spec.capacity.limits import PRIME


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
def split_all(tile: Words, width: int, depth: int, twiddles: Words, scales: Words) -> None:
    """Replace each run of 2^depth terms by its values. `scales` move the runs to their place."""
    for row in range(0, len(tile) // width, 2):
        level = 0
        while level < depth and not row >> level & 1:
            level += 1
        while level:
            twiddle = mul(get(scales, level - 1), get(twiddles, row >> level))
            level -= 1
            _split(tile, row * width, width << level, twiddle)


@inline
def _join(tile: Words, first: int, half: int, twiddle: Word) -> None:
    """(a, b) becomes (a + b, twiddle·(a − b))."""
    rest, wide = first + (half & -LANES), spread(twiddle)
    for i in range(first, rest, LANES):
        a, b = load(tile, i), load(tile, i + half)
        store(tile, i, add(a, b))
        store(tile, i + half, mul_lanes(sub(a, b), wide))
    while rest < first + half:
        x, y = get(tile, rest), get(tile, rest + half)
        put(tile, rest, add(x, y))
        put(tile, rest + half, mul(sub(x, y), twiddle))
        rest += 1


@kernel
def _join_all(terms: Words, values: Words, twiddles: Words, scale: Word) -> None:
    count, width = values.shape
    for end in range(1, count + 1):
        for i in range((end - 1) * width, end * width):
            put(terms, i, mul(get(values, i), scale))
        level = 0
        while not end >> level & 1:
            twiddle = get(twiddles, (end >> level + 1) - 1)
            _join(terms, (end - (2 << level)) * width, width << level, twiddle)
            level += 1


@cache
def twiddle_table(count: int, exponent: int) -> Words:
    """A power of the locators of the first `count` even positions, for a power of two."""
    if count <= 1:
        return np.ones(1, np.uint64)
    lower, root = twiddle_table(count // 2, exponent), int(ROOTS[count.bit_length() - 1])
    return np.concatenate([lower, times(lower, np.uint64(pow(root, exponent, PRIME)))])


def from_values(values: Words) -> Words:
    """The polynomials modulo z^size − 1 that have these values at all its roots."""
    terms, scale = np.empty(values.shape, np.uint64), unsigned(pow(len(values), -1, PRIME))
    _join_all(terms, np.ascontiguousarray(values), twiddle_table(len(values) // 2, -1), scale)
    return terms
