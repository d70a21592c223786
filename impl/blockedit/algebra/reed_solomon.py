"""Reed–Solomon syndromes: r of them correct e errors and f erasures when 2e + f ≤ r.

Values are rows with one element for each column, and so are syndromes. A position is in error
if any of its columns is.
"""

from typing import Any

import numpy as np

from blockedit.algebra.field import divided, minus, plus
from blockedit.algebra.transform import evaluate, locators, power_sums
from blockedit.machine.threads import in_parallel, spans
from blockedit.machine.words import Indices, Words
from blockedit_spec.capacity.limits import PRIME

SEARCH_STEP = 2**18


def syndromes(rows: Words, count: int, start: int = 0) -> Words:
    """The syndromes of values at consecutive positions. Those of disjoint runs add up."""
    return power_sums(np.arange(start, start + len(rows)), rows, count)


def _polynomial(terms: Any) -> Any:
    from flint import nmod_poly  # `sketch` never gets here, and is spared the import

    return nmod_poly(terms, PRIME)


def _terms(polynomial: Any, count: int) -> Words:
    terms = np.zeros(count, np.uint64)
    known = list(map(int, polynomial.truncate(count).coeffs()))
    terms[: len(known)] = known
    return terms


def _vanishing_at(positions: Indices) -> Any:
    factors = [_polynomial([PRIME - x, 1]) for x in locators(positions).tolist()]
    while len(factors) > 1:
        odd = factors[len(factors) & ~1 :]
        factors = [a * b for a, b in zip(factors[::2], factors[1::2], strict=False)] + odd
    return factors[0] if factors else _polynomial([1])


def _errors(spare: Words, length: int) -> Indices | None:
    """The positions whose locators generate a sequence of syndromes, if few enough do."""
    from flint import fmpz_mod_poly_ctx

    finder = fmpz_mod_poly_ctx(PRIME).minpoly(spare.tolist())
    if not 0 < 2 * finder.degree() <= len(spare):
        return None
    terms = _terms(finder, finder.degree() + 1)[:, None]

    def roots(span: tuple[int, int]) -> Indices:
        return span[0] + np.flatnonzero(evaluate(terms, np.arange(*span))[:, 0] == 0)

    steps = spans(length, max(SEARCH_STEP, 4 << len(terms).bit_length()))
    found = np.concatenate(list(in_parallel("Locating errors", roots, steps)))
    return found if len(found) == finder.degree() else None


def solve(residual: Words, erased: Indices, length: int) -> tuple[Indices, Words] | None:
    """Where sent and received differ, and by how much, from the syndromes of their difference.

    `erased` increases, and every position is below `length`. None if the code is overrun.
    """
    count, width = residual.shape
    if len(erased) > count:
        return None
    series = [_polynomial(column[::-1].tolist()) for column in residual.T]
    bad = erased
    while True:
        vanishing = _vanishing_at(bad)
        products = [vanishing * column for column in series]
        # What the known positions cannot explain stands between these two degrees.
        spares = (product.truncate(count).right_shift(len(bad)) for product in products)
        spare = next((spare for spare in spares if not spare.is_zero()), None)
        if spare is None:
            break
        found = _errors(_terms(spare, count - len(bad))[::-1], length) if length else None
        if found is None or np.isin(found, bad).any():
            return None
        bad = np.union1d(bad, found)
    numerators = [_terms(product.right_shift(count), len(bad)) for product in products]
    slope = _terms(vanishing.derivative(), len(bad))
    values = evaluate(np.stack([*numerators, slope], axis=1), bad)
    return bad, divided(values[:, :width], values[:, width])


def correct(received: Words, erased: Indices, sent_syndromes: Words) -> Words | None:
    """The rows with these syndromes that are in reach of `received`, or None."""
    residual = minus(sent_syndromes, syndromes(received, len(sent_syndromes)))
    solved = solve(residual, erased, len(received))
    if solved is None:
        return None
    positions, differences = solved
    rows = received.copy()
    rows[positions] = plus(rows[positions], differences)
    return rows
