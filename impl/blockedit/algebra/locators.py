"""The locator X(i) of each position: the roots of unity, in bit-reversed order.

So X(2i)² = X(i) and X(2i + 1) = −X(2i), and X(i + j) = X(i)·X(j) if i and j share no bit.
"""

from itertools import accumulate

import numpy as np

from blockedit.algebra.field import ONE, mul
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import Indices, Word, Words, get, put
from blockedit_spec.capacity.limits import POSITIONS, PRIME

GENERATOR = 7

_FINEST = pow(GENERATOR, (PRIME - 1) // POSITIONS, PRIME)
ROOTS = np.array(
    list(accumulate(range(31), lambda root, _: root * root % PRIME, initial=_FINEST))[::-1],
    np.uint64,
)
"""ROOTS[j] is the locator of position 2ʲ."""


def power_of_two(least: int) -> int:
    """The length of the shortest aligned run that holds this many positions."""
    return 1 << max(least - 1, 0).bit_length()


@inline
def locator(roots: Words, position: int) -> Word:
    """X(position), given `ROOTS`."""
    product, bit = ONE, 0
    while position:
        if position & 1:
            product = mul(product, get(roots, bit))
        position, bit = position >> 1, bit + 1
    return product


@kernel
def _locate(found: Words, positions: Indices, roots: Words) -> None:
    for i in range(len(found)):
        put(found, i, locator(roots, get(positions, i)))


def locators(positions: Indices) -> Words:
    """X(position), for each."""
    found = np.empty(len(positions), np.uint64)
    _locate(found, np.ascontiguousarray(positions), ROOTS)
    return found
