"""The counts of Appendix A, against brute force."""

from collections import Counter
from itertools import product

import pytest

from blockedit_proofs.inputs.scripts import all_scripts, all_strings
from blockedit_spec.appendix.balls import ball
from blockedit_spec.appendix.counting import to_front
from blockedit_spec.capacity.lower_bound import least_redundancy_bits, least_sketch_bits
from blockedit_spec.edits import apply
from blockedit_spec.model import Budget

BUDGETS = [Budget(0, 2), Budget(1, 0), Budget(1, 2), Budget(2, 0), Budget(2, 2)]


@pytest.mark.parametrize("budget", BUDGETS, ids=str)
def test_a_ball_is_what_scripts_reach(budget):
    for x in all_strings(4):
        assert ball(x, budget) == {apply(script, x) for script in all_scripts(4, budget)}


@pytest.mark.parametrize("budget", BUDGETS, ids=str)
def test_the_lower_bound_is_below_the_true_count(budget):
    for n in range(6):
        suspects = Counter(y for x in all_strings(n) for y in ball(x, budget))
        assert 2 ** least_sketch_bits(n, budget) <= max(suspects.values())


def test_chosen_blocks_reach_the_front_in_order():
    assert apply(to_front((3, 0, 2), 2), tuple("aabbccdde")) == tuple("ddaaccbbe")


def test_bounds_at_the_size_of_a_file():
    # 349,525 blocks of 3 bytes have C(349526, 3) > 2^52 exchanges.
    assert least_sketch_bits(2**20, Budget(1, 0), 8) == 52
    assert least_sketch_bits(2**20, Budget(1, 256), 8) == 8 * 256
    assert least_sketch_bits(2**20, Budget(2, 256), 8) == 8 * 256 + 52
    assert least_redundancy_bits(2**20, Budget(1, 256), 8) == 8 * 256
    assert least_sketch_bits(2**20, Budget(0, 256), 8) == 0
    assert least_redundancy_bits(2**20, Budget(0, 256), 8) == 0


def test_no_bound_exceeds_the_string():
    for n, k, t, width in product((0, 1, 7, 1000), (1, 3, 10**6), (0, 5, 10**6), (1, 8)):
        assert 0 <= least_sketch_bits(n, Budget(k, t), width) <= n * width
        assert 0 <= least_redundancy_bits(n, Budget(k, t), width) <= n * width
