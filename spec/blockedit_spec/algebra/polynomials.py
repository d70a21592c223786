"""Polynomials over a prime field, as their coefficients from the constant term up."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from blockedit_spec.algebra.field import Field

Polynomial = tuple[int, ...]


def evaluate(field: Field, f: Polynomial, point: int) -> int:
    """f(point)."""
    value = 0
    for coefficient in reversed(f):
        value = (value * point + coefficient) % field.prime
    return value


def minus_multiple(field: Field, f: Polynomial, factor: int, g: Polynomial) -> Polynomial:
    """f − factor·g."""
    return tuple((a - factor * b) % field.prime for a, b in zip_longest(f, g, fillvalue=0))


def with_roots(field: Field, roots: Iterable[int]) -> Polynomial:
    """The product of (z − root)."""
    f: Polynomial = (1,)
    for root in roots:
        f = minus_multiple(field, (0, *f), root, f)
    return f


def without_root(field: Field, f: Polynomial, root: int) -> Polynomial:
    """f / (z − root), for a root of f."""
    quotient = [f[-1]]
    for coefficient in reversed(f[1:-1]):
        quotient.append((quotient[-1] * root + coefficient) % field.prime)
    return tuple(reversed(quotient))


def weighted_sum(field: Field, f: Polynomial, terms: Sequence[int]) -> int:
    """Σ fⱼ·termsⱼ."""
    return sum(a * b for a, b in zip(f, terms, strict=False)) % field.prime


def power_sums(
    field: Field, values: Iterable[int], points: Sequence[int], count: int
) -> tuple[int, ...]:
    """Sⱼ = Σ valuesᵢ·pointsᵢʲ for j < count."""
    terms, sums = list(values), []
    for _ in range(count):
        sums.append(sum(terms) % field.prime)
        terms = [term * point % field.prime for term, point in zip(terms, points, strict=True)]
    return tuple(sums)


def value_at(field: Field, sums: Sequence[int], f: Polynomial, point: int) -> int:
    """The value at one of the points behind these power sums, where f has the points as roots."""
    others = without_root(field, f, point)
    scale = field.inverse(evaluate(field, others, point))
    return weighted_sum(field, others, sums) * scale % field.prime


def minimal_polynomial(field: Field, terms: Sequence[int]) -> Polynomial:
    """The monic f of least degree with Σ fⱼ·termsᵢ₊ⱼ = 0 for every i (Berlekamp–Massey)."""
    rule: Polynomial = (1,)  # f with its coefficients reversed
    fallback: Polynomial = (1,)  # the rule before the degree last grew, shifted to the present
    fallback_miss, degree = 1, 0
    for index in range(len(terms)):
        fallback = (0, *fallback)
        miss = weighted_sum(field, rule, terms[index::-1])
        if miss == 0:
            continue
        mended = minus_multiple(field, rule, miss * field.inverse(fallback_miss), fallback)
        if 2 * degree <= index:
            fallback, fallback_miss, degree = rule, miss, index + 1 - degree
        rule = mended
    return rule[degree::-1]
