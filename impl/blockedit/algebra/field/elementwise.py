"""Field arithmetic on whole arrays."""

import numpy as np

from blockedit.algebra.field.arithmetic import ONE, add, inverse, mul
from blockedit.machine.jit import kernel
from blockedit.machine.words import Word, Words, get, put
from blockedit_spec.capacity.limits import PRIME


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
