"""The field, polynomials and Reed–Solomon."""

from collections.abc import Sequence
from random import Random
from typing import Any

from hypothesis import strategies as st

from blockedit_proofs.lean.comparison import Comparison
from blockedit_spec.algebra import polynomials as poly
from blockedit_spec.algebra import reed_solomon as code
from blockedit_spec.algebra.field import GOLDILOCKS, SMALL_FIELDS, Field, locator

FIELD = st.sampled_from((*SMALL_FIELDS, GOLDILOCKS))


@st.composite
def over_a_field(draw: st.DrawFn, kinds: str) -> tuple[Any, ...]:
    """A field, then for each letter: an Element, a Unit, a List, a Number or some Positions."""
    field = draw(FIELD)
    element, position = st.integers(0, field.prime - 1), st.integers(0, 15)
    strategies: dict[str, st.SearchStrategy[Any]] = {
        "E": element,
        "U": st.integers(1, field.prime - 1),
        "L": st.lists(element, max_size=8).map(tuple),
        "N": position,
        "P": st.lists(position, max_size=5, unique=True),
    }
    return field, *(draw(strategies[kind]) for kind in kinds)


@st.composite
def with_a_root(draw: st.DrawFn) -> tuple[Field, tuple[int, ...], poly.Polynomial, int]:
    """Some terms, a product of distinct linear factors, and one of its roots."""
    field, terms, root, others = draw(over_a_field("LEL"))
    return field, terms, poly.with_roots(field, {root, *others}), root


@st.composite
def damaged_rows(draw: st.DrawFn) -> tuple[Field, list[code.Row], list[code.Row | None], int]:
    """Rows, a copy with errors and erasures, and about as many syndromes as that needs."""
    field, width, rng = draw(FIELD), draw(st.integers(1, 3)), Random(draw(st.integers(0, 9999)))

    def row() -> code.Row:
        return tuple(rng.randrange(field.prime) for _ in range(width))

    sent = [row() for _ in range(rng.randint(1, 10))]
    received = [rng.choice([own, own, own, None, row()]) for own in sent]
    return field, sent, received, max(0, code.syndromes_needed(received, sent) + rng.randint(-1, 1))


def first_column(case: tuple[Field, Any, Any, int]) -> tuple[Field, Any, tuple[int, ...]]:
    """The arguments of `correct`."""
    field, sent, received, count = case
    column = [row and row[0] for row in received]
    return field, column, code.syndromes(field, [row[0] for row in sent], count)


def residual(case: tuple[Field, Any, Sequence[int]]) -> tuple[Field, list[int], list[int], int]:
    """The arguments with which `correct` calls `error_positions`."""
    field, received, sent = case
    own = code.syndromes(field, [value or 0 for value in received], len(sent))
    erased = [position for position, value in enumerate(received) if value is None]
    left = [(a - b) % field.prime for a, b in zip(sent, own, strict=True)]
    return field, left, erased, len(received)


ROWS = damaged_rows()
COLUMN = ROWS.map(first_column)

COMPARISONS = (
    Comparison("Field.positions", st.tuples(FIELD), lambda f: f.positions, lambda f: f.prime - 1),
    Comparison(
        "Field.columnBits",
        st.tuples(FIELD),
        lambda field: field.column_bits,
        lambda field: field.prime.bit_length(),
    ),
    Comparison(
        "Field.inverse", over_a_field("U"), Field.inverse, lambda f, a: f.inverse(f.prime - a)
    ),
    Comparison("locator", over_a_field("N"), locator, lambda f, i: f.inverse(locator(f, i))),
    Comparison(
        "evaluate", over_a_field("LE"), poly.evaluate, lambda f, g, x: poly.evaluate(f, g[::-1], x)
    ),
    Comparison(
        "minusMultiple",
        over_a_field("LEL"),
        poly.minus_multiple,
        lambda field, f, factor, g: poly.minus_multiple(field, f, factor, g[: len(f)]),
    ),
    Comparison(
        "withRoots",
        over_a_field("L"),
        poly.with_roots,
        lambda field, roots: poly.with_roots(field, [-root for root in roots]),
    ),
    Comparison(
        "withoutRoot",
        with_a_root().map(lambda case: (case[0], *case[2:])),
        poly.without_root,
        lambda field, f, root: poly.without_root(field, f, root)[::-1],
    ),
    Comparison(
        "weightedSum",
        over_a_field("LL"),
        poly.weighted_sum,
        lambda field, f, terms: poly.weighted_sum(field, f, terms[:-1]),
    ),
    Comparison(
        "powerSums",
        over_a_field("LN").map(lambda case: (case[0], case[1], case[1][::-1], case[2])),
        poly.power_sums,
        lambda field, values, points, count: poly.power_sums(field, values, points, count + 1)[1:],
    ),
    Comparison(
        "valueAt",
        with_a_root(),
        poly.value_at,
        lambda field, sums, f, x: poly.weighted_sum(field, poly.without_root(field, f, x), sums),
    ),
    Comparison(
        "minimalPolynomial",
        over_a_field("L"),
        poly.minimal_polynomial,
        lambda field, terms: poly.minimal_polynomial(field, terms[:-1]),
    ),
    Comparison(
        "syndromes",
        over_a_field("LN"),
        code.syndromes,
        lambda field, values, count: code.syndromes(field, (0, *values), count),
    ),
    Comparison(
        "errorPositions",
        COLUMN.map(residual),
        code.error_positions,
        lambda field, left, erased, length: code.error_positions(field, left[:-1], erased, length),
    ),
    Comparison(
        "differences",
        over_a_field("LP"),
        code.differences,
        lambda field, left, positions: code.differences(field, left, sorted(positions)),
    ),
    Comparison("correct", COLUMN, code.correct, lambda f, got, s: code.correct(f, got, s[:-1])),
    Comparison(
        "columnSyndromes",
        ROWS.map(lambda case: (case[0], case[1], case[3])),
        code.column_syndromes,
        lambda field, rows, count: code.column_syndromes(field, [r[::-1] for r in rows], count),
    ),
    Comparison(
        "correctRows",
        ROWS.map(lambda c: (c[0], c[2], code.column_syndromes(c[0], c[1], c[3]), len(c[1][0]))),
        code.correct_rows,
        lambda field, got, sent, width: code.correct_rows(field, [None, *got[1:]], sent, width),
    ),
    Comparison(
        "syndromesNeeded",
        ROWS.map(lambda case: (case[2], case[1])),
        code.syndromes_needed,
        lambda received, sent: sum(got != row for got, row in zip(received, sent, strict=True)),
    ),
)
