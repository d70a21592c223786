"""The verdicts and the hypotheses of Section 2 and Appendix A, on worked cases."""

from fractions import Fraction

from blockedit_spec.algebra.field import SMALL_FIELDS
from blockedit_spec.appendix import counting
from blockedit_spec.model import Budget
from blockedit_spec.randomness.binary_field import BinaryField
from blockedit_spec.randomness.generators import AlmostIndependent, Powering
from blockedit_spec.statements import appendix, preliminaries
from blockedit_spec.statements.appendix import Problem, Shape, Tampered
from blockedit_spec.statements.preliminaries import Pair, PoweringProbe, Probe, Received, Single
from stating import bits, check_edges, failures, verdict


def budgets(*pairs):
    return [dict(budget=Budget(*pair)) for pair in pairs]


def test_distance_and_transpositions():
    pair, single = Pair(bits("0110"), bits("101")), Single((0, 1, 2))
    assert verdict(preliminaries, "definition-2.2", pair) == [("ED agrees with LCS", True)]
    assert verdict(preliminaries, "definition-2.3", single) == [
        ("each is its move", True),
        ("every move is one", True),
    ]
    assert len(failures(preliminaries, "definition-2.3", single, lambda step, x: x)) == 2
    check_edges(preliminaries.not_empty, Single((0,)), outside=[dict(x=())])


def test_the_generator_of_theorem_2_6():
    def generator(length=4, epsilon=Fraction(1, 2)):
        return AlmostIndependent(length, 2, epsilon)

    assert [generator().column(i) for i in range(4)] == [0b001, 0b011, 0b101, 0b111]
    # Bits 0 and 1 sum to ⟨a, b⟩ over GF(4), which is fair unless a = 0.
    probe = Probe(generator(), (0, 1))
    assert verdict(preliminaries, "theorem-2.6", probe) == [
        ("bias of the sum", Fraction(1, 4), Fraction(1, 2)),
        ("deviation of a pattern", Fraction(1, 8), Fraction(1, 2)),
        ("seeds", 16, 64),
    ]
    check_edges(
        preliminaries.indices_are_distinct,
        probe,
        inside=[dict(indices=(3,)), dict(generator=generator(2))],
        outside=[
            *(dict(indices=indices) for indices in [(), (0, 0), (0, 1, 2), (4,), (-1,)]),
            *(dict(generator=generator(epsilon=e)) for e in (0, Fraction(2, 3))),
            dict(generator=generator(1), indices=(0,)),
        ],
    )


def test_powering_is_biased_by_the_roots_of_the_sum():
    probe = PoweringProbe(Powering(BinaryField(2)), (0, 1, 2))  # 1 + z + z² has two roots
    half = Fraction(1, 2)
    assert verdict(preliminaries, "theorem-2.6-powering", probe) == [
        ("bias of the sum", half, half)
    ]
    outside = [dict(indices=indices) for indices in [(), (1, 1), (-1,)]]
    check_edges(preliminaries.sum_is_not_empty, probe, [dict(indices=(0,))], outside)


def test_the_reach_of_syndromes():
    case = Received(SMALL_FIELDS[0], (0, 16, 3, 4), 3, (5, None, 3, 4))
    assert verdict(preliminaries, "theorem-2.8", case) == [("the result is what was sent", True)]
    full = dict(sent=(1,) * 16, received=(1,) * 16)
    check_edges(
        preliminaries.within_reach,
        case,
        inside=[full],
        outside=[
            dict(count=2),
            dict(received=(0, 16, 3)),
            dict(received=(17, 16, 3, 4)),
            dict(received=(-1, 16, 3, 4)),
            dict(sent=(1,) * 17, received=(1,) * 17),
        ],
    )


def test_the_census_of_syndromes():
    for received in ((1, 2, 3), (1, None, 3)):
        case = Received(SMALL_FIELDS[0], (1, 2, 3), 2, received)
        assert verdict(preliminaries, "theorem-2.8-census", case) == [
            ("the binomial count decodes", True),
            ("each result has its syndromes and is within reach", True),
        ]
    assert len(failures(preliminaries, "theorem-2.8-census", case, lambda *_: (1, 2, 3))) == 2


def test_theorem_a_1():
    case = Problem(24, Budget(1, 2))
    assert verdict(appendix, "theorem-a.1", case) == [("k log n + t", 5 + 2, 4 * 6)]
    check_edges(
        appendix.sketch_range,
        case,
        inside=[dict(length=16), *budgets((4, 11), (1, 0))],
        outside=[dict(length=15), dict(symbol_bits=8), *budgets((0, 0), (5, 0), (1, 12), (1, -1))],
    )
    check_edges(appendix.nothing_negative, case, outside=[dict(symbol_bits=0), dict(length=-1)])


def test_the_suspects_of_different_blocks():
    assert counting.counter(9, 1) == bits("00 01 10 11 0")
    assert counting.first_places(bits("01 01 11 01"), 2) == (0, 2)
    suspects = verdict(appendix, "theorem-a.1-suspects", Problem(15, Budget(1, 0)))
    assert suspects == [("strings claimed", 16, 20)]  # three of the six gaps of five blocks
    suspects = verdict(appendix, "theorem-a.1-suspects", Problem(2, Budget(1, 2), 2))
    assert suspects == [("strings claimed", 16, 16)]


def test_tampering():
    case = Tampered((bits("00 01 10 1"),), size=2, moves=2, tail=1)
    assert (case.budget, len(case.results(case.words[0]))) == (Budget(4, 2), 2 * 3 * 2)
    assert Tampered((), 2, moves=2, tail=0).budget == Budget(2, 0)
    assert verdict(appendix, "theorem-a.1-tampering", case) == [
        ("the budget suffices", True),
        ("the count is exact", True),
    ]
    check_edges(
        appendix.can_be_tampered_with,
        case,
        inside=[dict(tail=7), dict(tail=0, size=1, moves=0)],
        outside=[
            *(dict(words=words) for words in [(), ((0,), (0, 0))]),
            *({name: n} for name, n in [("tail", 8), ("tail", -1), ("size", 0), ("moves", -1)]),
        ],
    )


def test_theorem_a_2():
    case = Problem(2**14, Budget(2, 1))
    assert verdict(appendix, "theorem-a.2", case) == [
        ("log of the words with few different blocks", 32 * 128 + 256 * 5 + 127 + 4096, 2**14 - 1),
        ("k log n + t", 29, 6 * 8),
    ]
    check_edges(
        appendix.code_range,
        case,
        inside=budgets((1, 163), (18, 0)),
        outside=[
            dict(length=2**14 - 1),
            dict(symbol_bits=8),
            dict(length=20_000, budget=Budget(1, 200)),
            *budgets((0, 0), (19, 0)),
        ],
    )


def test_monotonous_words_and_packing():
    case = Shape(blocks=3, size=2, rest=1, distinct=2)
    assert verdict(appendix, "theorem-a.2-monotony", case) == [
        ("words with few different blocks", 4 * 2, 2 ** (4 + 3 + 1))
    ]
    check_edges(appendix.has_blocks, case, [dict(size=1, rest=0)], [dict(size=0), dict(rest=-1)])
    code = Tampered((bits("001"), bits("011")), size=1, moves=1, tail=0)
    assert verdict(appendix, "theorem-a.2-packing", code) == [
        ("no string is made twice", True),
        ("tamperings", 4, 8),
    ]
    assert not appendix.corrects_the_tampering(Tampered((bits("001"), bits("010")), 1, 1, 0))


def test_theorem_a_3():
    case = Problem(3, Budget(1, 0))  # moves keep the weight, and three strings share one
    assert verdict(appendix, "theorem-a.3", case) == [
        ("Bob's result is x", True),
        ("sketch bits", 2, 12),
        ("bits that Theorem A.1 demands", 1, 2),
    ]
