"""The verdicts, the hypotheses and the steps of Section 5, on worked cases."""

from dataclasses import replace
from fractions import Fraction
from math import comb

from blockedit_spec.algebra.field import SMALL_FIELDS, Field
from blockedit_spec.capacity.code import Request, Shape
from blockedit_spec.code import framing, mask
from blockedit_spec.code.damage import projected, side_effects
from blockedit_spec.code.framing import Framing, Packet
from blockedit_spec.code.packets import elected, received_rows
from blockedit_spec.model import Budget, Delete, Insert, Move, Scheme, Sizing
from blockedit_spec.randomness.binary_field import BinaryField
from blockedit_spec.randomness.generators import Powering
from blockedit_spec.statements import code, masks, packets
from blockedit_spec.statements.code import Encoded, Transmitted
from blockedit_spec.statements.masks import Marked, Scrambled
from blockedit_spec.statements.packets import Damaged, Framed
from stating import bits, check_edges, failures, verdict

TINY = Framing(bits("00000000 1"), number_bits=3, columns=1, field=SMALL_FIELDS[0])
SENT = Framed(TINY, bits("1011"), (11,), Budget(1, 24))
"""Four bits, then seven packets of 25."""


def test_a_packet_bit_for_bit():
    packet = Packet(Shape(1, 7), 2, (16,))
    spelling = bits("000000001  001 111 0 1  10 10000 1")
    assert (TINY.packet_bits, TINY.most_packets, framing.STORED.packet_bits) == (25, 7, 800)
    assert framing.write_packet(TINY, packet) == spelling
    assert framing.find_packets(TINY, (1, *spelling, 0)) == {1: packet}
    assert framing.stripped(TINY, (1, *spelling, 0)) == (1, 0)
    wrong = [dict(index=7), dict(row=(17,)), dict(shape=Shape(0, 7)), dict(shape=Shape(1, 8))]
    check_edges(lambda each: framing.is_valid(TINY, each), packet, outside=wrong)


def test_a_tie_or_too_few_votes_elects_nobody():
    def voting(*pairs):
        return [Packet(Shape(rows, 5), index, (index,)) for rows, index in pairs]

    assert elected(voting((2, 0), (2, 1), (1, 0), (1, 0))) == Shape(2, 5)
    assert elected(voting((1, 0), (2, 1))) is elected(voting((2, 0))) is elected([]) is None
    offered = [*voting((2, 0), (2, 1), (1, 2)), Packet(Shape(2, 5), 1, (9,))]
    assert received_rows(Shape(2, 5), offered) == ((0,), None, None, None, None)


def test_a_deletion_across_two_packets():
    case = Damaged(SENT, (Delete(4 + 20, 10),))
    assert verdict(packets, "packets-framing", case) == [
        ("the markers are where the packets open", True),
        ("no well-formed packet hides a marker", True),
    ]
    assert verdict(packets, "packets-lost", case) == [("lost packets", 2, 3)]
    assert verdict(packets, "packets-forged", case) == [("forged packets", 0, 3)]
    assert verdict(packets, "packets-vote", case) == [
        ("a rival's votes, plus K", 1, 5),
        ("spare packets used", 2, 6),
    ]
    assert verdict(packets, "lemma-5.5", case) == [("the payload is the encoder's", True)]
    assert verdict(packets, "packets-strip", case) == [
        ("the built script leads to the stripped word", True),
        ("its edits", 2, 7),
        ("its changed bits", 40, 10 + 6 * 25),
    ]


def test_a_forged_packet_is_counted_and_votes():
    forged = framing.write_packet(TINY, Packet(Shape(1, 3), 0, (5,)))
    case = Damaged(SENT, (Insert(len(SENT.codeword), forged),))
    assert packets.few_packets_are_forged.conclusion(case)[0].small == 1
    assert packets.the_honest_shape_wins.conclusion(case)[0].small == 1 + 1


def test_edits_as_the_message_part_sees_them():
    script = (Insert(1, (0, 0)), Delete(2, 3), Move(0, 2, 4))
    assert list(projected(script, 9, 4)) == [Delete(1, 2), Move(0, 1, 2)]
    own = [True, True, False, False, True]
    effects = side_effects(own, {0, 3, 4}, (5, 6, 7, 8, 9))
    assert list(effects) == [Delete(1, 1), Insert(1, (8,))]


def test_the_hypotheses_of_the_packet_layer():
    def marked(*markers):
        return [dict(marker=bits(marker)) for marker in markers]

    check_edges(packets.is_sound, TINY, marked("001", "0011"), marked("01", "0010", "00111"))
    outside = [
        *(dict(payload=payload) for payload in [(), (17,), (-1,), (1, 1)]),
        *(dict(x=x) for x in [TINY.marker, (2,)]),
        *(dict(framing=replace(TINY, **c)) for c in [*marked("01", "0021"), dict(columns=0)]),
        *(dict(framing=replace(TINY, field=field)) for field in [Field(17, 4), Field(25, 2)]),
    ]
    check_edges(packets.is_codeword, SENT, [dict(payload=(0,))], outside)
    outside = [dict(script=(Delete(0, 25),)), dict(script=(Delete(179, 1),))]
    outside += [dict(script=(Insert(0, (2,)),))]
    check_edges(packets.within_budget, Damaged(SENT, ()), outside=outside)


def test_the_least_key():
    case = Marked(bits("0001"), bits("01"))  # the three windows rule out keys 1, 2 and 0
    assert verdict(masks, "mask-key", case) == [
        ("the key leaves no marker", True),
        ("every smaller key leaves one", True),
        ("the key", 3, 3),
    ]
    assert failures(masks, "mask-key", case, lambda *_: 0) == ["the key leaves no marker"]
    outside = [dict(bits=bits("00011")), dict(marker=())]
    check_edges(masks.keys_outnumber_windows, case, [dict(bits=(0,), marker=(1,))], outside)


def test_the_shares_of_bad_seeds():
    # The first two bits are equal if a = 1, and otherwise for half of all b.
    case = Scrambled(bits("00"), bits("01"), Powering(BinaryField(2)), size=1)
    assert verdict(masks, "theorem-5.3", case) == [
        ("seeds that leave a repeat", Fraction(5, 8), Fraction(1, 2) + Fraction(1, 4))
    ]
    assert verdict(masks, "theorem-5.4", case) == [
        ("seeds that leave a repeat or a marker", Fraction(3, 4), Fraction(3, 4) + Fraction(1, 2))
    ]
    check_edges(masks.has_windows, case, outside=[dict(bits=()), dict(marker=()), dict(size=0)])
    assert mask.repeat_chance(case.generator, 1, 5) == mask.marker_chance(case.generator, 1, 5) == 0


def test_the_union_bound_of_the_stored_generator():
    bias = Fraction(127, 2**128)
    bad = comb(108, 2) * (Fraction(1, 2**21) + bias) + 65 * (Fraction(1, 2**64) + bias)
    assert verdict(masks, "mask-seeds", 128) == [("the union bound", bad, Fraction(1, 128))]
    assert [masks.in_range(n) for n in (0, 1, 2**26, 2**26 + 1)] == [False, True, True, False]


def test_the_codes_over_the_papers_schemes():
    sent = Encoded(bits("0000 0000 0000 0000"), 1, Scheme.PARSING, Budget(0, 0))
    served = [
        ("his sketch arrives", True),
        ("the built script leads to the stripped word", True),
        ("its edits", 0, 0),
        ("its changed bits", 0, 0),
        ("added bits", 2 * 800, 3 * 800),
        ("the result is the message", True),
    ]
    case = Transmitted(sent, ())
    assert verdict(code, "theorem-5.7", case) == [("the message part is B-distinct", True), *served]
    matching = replace(sent, scheme=Scheme.MATCHING)
    assert verdict(code, "theorem-5.8", Transmitted(matching, ())) == served
    assert failures(code, "lemma-5.6", case, lambda received: None) == ["the result is the message"]
    outside = [dict(sent=matching), dict(sent=replace(sent, symbol_bits=8))]
    check_edges(code.over(Scheme.PARSING), case, outside=[*outside, dict(script=(Move(0, 1, 2),))])
    assert not code.within_budget(Transmitted(replace(sent, scheme=Scheme.WHOLE), ()))


def test_the_encoder_must_have_returned_a_codeword(monkeypatch):
    sent = Encoded(bits("0110"), 1, Scheme.PRUNING, Budget(1, 1))
    outside = [dict(message=(2,)), dict(symbol_bits=2), dict(budget=Budget(1, 2**40))]
    check_edges(code.is_encoded, sent, [dict(message=(255,), symbol_bits=8)], outside)
    assert not code.within_budget(Transmitted(sent, (Insert(0, (2,)),)))
    monkeypatch.setattr(mask, "SEEDS", 0)
    assert not code.is_encoded(replace(sent, scheme=Scheme.PARSING))


def test_the_sizes_of_the_codes():
    case = Request(2**10, 1, Budget(2, 12), Sizing.GUARANTEED)
    added = (4 + 12) * 800  # 19 elements carry the message, and 20 the headers
    assert verdict(code, "theorem-5.7-size", case) == [("added bits", added, 14_000 * (40 + 12))]
    assert verdict(code, "theorem-5.8-size", case) == [("added bits", added, 14_000 * 32 * 5**2)]
    assert code.added_bits(replace(case, budget=Budget(2, 800)), None) == added + 800
    longer = replace(case, length=6400)
    assert [code.added_bits(longer, count) // 800 for count in (10, 92, 93)] == [15, 24, 26]
    check_edges(
        code.in_paper_range,
        case,
        inside=[dict(length=2**32), dict(budget=Budget(1, 246)), dict(budget=Budget(1, 0))],
        outside=[
            *(dict(length=n) for n in (2**10 - 1, 2**32 + 1)),
            *(dict(budget=Budget(*pair)) for pair in [(0, 0), (1, -1), (1, 247)]),
            dict(symbol_bits=8),
        ],
    )
