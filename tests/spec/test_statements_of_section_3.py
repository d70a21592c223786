"""The verdicts and the hypotheses of Section 3, on worked cases."""

from dataclasses import replace
from fractions import Fraction
from random import Random

from blockedit_spec.algebra.field import GOLDILOCKS, SMALL_FIELDS, Field
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.capacity.matching import PRINTED, Constants, Plan
from blockedit_spec.matching import hashing, protocol
from blockedit_spec.matching.matchings import greedy_matching
from blockedit_spec.model import Budget, Delete, Insert, Move
from blockedit_spec.statements import matching_levels as levels
from blockedit_spec.statements import matching_protocol as whole
from blockedit_spec.statements import matchings
from blockedit_spec.statements.matching_levels import Run
from blockedit_spec.statements.matching_protocol import Exchange, Sized
from blockedit_spec.statements.matchings import OverField, Pair, Windowed
from blockedit_spec.strings import to_bits
from stating import bits, check_edges, failures, verdict

X = to_bits(Random(0).randbytes(32), 8)
RUN = Run(X, (Move(10, 50, 100),), Constants(2, 4, 4, widest=32), Hash(GOLDILOCKS, 2**33 + 5))
"""Four blocks of 64 bits, of which the move cuts two; then eight of 32, of which it cuts three."""


def nothing(block_hashes, window_hashes, size):
    return []


def test_theorem_3_2():
    case = Windowed(bits("0110"), 2)
    found, width, seed, operations = verdict(matchings, "theorem-3.2", case)
    assert found == ("different windows have different hashes", True)
    assert (width, seed) == (("bits of a hash", 5, 6), ("bits of the seed", 30, 40))
    assert operations[::2] == ("operations for one value", 1000 * 4 * 8)
    assert verdict(matchings, "theorem-3.2", case, lambda *_: None) == [("a seed is found", False)]
    inside, outside = [dict(size=1), dict(size=4)], [dict(size=0), dict(size=5), dict(x=(0, 2))]
    check_edges(matchings.has_windows, case, inside, outside)


def test_only_seed_1_confuses_01_with_10():
    case = OverField(bits("0110"), 2, SMALL_FIELDS[0])  # and only seed 0 confuses 01 with 11
    assert verdict(matchings, "theorem-3.2-polynomial", case) == [("seeds with a collision", 2, 3)]
    check_edges(matchings.has_windows_in_a_field, case, outside=[dict(field=Field(9, 2))])
    hashes = [Hash(case.field, seed) for seed in range(3)]
    assert hashing.first_collision_free(hashes, case.x, (1, 2)) == 2
    assert hashing.first_collision_free(hashes[:2], case.x, (1, 2)) is None


def test_the_search_for_a_hash_tries_every_seed_once():
    seeds = [h.seed for h in hashing.generated_hashes(1, 1)]
    assert sorted(seeds) == list(range(2 ** hashing.table_generator(1, 1).seed_bits))


def test_the_worst_pair_for_the_greedy_matching():
    case = Pair(bits("01 00 11"), bits("001101"), 2, 4)
    assert case.hashes() == ([1, 0, 3], [0, 1, 3, 2, 1])
    assert verdict(matchings, "lemma-3.5", case) == [
        ("the result is a matching", True),
        ("overlap degree", 1, 1),
        ("1/3 of the optimum", 1, 1),
    ]
    assert verdict(matchings, "lemma-3.7", case)[1:] == [
        ("overlap degree", 2, 3),
        ("19/27 of the optimum", Fraction(19, 9), 3),
    ]
    outside = [dict(modulus=0), dict(x=(0,)), dict(y=(0,))]
    check_edges(matchings.has_blocks, case, [dict(modulus=1)], outside)


def test_damage_counts_two_cuts_for_an_insertion_and_three_for_a_move():
    script = (Insert(0, (1, 1)), Delete(0, 1), Move(0, 1, 2))
    assert levels.damage(script, 256) == 2 + 2 + 3 + Fraction(3, 8)


def test_the_lemmas_about_each_level():
    assert [step.doubted for step in RUN.steps] == [(0, 1, 2, 3), (0, 1, 2, 3)]
    facts = [("it is a matching", True), ("it does not overlap", True)]
    assert verdict(levels, "lemma-3.9", RUN) == [
        *facts,
        ("blocks of S missed", 2, 3),
        *facts,
        ("blocks of S missed", 3, 3),
    ]
    share = "2/3 of |S| − D", Fraction(2, 3)
    assert verdict(levels, "lemma-3.10", RUN) == [facts[0], (*share, 2), facts[0], (*share, 1)]
    assert verdict(levels, "lemma-3.11", RUN) == [("wrong blocks", 0, 9), ("wrong blocks", 0, 18)]
    missing = "unrecovered blocks"
    assert verdict(levels, "lemma-3.12", RUN) == [(missing, 2, 36), (missing, 3, 72)]
    assert verdict(levels, "lemma-3.12", RUN, nothing) == [(missing, 4, 36), (missing, 8, 72)]


def test_a_wrong_block_is_noticed_at_the_next_level():
    def in_place(block_hashes, window_hashes, size):
        return [(0, 0)]

    steps = RUN.steps_with(in_place)
    assert [RUN.wrong(step) for step in steps] == [[0], [0]]
    assert steps[1].doubted[:2] == (0, 1)


def test_when_the_protocol_applies():
    check_edges(
        levels.protocol_applies,
        RUN,
        inside=[dict(constants=Constants(1, widest=63)), dict(x=X * 2, constants=PRINTED)],
        outside=[
            *(dict(constants=Constants(n), x=X * 2) for n in (0, 19)),
            *(dict(constants=Constants(2, widest=n)) for n in (0, 64)),
            dict(constants=PRINTED, x=X[:252]),
            dict(script=(Insert(0, (2,)),)),
            dict(script=(Delete(256, 1),)),
            dict(hash=Hash(GOLDILOCKS, 1)),
        ],
    )


def test_lemma_3_13():
    assert verdict(whole, "lemma-3.13", RUN) == [
        ("Bob's result is x", True),
        ("bad blocks at the end", 3, 90),
        ("bad hashes", 4, 90),
        ("bad hashes", 4, 180),
    ]
    lean = replace(RUN, constants=Constants(2, 2, 2, widest=32))  # four syndromes each
    assert verdict(whole, "lemma-3.13", lean)[0] == ("Bob's result is x", True)
    assert failures(whole, "lemma-3.13", lean, nothing) == ["Bob's result is x"]
    short = [dict(constants=Constants(2, *parity, widest=32)) for parity in [(1, 2), (2, 1)]]
    check_edges(whole.parity_is_printed_or_enough, lean, outside=short)
    check_edges(whole.codes_apply, RUN, outside=[dict(hash=Hash(Field(2**89 - 1, 3), 3**50))])
    assert whole.is_printed(Constants(widest=9))


def test_the_last_blocks_are_sent_with_zeros_behind_them():
    plan = Plan(length=3, unit=1, depth=1, constants=Constants(blocks=1))
    assert protocol.sketch(plan, Hash(GOLDILOCKS, 10), bits("111")) == (11, 10, 3 << 61, 2 << 61)
    assert protocol.as_element((1,) * 63) == 2**63 - 1


def test_lemma_3_14():
    case = Sized(2**12, Budget(1, 0))  # four levels, of 36 to 288 blocks
    assert verdict(whole, "lemma-3.14", case) == [
        ("elements", 540 + 288, 144 * 16),
        ("bits", 828 * 12, 288 * 12 * 8**2),
    ]
    assert whole.log_squared_bound(2**12, Budget(0, 4)) == 288 * 16 * 8**2
    outside = [dict(budget=Budget(*pair)) for pair in [(0, 0), (1, -1), (99, 0)]]
    check_edges(whole.has_levels, case, outside=outside)


def test_lemma_3_15():
    work = (512 + 4 * 4) + (512 + 8 * 8) + 8 * (63 + 8)
    parts = verdict(whole, "lemma-3.15", RUN)
    assert [part[::2] for part in parts] == [
        ("Alice's operations", 10 * work),
        ("Bob's operations", 10 * work),
    ]
    assert all(512 < operations < limit for _, operations, limit in parts)
    assert whole.work(replace(RUN.plan, length=250), 250) == work  # padded by six each


def test_theorem_3_16():
    x = to_bits(Random(1).randbytes(252), 8)
    case = Exchange(x, (Move(0, 504, 1008),), Constants(2, 1, 1))
    count = 4 + 2 + 3 + 4 + 4
    assert verdict(whole, "theorem-3.16", case) == [
        ("Bob's result is x", True),
        ("bits in elements", 64 * count, 2016),
        ("elements × log n", 11 * count, 288 * 11 * 7**2),
    ]
    carried = Exchange(bits("0110"), (), PRINTED)
    assert verdict(whole, "theorem-3.16", carried)[:2] == [
        ("Bob's result is x", True),
        ("bits in elements", 0, 4),
    ]
    outside = [dict(script=(Delete(0, 5),)), dict(constants=case.constants)]
    check_edges(whole.is_printed_or_covered, carried, outside=outside)
    outside = [dict(script=(Move(10, 600, 1200),))]
    check_edges(whole.is_printed_or_covered, case, outside=outside)


def test_a_match_rules_out_just_the_windows_that_overlap_it():
    windows = [1, 2, 3, 4, 5]
    assert greedy_matching([3, 2, 4, 1, 5], windows, 2) == [(0, 2), (3, 0), (4, 4)]
