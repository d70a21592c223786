"""Greedy matchings (Lemmas 3.5 and 3.7), and the levels of Construction 3.8."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from typing import Any

from blockedit_proofs.solvers.arguments.spending import k, t
from blockedit_proofs.solvers.arguments.windows import apart, disjoint, several
from blockedit_proofs.solvers.proof import Goal, Goals, Proof
from blockedit_proofs.solvers.symbolic.numbers import natural, numbers
from blockedit_proofs.solvers.symbolic.truth import all_of, implies, negated
from blockedit_spec.capacity.matching import (
    PRINTED,
    ROUNDS,
    Constants,
    Plan,
    final_syndromes,
    hash_syndromes,
    unit,
)


def rules_out(match: tuple[Any, Any], other: tuple[Any, Any], size: Any) -> Any:
    """Whether two matches cannot both be in a non-overlapping matching."""
    return (match[0] == other[0]) | negated(apart(match[1], other[1], size))


def charging(charge: int = 3) -> Goals:
    """Each greedy match pays for the optimum's matches that it rules out."""
    size, block, start = numbers("size block start")
    best = list(zip(several("block", charge + 1), several("start", charge + 1), strict=True))
    compatible = all_of(~rules_out(one, other, size) for one, other in combinations(best, 2))
    all_out = all_of(rules_out((block, start), match, size) for match in best)
    yield Goal("one match rules out few", [size >= 1, compatible], [~all_out])
    taken, out, more = numbers("taken out more")
    yield Goal("base", [taken == 0, out == 0], [out <= 3 * taken])
    yield Goal("step", [out <= 3 * taken, more <= charge], [out + more <= 3 * (taken + 1)])


def rounds(share: Fraction = Fraction(19, 27), degree: int = 3) -> Goals:
    """The recurrence over the spec's number of rounds, and how many windows cover one bit."""
    (best,), found = numbers("best"), [0, *several("found", ROUNDS)]
    gains = [3 * (found[i + 1] - found[i]) >= best - found[i] for i in range(ROUNDS)]
    reached = [share.denominator * found[-1] >= share.numerator * best, 3 * found[-1] >= 2 * best]
    yield Goal("the recurrence", [best >= 0, *gains], reached)
    size, bit = numbers("size bit")
    matches = list(zip(several("round", degree + 1), several("start", degree + 1), strict=True))
    given = [(turn >= 0) & (turn < ROUNDS) for turn, _ in matches] + [
        implies(one[0] == other[0], disjoint([one[1], other[1]], size))
        for one, other in combinations(matches, 2)
    ]
    all_cover = all_of((start <= bit) & (bit < start + size) for _, start in matches)
    yield Goal("the degree", [size >= 1, *given], [~all_cover])


def levels(constants: Constants = PRINTED) -> Goals:
    """Lemmas 3.12 and 3.13. `damage` is any integer from D to 3K, and 3K is one."""
    log, units, damage, level = numbers("log units damage level")
    fits = 3 * k * log + t <= 3 * unit(k, t, log) * log
    yield Goal("D ≤ 3K", [natural(k, t), log >= 1], [fits])
    stars, wrong, doubted, matched = numbers("stars wrong doubted matched")
    first = Plan(0, units, 1, constants).blocks(1)
    yield Goal("base", [units >= 1, stars <= first], [stars <= 36 * units])
    after = [
        (units >= 1) & (level >= 1),
        (damage >= 0) & (damage <= 3 * units),
        stars <= 36 * level * units,
        wrong <= 3 * level * damage,
    ]
    few_wrong = wrong <= 9 * level * units
    next_level = [doubted <= 2 * (stars + wrong), 3 * matched >= 2 * (doubted - damage)]
    claims = [
        few_wrong,
        2 * doubted <= hash_syndromes(constants.hash_parity, units, level + 1),
        doubted - matched <= 36 * (level + 1) * units,
    ]
    yield Goal("step", [*after, *next_level], claims)
    final = final_syndromes(constants.final_parity, units, level)
    yield Goal("the contents", after, [few_wrong, 2 * (stars + wrong) <= final])


OVERLAP = "When two matches exclude each other."

PROOFS = (
    Proof(
        "greedy-charging",
        "For every block size, one match rules out at most three of a non-overlapping matching."
        " Base and step of the count.",
        charging,
        {"it rules out two": {"charge": 2}},
        supports=("lemma-3.5",),
        on_paper="The greedy matching stops only when every match of the optimum is ruled out.",
        transcribes=OVERLAP,
    ),
    Proof(
        "greedy-rounds",
        "Three rounds that each gain a third of what is missing reach 19/27 of any optimum, and"
        " cover no bit more than three times.",
        rounds,
        {"20/27": {"share": Fraction(20, 27)}, "degree 2": {"degree": 2}},
        supports=("lemma-3.7",),
        on_paper="Taking m blocks away costs the optimum at most m matches.",
        transcribes=OVERLAP,
        assumes=("lemma-3.5",),
    ),
    Proof(
        "syndromes-matching",
        "For every budget and level, base and step of the bound 36iK on stars. Each level's"
        " syndromes and the final ones suffice, even if every star counts as an error.",
        levels,
        {
            "half the hash parity": {"constants": replace(PRINTED, hash_parity=90)},
            "less final parity": {"constants": replace(PRINTED, final_parity=89)},
            "more blocks at level 1": {"constants": replace(PRINTED, blocks=19)},
        },
        supports=("lemma-3.12", "lemma-3.13", "theorem-3.16"),
        on_paper="Only halves of stars and of wrong blocks are doubted at the next level.",
        runs=(unit, hash_syndromes, final_syndromes, Plan.blocks),
        assumes=("lemma-3.10", "lemma-3.11"),
    ),
)
