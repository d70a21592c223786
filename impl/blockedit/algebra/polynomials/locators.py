"""The locator X(i) of each position: the roots of unity, in bit-reversed order.

So X(2i)² = X(i) and X(2i + 1) = −X(2i), and X(i + j) = X(i)·X(j) if i and j share no bit.
"""

import numpy as np

from blockedit.algebra.field.arithmetic import ONE, mul
from blockedit.machine.jit import inline
from blockedit.machine.words import Word, Words, get
from blockedit_spec.capacity.limits import POSITIONS, PRIME
from blockedit_spec.capacity.logarithms import ceil_log

GENERATOR = 7

_FINEST = pow(GENERATOR, (PRIME - 1) // POSITIONS, PRIME)
ROOTS = np.array([pow(_FINEST, 1 << 31 - bit, PRIME) for bit in range(32)], np.uint64)
"""ROOTS[j] is the locator of position 2ʲ."""


def power_of_two(least: int) -> int:
    """The length of the shortest aligned run that holds this many positions."""
    return 1 << ceil_log(least)


@inline
def locator(roots: Words, position: int) -> Word:
    """X(position), given `ROOTS`."""
    product, bit = ONE, 0
    while position:
        if position & 1:
            product = mul(product, get(roots, bit))
        position, bit = position >> 1, bit + 1
    return product
