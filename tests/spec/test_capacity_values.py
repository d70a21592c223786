"""The size formulas, at values that can be worked out from their docstrings."""

from dataclasses import replace

import pytest

from blockedit_spec.capacity import code, headers, limits, lower_bound, matching, parsing, pruning
from blockedit_spec.capacity.logarithms import ceil_log, floor_log, log
from blockedit_spec.capacity.pruning import Level, Plan
from blockedit_spec.model import Budget, Header, Scheme, Sizing
from stating import check_edges

WHOLE = Header(Scheme.WHOLE, Sizing.GUARANTEED, 8, 100, Budget(1, 2), bytes(32))
PAPER = replace(WHOLE, length=2**20, parameters=(0,))


def allowed(header):
    return headers.element_count(header) is not None


def test_the_limits_of_format_version_1():
    assert (limits.PRIME, limits.POSITIONS) == (0xFFFF_FFFF_0000_0001, 1 << 32)
    assert (limits.MAX_CHECKED_LENGTH, limits.MAX_PARAMETERS) == (16 << 30, 255)
    assert code.MAX_PACKETS == 0xFF_FFFF
    check_edges(
        allowed,
        WHOLE,
        inside=[
            dict(length=2**41, budget=Budget(2**20, 2**41)),
            dict(symbol_bits=1, sizing=Sizing.AGAINST, budget=Budget(0, 0)),
        ],
        outside=[
            dict(length=2**41 + 1),
            *(dict(budget=Budget(*b)) for b in [(2**20 + 1, 0), (0, 2**41 + 1), (-1, 0), (0, -1)]),
            dict(symbol_bits=2),
            dict(sizing=Sizing.AGAINST),
            dict(parameters=(0,)),
        ],
    )


@pytest.mark.parametrize("scheme", [Scheme.MATCHING, Scheme.PARSING])
def test_the_headers_of_the_papers_schemes(scheme):
    check_edges(
        allowed,
        replace(PAPER, scheme=scheme),
        inside=[dict(length=2**23), dict(parameters=(63,)), dict(length=2**26, symbol_bits=1)],
        outside=[
            dict(length=2**23 + 1),
            dict(length=100),
            dict(sizing=Sizing.COMPACT),
            *(dict(parameters=listed) for listed in [(), (64,), (0, 0)]),
        ],
    )


def test_the_logarithms_at_the_smallest_values():
    assert [ceil_log(n) for n in range(6)] == [0, 0, 1, 2, 2, 3]
    assert [log(n) for n in range(6)] == [1, 1, 1, 2, 2, 3]
    assert [floor_log(n) for n in range(1, 6)] == [0, 1, 1, 2, 2]


def test_lengths_in_bits():
    assert headers.element_count(WHOLE) == 0
    assert headers.carried_bytes(replace(WHOLE, symbol_bits=1)) == 13
    assert headers.carried_bytes(replace(WHOLE, scheme=Scheme.PRUNING)) == 0
    assert [n for n in range(1000) if headers.lengths_agree(WHOLE, n)] == list(range(784, 817))


def test_the_bounds_of_pruning():
    assert pruning.bad_bound(2, 25, 47, 10) == (6 + 4) + 3 * (6 + 2)
    assert pruning.guaranteed_syndromes(2, 25, 10) == 24 * 2 + 6 * 2 + 1
    assert pruning.compact_syndromes(2, 25, 10) == 3 * 2 + 2 + 1


def test_a_tail_is_a_value_if_it_is_last_or_holds_a_left_half():
    assert [Level(n, 4, False).values for n in range(8, 13)] == [2, 2, 3, 3, 3]
    assert [Level(n, 4, True).values for n in range(8, 13)] == [2, 3, 3, 3, 3]
    assert [Level(99, 16, last).columns(8) for last in (True, False)] == [3, 1]
    assert pruning.levels(12, 3) == tuple(Level(12, b, b == 3) for b in (24, 12, 6, 3))


def test_a_plan_never_sends_more_than_the_values():
    plan = pruning.budget_plan(120, 8, 15, Budget(1, 0), Sizing.COMPACT)
    assert plan == Plan(120, 8, 15, (1, 1, 2, 4, 4))
    assert plan.matched_levels == (Level(120, 15, True),)
    assert (plan.elements, plan.parameters(9)) == (8 + 4 * 2, (9, 15, 1, 1, 2, 4, 4))


def test_bob_tries_up_to_eight_times_what_he_holds():
    plan = Plan(8 * (100 + 16), 8, 15, (0,) * 6 + (1,))  # two elements, which are 16 bytes
    assert (plan.in_reach(100), plan.in_reach(99)) == (True, False)


def test_the_last_block_sizes():
    assert pruning.last_sizes(15 << 32, 8) == (15, 23, 31, 39, 47, 55, 63)
    assert pruning.last_sizes((15 << 32) + 1, 8)[0] == 23
    wide = [pruning.last_sizes(n << 32, 8) for n in (64, 127, 253, 505)]
    assert wide == [(126,), (252,), (504,), (1008,)]
    assert pruning.trial_sizes(2**20, 8) == pruning.last_sizes(2**20, 8)
    assert pruning.trial_sizes(2**20 + 1, 8) == (31,)
    assert pruning.shortest([Plan(0, 8, size, (0,)) for size in (15, 31, 23)]).last_size == 31


def test_a_declared_plan_has_a_count_for_each_level():
    against = Header(Scheme.PRUNING, Sizing.AGAINST, 8, 20, Budget(0, 0), b"", (63, 15, 1, 2))
    assert pruning.declared_plan(against) == Plan(20, 8, 15, (1, 2))
    wrong = [(), (0,), (0, 15), (64, 15, 1, 2), (0, 16, 1, 2), (0, 15, 1, 3), (0, 15, 1, 2, 0)]
    check_edges(
        allowed,
        against,
        inside=[dict(sizing=Sizing.COMPACT, parameters=(0, 15, 1, 1))],
        outside=[dict(sizing=Sizing.COMPACT), *(dict(parameters=listed) for listed in wrong)],
    )


def test_the_plan_of_matching():
    assert [matching.unit(2, t, 10) for t in (0, 1, 10, 11)] == [2, 3, 3, 4]
    plan = matching.Plan(10_000, unit=2, depth=3, constants=matching.Constants(18, 30, 5))
    assert plan.levels == (
        matching.Level(1, 140, 72, 72),
        matching.Level(2, 70, 144, 120),
        matching.Level(3, 35, 288, 180),
    )
    assert (plan.padding, plan.final, plan.elements) == (80, 30, 402)
    assert [replace(plan, length=402 * 64 + more).worthwhile for more in (0, 1)] == [False, True]


def test_matching_takes_the_fewest_levels_whose_blocks_fit_an_element():
    assert [matching.plan_for(36 * 63 + more, Budget(0, 0)).depth for more in (0, 1)] == [1, 2]
    assert matching.plan_for(36 * 8 + 1, Budget(1, 0)).last_size == 9
    assert matching.plan_for(36 * 8, Budget(1, 0)) is None
    assert matching.stored_plan(replace(PAPER, budget=Budget(1, 3))).unit == 1 + 2  # 24 / 23


def test_the_papers_parameters_for_parsing():
    assert [parsing.window_size(n) for n in (0, 2, 3, 1024, 1025)] == [3, 3, 6, 30, 33]
    assert parsing.printed_top(2**20) == 60 * 6 * 5**2 * 3
    shape = parsing.shape_for(2**20)
    assert shape == parsing.Shape(2**20, 60, 6, 60 * 512)
    assert shape.sizes == tuple(60 << i for i in range(9, -1, -1))
    assert (shape.length_bits, shape.triple_columns, shape.prefix_columns) == (21, 3, 1)
    assert (shape.shortest, shape.blocks(1000)) == (360, 1049)


def test_the_reach_of_partition():
    cutter = parsing.Cutter(threshold=5, width=16)
    assert (cutter.levels, cutter.longest, cutter.left, cutter.right) == (3, 52, 40, 27)
    assert cutter.loose_labels(gaps=2, loose=10) == (10 + 2 * 66 + 2 * 4) // 5
    assert [parsing.starts_within(1, total, 3) for total in range(5)] == [0, 1, 1, 1, 2]
    assert parsing.blocks_touched(3, 25, 10) == 2 + 6


def test_the_bounds_of_parsing():
    shape = parsing.Shape(length=10**4, window=4, second_threshold=2, top=8)
    # The two cutters look 19 + 12 and 5 + 3 symbols around, and cut blocks of up to 27 and 9.
    assert shape.lost_triples(3, 5) == 26 + 3  # 14 windows, then 28 labels, then 26
    assert shape.forged_bound(1, 10) == (10 + 3 * 3 + 3 * 7) // 8
    assert replace(shape, window=2).lost_triples(9, 0) == 56 + 9  # 9 windows, 40 labels, 56
    assert [shape.forged_bound(1, inserted) for inserted in (1, 2)] == [3, 4]
    reach = 3 + 31 + 10 * 27 + 2 * 246
    assert shape.bad_top_bound(1, 10, 20) == (20 + 3 * reach) // 8 + 6 + 5 * (246 // 8 + 2)
    plan = parsing.budget_plan(shape, Budget(1, 16))
    assert plan.set_count == 2 * shape.lost_triples(6, 16)
    assert plan.levels == ((8, 2 * shape.bad_top_bound(1, 16, 16)), (4, 2 * (12 + 6 + 1)))
    assert parsing.budget_plan(replace(shape, length=20), Budget(1, 0)).counts == (3, 5)


def test_a_plan_of_parsing_must_be_shorter_than_x():
    def plan(length, count):
        return parsing.Plan(parsing.Shape(length, 64, 2, 64), count, (count,))

    assert plan(320, 1).elements == 3 + 2
    assert [plan(n, 1).worthwhile for n in (320, 321)] == [False, True]
    assert [plan(n, 0).worthwhile for n in (63, 64)] == [False, True]
    in_bits = replace(PAPER, symbol_bits=1, length=2**23, budget=Budget(1, 800))
    assert parsing.header_plan(replace(PAPER, budget=Budget(1, 100))) == parsing.header_plan(
        in_bits
    )


def test_the_shape_of_a_codeword():
    assert (code.lost_bound(2, 1700, 800), code.forged_bound(1, 799, 800)) == (8, 3)
    assert code.stored_shape(21, Budget(2, 200), 8) == code.Shape(3, 3 + 12 + 2)
    assert [code.shape_for(0, spare, 10).rows for spare in (0, 16, 17)] == [1, 1, 2]
    shapes = [code.Shape(*pair) for pair in [(1, 1), (2, 34), (2, 35), (2, 1), (0, 0)]]
    assert [shape.allowed for shape in shapes] == [True, True, False, False, False]


def test_the_schemes_that_a_request_may_use():
    request = code.Request(2**23, 8, Budget(2, 5), Sizing.GUARANTEED)
    assert request.covered(Scheme.MATCHING) == Budget(14, 5 + 1200)
    assert request.schemes == (Scheme.PRUNING, Scheme.MATCHING, Scheme.PARSING)
    changes = dict(length=2**23 + 1), dict(sizing=Sizing.COMPACT), dict(budget=Budget(2**20, 0))
    assert {replace(request, **change).schemes for change in changes} == {(Scheme.PRUNING,)}
    assert replace(request, sizing=Sizing.AGAINST).schemes == ()
    assert request.shortest_scheme() is Scheme.PRUNING
    for scheme in (Scheme.MATCHING, Scheme.PARSING):
        header = replace(PAPER, scheme=scheme, length=2**23, budget=Budget(0, 5))
        assert replace(request, budget=Budget(0, 5)).elements(scheme) == headers.element_count(
            header
        )
    assert {replace(request, length=71).elements(scheme) for scheme in request.schemes} == {11}


def test_a_codeword_holds_only_a_sketch_of_its_own_scheme_and_budget():
    check_edges(
        lambda header: code.may_wrap(Scheme.MATCHING, Budget(1, 0), header),
        replace(WHOLE, budget=Budget(7, 600)),
        inside=[dict(scheme=Scheme.MATCHING)],
        outside=[dict(scheme=Scheme.PRUNING), dict(budget=Budget(1, 0)), dict(length=2**24)],
    )


def test_the_counts_behind_the_lower_bounds():
    assert lower_bound.spendings(Budget(3, 9), 5) == ((0, 3), (5, 2))
    assert lower_bound.spendings(Budget(0, 9), 5) == ((0, 0),)
    assert [lower_bound.distinct_blocks(n, 1) for n in (1, 8, 24)] == [(1, 1), (4, 2), (8, 3)]
    assert [lower_bound.useful_exchanges(blocks, 9) for blocks in (4, 5, 10, 11)] == [0, 1, 1, 2]
    assert (lower_bound.front_orders(8, 2), lower_bound.exchange_orders(8, 1)) == (56, 84)
    assert lower_bound.least_sketch_bits(24, Budget(1, 0)) == 6
    assert lower_bound.least_sketch_bits(24, Budget(1, 3), 8) == 24
    assert lower_bound.variety(2**14) == (32, 128)
    assert lower_bound.monotonous_bits(blocks=10, size=3, distinct=4, rest=2) == 12 + 20 + 2
    assert lower_bound.least_redundancy_bits(2**14, Budget(2, 0)) == 9 - 1  # 32·31 orders
    assert lower_bound.least_redundancy_bits(2**11, Budget(1, 2**11), 8) == 2**12
    assert lower_bound.colouring_bits(5, Budget(2, 3)) == 6 * 2 * 4 + 3
