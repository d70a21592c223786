"""Arithmetic modulo p = 2⁶⁴ − 2³² + 1, without branches. Operands and results are below p."""

from blockedit.machine.jit import inline
from blockedit.machine.words import Word, below, high_product, unsigned
from blockedit_spec.capacity.limits import PRIME

P = unsigned(PRIME)
ZERO, ONE, HALF = unsigned(0), unsigned(1), unsigned(32)
LOW = unsigned(2**32 - 1)
"""The low half of a word, and also 2⁶⁴ modulo p."""


@inline
def sub(a: Word, b: Word) -> Word:
    """a − b. A borrow adds 2⁶⁴, which is LOW too much."""
    return a - b - (below(a, b) >> HALF)


@inline
def add(a: Word, b: Word) -> Word:
    """a + b."""
    return sub(a, P - b)


@inline
def reduce(high: Word, low: Word) -> Word:
    """2⁶⁴·high + low, for any two words. It uses 2⁶⁴ = 2³² − 1 and 2⁹⁶ = −1."""
    return add(sub(low, high >> HALF), (high << HALF) - (high & LOW))


@inline
def mul(a: Word, b: Word) -> Word:
    """a·b, for single words."""
    return reduce(high_product(a, b), a * b)


@inline
def mul_lanes(a: Word, b: Word) -> Word:
    """a·b, for vectors, whose multiplier takes only 32-bit halves."""
    lowest = (a & LOW) * (b & LOW)
    middle = (a >> HALF) * (b & LOW) + (lowest >> HALF)
    crossed = (a & LOW) * (b >> HALF) + (middle & LOW)
    high = (a >> HALF) * (b >> HALF) + (middle >> HALF) + (crossed >> HALF)
    return reduce(high, (crossed << HALF) | (lowest & LOW))


@inline
def inverse(element: Word) -> Word:
    """1 / element, as its power p − 2."""
    result, exponent = ONE, P - ONE - ONE
    while exponent:
        if exponent & ONE:
            result = mul(result, element)
        element, exponent = mul(element, element), exponent >> ONE
    return result
