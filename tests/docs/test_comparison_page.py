"""The comparison's figures are those of stored sketches, and its crossings are read correctly."""

from itertools import product

import pytest

from blockedit_proofs.pages.comparison import BUDGETS, STORED, bits, crossing, stored_width
from blockedit_spec.capacity.headers import element_count
from blockedit_spec.capacity.pruning import best_plan
from blockedit_spec.model import Header, Scheme, Sizing


@pytest.mark.parametrize("scheme", [Scheme.PRUNING, Scheme.MATCHING, Scheme.PARSING])
def test_sizes_within_the_limits_are_what_a_header_calls_for(scheme):
    for log, budget in product(STORED, BUDGETS):
        length = 1 << log
        plan = best_plan(length, 1, budget, Sizing.GUARANTEED)
        parameters = plan.parameters(0) if scheme is Scheme.PRUNING else (0,)
        count = element_count(Header(scheme, Sizing.GUARANTEED, 1, length, budget, b"", parameters))
        sent = length if count is None else min(64 * count, length)
        assert bits(scheme.value, log, budget, stored_width(log)) == sent


@pytest.mark.parametrize(
    ("won", "words"),
    [
        ([], "never"),
        ([1, 2, 3, 4], "from 2¹"),
        ([3, 4], "from 2³"),
        ([1, 4], "from 2⁴ (first at 2¹)"),
        ([2, 3], "at times from 2², but not at 2⁴"),
    ],
)
def test_a_crossing_is_the_start_of_the_last_unbroken_run(won, words):
    assert crossing(won, range(1, 5)) == words
