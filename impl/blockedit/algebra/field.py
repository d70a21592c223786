"""Arithmetic modulo p = 2⁶⁴ − 2³² + 1, without branches. Operands and results are below p."""

import numpy as np

from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import Word, Words, below, get, high_product, put
from blockedit_spec.capacity.limits import PRIME

P = np.uint64(PRIME)
ZERO, ONE, HALF = np.uint64(0), np.uint64(1), np.uint64(32)
LOW = np.uint64(2**32 - 1)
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
def power(base: Word, exponent: Word) -> Word:
    """base to the power of an unsigned word."""
    result = ONE
    while exponent:
        if exponent & ONE:
            result = mul(result, base)
        base, exponent = mul(base, base), exponent >> ONE
    return result


@kernel
def _add_scaled(total: Words, values: Words, factor: Word) -> None:
    for i in range(len(total)):
        put(total, i, add(get(total, i), mul(get(values, i), factor)))


@kernel
def _divide_rows(rows: Words, divisors: Words) -> None:
    for i in range(rows.shape[0]):
        inverse = power(divisors[i], P - ONE - ONE)
        for column in range(rows.shape[1]):
            rows[i, column] = mul(rows[i, column], inverse)


def plus(a: Words, b: Words, factor: int = 1) -> Words:
    """a + factor·b, element by element."""
    if a.shape != b.shape:
        raise ValueError(f"shapes {a.shape} and {b.shape} differ")
    total = a.copy()
    _add_scaled(total.reshape(-1), np.ascontiguousarray(b).reshape(-1), np.uint64(factor % PRIME))
    return total


def minus(a: Words, b: Words) -> Words:
    """a − b, element by element."""
    return plus(a, b, -1)


def divided(rows: Words, divisors: Words) -> Words:
    """Each row over its divisor."""
    quotients = rows.copy()
    _divide_rows(quotients, np.ascontiguousarray(divisors))
    return quotients
