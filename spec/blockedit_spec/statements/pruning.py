"""What the `pruning` scheme claims. docs/pruning.md gives the argument."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations

from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.algebra.reed_solomon import syndromes_needed
from blockedit_spec.capacity.pruning import (
    Level,
    Plan,
    bad_bound,
    budget_plan,
    guaranteed_syndromes,
    homeless_bound,
    novel_bound,
)
from blockedit_spec.edits import applicable, apply, cost, deleted, inserted
from blockedit_spec.model import Script, Sizing
from blockedit_spec.pruning.damage import homes, most_disjoint, novel_windows
from blockedit_spec.pruning.protocol import Step, is_faithful_for, sketch
from blockedit_spec.pruning.step import (
    Conflict,
    Window,
    candidates,
    exact_step,
    kills,
    leftmost_conflict,
    prune,
)
from blockedit_spec.pruning.stored import recover_in_reach
from blockedit_spec.pruning.values import Reader, is_faithful
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.strings import Symbols

Pruner = Callable[[Sequence[Window], int], tuple[tuple[Window, ...], tuple[Conflict, ...]]]


@dataclass(frozen=True)
class Edited:
    """Alice's string, the edits that make Bob's, and a block size."""

    x: Symbols
    script: Script
    size: int

    @property
    def y(self) -> Symbols:
        """Bob's string."""
        return apply(self.script, self.x)


@dataclass(frozen=True)
class Hashed(Edited):
    """An edited string, read through a hash."""

    hash: Hash
    symbol_bits: int


@dataclass(frozen=True)
class OneLevel(Hashed):
    """One level of the protocol, with blocks of `size` symbols."""

    last: bool

    @property
    def reader(self) -> Reader:
        """How this level reads windows."""
        return Reader(self.hash, Level(len(self.x), self.size, self.last), self.symbol_bits)


@dataclass(frozen=True)
class AllLevels(Hashed):
    """The whole protocol, down to blocks of `size` symbols."""

    def plan(self, sizing: Sizing = Sizing.GUARANTEED) -> Plan:
        """The plan for the least budget that allows the script."""
        return budget_plan(len(self.x), self.symbol_bits, self.size, cost(self.script), sizing)


def edits_apply(case: Edited) -> bool:
    """Blocks are not empty, and every edit is in range."""
    return case.size >= 1 and applicable(case.script, len(case.x))


def symbols_fit(case: Hashed) -> bool:
    """The edits apply, and both strings are over an alphabet that the field holds."""
    alphabet = 2**case.symbol_bits
    return (
        edits_apply(case)
        and case.symbol_bits >= 1
        and alphabet < case.hash.field.prime
        and all(0 <= symbol < alphabet for symbol in case.x + case.y)
    )


def level_is_faithful(case: OneLevel) -> bool:
    """The symbols fit, blocks above the last level have halves, and the seed is faithful."""
    has_values = case.last or case.size % 2 == 0
    return symbols_fit(case) and has_values and is_faithful(case.reader, case.x, case.x)


def seed_is_faithful(case: AllLevels) -> bool:
    """The symbols fit, each block has its own locator, and the seed is faithful where Bob looks."""
    return (
        symbols_fit(case)
        and case.hash.field.has_locators
        and len(case.x) <= case.size * case.hash.field.positions
        and is_faithful_for(case.plan(), case.hash, case.x, case.x)
    )


@statement("pruning-homes", given=edits_apply)
def few_blocks_are_homeless(case: Edited) -> Verdict:
    """At most D = 3k + ⌊t_del / b⌋ blocks of x have no home in y, and homes are disjoint."""
    places = homes(case.script, len(case.x), case.size)
    housed = [start for start in places if start is not None]
    limit = homeless_bound(len(case.script), deleted(case.script), case.size)
    return (
        Bound("blocks without a home", len(places) - len(housed), limit),
        Fact("homes are disjoint", most_disjoint(housed, case.size) == len(housed)),
    )


@statement("pruning-novel", given=edits_apply)
def few_windows_are_novel(case: Edited) -> Verdict:
    """At most W = 3k + ⌊t_in / b⌋ novel windows of y are pairwise disjoint."""
    disjoint = most_disjoint(novel_windows(case.x, case.y, case.size), case.size)
    limit = novel_bound(len(case.script), inserted(case.script), case.size)
    return (Bound("disjoint novel windows", disjoint, limit),)


@statement("pruning-steps", given=level_is_faithful)
def each_step_is_paid_for(case: OneLevel, subject: Pruner = prune) -> Verdict:
    """Each step uses a novel window disjoint from those of other steps, and kills ≤ 3 homes."""
    y, size = case.y, case.size
    live = candidates(case.reader, case.reader.block_hashes(case.x), y)
    _, steps = subject(live, size)
    spared = [each for each in live if not any(kills(step, each.start, size) for step in steps)]
    used = [(step.first, step.rival) for step in steps]
    novel = novel_windows(case.x, y, size)
    housed = [start for start in homes(case.script, len(case.x), size) if start is not None]
    killed = [sum(kills(step, start, size) for start in housed) for step in steps]
    gaps = [abs(a - b) for one, other in combinations(used, 2) for a in one for b in other]
    return (
        Fact("a step uses a novel window", all(a in novel or b in novel for a, b in used)),
        Fact("steps use disjoint windows", all(gap >= size for gap in gaps)),
        Bound("homes killed by one step", max(killed, default=0), 3),
        Bound("steps", len(steps), novel_bound(len(case.script), inserted(case.script), size)),
        Fact("the steps leave no conflict", leftmost_conflict(spared) is None),
    )


@statement("pruning-bad-blocks", given=level_is_faithful)
def few_values_are_bad(case: OneLevel, subject: Step = exact_step) -> Verdict:
    """Under a faithful seed, the exact step leaves at most D + 3W blocks erased or wrong."""
    reader, spent = case.reader, cost(case.script)
    rows = reader.block_rows(case.x)
    guess = subject(reader, reader.block_hashes(case.x), case.y)
    bad = sum(guess[block] != rows[block] for block in range(reader.level.blocks))
    limit = bad_bound(spent.k, inserted(case.script), deleted(case.script), case.size)
    sent = guaranteed_syndromes(spent.k, spent.t, case.size)
    return (
        Bound("erased or wrong blocks", bad, limit),
        Bound("syndromes needed", syndromes_needed(guess, rows), sent),
    )


@statement("pruning-round-trip", given=seed_is_faithful)
def bob_recovers_x(case: AllLevels, subject: Step = exact_step) -> Verdict:
    """Under a faithful seed and guaranteed sizing, Bob recovers x from any y within the budget."""
    plan = case.plan()
    result = recover_in_reach(plan, case.hash, sketch(plan, case.hash, case.x), case.y, subject)
    return (Fact("Bob's result is x", result == case.x),)
