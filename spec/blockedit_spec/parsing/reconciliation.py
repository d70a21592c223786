"""Set reconciliation: Reed–Solomon syndromes of a vector with one position per field element.

The paper encodes the indicator vector of V, over a field with a locator for every possible
triple. Here a triple is a row of a few elements and stands at the locator given by its hash, its
*key*. Alice's keys must be distinct. Bob's need not be: the two vectors differ only at the keys of
V Δ V′, so 2·|V Δ V′| syndromes per column suffice, whatever V′ is.
"""

from collections.abc import Collection, Mapping, Sequence

from blockedit_spec.algebra.field import Field
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.algebra.polynomials import minimal_polynomial, power_sums, value_at
from blockedit_spec.algebra.reed_solomon import Row
from blockedit_spec.algebra.roots import roots
from blockedit_spec.strings import joined

Sparse = Mapping[int, int]
"""A vector, as its values by locator. It is zero elsewhere."""


def separates(h: Hash, rows: Collection[Row]) -> bool:
    """Whether the rows have distinct keys."""
    return len(set(map(h, rows))) == len(rows)


def vector(h: Hash, rows: Collection[Row], column: int) -> Sparse:
    """One column of a set. Rows that share a key add up."""
    values: dict[int, int] = dict()
    for row in rows:
        values[h(row)] = (values.get(h(row), 0) + row[column]) % h.field.prime
    return values


def sparse_vector(field: Field, sums: Sequence[int]) -> Sparse | None:
    """The vector with these power sums and at most half as many non-zero values, if any."""
    finder = minimal_polynomial(field, sums)
    degree = len(finder) - 1
    if 2 * degree > len(sums) or len(keys := roots(field, finder)) < degree:
        return None
    return {key: value_at(field, sums, finder, key) for key in keys}


def set_syndromes(h: Hash, rows: Collection[Row], width: int, count: int) -> tuple[int, ...]:
    """z_V: `count` syndromes of the first column, then of the second, and so on."""
    columns = (vector(h, rows, column) for column in range(width))
    return joined([power_sums(h.field, each.values(), list(each), count) for each in columns])


def reconcile(h: Hash, own: Collection[Row], width: int, sent: Sequence[int]) -> set[Row] | None:
    """Alice's rows, from Bob's and her syndromes. None if the code is overrun."""
    field, count = h.field, len(sent) // width
    pairs = zip(sent, set_syndromes(h, own, width, count), strict=True)
    residual = [(theirs - ours) % field.prime for theirs, ours in pairs]
    columns = []
    for column in range(width):
        values = dict(vector(h, own, column))
        change = sparse_vector(field, residual[column * count : (column + 1) * count])
        if change is None:
            return None
        values.update({key: (values.get(key, 0) + d) % field.prime for key, d in change.items()})
        columns.append(values)
    keys = {key for values in columns for key, value in values.items() if value}
    return {tuple(values.get(key, 0) for values in columns) for key in keys}
