"""Why `theorem-3.16` lets its constants be scaled down, but not up."""

from blockedit_spec.capacity.logarithms import log
from blockedit_spec.capacity.matching import PRINTED, Constants, plan_for
from blockedit_spec.model import Budget
from blockedit_spec.statements.matching_protocol import log_squared_bound


def test_more_parity_than_printed_breaks_the_bound_while_the_sketch_is_still_shorter_than_x():
    length, budget = 2**24, Budget(0, 0)
    printed = plan_for(length, budget, PRINTED)
    generous = plan_for(length, budget, Constants(final_parity=15_000))
    assert printed.worthwhile
    assert generous.worthwhile
    limit = log_squared_bound(length, budget)
    assert printed.elements * log(length) <= limit < generous.elements * log(length)
