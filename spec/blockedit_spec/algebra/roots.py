"""The roots of a polynomial over a prime field too large to search (Cantor and Zassenhaus)."""

from functools import lru_cache
from itertools import count

from blockedit_spec.algebra.field import Field
from blockedit_spec.algebra.polynomials import Polynomial, minus_multiple


def remainder(field: Field, f: Polynomial, monic: Polynomial) -> Polynomial:
    """f modulo a monic polynomial, without leading zeros."""
    rest = list(f)
    while rest and (len(rest) >= len(monic) or rest[-1] % field.prime == 0):
        lead = rest.pop() % field.prime
        if lead:
            for i, coefficient in enumerate(monic[:-1], len(rest) + 1 - len(monic)):
                rest[i] -= lead * coefficient
    return tuple(coefficient % field.prime for coefficient in rest)


def product(f: Polynomial, g: Polynomial) -> Polynomial:
    """f·g, over the integers."""
    terms = [0] * (len(f) + len(g))
    for i, a in enumerate(f):
        for j, b in enumerate(g):
            terms[i + j] += a * b
    return tuple(terms)


def power(field: Field, f: Polynomial, exponent: int, monic: Polynomial) -> Polynomial:
    """f to the exponent, modulo a monic polynomial."""
    result: Polynomial = (1,)
    for bit in f"{exponent:b}":
        square = product(result, result)
        result = remainder(field, product(square, f) if bit == "1" else square, monic)
    return result


def common_factor(field: Field, monic: Polynomial, g: Polynomial) -> Polynomial:
    """The monic greatest common divisor."""
    while g := remainder(field, g, monic):
        scale = field.inverse(g[-1])
        monic, g = tuple(coefficient * scale % field.prime for coefficient in g), monic
    return monic


def split(field: Field, f: Polynomial, first_shift: int = 0) -> tuple[int, ...]:
    """The roots of a product of distinct linear factors.

    The roots r for which r + shift is a square go one way, and the non-squares the other.
    """
    if len(f) <= 2:
        return tuple(-constant % field.prime for constant in f[:-1])
    for shift in count(first_shift):
        sign = power(field, (shift, 1), field.prime // 2, f)
        parts = [common_factor(field, f, minus_multiple(field, sign, s, (1,))) for s in (1, -1, 0)]
        if f not in parts:
            return tuple(root for part in parts for root in split(field, part, shift + 1))
    raise AssertionError("a shift that takes one root to zero splits f")


@lru_cache(maxsize=8)  # the columns of one code mostly share their polynomial
def roots(field: Field, monic: Polynomial) -> tuple[int, ...]:
    """The distinct roots. Their linear factors are those that also divide zᵖ − z."""
    everywhere = minus_multiple(field, power(field, (0, 1), field.prime, monic), 1, (0, 1))
    return split(field, common_factor(field, monic, everywhere))
