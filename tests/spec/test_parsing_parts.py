"""What the contracts of Section 4 rest on, but do not state."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from blockedit_proofs.inputs.distinct import TAPS, crowded_bits
from blockedit_proofs.inputs.scripts import short_strings
from blockedit_spec import exchange
from blockedit_spec.algebra.field import SMALL_FIELDS
from blockedit_spec.algebra.polynomials import evaluate
from blockedit_spec.algebra.roots import roots
from blockedit_spec.capacity.parsing import Shape
from blockedit_spec.model import Budget, Scheme
from blockedit_spec.parsing.distinct import is_distinct
from blockedit_spec.parsing.stage_one import Triple, in_order
from blockedit_spec.parsing.stored import NotDistinct
from blockedit_spec.statements.partition import Replaced, cuts_are_local

SYMBOLS = short_strings(3, 0, 50)
A, B, C = (0, 0), (0, 1), (1, 0)


@given(short_strings(17, 0, 8))
def test_roots_are_those_that_a_search_finds(coefficients):
    field, f = SMALL_FIELDS[0], (*coefficients, 1)
    assert sorted(roots(field, f)) == [z for z in range(17) if evaluate(field, f, z) == 0]


@settings(max_examples=200)
@given(st.integers(2, 5), SYMBOLS, short_strings(3, 1, 3), short_strings(3, 1, 3), SYMBOLS)
def test_cuts_are_local_in_repetitive_strings_too(threshold, before, old, new, after):
    *_, left, right = cuts_are_local.conclusion(Replaced(threshold, before, old, new, after))
    assert left.holds
    assert right.holds


def test_triples_are_put_in_order():
    chain = (Triple(2, C, A), Triple(3, A, B), Triple(2, B, B))
    assert in_order(Shape(7, 2, 2, 2), chain[::-1]) == chain


@pytest.mark.parametrize(
    "v",
    [
        [],
        [Triple(3, A, A), Triple(4, B, B)],
        [Triple(3, A, B), Triple(4, B, A)],
        [Triple(3, A, B), Triple(3, B, B)],
        [Triple(1, A, B), Triple(6, B, B)],
        [Triple(3, A, A), Triple(7, A, A)],
    ],
    ids=["empty", "two chains", "cycle", "wrong total", "short block", "one prefix twice"],
)
def test_a_set_that_is_no_partition_is_refused(v):
    assert in_order(Shape(7, 2, 2, 2), v) is None


@pytest.mark.parametrize("window", TAPS)
def test_crowded_strings_hold_all_windows_but_one(window):
    x = crowded_bits(window)
    assert is_distinct(x, window)
    assert len(x) - window + 1 == 2**window - 1


def test_a_repeat_is_refused():
    with pytest.raises(NotDistinct, match=r"\(0, 2\)"):
        exchange.sketch((0, 1) * 20, Budget(1, 0), symbol_bits=1, scheme=Scheme.PARSING)
