"""Values of polynomials at any locators: directly where they are few, and by tiles elsewhere."""

import numpy as np

from blockedit.algebra.field.arithmetic import ZERO, add, mul
from blockedit.algebra.polynomials.locators import ROOTS, locator, power_of_two
from blockedit.algebra.polynomials.transform import split_all, twiddle_table
from blockedit.machine.jit import kernel
from blockedit.machine.threads import run_all, spans
from blockedit.machine.words import Indices, Words, get, put

LEAST_TILE = 256
SHARE = 2**17
"""So many values are worth handing to another core."""

TILE_COST = 4
"""How long a row of a tile takes, in terms of a direct evaluation."""


@kernel
def _evaluate(
    values: Words,
    positions: Indices,
    terms: Words,
    depth: int,
    tile: Words,
    twiddles: Words,
    scales: Words,
    roots: Words,
    tile_cost: int,
) -> None:
    count, width = terms.shape
    tile_rows, first = len(tile) // width, 0
    while first < len(positions):
        base, end = get(positions, first) & -tile_rows, first
        while end < len(positions) and get(positions, end) < base + tile_rows:
            end += 1
        if (end - first) * count <= tile_cost * tile_rows:  # too few rows to pay for a transform
            for row in range(first, end):
                x = locator(roots, get(positions, row))
                for column in range(width):
                    value = ZERO
                    for j in range(count - 1, -1, -1):
                        value = add(mul(value, x), get(terms, j * width + column))
                    put(values, row * width + column, value)
        else:
            for run in range(0, len(tile), width << depth):
                for i in range(width << depth):
                    put(tile, run + i, get(terms, i) if i < count * width else ZERO)
            for level in range(depth):
                put(scales, level, locator(roots, base >> level))
            split_all(tile, width, depth, twiddles, scales)
            for row in range(first, end):
                at = (get(positions, row) - base) * width
                for column in range(width):
                    put(values, row * width + column, get(tile, at + column))
        first = end


def evaluate(terms: Words, positions: Indices) -> Words:
    """Row i is Σ termsⱼ·X(positionsᵢ)ʲ. The positions must increase."""
    terms, (count, width) = np.ascontiguousarray(terms), terms.shape
    if not (count and len(positions)):
        return np.zeros((len(positions), width), np.uint64)
    values, span = np.empty((len(positions), width), np.uint64), power_of_two(count)
    tile_rows = max(span, min(LEAST_TILE, power_of_two(int(positions[-1]) + 1)), 2)
    twiddles, depth = twiddle_table(tile_rows // 2, 1), span.bit_length() - 1

    def of_some(bounds: tuple[int, int]) -> None:
        some, tile = slice(*bounds), np.empty(tile_rows * width, np.uint64)
        room = tile, twiddles, np.empty(depth, np.uint64)
        _evaluate(values[some], positions[some], terms, depth, *room, ROOTS, TILE_COST)

    run_all(
        "Evaluating", of_some, spans(len(positions), max(tile_rows, power_of_two(SHARE // width)))
    )
    return values


def locators(positions: Indices) -> Words:
    """X(position), for increasing positions."""
    return evaluate(np.array([[0], [1]], np.uint64), positions)[:, 0]
