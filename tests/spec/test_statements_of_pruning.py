"""Contracts show that a statement holds. These show that it says what it should."""

from dataclasses import replace

from blockedit_spec.algebra.field import SMALL_FIELDS, Field
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.model import Delete, Insert, Move
from blockedit_spec.pruning.damage import homes, most_disjoint, novel_windows
from blockedit_spec.pruning.step import Conflict, Window, kills, prune
from blockedit_spec.statements import pruning as claims
from blockedit_spec.statements.pruning import AllLevels, Edited, OneLevel
from blockedit_spec.statements.pulling import Hosted, can_be_published
from stating import check_edges, failures, verdict

SUM = Hash(SMALL_FIELDS[0], 1)
"""Seed 1 adds the symbols up, so 1 0 collides with 0 1."""

SWAPPED = OneLevel((0, 1, 1, 1, 3, 3), (Insert(6, (1, 0)),), 2, SUM, 2, last=True)


def test_a_move_can_cut_three_blocks():
    case = Edited(tuple(range(8)), (Move(1, 3, 5),), 2)
    assert homes(case.script, 8, 2) == (None, None, None, 6)
    assert novel_windows(case.x, case.y, 2) == (0, 2, 4)
    assert verdict(claims, "pruning-homes", case) == [
        ("blocks without a home", 3, 3),
        ("homes are disjoint", True),
    ]
    assert verdict(claims, "pruning-novel", case) == [("disjoint novel windows", 3, 3)]
    assert most_disjoint([4, 0, 1, 3], 3) == 2


def test_a_step_spares_the_windows_left_of_the_first():
    killed = [start for start in range(20) if kills(Conflict(3, 10), start, 3)]
    assert killed == [3, 4, 5, 8, 9, 10, 11, 12]
    live = [Window(0, 1, (0,)), Window(2, 2, (0,)), Window(5, 2, (0,)), Window(9, 2, (1,))]
    assert prune(live, 2) == ((live[0], live[2]), (Conflict(2, 9),))


def test_one_forged_window_costs_one_step_and_one_block():
    assert verdict(claims, "pruning-steps", SWAPPED) == [
        ("a step uses a novel window", True),
        ("steps use disjoint windows", True),
        ("homes killed by one step", 1, 3),
        ("steps", 1, 3 + 1),
        ("the steps leave no conflict", True),
    ]
    assert verdict(claims, "pruning-bad-blocks", SWAPPED) == [
        ("erased or wrong blocks", 1, 3 + 3 * 4),
        ("syndromes needed", 1, 24 + 6 + 1),
    ]
    untouched = verdict(claims, "pruning-steps", replace(SWAPPED, script=()))
    assert untouched[2:4] == [("homes killed by one step", 0, 3), ("steps", 0, 0)]


def test_steps_that_are_not_paid_for_are_noticed():
    def taking(*steps):
        pruner = lambda live, size: ((), [Conflict(*step) for step in steps])  # noqa: E731
        return failures(claims, "pruning-steps", SWAPPED, pruner)

    assert taking((0, 5), (3, 7)) == ["a step uses a novel window"]  # touching is no overlap
    assert taking((0, 2)) == ["a step uses a novel window"]
    assert taking() == ["the steps leave no conflict"]
    assert taking((0, 5), (2, 6)) == ["steps use disjoint windows"]


def test_the_hypotheses_of_one_level():
    check_edges(
        claims.level_is_faithful,
        SWAPPED,
        inside=[dict(size=1), dict(symbol_bits=4), dict(last=False)],
        outside=[
            dict(size=0),
            dict(size=1, last=False),
            dict(script=(Delete(0, 7),)),
            dict(script=(Insert(0, (4,)),)),
            dict(script=(Insert(0, (-1,)),)),
            dict(symbol_bits=5),
            dict(symbol_bits=0, x=(0,) * 6, script=()),
            dict(x=(0, 1, 0, 2, 3, 3)),
        ],
    )


def test_the_round_trip_needs_locators_and_a_faithful_seed():
    case = AllLevels((1,) * 32, (), 2, SUM, 2)
    assert verdict(claims, "pruning-round-trip", case) == [("Bob's result is x", True)]
    blind = lambda reader, hashes, y: (None,) * reader.level.values  # noqa: E731
    assert failures(claims, "pruning-round-trip", case, blind) == ["Bob's result is x"]
    outside = [dict(x=(1,) * 33), dict(x=(0, 1) * 16), dict(x=(4,) * 32)]
    outside += [dict(hash=Hash(field, 1)) for field in (Field(33, 2), Field(17, 4))]
    check_edges(claims.seed_is_faithful, case, outside=outside)


def test_a_pull_needs_distinct_locators():
    case = Hosted(tuple(range(13)), (Move(1, 5, 9),), 2, Hash(Field(257, 3), 20), 4, count=12)
    assert can_be_published(case)
    assert not can_be_published(replace(case, hash=Hash(Field(257, 1), 20)))
