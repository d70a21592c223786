"""The transform behind `runs`: rows are merged into ever fewer and wider ones, in place, on limbs.

X(8r + i) = X(8r)·X(i), and X(8r)⁸ = X(r). So eight rows can be merged into one that is eight times
as wide: take their first eight power sums, and scale sum j by X(8r)ʲ. The power sums of the wide
rows, read in order, are those of the narrow ones. The same goes for two rows, or for 64.

The first 64 locators are powers of two. So the sums of a group of 64 rows need only shifts.
"""

import numpy as np

from blockedit.algebra.field.arithmetic import ONE, ZERO, mul
from blockedit.algebra.field.limbs import (
    PLACES,
    Limbs,
    butterfly,
    quarter_turn,
    scaled,
    shifted,
    turned,
)
from blockedit.algebra.polynomials.locators import ROOTS, locator
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import (
    LANES,
    Words,
    empty_words,
    get,
    load,
    put,
    spread,
    store,
    unsigned,
)
from blockedit_spec.capacity.limits import PRIME

GROUP = 64

STEP = 2 * LANES
"""A tile holds `LANES` low limbs, then their high limbs, and so on."""

_TURN = 39
"""X(32) = 2³⁹."""

_PLACES = np.array([place % PRIME for place in PLACES], np.uint64)
_EIGHTH = unsigned(24)


@inline
def load_limbs(tile: Words, at: int) -> Limbs:
    """The vector of elements that starts here."""
    return load(tile, at), load(tile, at + LANES)


@inline
def store_limbs(tile: Words, at: int, x: Limbs) -> None:
    """Put a vector of elements here."""
    store(tile, at, x[0])
    store(tile, at + LANES, x[1])


@inline
def _four_sums(tile: Words, at: int, width: int) -> tuple[Limbs, ...]:
    even_0, odd_0 = butterfly(load_limbs(tile, at), load_limbs(tile, at + width))
    even_1, odd_1 = butterfly(load_limbs(tile, at + 2 * width), load_limbs(tile, at + 3 * width))
    s0, s2 = butterfly(even_0, even_1)
    s1, s3 = butterfly(odd_0, quarter_turn(odd_1))
    return s0, s1, s2, s3


@inline
def _eight_sums(tile: Words, at: int, width: int) -> tuple[Limbs, ...]:
    left, right = _four_sums(tile, at, width), _four_sums(tile, at + 4 * width, width)
    s0, s4 = butterfly(left[0], right[0])
    s5, s1 = butterfly(left[1], shifted(right[1], _EIGHTH))  # X(4) = −2²⁴
    s2, s6 = butterfly(left[2], quarter_turn(right[2]))
    s7, s3 = butterfly(left[3], quarter_turn(shifted(right[3], _EIGHTH)))
    return s0, s1, s2, s3, s4, s5, s6, s7


@inline
def _sum_and_turn(tile: Words, first: int, width: int, places: int) -> None:
    """Merge eight rows whose factor is 2^places. Written out, each turn compiles to constants."""
    for at in range(first, first + width, STEP):
        sums = _eight_sums(tile, at, width)
        store_limbs(tile, at, turned(sums[0], 0))
        store_limbs(tile, at + width, turned(sums[1], places))
        store_limbs(tile, at + 2 * width, turned(sums[2], 2 * places))
        store_limbs(tile, at + 3 * width, turned(sums[3], 3 * places))
        store_limbs(tile, at + 4 * width, turned(sums[4], 4 * places))
        store_limbs(tile, at + 5 * width, turned(sums[5], 5 * places))
        store_limbs(tile, at + 6 * width, turned(sums[6], 6 * places))
        store_limbs(tile, at + 7 * width, turned(sums[7], 7 * places))


@inline
def _start_group(tile: Words, first: int, width: int) -> None:
    """Merge 64 rows into eight. X(8r) is X(32) to the power of r with its three bits reversed."""
    _sum_and_turn(tile, first, width, 0)
    _sum_and_turn(tile, first + 8 * width, width, 4 * _TURN)
    _sum_and_turn(tile, first + 16 * width, width, 2 * _TURN)
    _sum_and_turn(tile, first + 24 * width, width, 6 * _TURN)
    _sum_and_turn(tile, first + 32 * width, width, _TURN)
    _sum_and_turn(tile, first + 40 * width, width, 5 * _TURN)
    _sum_and_turn(tile, first + 48 * width, width, 3 * _TURN)
    _sum_and_turn(tile, first + 56 * width, width, 7 * _TURN)


@inline
def _sum_eight(tile: Words, first: int, width: int) -> None:
    for at in range(first, first + width, STEP):
        sums = _eight_sums(tile, at, width)
        store_limbs(tile, at, shifted(sums[0], ZERO))  # the only one that may not be scaled
        for j in range(1, 8):
            store_limbs(tile, at + j * width, sums[j])


@inline
def _sum_two(tile: Words, first: int, width: int) -> None:
    for at in range(first, first + width, STEP):
        s0, s1 = butterfly(load_limbs(tile, at), load_limbs(tile, at + width))
        store_limbs(tile, at, shifted(s0, ZERO))
        store_limbs(tile, at + width, s1)


@inline
def _scale(
    tile: Words, first: int, end: int, width: int, factors: Words, entry: int, stride: int
) -> None:
    """Scale each row j but the first by the factor at entry + j·stride."""
    at = first + width
    while at < end:
        entry, stop = entry + stride, min(at + width, end)
        factor = (
            spread(get(factors, 4 * entry)),
            spread(get(factors, 4 * entry + 1)),
            spread(get(factors, 4 * entry + 2)),
            spread(get(factors, 4 * entry + 3)),
        )
        while at < stop:  # rows are short, and `range` would first work out how long
            store_limbs(tile, at, scaled(load_limbs(tile, at), factor))
            at += STEP


@inline
def merge(tile: Words, end: int, width: int, done: int, wanted: int, factors: Words) -> None:
    """Merge all that the group before `end` completes. `done` groups have come so far.

    Only the first `wanted` words of a merged row come out right, since no sum needs the rest.
    """
    first, rows, stride = end - GROUP * width, GROUP, 1
    _start_group(tile, first, width)
    while True:
        if rows == 2:
            _sum_two(tile, first, width)
        else:
            _sum_eight(tile, first, (end - first) >> 3)
        _scale(tile, first, min(end, first + wanted), width, factors, GROUP * (done - 1), stride)
        width = end - first
        bits = 3 if 8 * width <= len(tile) else 1
        if width == len(tile) or done & (1 << bits) - 1:
            return
        first, rows, stride, done = end - (width << bits), 1 << bits, GROUP >> bits, done >> bits


@kernel
def _fill_factors(factors: Words, places: Words, roots: Words) -> None:
    for first in range(0, len(factors) // 4, GROUP):
        base, weight = locator(roots, first), ONE
        for entry in range(first, first + GROUP):
            for k in range(4):
                put(factors, 4 * entry + k, mul(weight, get(places, k)))
            weight = mul(weight, base)


def factors_for(rows: int) -> Words:
    """What `merge` needs for this many rows: entry 64r + j is X(64r)ʲ, as a `Factor`."""
    factors = empty_words(4 * rows)
    _fill_factors(factors, _PLACES, ROOTS)
    return factors
