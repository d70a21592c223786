"""Reed–Solomon syndromes: r of them correct e errors and f erasures when 2e + f ≤ r.

Values are rows with one element for each column, and so are syndromes. A position is in error
if any of its columns is.
"""

import numpy as np

from blockedit import progress
from blockedit.algebra.field.elementwise import divided, minus, plus
from blockedit.algebra.polynomials.evaluation import evaluate
from blockedit.algebra.polynomials.products import derivative, product, vanishing_at
from blockedit.algebra.reed_solomon.recurrences import shortest_recurrence
from blockedit.algebra.reed_solomon.sums import syndromes
from blockedit.machine.threads import spans
from blockedit.machine.words import Indices, Words

SEARCH_STEP = 2**22


def _errors(spare: Words, length: int) -> Indices | None:
    """The positions whose locators generate a sequence of syndromes, if few enough do."""
    finder = shortest_recurrence(spare)
    if finder is None:
        return None

    roots = []
    with progress.stage("Locating errors", length) as advance:
        for start, stop in spans(length, max(SEARCH_STEP, 1 << len(finder).bit_length())):
            roots.append(start + np.flatnonzero(evaluate(finder, np.arange(start, stop)) == 0))
            advance(stop - start)
    found = np.concatenate(roots)
    return found if len(found) == len(finder) - 1 else None


def solve(residual: Words, erased: Indices, length: int) -> tuple[Indices, Words] | None:
    """Where sent and received differ, and by how much, from the syndromes of their difference.

    `erased` increases, and every position is below `length`. None if the code is overrun.
    """
    count, width = residual.shape
    if len(erased) > count:
        return None
    if not residual.any():
        return erased, np.zeros((len(erased), width), np.uint64)
    bad = erased
    while True:
        vanishing = vanishing_at(bad)
        products = product(residual[::-1], vanishing) if len(bad) else residual[::-1]
        spare = products[len(bad) : count][::-1]  # what the known positions cannot explain
        unexplained = np.flatnonzero(spare.any(axis=0))
        if not len(unexplained):
            break
        found = _errors(spare[:, unexplained[0]], length) if length else None
        if found is None or np.isin(found, bad).any():
            return None
        bad = np.union1d(bad, found)
    values = evaluate(np.hstack([products[count:], derivative(vanishing)]), bad)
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
