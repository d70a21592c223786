"""Polynomials as columns of terms, the constant first. They are multiplied through their values."""

import numpy as np

from blockedit.algebra.field.elementwise import minus, times
from blockedit.algebra.polynomials.evaluation import evaluate, locators
from blockedit.algebra.polynomials.locators import power_of_two
from blockedit.algebra.polynomials.transform import from_values
from blockedit.machine.words import Indices, Words
from blockedit_spec.capacity.limits import PRIME


def to_values(terms: Words, size: int) -> Words:
    """The values at all roots of z^size − 1, for a power of two."""
    return evaluate(terms, np.arange(size))


def product(a: Words, b: Words) -> Words:
    """Each column of a, times the one column of b."""
    count = len(a) + len(b) - 1
    size = power_of_two(count)
    return from_values(times(to_values(a, size), to_values(b, size)))[:count]


def derivative(terms: Words) -> Words:
    """Of each column."""
    return times(terms[1:], np.arange(1, len(terms), dtype=np.uint64)[:, None])


def vanishing_at(positions: Indices) -> Words:
    """The product of z − X(position), as one column."""
    terms = np.zeros((2, power_of_two(len(positions))), np.uint64)  # filled up with factors z
    terms[0, : len(positions)], terms[1] = PRIME - locators(positions), 1
    while terms.shape[1] > 1:
        values = to_values(terms, 2 * len(terms) - 2)
        wrapped = from_values(times(values[:, ::2], values[:, 1::2]))
        leading = np.ones_like(wrapped[:1])
        terms = np.concatenate([minus(wrapped[:1], leading), wrapped[1:], leading])
    return terms[-len(positions) - 1 :]
