"""Section 3's statements as they are printed, and the runs behind its other findings."""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count

from blockedit_proofs.contracts.matching_protocol import (
    FOUR_LEVELS,
    SEVEN_WRONG,
    SMALL_RUNS,
)
from blockedit_proofs.contracts.matchings import NINETEEN_IN_27, ONE_IN_THREE
from blockedit_proofs.evidence.check import sampled
from blockedit_spec.algebra.field import GOLDILOCKS, Field
from blockedit_spec.algebra.reed_solomon import differences, syndromes
from blockedit_spec.capacity.logarithms import log
from blockedit_spec.capacity.matching import plan_for
from blockedit_spec.matching.matchings import greedy_rounds
from blockedit_spec.matching.oracle import maximum_matching
from blockedit_spec.matching.protocol import Held, inherited, match_level, with_padding
from blockedit_spec.model import Budget
from blockedit_spec.statement import Fact, Verdict, statement
from blockedit_spec.statements.matching_levels import (
    Run,
    protocol_applies,
)
from blockedit_spec.statements.matchings import Pair
from blockedit_spec.strings import Symbols


def first_overrun(share: Fraction, deepest: int) -> int | None:
    """The least L at which the printed loop can end with over 45LK bad blocks, by the lemmas.

    In units of K: level 1 doubts 36 blocks, D is 3, and level i leaves 9i wrong.
    """
    doubted = Fraction(36)
    for level in range(1, deepest + 1):
        if doubted > 45 * level:
            return level
        stars = doubted - share * (doubted - 3)
        doubted = 2 * (stars + 9 * level)
    return None


def two_thirds_is_too_little() -> bool:
    """2/3 first falls short at L = 17. 19/27 never does: its count grows by 44⅔ for each 45."""
    return (first_overrun(Fraction(2, 3), 200), first_overrun(Fraction(19, 27), 200)) == (17, None)


def lightest_codeword(field: Field, parity: int) -> Symbols:
    """A word of `parity` + 1 symbols whose syndromes are all zero."""
    return tuple(differences(field, (0,) * parity + (1,), range(parity + 1)))


def parity_limits_the_distance() -> bool:
    """At K = 1 and L = 4, 90K log L = 180 syndromes miss a word far lighter than 90KL = 360."""
    word = lightest_codeword(GOLDILOCKS, 180)
    return 0 < sum(map(bool, word)) < 360 and not any(syndromes(GOLDILOCKS, word, 180))


@dataclass(frozen=True)
class Tie:
    """Two messages and a received word, under a code of distance 2·`radius`."""

    field: Field
    radius: int
    messages: tuple[Symbols, Symbols]
    received: Symbols


def both_are_in_reach(case: Tie) -> bool:
    """The messages have the same parity, and each is within the radius of the received word."""
    first, second = (syndromes(case.field, m, 2 * case.radius - 1) for m in case.messages)
    errors = [sum(a != b for a, b in zip(m, case.received, strict=True)) for m in case.messages]
    return first == second and max(errors) <= case.radius


@statement("printed-lemma-3.13-distance", given=both_are_in_reach)
def half_the_distance_is_corrected(case: Tie) -> Verdict:
    """A code of distance 90KL corrects 45KL errors."""
    return (Fact("only one message fits", case.messages[0] == case.messages[1]),)


def tie(field: Field, radius: int) -> Tie:
    """Half of the lightest codeword lies midway between it and zero."""
    word = lightest_codeword(field, 2 * radius - 1)
    return Tie(field, radius, (word, (0,) * len(word)), word[:radius] + (0,) * radius)


def sizes_need_rounding() -> bool:
    """The printed b₁ is a fraction, or too small, where the repaired plan is whole or absent."""

    def printed(length: int, k: int) -> Fraction:
        return Fraction(length, 36 * k)

    plans = [plan_for(1024, Budget(k, 0)) for k in (0, 1)]
    return (
        printed(1024, 1).denominator > 1
        and all(p is not None and (p.last_size, p.padding) == (29, 20) for p in plans)
        and printed(1024, 4) < log(1024)
        and plan_for(1024, Budget(4, 0)) is None
    )


def keeping_is_safe(case: Run) -> tuple[bool, int]:
    """Whether Lemmas 3.11 and 3.12 hold if Bob keeps rejected blocks, and how many he kept."""
    y, holds, kept = with_padding(case.plan, case.y), True, 0
    held: Held = ()
    for number, ideal in zip(count(1), case.steps):
        step = match_level(case.hash, ideal.level, ideal.hashes, inherited(held, ideal.level), y)
        held = tuple(new or old for new, old in zip(step.after, step.before, strict=True))
        kept += step.after.count(None) - held.count(None)
        holds &= len(case.wrong(step)) <= 3 * number * case.damage
        holds &= step.after.count(None) <= 36 * number * case.plan.unit
    return holds, kept


def either_choice_holds() -> bool:
    """The contracts clear rejected blocks. Keeping them, which does happen, is as good."""
    deeper = replace(SEVEN_WRONG, constants=replace(SEVEN_WRONG.constants, widest=8))
    cases = filter(protocol_applies, [deeper, FOUR_LEVELS, *sampled(SMALL_RUNS, 30, 0)])
    holds, kept = zip(*map(keeping_is_safe, cases), strict=True)
    return all(holds) and sum(kept) > 0


def the_formula_goes_too_deep() -> bool:
    """With k = 1, t = 0 and L = log(n / log n), the last blocks have (log n)/18 bits."""
    return all(
        Fraction(n, 18 * 2 ** log(n // log(n))) == Fraction(log(n), 18) for n in (2**16, 2**32)
    )


def both_ratios_are_met() -> bool:
    """One round matches 1 of 3 on one pair. On another, three match 9, 15 and 19 of 27."""

    def sizes(case: Pair) -> list[int]:
        arguments = (*case.hashes(), case.size)
        found = [greedy_rounds(rounds, *arguments) for rounds in (1, 2, 3)]
        return [*map(len, found), len(maximum_matching(*arguments))]

    return sizes(ONE_IN_THREE)[::3] == [1, 3] and sizes(NINETEEN_IN_27) == [9, 15, 19, 27]


def a_round_can_leave_the_optimum() -> bool:
    """The first round matches a block that the optimum leaves out."""
    arguments = (*Pair((0, 1, 0, 0, 1, 1), (0, 0, 1, 1), 2, 4).hashes(), 2)
    return dict(greedy_rounds(1, *arguments)).keys().isdisjoint(dict(maximum_matching(*arguments)))
