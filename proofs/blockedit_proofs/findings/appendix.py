"""Findings about Appendix A."""

from math import comb, factorial

from blockedit_proofs.finding import Finding, Kind, Refutation
from blockedit_proofs.findings.assumptions import is_considered
from blockedit_proofs.inputs.distinct import distinct_bits
from blockedit_proofs.inputs.scripts import all_strings
from blockedit_spec.appendix.balls import ball
from blockedit_spec.appendix.colouring import greedy, recover
from blockedit_spec.model import Budget
from blockedit_spec.parsing.distinct import is_distinct
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.statements import appendix as claims
from blockedit_spec.statements.appendix import Problem, Tampered


def x_is_a_vertex(case: Problem) -> bool:
    """The symbols are bits, the budget is within the limits, and x is shorter than n + t."""
    return claims.of_bits(case) and is_considered(case.length, case.budget) and case.budget.t >= 1


@statement("printed-theorem-a.3", given=x_is_a_vertex)
def the_printed_colouring_decodes(case: Problem) -> Verdict:
    """If each string shorter than n + t differs in colour from its ball, Bob finds x by colour."""
    n, budget = case.length, case.budget
    vertices = (u for size in range(n + budget.t) for u in all_strings(size))
    colours = greedy(vertices, lambda u: ball(u, budget))
    pairs = ((x, y) for x in all_strings(n) for y in ball(x, budget) if y in colours)
    recovered = (recover(colours, n, budget, colours[x], y) == x for x, y in pairs)
    return (Fact("Bob's result is x", all(recovered)),)


def two_neighbours_are_not_joined() -> bool:
    """0…00 and 0…01 are one inserted bit from the same y, and no single edit from each other."""
    budget = Budget(1, 1)
    return all(
        {(*y, 0), (*y, 1)} <= ball(y, budget) and (*y, 1) not in ball((*y, 0), budget)
        for y in ((0,) * length for length in range(1, 20))
    )


def blocks_are_distinct(case: Tampered) -> bool:
    """There is one word, which is B-distinct, the budget is within the limits, and t < n/2."""
    y, budget = case.words[0], Budget(case.moves + 2, 2 * case.tail)
    in_range = is_considered(len(y), budget) and 2 * budget.t < len(y)
    one_word = len(case.words) == 1 and claims.can_be_tampered_with(case)
    return one_word and in_range and is_distinct(y, case.size)


@statement("printed-theorem-a.1-count", given=blocks_are_distinct)
def the_printed_count_is_reached(case: Tampered) -> Verdict:
    """The tampering makes at least 2^(t/2)·C(blocks, k − 2)·k! strings."""
    (y,) = case.words
    count = 2**case.tail * comb(case.distinct(y), case.moves) * factorial(case.moves + 2)
    return (Bound("strings claimed", count, len(case.results(y))),)


def two_edits_count_no_moves() -> bool:
    """At k = 2 the tampering makes 2^(t/2) strings, however long y is."""
    cases = (Tampered((distinct_bits(0, n, 30),), size=30, moves=0, tail=3) for n in (64, 1024))
    return all(len(case.results(case.words[0])) == 2**3 for case in cases)


def a_ball_has_other_lengths() -> bool:
    """With k = t = 1, a ball also holds shorter and longer strings."""
    return {len(y) for y in ball(distinct_bits(0, 16, 12), Budget(1, 1))} == {15, 16, 17}


FINDINGS = (
    Finding(
        "E26",
        "The protocol in the proof of Theorem A.3",
        Kind.GAP,
        "The graph joins two strings when one is within the budget of the other. Two neighbours"
        " of y need not be joined, so they may share a colour, and Bob cannot tell which is x."
        " With k = t = 1 and any n, let y be n − 1 zeros. Appending 0 or 1 gives two neighbours"
        " that no single edit turns into each other, and a greedy colouring that begins with these"
        " two gives them the same colour. The repair is to join two strings of length n whenever"
        " some y is within the budget of both. Bob must also consider y itself, and y may have"
        " length n + t, which the graph omits.",
        "None: the repair at most squares the degree, so Theorem A.3 holds as stated.",
        refutations=(Refutation(the_printed_colouring_decodes, lambda: Problem(5, Budget(1, 1))),),
        reproduce=two_neighbours_are_not_joined,
        repaired_by=("theorem-a.3",),
    ),
    Finding(
        "E27",
        "The count in the proof of Theorem A.1",
        Kind.TYPO,
        "The count has k!, but the k − 2 chosen blocks have (k − 2)! orders. The proof of Theorem"
        " A.2 has it right. With k = 3 and t = 0 the procedure makes one string for each block,"
        " and the formula gives six.",
        "None: the next step of the proof uses only (k − 2)!.",
        refutations=(
            Refutation(
                the_printed_count_is_reached,
                lambda: Tampered((distinct_bits(0, 1020, 30),), size=30, moves=1, tail=0),
            ),
        ),
        repaired_by=("theorem-a.1-tampering",),
    ),
    Finding(
        "E28",
        "The proofs of Theorems A.1 and A.2, for k ≤ 2",
        Kind.GAP,
        "Both theorems stand under the introduction's limit k ≤ αn/log n, which they need not"
        " repeat, and for k ≥ 1, without which t means nothing. Their proofs spend two edits on"
        " the t bits and count k − 2 transpositions. So the count is undefined at k = 1, and has"
        " no log n term at k = 2. The repair is to count twice: once with all k edits as"
        " transpositions, which gives Ω(k log n), and once with one deletion of t bits, which"
        " gives Ω(t). The larger is at least half their sum.",
        "None.",
        reproduce=two_edits_count_no_moves,
        repaired_by=("theorem-a.1", "theorem-a.2"),
    ),
    Finding(
        "E31",
        "The packing step in the proof of Theorem A.2",
        Kind.SLIP,
        "From disjoint balls the proof infers that their sizes add up to at most 2^n'. That"
        " follows only for their strings of length n', and a ball as defined also holds shorter"
        " and longer ones. The repair is to keep just those of length n' in the ball. We know of"
        " no code within the theorem's range of t for which the printed inequality fails.",
        "None: every string that the proof goes on to count has length n'.",
        reproduce=a_ball_has_other_lengths,
        repaired_by=("theorem-a.2-packing",),
    ),
)
