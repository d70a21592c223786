"""The verdicts, the hypotheses and the steps of Section 4, on worked cases."""

from dataclasses import replace
from fractions import Fraction
from random import Random

from blockedit_spec.algebra.field import SMALL_FIELDS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.capacity.parsing import Shape, budget_plan, shape_for
from blockedit_spec.edits import apply
from blockedit_spec.model import Budget, Delete, Insert, Move
from blockedit_spec.parsing import alignment, reconciliation, stage_one, stage_two
from blockedit_spec.parsing.alignment import Stretch
from blockedit_spec.parsing.landmarks import landmarks, reduce_alphabet
from blockedit_spec.statements import parsing, partition
from blockedit_spec.statements.parsing import Exchange, Sized
from blockedit_spec.statements.partition import Cuttable, Relabelled, Replaced, Word
from blockedit_spec.strings import to_bits
from stating import bits, check_edges, failures, verdict

SHAPE = Shape(length=96, window=12, second_threshold=2, top=24)
EXCHANGE = Exchange(SHAPE, to_bits(Random(0).randbytes(12), 8), (Delete(90, 2),))


def in_pairs(threshold, x):
    return (*range(0, len(x) - 1, 2), len(x))


def test_lemma_4_4():
    case = Word((0, 4, 6, 6, 7), alphabet=8)
    assert reduce_alphabet(case.a) == (0, 5, 3, 0, 1)
    assert verdict(partition, "lemma-4.4", case) == [
        ("the length is kept", True),
        ("unequal neighbours stay unequal", True),
        ("symbols after one", 6, 6),
        ("symbols after two", 4, 6),
    ]
    assert [part[1] for part in verdict(partition, "lemma-4.4", Word((), 2))[2:]] == [1, 1]
    outside = [dict(a=(0,), alphabet=1), dict(a=(8,)), dict(a=(-1,))]
    check_edges(partition.over_its_alphabet, case, outside=outside)


def test_lemma_4_5():
    case = Word((0, 1, 2, 0, 1, 2, 0), alphabet=3)
    assert (landmarks(case.a), landmarks((3, 2, 1, 0, 1, 2))) == ((2, 5), (3,))
    assert verdict(partition, "lemma-4.5", case) == [
        ("shortest piece", 2, 2),
        ("longest piece", 3, 4),
        ("gap between landmarks", 3, 3),
    ]
    assert verdict(partition, "lemma-4.5", Word((0, 1), 2))[2] == ("gap between landmarks", 0, 2)
    check_edges(partition.has_landmarks, case, outside=[dict(a=a) for a in [(0,), (1, 1), (0, 3)]])


def test_lemma_4_7():
    case = Cuttable(2, (0, 1, 2, 3))
    grouped, settled = "each level groups the nodes of the one before", "the last level is settled"
    assert verdict(partition, "lemma-4.7", case) == [
        (grouped, True),
        (settled, True),
        ("levels", 1, 1),
    ]

    def building(*levels):
        return failures(partition, "lemma-4.7", case, lambda *_: levels)

    leaves = (0, 1, 2, 3, 4)
    assert building() == building((0, 4)) == ["the first level is the single symbols"]
    assert building(leaves) == [settled]
    assert building(leaves, (0, 2)) == building(leaves, (0, 2, 4, 6)) == [grouped]
    check_edges(partition.can_be_cut, case, outside=[dict(threshold=1), dict(x=(-1,))])


def test_lemma_4_8_measures_how_far_the_cuts_move():
    case = Replaced(2, (0, 1, 2), (3,), (4, 5), (6, 7, 8, 9, 10, 11))
    assert verdict(partition, "lemma-4.8", case, in_pairs) == [
        ("shortest block", 2, 2),
        ("longest block", 3, 9),
        ("context on the left", 5, 5),
        ("context on the right", 0, 3),
    ]
    mirrored = verdict(
        partition, "lemma-4.8", case, lambda t, x: sorted(len(x) - cut for cut in in_pairs(t, x))
    )
    assert mirrored[2:] == [("context on the left", 0, 5), ("context on the right", 2, 3)]
    assert verdict(partition, "lemma-4.8", case, lambda t, x: (1, len(x))) == [
        ("the cuts begin with 0 and end with the length", False)
    ]
    outside = [dict(threshold=1), dict(threshold=11), dict(new=(0,)), dict(old=(-1,))]
    check_edges(partition.both_are_distinct, case, [dict(threshold=10)], outside)


def test_lemma_4_9():
    case = Relabelled(2, tuple(range(8)), (Delete(0, 3), Insert(0, (9,))))
    assert verdict(partition, "lemma-4.9", case, in_pairs) == [  # 0 2 4 6 becomes 9 4 6
        ("the edits give the labels of y", True),
        ("edits", 2, 22),
        ("labels deleted", 2, (3 + 6 * 8) // 2),
        ("labels inserted", 1, (1 + 6 * 8) // 2),
    ]
    outside = [dict(threshold=1), dict(script=(Delete(0, 9),)), dict(script=(Insert(0, (-1,)),))]
    check_edges(partition.can_be_edited, case, outside=outside)


def test_stretches_give_back_their_script():
    script = (Delete(0, 1), Move(0, 2, 5), Insert(3, (9, 9)))
    kept = list(alignment.stretches(script, 7))
    assert kept == [Stretch(3, 0, 3), Stretch(1, 5, 2), Stretch(6, 7, 1)]
    assert alignment.script_keeping(kept, 7, apply(script, tuple(range(7)))) == script
    assert alignment.shared_labels(Stretch(2, 0, 4), (0, 2, 5, 6), (0, 3, 4)) == Stretch(1, 0, 2)


def test_rows_that_share_a_key_add_up():
    h = Hash(SMALL_FIELDS[0], 1)
    assert reconciliation.vector(h, [(9, 1), (10, 0), (1, 1)], 0) == {10: 2, 2: 1}
    assert not reconciliation.separates(h, [(9, 1), (10, 0)])
    sent = reconciliation.set_syndromes(h, [(1, 2), (3, 4)], 2, 4)
    assert reconciliation.reconcile(h, [(1, 2), (5, 6)], 2, sent) == {(1, 2), (3, 4)}
    assert reconciliation.sparse_vector(h.field, (0, 1)) is None


def test_stage_two_on_three_blocks():
    shape, y = Shape(length=10, window=2, second_threshold=2, top=4), bits("1 0111 10")
    prefixes = [bits("01"), bits("11"), bits("10")]
    matches = stage_two.match(shape, 4, prefixes, y)
    assert matches == (1, None, 5)
    draft = stage_two.evaluate(shape, 4, prefixes, matches, y)
    assert draft == (0, 1, 1, 1, 1, 1, None, None, 1, 0)
    assert stage_two.prefix_rows(shape, 3, draft) == ((1 << 61,), (3 << 61,), None, (0,))
    assert stage_two.bad_blocks(draft, bits("0110 1100 10"), 4) == 2


def test_the_bounds_of_stage_one_count_deletions_for_x_and_insertions_for_y():
    case = replace(EXCHANGE, script=(Insert(96, (1,) * 60),))
    cuts = lambda shape, x: (0, 32, 64, len(x))  # noqa: E731
    assert verdict(parsing, "lemma-4.12", case, cuts) == [
        ("triples of x alone", 1, SHAPE.lost_triples(3, 0)),
        ("triples of y alone", 1, SHAPE.lost_triples(3, 60)),
        ("|V Δ V′|", 2, SHAPE.lost_triples(6, 60)),
        ("longest block of x", 32, (13 * 11) * 13 + 11),
    ]
    blocks = len(stage_one.triples(SHAPE, case.x))
    assert verdict(parsing, "theorem-4.13", case, lambda *_: (None,) * 96) == [
        (
            "bad blocks of the partition",
            blocks,
            SHAPE.lost_triples(3, 0) + SHAPE.forged_bound(1, 60),
        ),
        ("bad top blocks", 4, SHAPE.bad_top_bound(1, 60, 0)),
    ]
    untouched = verdict(parsing, "theorem-4.13", replace(case, script=()))
    assert [part[1:] for part in untouched] == [(0, 0), (0, 0)]


def test_the_matching_of_stage_two_and_the_round_trip():
    assert verdict(parsing, "construction-4.11", EXCHANGE) == [("unfilled or wrong blocks", 1, 13)]
    assert verdict(parsing, "theorem-4.3", replace(EXCHANGE, script=())) == [
        ("syndromes needed at a level", 0, 0),
        ("syndromes needed at a level", 0, 2),
        ("Bob's result is x", True),
    ]
    limit = 15 * (192 * 3 + 2 * (2 + 8))
    timed = verdict(parsing, "theorem-4.3-time", replace(EXCHANGE, script=()))
    assert [part[::2] for part in timed] == [
        ("Alice's operations", limit),
        ("Bob's operations", limit),
    ]


def test_the_hypotheses_of_the_two_stages():
    def shapes(*changes):
        return [dict(shape=replace(SHAPE, **change)) for change in changes]

    check_edges(
        parsing.can_be_sketched,
        EXCHANGE,
        inside=shapes(dict(top=12), dict(window=96, top=96)),
        outside=[
            *shapes(dict(top=11), dict(top=36), dict(second_threshold=1), dict(length=95)),
            *shapes(dict(window=97, top=97), dict(window=3)),
            dict(script=(Delete(96, 1),)),
            dict(script=(Insert(0, (2,)),)),
        ],
    )


def test_the_size_of_theorem_4_3():
    case, shape = Sized(2**30, Budget(2, 900)), shape_for(2**30)
    spread = Fraction(900, 90 * 7)
    assert verdict(parsing, "theorem-4.3-size", case) == [
        ("bits", 64 * budget_plan(shape, case.budget).elements, 1600 * 6 * 30 + 16 * 900),
        ("bound on |V Δ V′|", shape.difference_bound(case.budget), 70 * 6 + spread),
        ("bound on bad top blocks", shape.bad_top_bound(2, 900, 900), 180 + 8 * spread),
    ]
    outside = [dict(length=1000), dict(budget=Budget(0, 0)), dict(budget=Budget(1, -1))]
    check_edges(parsing.saves_something, case, [dict(budget=Budget(1, 0))], outside)
