"""The verdicts and the hypotheses of Appendix A, on worked cases."""

from blockedit_spec.appendix import counting
from blockedit_spec.model import Budget
from blockedit_spec.statements import appendix
from blockedit_spec.statements.appendix import Problem, Shape, Tampered
from stating import bits, check_edges, verdict


def budgets(*pairs):
    return [dict(budget=Budget(*pair)) for pair in pairs]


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
