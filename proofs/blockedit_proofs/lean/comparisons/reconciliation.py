"""Root finding and set reconciliation. In small fields, keys collide and overrun codes decode."""

from typing import Any

from hypothesis import strategies as st

from blockedit_proofs.lean.comparison import Comparison
from blockedit_spec.algebra import roots
from blockedit_spec.algebra.field import GOLDILOCKS, Field
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.algebra.polynomials import Polynomial, power_sums, with_roots
from blockedit_spec.algebra.reed_solomon import Row
from blockedit_spec.parsing import reconciliation
from blockedit_spec.parsing.reconciliation import Sparse

FIELD = st.shared(st.sampled_from([Field(17, 3), Field(5, 2), GOLDILOCKS]))
ELEMENT = FIELD.flatmap(lambda field: st.integers(0, field.prime - 1))
POLYNOMIAL = st.lists(ELEMENT, max_size=6).map(tuple)
SPLIT = st.builds(with_roots, FIELD, st.sets(ELEMENT, max_size=4))
MONIC = POLYNOMIAL.map(lambda f: (*f, 1)) | st.builds(with_roots, FIELD, POLYNOMIAL)
HASH = st.builds(Hash, FIELD, ELEMENT)
ROWS = st.sets(st.tuples(ELEMENT, ELEMENT), max_size=5)


@st.composite
def sparse_sums(draw: st.DrawFn) -> tuple[Field, tuple[int, ...]]:
    """Some power sums of a sparse vector, which may be too few."""
    field, values = draw(FIELD), draw(st.dictionaries(ELEMENT, ELEMENT, max_size=4))
    return field, power_sums(field, values.values(), list(values), draw(st.integers(0, 8)))


@st.composite
def two_sets(draw: st.DrawFn) -> tuple[Hash, set[Row], int, tuple[int, ...]]:
    """Bob's rows, and the syndromes of a set that shares some of them."""
    h, shared, hers, his = draw(st.tuples(HASH, ROWS, ROWS, ROWS))
    sent = reconciliation.set_syndromes(h, shared | hers, 2, draw(st.integers(0, 16)))
    return h, shared | his, 2, sent


def listed(values: Sparse | None) -> Any:
    """A vector as the model holds it."""
    return None if values is None else sorted(values.items())


def reduced_product(field: Field, f: Polynomial, g: Polynomial) -> Polynomial:
    """The spec multiplies over the integers and reduces later. The model reduces at once."""
    return roots.remainder(field, roots.product(f, g), (*[0] * (len(f) + len(g)), 1))


COMPARISONS = (
    Comparison(
        "Roots.remainder",
        st.tuples(FIELD, POLYNOMIAL, MONIC),
        roots.remainder,
        lambda field, f, monic: roots.remainder(field, f, (0, *monic)),
    ),
    Comparison(
        "Roots.product",
        st.tuples(FIELD, POLYNOMIAL, POLYNOMIAL),
        reduced_product,
        lambda field, f, g: reduced_product(field, f, g[::-1]),
    ),
    Comparison(
        "Roots.power",
        st.tuples(FIELD, POLYNOMIAL, ELEMENT, MONIC),
        roots.power,
        lambda field, f, exponent, monic: roots.power(field, f, exponent | 1, monic),
    ),
    Comparison(
        "Roots.commonFactor",
        st.tuples(FIELD, MONIC, MONIC | POLYNOMIAL),
        roots.common_factor,
        lambda field, monic, g: roots.common_factor(field, monic, (0, *g)),
    ),
    Comparison(
        "Roots.split",
        st.tuples(FIELD, SPLIT, st.integers(0, 3)),
        roots.split,
        lambda field, f, shift: roots.split(field, f, shift + 1),
    ),
    Comparison(
        "Roots.roots",
        st.tuples(FIELD, MONIC),
        roots.roots,
        lambda field, monic: [root for root in roots.roots(field, monic) if root],
    ),
    Comparison(
        "Parsing.separates",
        st.tuples(HASH, ROWS),
        reconciliation.separates,
        lambda h, rows: reconciliation.separates(h, [row[1:] for row in rows]),
    ),
    Comparison(
        "Parsing.vector",
        st.tuples(HASH, ROWS, st.integers(0, 1)),
        lambda h, rows, column: listed(reconciliation.vector(h, rows, column)),
        lambda h, rows, column: listed({h(row): row[column] for row in rows}),
    ),
    Comparison(
        "Parsing.sparseVector",
        sparse_sums(),
        lambda field, sums: listed(reconciliation.sparse_vector(field, sums)),
        lambda field, sums: listed(reconciliation.sparse_vector(field, sums[:-1])),
    ),
    Comparison(
        "Parsing.setSyndromes",
        st.tuples(HASH, ROWS, st.just(2), st.integers(0, 5)),
        reconciliation.set_syndromes,
        lambda h, rows, width, count: reconciliation.set_syndromes(
            h, sorted(rows)[1:], width, count
        ),
    ),
    Comparison(
        "Parsing.reconcile",
        two_sets(),
        reconciliation.reconcile,
        lambda h, own, width, sent: reconciliation.reconcile(h, set(), width, sent),
    ),
)
