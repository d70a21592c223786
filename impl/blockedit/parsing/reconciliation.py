"""Set reconciliation: Reed–Solomon syndromes of rows that stand at their own hashes.

The locators are arbitrary field elements, so no transform applies. The syndromes of a column are
the series of Σ value / (1 − key·z), and FLINT sums the fractions in a tree.
"""

from typing import Any

import numpy as np

from blockedit.algebra.field.arithmetic import ONE, add, mul, sub
from blockedit.algebra.field.elementwise import minus, plus
from blockedit.machine.jit import kernel
from blockedit.machine.words import Words
from blockedit_spec.capacity.limits import PRIME

LEAF = 128
"""Up to this many fractions, a quadratic kernel is quicker than the calls into FLINT."""


def keys_of(rows: Words, seed: int) -> Words:
    """The polynomial hash of each row."""
    keys = np.zeros(len(rows), np.uint64)
    for column in rows.T:
        keys = plus(np.ascontiguousarray(column), keys, seed)
    return keys


@kernel
def _add_fractions(terms: Words, keys: Words, rows: Words) -> None:
    """Row j of `terms` holds the terms of degree j: each numerator's, then the denominator's."""
    width = rows.shape[1]
    terms[0, width] = ONE
    for i in range(len(keys)):
        for j in range(i, -1, -1):
            for column in range(width + 1):
                terms[j + 1, column] = sub(terms[j + 1, column], mul(terms[j, column], keys[i]))
            for column in range(width):
                terms[j, column] = add(terms[j, column], mul(terms[j, width], rows[i, column]))


def _fractions(keys: Words, rows: Words, count: int) -> tuple[Any, list[Any]]:
    """The common denominator and each column's numerator, up to `count` terms."""
    from flint import nmod_poly

    if len(keys) <= LEAF:
        terms = np.zeros((len(keys) + 1, rows.shape[1] + 1), np.uint64)
        _add_fractions(terms, keys, np.ascontiguousarray(rows))
        *numerators, denominator = (nmod_poly(column, PRIME) for column in terms.T.tolist())
        return denominator, numerators
    half = len(keys) // 2
    left, lefts = _fractions(keys[:half], rows[:half], count)
    right, rights = _fractions(keys[half:], rows[half:], count)
    pairs = zip(lefts, rights, strict=True)
    return left.mul_low(right, count), [(a * right + b * left).truncate(count) for a, b in pairs]


def set_syndromes(rows: Words, seed: int, count: int) -> Words:
    """Row j is Σ row·keyʲ, for j < count."""
    sums = np.zeros((count, rows.shape[1]), np.uint64)
    if count and len(rows):
        denominator, numerators = _fractions(keys_of(rows, seed), rows, count)
        inverse = denominator.inverse_series_trunc(count)
        for column, numerator in enumerate(numerators):
            terms = list(map(int, numerator.mul_low(inverse, count).coeffs()))
            sums[: len(terms), column] = terms
    return sums


def _changes(residual: Words) -> dict[int, list[int]] | None:
    """(sent − received) by key, from its syndromes. None if a column is overrun."""
    from flint import fmpz_mod_poly_ctx

    ring, width = fmpz_mod_poly_ctx(PRIME), residual.shape[1]
    changes: dict[int, list[int]] = {}
    known, keys = ring(1), []
    for column, sums in enumerate(residual.T.tolist()):
        finder = ring.minpoly(sums) if any(sums) else ring(1)
        degree = finder.degree()
        if 2 * degree > len(sums):
            return None
        if finder != known:
            known, keys = finder, finder.roots(multiplicities=False)
        if len(keys) < degree:
            return None
        numerator = (finder * ring(sums[:degree][::-1])).right_shift(degree)
        values, slopes = (f.multipoint_evaluate(keys) for f in (numerator, finder.derivative()))
        for key, value, slope in zip(keys, values, slopes, strict=True):
            changes.setdefault(int(key), [0] * width)[column] = int(value / slope)
    return changes


def reconcile(own: Words, seed: int, sent: Words) -> Words | None:
    """Alice's rows, in no order, from Bob's and her syndromes. None if the code is overrun."""
    vector = _changes(minus(sent, set_syndromes(own, seed, len(sent))))
    if vector is None:
        return None
    for key, row in zip(keys_of(own, seed).tolist(), own.tolist(), strict=True):
        other = vector.get(key)
        vector[key] = [(a + b) % PRIME for a, b in zip(row, other, strict=True)] if other else row
    rows = [row for row in vector.values() if any(row)]
    return np.array(rows, np.uint64).reshape(-1, own.shape[1])
