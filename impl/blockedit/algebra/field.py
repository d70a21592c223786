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
def inverse(element: Word) -> Word:
    """1 / element, as its power p − 2."""
    result, exponent = ONE, P - ONE - ONE
    while exponent:
        if exponent & ONE:
            result = mul(result, element)
        element, exponent = mul(element, element), exponent >> ONE
    return result


@kernel
def _add_scaled(total: Words, values: Words, factor: Word) -> None:
    for i in range(len(total)):
        put(total, i, add(get(total, i), mul(get(values, i), factor)))


@kernel
def _multiply(products: Words, factors: Words) -> None:
    for i in range(len(products)):
        put(products, i, mul(get(products, i), get(factors, i)))


@kernel
def _invert(inverses: Words, elements: Words) -> None:
    """One inverse serves all: that of their product."""
    running = ONE
    for i in range(len(elements)):
        put(inverses, i, running)
        running = mul(running, get(elements, i))
    running = inverse(running)
    for i in range(len(elements) - 1, -1, -1):
        put(inverses, i, mul(get(inverses, i), running))
        running = mul(running, get(elements, i))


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


def times(a: Words, b: Words | np.uint64) -> Words:
    """a·b, element by element, with NumPy's broadcasting."""
    shape = np.broadcast(a, b).shape
    products, factors = np.empty(shape, np.uint64), np.empty(shape, np.uint64)
    products[...], factors[...] = a, b
    _multiply(products.reshape(-1), factors.reshape(-1))
    return products


def divided(rows: Words, divisors: Words) -> Words:
    """Each row over its divisor. No divisor may be zero."""
    inverses = np.empty(len(divisors), np.uint64)
    _invert(inverses, np.ascontiguousarray(divisors))
    return times(rows, inverses[:, None])
