"""Rows of a Reed–Solomon codeword from the few that are known, however many are missing.

The N rows whose first N − K syndromes are zero are f(X(i)) / A′(X(i)), where f has degree below K
and A vanishes at all N locators. If V vanishes at the M known ones, f / V has the simple poles
f(X(i)) / V′(X(i)) there. Their power sums are its series in 1/z, so the first M − K are zero.
"""

import numpy as np

from blockedit.algebra.field.elementwise import divided, minus, plus, times
from blockedit.algebra.polynomials.evaluation import evaluate, locators
from blockedit.algebra.polynomials.products import derivative, product, vanishing_at
from blockedit.algebra.reed_solomon.decoding import solve
from blockedit.algebra.reed_solomon.sums import power_sums
from blockedit.machine.words import Indices, Words


def _vanishing_below(length: int) -> Words:
    """`vanishing_at` all positions below a length, which fall into a few runs with binomials."""
    terms = np.ones((1, 1), np.uint64)
    for bit in (bit for bit in range(length.bit_length()) if length >> bit & 1):
        room, constant = np.zeros((1 << bit, 1), np.uint64), locators(np.array([length >> bit ^ 1]))
        terms = plus(np.vstack([room, terms]), np.vstack([terms, room]), -constant.item())
    return terms


def interpolate(
    known: Indices, rows: Words, needed: int, length: int, wanted: Indices
) -> Words | None:
    """The wanted rows of the codeword in reach of the known ones, or None. Positions increase."""
    spare = len(known) - needed
    if spare < 0:
        return None
    every, vanishing = np.union1d(known, wanted), vanishing_at(known)
    slopes = evaluate(derivative(_vanishing_below(length)), every)
    weights = divided(
        slopes[every.searchsorted(known)], evaluate(derivative(vanishing), known)[:, 0]
    )
    sums = power_sums(known, times(rows, weights), len(known))
    solved = solve(sums[:spare], known[:0], length)
    if solved is None or not np.isin(solved[0], known).all():
        return None
    series = minus(sums, power_sums(*solved, len(known)))[spare:]
    terms = product(series[::-1], vanishing[-needed:])[needed - 1 :]
    return divided(evaluate(terms, wanted), slopes[every.searchsorted(wanted), 0])
