"""Cases for Appendix A: the formulas at any size, and the strings they count at tiny ones."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from math import perm
from statistics import mode

from hypothesis import strategies as st

from blockedit_proofs.contract import Contract, Exhaustive, Twin, about
from blockedit_proofs.inputs.scripts import all_strings, short_strings
from blockedit_spec.appendix.balls import ball
from blockedit_spec.appendix.colouring import Colouring, colouring, greedy
from blockedit_spec.capacity.logarithms import log
from blockedit_spec.capacity.lower_bound import least_sketch_bits
from blockedit_spec.model import Budget
from blockedit_spec.statement import Bound, Fact, Statement, Verdict
from blockedit_spec.statements import appendix as claims
from blockedit_spec.statements.appendix import Problem, Shape, Tampered


def problems(longest: int, k: int, t: int, symbol_bits: int = 1) -> st.SearchStrategy[Problem]:
    """Lengths and budgets up to these."""
    budgets = st.builds(Budget, st.integers(0, k), st.integers(0, t))
    return st.builds(Problem, st.integers(0, longest), budgets, st.integers(1, symbol_bits))


def every_problem(longest: int, k: int, t: int, symbol_bits: int = 1) -> Iterator[Problem]:
    """Every length and budget up to these."""
    for n, edits, changed in product(range(longest + 1), range(k + 1), range(t + 1)):
        yield from (Problem(n, Budget(edits, changed), w + 1) for w in range(symbol_bits))


@st.composite
def large_problems(draw: st.DrawFn, shortest: int, per_edit: int, per_bit: int) -> Problem:
    """Up to 2⁴⁰ bits, with k ≤ n/(per_edit·log n) and t < n/per_bit."""
    n = draw(st.integers(shortest, 2 ** draw(st.integers(shortest.bit_length(), 40))))
    k = draw(st.integers(1, min(500, n // (per_edit * log(n)))))
    return Problem(n, Budget(k, draw(st.integers(0, min(2**16, (n - 1) // per_bit)))))


def every_sketch_problem() -> Iterator[Problem]:
    """Every budget in range, for the shortest strings, where the constant is worst."""
    for n in range(16, 81):
        budgets = product(range(1, n // log(n) + 1), range((n + 1) // 2))
        yield from (Problem(n, Budget(k, t)) for k, t in budgets)


def every_code_problem() -> Iterator[Problem]:
    """Every budget in range, on both sides of the least power of two."""
    for n in (2**14, 2**14 + 1):
        budgets = product(range(1, n // (64 * log(n)) + 1), range(n // 100 + 1))
        yield from (Problem(n, Budget(k, t)) for k, t in budgets)


def largest_class(length: int, size: int, moves: int, tail: int) -> Tampered:
    """A real code: the strings that share the commonest colour."""
    case = Tampered((), size, moves, tail)
    colours = colouring(length, case.budget)
    commonest = mode(colours.values())
    return replace(case, words=tuple(x for x in colours if colours[x] == commonest))


def every_code() -> Iterator[Tampered]:
    """Greedy codes against one move, two moves, or an overwritten bit."""
    for length, size in product(range(2, 7), (1, 2, 3)):
        yield from (largest_class(length, size, *harm) for harm in ((1, 0), (2, 0), (0, 1)))


@st.composite
def codes(draw: st.DrawFn) -> Tampered:
    """Random words, each kept if its ball misses those of the words kept before."""
    moves, tail = draw(st.sampled_from([(1, 0), (0, 1)]))
    case = Tampered((), draw(st.integers(1, 3)), moves, tail)
    length = draw(st.integers(2, 6 if tail else 10))
    for word in draw(st.lists(short_strings(2, length, length), min_size=1, max_size=6)):
        if all(ball(word, case.budget).isdisjoint(ball(w, case.budget)) for w in case.words):
            case = replace(case, words=(*case.words, word))
    return case


def for_any_k(statement: Statement[Problem]) -> Twin[Problem]:
    """The twin without the introduction's limit on k."""
    unbounded = replace(statement, hypotheses=claims.of_bits)
    return Twin("k is unbounded", unbounded, lambda: [Problem(2**14, Budget(2**20, 0))])


def counts_equal_blocks(case: Tampered) -> Verdict:
    """The count, as if all blocks were different."""
    count = 2**case.tail * perm((len(case.words[0]) - case.tail) // case.size, case.moves)
    return (Fact("the count is exact", len(case.results(case.words[0])) == count),)


def forgets_the_places(case: Shape) -> Verdict:
    """The bound, without the choice of a place in the list for each block."""
    (bound,) = claims.few_words_are_monotonous.conclusion(case)
    assert isinstance(bound, Bound)
    return (replace(bound, large=2 ** (case.distinct * case.size + case.rest)),)


def one_bit_more(length: int, budget: Budget, symbol_bits: int) -> int:
    """A lower bound that is too high."""
    return least_sketch_bits(length, budget, symbol_bits) + 1


def own_ball_only(length: int, budget: Budget) -> Colouring:
    """The paper's graph, with all lengths up to n + t: an edge joins a string to its ball."""
    strings = (x for size in range(length + budget.t + 1) for x in all_strings(size))
    return greedy(strings, lambda x: ball(x, budget))


def by_weight(length: int, budget: Budget) -> Colouring:
    """No graph: the colour is the number of ones, which a move does not change."""
    return {x: sum(x) for x in all_strings(length)}


FITTED = "The constant is fitted, not derived. Only the formula is evaluated here: "
TAMPERED = st.builds(
    Tampered,
    st.tuples(short_strings(2, 3, 18)),
    st.integers(1, 3),
    st.integers(0, 3),
    st.integers(0, 3),
)

CONTRACTS = (
    Contract(
        claims.sketches_are_long,
        large_problems(16, 1, 2),
        (for_any_k(claims.sketches_are_long),),
        exhaustive=Exhaustive("16 ≤ n ≤ 80; every budget in range", every_sketch_problem),
        tight=lambda: (Problem(2**e, Budget(2**e // e, 0)) for e in range(4, 17)),
        gaps=FITTED + "theorem-a.1-suspects lists the strings that it counts.",
    ),
    Contract(
        claims.tamperings_differ,
        TAMPERED,
        (
            Twin(
                "equal blocks count",
                replace(claims.tamperings_differ, conclusion=counts_equal_blocks),
            ),
        ),
        samples=60,
        exhaustive=Exhaustive(
            "every 7-bit string; blocks of 2, up to 3 moves, a tail of 0 or 1",
            lambda: (
                Tampered((x,), 2, moves, tail)
                for x, moves, tail in product(all_strings(7), range(4), range(2))
            ),
        ),
        occasions={
            "a tail and several moves": lambda case: (
                case.tail > 0 and 2 <= case.moves <= case.distinct(case.words[0])
            )
        },
    ),
    Contract(
        claims.many_strings_become_one,
        problems(24, 2, 2, symbol_bits=1) | problems(12, 2, 2, symbol_bits=3),
        (Twin("one bit more", about(claims.many_strings_become_one, one_bit_more), numeric=True),),
        samples=40,
        exhaustive=Exhaustive(
            "n ≤ 8, k ≤ 3, t ≤ 2; symbols of 1 and 2 bits", lambda: every_problem(8, 3, 2, 2)
        ),
        tight=lambda: [Problem(13, Budget(2, 0), 8), Problem(6, Budget(2, 1), 8)],
        attained=("strings claimed",),
    ),
    Contract(
        claims.codes_are_long,
        large_problems(2**14, 64, 100),
        (for_any_k(claims.codes_are_long),),
        exhaustive=Exhaustive("n = 2¹⁴ and 2¹⁴ + 1; every budget in range", every_code_problem),
        tight=lambda: (Problem(2**e, Budget(2**e // (64 * e), 0)) for e in range(14, 23)),
        gaps=FITTED + "theorem-a.2-monotony and theorem-a.2-packing run its two steps. Blocks have"
        " about 8 log n bits where the paper's have 10 log n, and n/(32 log n) of them differ.",
    ),
    Contract(
        claims.few_words_are_monotonous,
        st.builds(Shape, *(st.integers(*ends) for ends in ((1, 5), (1, 2), (0, 1), (1, 4)))),
        (
            Twin(
                "no places", replace(claims.few_words_are_monotonous, conclusion=forgets_the_places)
            ),
        ),
        samples=20,
        exhaustive=Exhaustive(
            "every word of up to 12 bits in blocks of 2 or 3; a = 2 and 3",
            lambda: (
                Shape(blocks, size, 0, distinct)
                for size, distinct in product((2, 3), repeat=2)
                for blocks in range(1, 12 // size + 1)
            ),
        ),
    ),
    Contract(
        claims.tamperings_pack,
        codes(),
        (
            Twin(
                "any words, not only a code",
                replace(claims.tamperings_pack, hypotheses=claims.can_be_tampered_with),
                lambda: [Tampered(((0, 1), (1, 0)), 1, 1, 0)],
            ),
        ),
        samples=40,
        exhaustive=Exhaustive(
            "greedy codes of 2 to 6 bits against one move, two moves or an overwritten bit",
            every_code,
        ),
        occasions={"four codewords or more": lambda case: len(case.words) >= 4},
    ),
    Contract(
        claims.colours_are_sketches,
        problems(4, 2, 2),
        (
            Twin("the printed graph", about(claims.colours_are_sketches, own_ball_only)),
            Twin("no graph", about(claims.colours_are_sketches, by_weight)),
        ),
        samples=15,
        exhaustive=Exhaustive(
            "every x and y for n ≤ 5, k ≤ 2, t ≤ 1", lambda: every_problem(5, 2, 1)
        ),
        tight=lambda: [
            Problem(7, Budget(1, 0)),
            Problem(7, Budget(1, 1)),
            Problem(8, Budget(1, 0)),
        ],
        occasions={
            "the sketch is shorter than x": lambda case: (
                case.budget.k > 0
                and max(colouring(case.length, case.budget).values()).bit_length() < case.length
            )
        },
        gaps="No case can come near the bound on size: with an edit it is at least n up to n = 30,"
        " and the colouring runs through all 2ⁿ strings. It is the recovery that is tested. The"
        " code that the theorem derives through Section 5 is not built.",
    ),
)
