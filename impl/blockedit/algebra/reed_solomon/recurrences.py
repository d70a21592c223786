"""The shortest linear recurrence of a sequence: Berlekamp–Massey, by halves.

Two polynomials Λ·S + Ω, the *residuals*, start as the sequence's series S and 1. Each step clears
the next term of both: it takes a multiple of one from the other, and multiplies that one by z. A
2 × 2 matrix of polynomials records the steps, and the row that was multiplied less holds the Λ
that is wanted. The first half of the steps needs only the first half of the terms.
"""

import numpy as np

from blockedit import progress
from blockedit.algebra.field.arithmetic import ZERO, add, inverse, mul, mul_lanes, sub
from blockedit.algebra.polynomials.locators import power_of_two
from blockedit.algebra.polynomials.products import to_values
from blockedit.algebra.polynomials.transform import from_values
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import LANES, Indices, Word, Words, get, load, put, spread, store

DIRECT = 500
"""Up to this many steps are taken one by one. At 512, products would just overflow a size."""


@inline
def _take(rows: Words, target: int, source: int, count: int, factor: Word) -> None:
    wide = spread(factor)
    for i in range(0, count, LANES):
        taken = mul_lanes(load(rows, source + i), wide)
        store(rows, target + i, sub(load(rows, target + i), taken))


@kernel
def _step_directly(rows: Words, starts: Indices, degrees: Indices, steps: int) -> None:
    """Each row has its residual at starts[r], and its two entries, interleaved, at starts[2 + r].

    To multiply by z, it moves those starts back, so they need zeros in front and behind.
    """
    lengths = starts[4:]
    for step in range(steps):
        first, second = get(rows, starts[0] + step), get(rows, starts[1] + step)
        pivot = int(first == ZERO or (second != ZERO and degrees[1] < degrees[0]))
        other, own, cleared = 1 - pivot, second if pivot else first, first if pivot else second
        if cleared != ZERO:
            factor = mul(cleared, inverse(own))
            _take(rows, starts[other] + step, starts[pivot] + step, steps - step, factor)
            _take(rows, starts[2 + other], starts[2 + pivot], lengths[pivot], factor)
            put(lengths, other, max(lengths[0], lengths[1]))
        starts[pivot] -= 1
        starts[2 + pivot] -= 2
        lengths[pivot] += 2
        degrees[pivot] += 1


def _direct_steps(residuals: Words, degrees: Indices) -> Words:
    steps = len(residuals)
    middle = 2 * (steps + LANES)
    rows = np.zeros((4, 2 * middle), np.uint64)
    rows[:2, middle : middle + steps] = residuals.T
    rows[2, middle] = rows[3, middle + 1] = 1
    starts = np.array([middle, 3 * middle, 5 * middle, 7 * middle, 2, 2])
    _step_directly(rows, starts, degrees, steps)
    entries = [rows.ravel()[start:][: starts[4:].max()] for start in starts[2:4]]
    return np.hstack([row.reshape(-1, 2) for row in entries])


@kernel
def _apply(matrices: Words, to: Words) -> None:
    width = to.shape[1] // 2
    for i in range(len(to)):
        for upper in range(2 * i * width, (2 * i + 1) * width):
            a, b = get(to, upper), get(to, upper + width)
            for row in range(2):
                left, right = get(matrices, 4 * i + 2 * row), get(matrices, 4 * i + 2 * row + 1)
                put(to, upper + row * width, add(mul(left, a), mul(right, b)))


def _applied(matrix: Words, to: Words) -> Words:
    """The terms of a matrix times a vector or a matrix, from values with entries row by row.

    It overwrites `to`.
    """
    _apply(matrix, to)
    return from_values(to)


def _steps(residuals: Words, degrees: Indices, advance: progress.Advance) -> Words:
    """The matrix that clears all these terms. It adds to `degrees` how often each row was moved."""
    count = len(residuals)
    if count <= DIRECT:
        advance(count)
        return _direct_steps(residuals, degrees)
    for done in range(2):
        if not residuals[:, done].any():  # few errors lead here early
            matrix = np.zeros((count + 1, 4), np.uint64)
            matrix[0, 3 * done] = matrix[count, 3 - 3 * done] = 1
            degrees[1 - done] += count
            advance(count)
            return matrix
    half, size = DIRECT * power_of_two(-(-count // DIRECT)) // 2, power_of_two(count + 1)
    first = _steps(residuals[:half], degrees, advance)
    values = to_values(first, size)
    second = _steps(_applied(values, to_values(residuals, size))[half:count], degrees, advance)
    terms = len(first) + len(second) - 1
    size = power_of_two(terms)  # the first values are those of a smaller size
    matrix = _applied(to_values(second, size), values[:size])[:terms]
    return matrix[: np.flatnonzero(matrix.any(axis=1))[-1] + 1]


def shortest_recurrence(sequence: Words) -> Words | None:
    """A column f of the least degree with Σ fᵢ·sequenceⱼ₊ᵢ = 0 for each j.

    None if that degree is above half the sequence's length, where f is no longer unique.
    """
    residuals, degrees = np.zeros((len(sequence), 2), np.uint64), np.array([0, 1])
    residuals[:, 0], residuals[:1, 1] = sequence, 1
    with progress.stage("Correcting errors", len(sequence)) as advance:
        matrix, row = _steps(residuals, degrees, advance), int(degrees.argmin())
    terms = np.zeros((degrees[row] + 1, 1), np.uint64)
    terms[: len(matrix), 0] = matrix[: len(terms), 2 * row]
    return terms[::-1] if terms[0, 0] and 2 * degrees[row] <= len(sequence) else None
