"""What Section 3 claims of each level: Lemmas 3.9 to 3.12, checked on Bob's trace.

A round trip would show nothing here. At small sizes the parity is longer than the data.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from blockedit_spec.capacity.limits import COLUMN_BITS
from blockedit_spec.capacity.logarithms import log
from blockedit_spec.capacity.matching import PRINTED, Constants, Plan, plan_for
from blockedit_spec.edits import applicable, apply, cost
from blockedit_spec.matching.hashing import WindowHash, is_collision_free
from blockedit_spec.matching.matchings import (
    Matcher,
    Matching,
    is_matching,
    matching_among,
    overlap_degree,
    three_rounds,
)
from blockedit_spec.matching.oracle import maximum_matching
from blockedit_spec.matching.protocol import Step, trace, with_padding
from blockedit_spec.model import Move, Script
from blockedit_spec.pruning.damage import homes
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.strings import Symbols, blocks

ORACLE_BLOCKS = 8
"""The largest S for which Lemma 3.9 is checked against the exact optimum."""


def damage(script: Script, length: int) -> Fraction:
    """D = 2k₁ + 3k₂ + t / log n, for k₁ insertions and deletions and k₂ transpositions."""
    cuts = sum(3 if isinstance(edit, Move) else 2 for edit in script)
    return cuts + Fraction(cost(script).t, log(length))


@dataclass(frozen=True)
class Run:
    """The protocol on one pair, for the least budget that allows the script."""

    x: Symbols
    script: Script
    constants: Constants
    hash: WindowHash

    @property
    def y(self) -> Symbols:
        """Bob's string."""
        return apply(self.script, self.x)

    @property
    def plan(self) -> Plan:
        """The levels."""
        plan = plan_for(len(self.x), cost(self.script), self.constants)
        assert plan is not None
        return plan

    @property
    def damage(self) -> Fraction:
        """D."""
        return damage(self.script, len(self.x))

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """Bob's trace."""
        return trace(self.plan, self.hash, self.x, self.y)

    def steps_with(self, matcher: Matcher) -> tuple[Step, ...]:
        """His trace, if he used this matcher."""
        if matcher is three_rounds:
            return self.steps
        return trace(self.plan, self.hash, self.x, self.y, matcher)

    def window_hashes(self, step: Step) -> tuple[int, ...]:
        """The hash of each window of y at a step's level."""
        return self.hash.of_windows(with_padding(self.plan, self.y), step.level.size)

    def wrong(self, step: Step) -> list[int]:
        """The blocks that Bob has filled wrongly after a step."""
        truth = blocks(with_padding(self.plan, self.x), step.level.size)
        return [i for i, held in enumerate(step.after) if held not in (None, truth[i])]


def edits_bits(x: Symbols, script: Script) -> bool:
    """Every edit is in range, and both strings consist of bits."""
    return applicable(script, len(x)) and set(x + apply(script, x)) <= {0, 1}


def protocol_applies(case: Run) -> bool:
    """The edits apply, blocks have at least log n bits as the paper's overview says, level 1 has
    at most the printed number of them, and the hash is collision free at every level."""
    constants = case.constants
    if not (1 <= constants.blocks <= PRINTED.blocks and 1 <= constants.widest <= COLUMN_BITS):
        return False
    plan = plan_for(len(case.x), cost(case.script), constants)
    if plan is None or not edits_bits(case.x, case.script):
        return False
    x = with_padding(plan, case.x)
    return all(is_collision_free(case.hash, x, level.size) for level in plan.levels)


def large_matching(case: Run, step: Step, window_hashes: tuple[int, ...]) -> Matching:
    """The optimum for a small S. For a large one, the proof's: each intact block with itself."""
    size = step.level.size
    if len(step.doubted) <= ORACLE_BLOCKS:
        return matching_among(step.doubted, maximum_matching, step.hashes, window_hashes, size)
    places = homes(case.script, len(case.x) + case.plan.padding, size)
    return tuple((block, start) for block in step.doubted if (start := places[block]) is not None)


@statement("lemma-3.9", given=protocol_applies)
def the_optimum_misses_little(case: Run) -> Verdict:
    """At every level, some non-overlapping matching misses at most D = 2k₁ + 3k₂ + t / log n
    blocks of S."""
    parts: list[Bound | Fact] = []
    for step in case.steps:
        window_hashes = case.window_hashes(step)
        best = large_matching(case, step, window_hashes)
        parts += [
            Fact("it is a matching", is_matching(best, step.hashes, window_hashes)),
            Fact("it does not overlap", overlap_degree(best, step.level.size) <= 1),
            Bound("blocks of S missed", len(step.doubted) - len(best), case.damage),
        ]
    return tuple(parts)


@statement("lemma-3.10", given=protocol_applies)
def bob_matches_many(case: Run, subject: Matcher = three_rounds) -> Verdict:
    """At every level, Bob's matching has at least 2/3 · (|S| − D) matches."""
    parts: list[Bound | Fact] = []
    for step in case.steps_with(subject):
        found, owed = step.matching, (len(step.doubted) - case.damage) * 2 / 3
        parts += [
            Fact("it is a matching", is_matching(found, step.hashes, case.window_hashes(step))),
            Bound("2/3 of |S| − D", owed, len(found)),
        ]
    return tuple(parts)


@statement("lemma-3.11", given=protocol_applies)
def few_blocks_are_wrong(case: Run, subject: Matcher = three_rounds) -> Verdict:
    """After level i, at most 3iD blocks are filled wrongly."""
    return tuple(
        Bound("wrong blocks", len(case.wrong(step)), 3 * step.level.number * case.damage)
        for step in case.steps_with(subject)
    )


@statement("lemma-3.12", given=protocol_applies)
def few_blocks_are_missing(case: Run, subject: Matcher = three_rounds) -> Verdict:
    """After level i, at most 36iK blocks are stars, where K = k + t / log n rounded up."""
    unit = case.plan.unit
    return tuple(
        Bound("unrecovered blocks", step.after.count(None), 36 * step.level.number * unit)
        for step in case.steps_with(subject)
    )
