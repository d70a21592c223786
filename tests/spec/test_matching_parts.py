"""The parts of Section 3 that its contracts lean on: the oracle, the plan and the header."""

from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from blockedit_spec.capacity.headers import element_count
from blockedit_spec.capacity.limits import MAX_PAPER_BITS, SEEDS
from blockedit_spec.capacity.matching import plan_for, stored_plan
from blockedit_spec.matching.matchings import is_matching, overlap_degree
from blockedit_spec.matching.oracle import maximum_matching
from blockedit_spec.model import Budget, Header, Scheme, Sizing
from blockedit_spec.operations import counted

MIB = Header(Scheme.MATCHING, Sizing.GUARANTEED, 8, 2**20, Budget(1, 16), bytes(32), (0,))
HASHES = st.integers(0, 2)


@given(st.lists(HASHES, max_size=4), st.lists(HASHES, max_size=9), st.integers(1, 3))
def test_the_oracle_agrees_with_trying_every_assignment(blocks, windows, size):
    options = [[None, *(j for j, h in enumerate(windows) if h == block)] for block in blocks]
    every = ([(i, j) for i, j in enumerate(pick) if j is not None] for pick in product(*options))
    best = maximum_matching(blocks, windows, size)
    assert is_matching(best, blocks, windows)
    assert overlap_degree(best, size) <= 1
    assert len(best) == max(len(each) for each in every if overlap_degree(each, size) <= 1)


@pytest.mark.parametrize(
    "matches", [[(0, 0), (0, 2)], [(0, 1)], [(2, 0)], [(-1, 1)], [(0, 3)], [(0, -1)]]
)
def test_a_repeated_block_a_wrong_hash_or_a_stray_index_is_no_matching(matches):
    assert is_matching([(0, 0), (1, 1)], [7, 8], [7, 8, 7])
    assert not is_matching(matches, [7, 8], [7, 8, 7])


def test_the_plan_has_the_printed_constants():
    plan = stored_plan(MIB)
    assert (plan.unit, plan.depth, plan.last_size) == (7, 11, 33)
    assert [level.blocks for level in plan.levels] == [18 * 2**i * 7 for i in range(1, 12)]
    assert [level.sent // 7 for level in plan.levels] == [
        *(36, 72, 144, 288, 576),
        *(180 * i for i in range(6, 12)),
    ]
    assert plan.final == 90 * 7 * 11


@given(st.integers(0, MAX_PAPER_BITS), st.integers(0, 50), st.integers(0, 2000))
def test_blocks_fill_the_padded_string_and_fit_an_element(length, k, t):
    plan = plan_for(length, Budget(k, t))
    if plan is not None:
        assert {each.blocks * each.size for each in plan.levels} == {length + plan.padding}
        assert 0 <= plan.padding < plan.levels[-1].blocks
        assert length <= 2**plan.last_size <= 2**63


def test_the_shortest_string_with_a_shorter_sketch():
    assert not plan_for(468_864, Budget(1, 0)).worthwhile
    assert plan_for(468_865, Budget(1, 0)).worthwhile
    assert not plan_for(18 * 2**8 * 63, Budget(1, 0)).worthwhile


@pytest.mark.parametrize(
    "change",
    [
        {"parameters": ()},
        {"parameters": (0, 0)},
        {"parameters": (SEEDS,)},
        {"sizing": Sizing.COMPACT},
        {"length": 0},
        {"length": 2**16},
        {"length": MAX_PAPER_BITS // 8 + 1},
        {"budget": Budget(2**20, 2**41)},
    ],
)
def test_headers_that_alice_never_writes_are_refused(change):
    assert element_count(MIB) == 79_002
    assert element_count(replace(MIB, **change)) is None


def test_operations_are_counted_in_proportion():
    def loop(times):
        total = 0
        for i in range(times):
            total += i
        return total

    (_, few), (total, many) = counted(lambda: loop(10)), counted(lambda: loop(110))
    assert (total, many - few) == (5995, 200)
