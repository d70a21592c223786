"""Findings about Appendix A."""

from dataclasses import dataclass, replace
from math import comb, e, factorial, log2

from hypothesis import strategies as st

from blockedit_proofs.contract import about
from blockedit_proofs.contracts.appendix import own_ball_only, problems
from blockedit_proofs.finding import Finding, Kind, Refutation
from blockedit_proofs.inputs.scripts import all_strings, short_strings
from blockedit_spec.appendix.balls import ball, is_code
from blockedit_spec.appendix.colouring import colouring, greedy, recover
from blockedit_spec.capacity.logarithms import floor_log, log
from blockedit_spec.model import Budget
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.statements import appendix as claims
from blockedit_spec.statements.appendix import Problem, Tampered
from blockedit_spec.strings import Symbols, windows

GENEROUS = 100
"""Ω(f) is read as f / 100. A larger k refutes any other constant in the same way."""


@dataclass(frozen=True)
class Code:
    """Codewords of one length, and a budget."""

    words: tuple[Symbols, ...]
    budget: Budget

    @property
    def message_bits(self) -> int:
        """n."""
        return floor_log(len(self.words))


def x_is_a_vertex(case: Problem) -> bool:
    """The symbols are bits, and t ≥ 1, so that x is shorter than n + t."""
    return claims.of_bits(case) and case.budget.t >= 1


@statement("printed-theorem-a.3", given=x_is_a_vertex)
def the_printed_colouring_decodes(case: Problem) -> Verdict:
    """If each string shorter than n + t differs in colour from its ball, Bob finds x by colour."""
    n, budget = case.length, case.budget
    vertices = (u for size in range(n + budget.t) for u in all_strings(size))
    colours = greedy(vertices, lambda u: ball(u, budget))
    pairs = ((x, y) for x in all_strings(n) for y in ball(x, budget) if y in colours)
    recovered = (recover(colours, n, budget, colours[x], y) == x for x, y in pairs)
    return (Fact("Bob's result is x", all(recovered)),)


def greedy_fails_in_general() -> bool:
    """Longer strings fail too, and so do moves alone, even with the missing vertices added."""
    cases = [Problem(n, Budget(1, 1)) for n in range(1, 6)] + [Problem(4, Budget(1, 0))]
    verdicts = map(about(claims.colours_are_sketches, own_ball_only).conclusion, cases)
    return not any(recovers.holds for recovers, *_ in verdicts)


def blocks_are_distinct(case: Tampered) -> bool:
    """There is one word, whose windows of a block's size all differ."""
    found = windows(case.words[0], case.size)
    one_word = len(case.words) == 1
    return claims.can_be_tampered_with(case) and one_word and len(set(found)) == len(found)


@statement("printed-theorem-a.1-count", given=blocks_are_distinct)
def the_printed_count_is_reached(case: Tampered) -> Verdict:
    """The tampering makes at least 2^(t/2)·C(blocks, k − 2)·k! strings."""
    (y,) = case.words
    count = 2**case.tail * comb(case.distinct(y), case.moves) * factorial(case.moves + 2)
    return (Bound("strings claimed", count, len(case.results(y))),)


def t_is_below_half(case: Problem) -> bool:
    """The symbols are bits, and t < n/2."""
    return claims.of_bits(case) and 2 * case.budget.t < case.length


@statement("printed-theorem-a.1", given=t_is_below_half)
def every_k_needs_a_long_sketch(case: Problem) -> Verdict:
    """For any k, the colouring protocol, like all others, sends Ω(k log n + t) bits."""
    bits = max(colouring(case.length, case.budget).values()).bit_length()
    return (Bound("k log n + t", case.scale, GENEROUS * bits),)


def corrects(case: Code) -> bool:
    """The words have one length, and their balls are disjoint."""
    return len({len(word) for word in case.words}) == 1 and is_code(case.words, case.budget)


def corrects_a_small_t(case: Code) -> bool:
    """The words are a code for 2ⁿ messages, and t < n/100."""
    n = case.message_bits
    return corrects(case) and len(case.words) == 2**n and 100 * case.budget.t < n


@statement("printed-theorem-a.2", given=corrects_a_small_t)
def every_k_needs_a_long_code(case: Code) -> Verdict:
    """For any k, a code adds Ω(k log n + t) bits."""
    n = case.message_bits
    scale = case.budget.k * log(n) + case.budget.t
    return (Bound("k log n + t", scale, GENEROUS * (len(case.words[0]) - n)),)


def by_weight(k: int) -> Code:
    """Moves keep the number of ones, so these words withstand any number of them."""
    return Code(((0, 0, 0), (1, 0, 0), (1, 1, 0), (1, 1, 1)), Budget(k, 0))


def small_sizes_fall_short() -> bool:
    """Two steps in the proof of Theorem A.2 need a larger n than it says."""
    half_remain = [n for n in range(2, 200) if 2**n - 2 ** (3 * n / 5) >= 2 ** (n - 1)]
    grows = [n / (1000 * e * log2(n)) > 1 for n in (41_721, 41_722)]
    return half_remain == list(range(3, 200)) and grows == [False, True]


@statement("printed-theorem-a.2-packing", given=corrects)
def whole_balls_pack(case: Code) -> Verdict:
    """The balls of a code of length n' are disjoint, so their sizes add up to at most 2^n'."""
    total = sum(len(ball(word, case.budget)) for word in case.words)
    return (Bound("strings in the balls", total, 2 ** len(case.words[0])),)


MANY = st.integers(0, 10**4)

FINDINGS = (
    Finding(
        "E26",
        "The protocol in the proof of Theorem A.3",
        Kind.FALSE,
        "The graph joins x to each y within the budget. Two neighbours of y may then share a"
        " colour, and Bob cannot tell which is x. With n = k = t = 1 and y empty, the greedy"
        " colouring gives 0 and 1 the same colour. The graph also omits strings of length n + t,"
        " and Bob must consider y itself. The repair is to join two strings of length n whenever"
        " their balls meet.",
        "None: the repair at most squares the degree, so Theorem A.3 keeps its bound.",
        (
            Refutation(
                the_printed_colouring_decodes, lambda: Problem(1, Budget(1, 1)), problems(4, 1, 2)
            ),
        ),
        reproduce=greedy_fails_in_general,
        repaired_by=("theorem-a.3",),
    ),
    Finding(
        "E27",
        "The count in the proof of Theorem A.1",
        Kind.TYPO,
        "The k − 2 chosen blocks have (k − 2)! orders, where k! is printed. For 000100 with B = 3"
        " and k = 3 the procedure makes 2 strings and the formula gives 12.",
        "None: the next step of the proof uses only (k − 2)!.",
        (
            Refutation(
                the_printed_count_is_reached,
                lambda: Tampered(((0, 0, 0, 1, 0, 0),), size=3, moves=1, tail=0),
                short_strings(2, 3, 9).map(lambda y: Tampered((y,), size=3, moves=1, tail=0)),
            ),
        ),
        repaired_by=("theorem-a.1-tampering",),
    ),
    Finding(
        "E28",
        "Theorems A.1 and A.2",
        Kind.FALSE,
        "The introduction considers only k ≤ αn/log n, but neither theorem states a limit on k."
        " With k = 0 nothing need be sent, whatever t is. For k far above"
        " n/log n the bound exceeds the n bits of x itself, and a code whose words differ in their"
        " number of ones withstands any number of moves. The repair is 1 ≤ k ≤ O(n/log n). The"
        " printed count is undefined at k = 1 and has no log n term at k = 2; spending the whole"
        " budget on moves, or one edit on a deletion of t bits, covers both. In the proof of A.2,"
        " 2ⁿ − 2^(3n/5) ≥ 2ⁿ/2 needs n ≥ 3, and the base of the last power exceeds 1 only from"
        " n'' = 41,722.",
        "None: the main theorems assume k ≤ αn/log n, and for k ≥ 1 in that range both lower bounds"
        " stand.",
        (
            Refutation(
                every_k_needs_a_long_sketch, lambda: Problem(3, Budget(0, 1)), problems(4, 1, 1)
            ),
            Refutation(
                replace(every_k_needs_a_long_sketch, id="printed-theorem-a.1-large-k"),
                lambda: Problem(3, Budget(1000, 0)),
                MANY.map(lambda k: Problem(3, Budget(k, 0))),
            ),
            Refutation(every_k_needs_a_long_code, lambda: by_weight(1000), MANY.map(by_weight)),
        ),
        reproduce=small_sizes_fall_short,
        repaired_by=("theorem-a.1", "theorem-a.2"),
    ),
    Finding(
        "E31",
        "The packing step in the proof of Theorem A.2",
        Kind.GAP,
        "From disjoint balls the proof infers that their sizes add up to at most 2^n'. But a ball"
        " also holds strings of other lengths: for the code {000, 111} with k = t = 1 they add up"
        " to 14. That witness is outside the theorem's range of t, and refutes the inference only."
        " The repair is to count just the strings of length n'.",
        "None: every string that the proof goes on to count has length n'.",
        (
            Refutation(
                whole_balls_pack,
                lambda: Code(((0, 0, 0), (1, 1, 1)), Budget(1, 1)),
                st.builds(Code, st.tuples(*[short_strings(2, 3, 3)] * 2), st.just(Budget(1, 1))),
            ),
        ),
        repaired_by=("theorem-a.2-packing",),
    ),
)
