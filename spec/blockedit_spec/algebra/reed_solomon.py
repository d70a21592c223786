"""Reed–Solomon syndromes, with errors and erasures. They stand in for Theorem 2.8.

r syndromes correct any e errors and f erasures with 2e + f ≤ r.
"""

from collections.abc import Sequence

from blockedit_spec.algebra.field import Field, locator
from blockedit_spec.algebra.polynomials import (
    evaluate,
    minimal_polynomial,
    power_sums,
    value_at,
    weighted_sum,
    with_roots,
)

Row = tuple[int, ...]
"""The elements at one position, one for each column."""


def syndromes(field: Field, values: Sequence[int], count: int) -> tuple[int, ...]:
    """Sⱼ = Σ valuesᵢ·Xᵢʲ for j < count, where Xᵢ is the locator of position i."""
    locators = [locator(field, position) for position in range(len(values))]
    return power_sums(field, values, locators, count)


def error_positions(
    field: Field, residual: Sequence[int], erased: Sequence[int], length: int
) -> list[int] | None:
    """Where the errors are, given the syndromes of (sent − received). None if too many."""
    blind = with_roots(field, (locator(field, position) for position in erased))
    spare = [weighted_sum(field, blind, residual[j:]) for j in range(len(residual) - len(erased))]
    finder = minimal_polynomial(field, spare)
    found = [
        position
        for position in range(length)
        if position not in erased and evaluate(field, finder, locator(field, position)) == 0
    ]
    explained = len(found) == len(finder) - 1
    return found if explained and 2 * len(found) + len(erased) <= len(residual) else None


def differences(field: Field, residual: Sequence[int], positions: Sequence[int]) -> list[int]:
    """(sent − received) at each of these positions, when it is zero at all others."""
    locators = [locator(field, position) for position in positions]
    everywhere = with_roots(field, locators)
    return [value_at(field, residual, everywhere, x) for x in locators]


def correct(
    field: Field, received: Sequence[int | None], sent_syndromes: Sequence[int]
) -> tuple[int, ...] | None:
    """The values with these syndromes that are in reach of `received`, where None is erased."""
    erased = [position for position, value in enumerate(received) if value is None]
    values = [value or 0 for value in received]
    own = syndromes(field, values, len(sent_syndromes))
    residual = [(a - b) % field.prime for a, b in zip(sent_syndromes, own, strict=True)]
    errors = error_positions(field, residual, erased, len(values))
    if errors is None:
        return None
    bad = erased + errors
    for position, difference in zip(bad, differences(field, residual, bad), strict=True):
        values[position] = (values[position] + difference) % field.prime
    return tuple(values)


def column_syndromes(field: Field, rows: Sequence[Row], count: int) -> tuple[int, ...]:
    """`count` syndromes of the first column, then of the second, and so on."""
    columns = zip(*rows, strict=True)
    return tuple(s for column in columns for s in syndromes(field, column, count))


def correct_rows(
    field: Field, received: Sequence[Row | None], sent_syndromes: Sequence[int], width: int
) -> tuple[Row, ...] | None:
    """`correct`, on each of `width` columns."""
    count = len(sent_syndromes) // width
    columns = []
    for index in range(width):
        column = [None if row is None else row[index] for row in received]
        corrected = correct(field, column, sent_syndromes[index * count : (index + 1) * count])
        if corrected is None:
            return None
        columns.append(corrected)
    return tuple(zip(*columns, strict=True))


def syndromes_needed(received: Sequence[Row | None], sent: Sequence[Row]) -> int:
    """One for each erasure and two for each error."""
    return sum(
        1 if got is None else 2 * (got != row) for got, row in zip(received, sent, strict=True)
    )
