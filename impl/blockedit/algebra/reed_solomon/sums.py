"""Power sums of rows at any positions: directly where they are few, and as runs elsewhere."""

from itertools import pairwise

import numpy as np

from blockedit.algebra.field.arithmetic import ONE, add, mul
from blockedit.algebra.field.elementwise import plus
from blockedit.algebra.polynomials.locators import ROOTS, locator, power_of_two
from blockedit.algebra.reed_solomon.rows import Layout
from blockedit.algebra.reed_solomon.runs import PART, run_sums
from blockedit.machine.jit import kernel
from blockedit.machine.words import Indices, Words, get, put

RUN_COST, LOCATOR_COST = 4, 12
"""How long a row of a run and a row's locator take, in terms of a direct sum."""


@kernel
def _add_terms(sums: Words, positions: Indices, rows: Words, roots: Words) -> None:
    count, width = sums.shape
    for row in range(len(positions)):
        x, weight = locator(roots, get(positions, row)), ONE
        for j in range(count):
            for column in range(width):
                term = mul(weight, get(rows, row * width + column))
                put(sums, j * width + column, add(get(sums, j * width + column), term))
            weight = mul(weight, x)


def syndromes(rows: Words, count: int, start: int = 0) -> Words:
    """The power sums of rows at consecutive positions. Those of disjoint runs add up."""
    layout = Layout(8 * rows.shape[1], rows.shape[1])
    return run_sums(rows.ravel().view(np.uint8), layout, count, start)


def power_sums(positions: Indices, rows: Words, count: int) -> Words:
    """Row j is Σ rowsᵢ·X(positionsᵢ)ʲ, for j < count. The positions must increase."""
    if len(positions) != len(rows):
        raise ValueError("each row needs one position")
    sums, size = np.zeros((count, rows.shape[1]), np.uint64), max(2 * PART, power_of_two(count))
    firsts = np.flatnonzero(np.diff(positions // size, prepend=-1)).tolist()
    for first, end in pairwise([*firsts, len(rows)]):
        some, their = positions[first:end], np.ascontiguousarray(rows[first:end])
        low, high = int(some[0]), int(some[-1])
        start = low & -(1 << (low ^ high).bit_length())
        if len(some) * (count + LOCATOR_COST) <= RUN_COST * max(high + 1 - start, count):
            _add_terms(sums, some, their, ROOTS)
        else:
            run = np.zeros((high + 1 - start, rows.shape[1]), np.uint64)
            run[some - start] = their
            sums = plus(sums, syndromes(run, count, start))
    return sums
