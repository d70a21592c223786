"""What Sections 4.2 and 4.3 claim about the two stages. docs/parsing.md gives the argument."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.algebra.reed_solomon import syndromes_needed
from blockedit_spec.algebra.roots import roots
from blockedit_spec.capacity.limits import ELEMENT_BYTES, POSITIONS
from blockedit_spec.capacity.logarithms import ceil_log
from blockedit_spec.capacity.parsing import (
    Plan,
    Shape,
    budget_plan,
    gap_bound,
    shape_for,
    unmatched_bound,
)
from blockedit_spec.edits import applicable, apply, cost, deleted, inserted
from blockedit_spec.model import Budget, Script
from blockedit_spec.operations import counted
from blockedit_spec.parsing.distinct import is_distinct
from blockedit_spec.parsing.partition import lengths
from blockedit_spec.parsing.protocol import result, sketch, trace
from blockedit_spec.parsing.reconciliation import separates
from blockedit_spec.parsing.stage_one import (
    Draft,
    Triple,
    fill,
    parse,
    to_rows,
    triples,
    triples_at,
)
from blockedit_spec.parsing.stage_two import Matcher, bad_blocks, match, prefix_rows
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.strings import Symbols, padded

HASH = Hash(GOLDILOCKS, 0x9E3779B97F4A7C15)
"""Any seed will do that gives the triples of V distinct keys."""


@dataclass(frozen=True)
class Exchange:
    """The parameters, Alice's bits, and the edits that make Bob's."""

    shape: Shape
    x: Symbols
    script: Script

    @property
    def y(self) -> Symbols:
        """Bob's string."""
        return apply(self.script, self.x)

    @property
    def spent(self) -> tuple[int, int, int]:
        """k, t_in and t_del."""
        return len(self.script), inserted(self.script), deleted(self.script)

    @property
    def plan(self) -> Plan:
        """The plan for the least budget that allows the script."""
        return budget_plan(self.shape, cost(self.script))


@dataclass(frozen=True)
class Sized:
    """A length and a budget, in bits."""

    length: int
    budget: Budget


def x_is_distinct(case: Exchange) -> bool:
    """Both strings are bits, x is B-distinct and n ≥ B long, and the parameters are in range."""
    shape = case.shape
    in_range = min(shape.window, shape.second_threshold) >= 2 and shape.top >= shape.window
    return (
        in_range
        and shape.window <= shape.length == len(case.x)
        and applicable(case.script, len(case.x))
        and set(case.x + case.y) <= {0, 1}
        and is_distinct(case.x, shape.window)
    )


def can_be_sketched(case: Exchange) -> bool:
    """x is B-distinct, the block sizes halve down to B, each block has its own locator, and the
    seed separates V."""
    shape = case.shape
    halves = x_is_distinct(case) and shape.top == shape.window << len(shape.sizes) - 1
    located = halves and shape.blocks(shape.window) <= POSITIONS
    return located and separates(HASH, to_rows(shape, triples(shape, case.x)))


def saves_something(case: Sized) -> bool:
    """k ≥ 1, and the sketch is shorter than x, which would otherwise be sent."""
    plan = budget_plan(shape_for(case.length), case.budget)
    return case.budget.k >= 1 and case.budget.t >= 0 and plan.worthwhile


@statement("lemma-4.12", given=x_is_distinct)
def the_sets_differ_little(
    case: Exchange, subject: Callable[[Shape, Symbols], tuple[int, ...]] = parse
) -> Verdict:
    """|V Δ V′| is at most `Shape.difference_bound`, which is O(k log log log n + t/TT′), though
    no block of x is longer than `Shape.longest`.
    """
    shape, (k, grown, shrunk) = case.shape, case.spent
    cuts = {u: subject(shape, u) for u in (case.x, case.y)}
    v, own = (set(triples_at(shape, u, cuts[u])) for u in (case.x, case.y))
    sizes = lengths((0, *cuts[case.x], len(case.x)))
    return (
        Bound("triples of x alone", len(v - own), shape.lost_triples(gap_bound(k), shrunk)),
        Bound("triples of y alone", len(own - v), shape.lost_triples(gap_bound(k), grown)),
        Bound("|V Δ V′|", len(v ^ own), shape.difference_bound(cost(case.script))),
        Bound("longest block of x", max(sizes), shape.longest),
    )


@statement("theorem-4.13", given=x_is_distinct)
def stage_one_fills_most_blocks(
    case: Exchange, subject: Callable[[Shape, Iterable[Triple], Symbols], Draft] = fill
) -> Verdict:
    """Given V, Bob leaves O(k + t/TT′) top blocks with an unfilled or wrong bit."""
    shape, x, (k, grown, shrunk) = case.shape, case.x, case.spent
    draft = subject(shape, triples(shape, x), case.y)
    bad = sum(draft[start:end] != x[start:end] for start, end in pairwise(parse(shape, x)))
    limit = shape.lost_triples(gap_bound(k), shrunk) + shape.forged_bound(k, grown)
    return (
        Bound("bad blocks of the partition", bad, limit),
        Bound("bad top blocks", bad_blocks(draft, x, shape.top), shape.bad_top_bound(*case.spent)),
    )


def mismatched(case: Exchange, matcher: Matcher = match) -> int:
    """How many blocks of the top size get no match, or one with other contents."""
    shape, x, y = case.shape, case.x, case.y
    blocks = [x[start : start + shape.top] for start in range(0, len(x), shape.top)]
    prefixes = [padded(block, shape.window)[: shape.window] for block in blocks]
    pairs = zip(blocks, matcher(shape, shape.top, prefixes, y), strict=True)
    return sum(at is None or y[at : at + len(block)] != block for block, at in pairs)


@statement("construction-4.11", given=x_is_distinct)
def one_matching_finds_most_blocks(case: Exchange, subject: Matcher = match) -> Verdict:
    """Given the B-prefixes of the blocks of size b ≥ B, Stage II's matching leaves at most
    12k + ⌊t_del/b⌋ + 3⌊t_in/b⌋ + 1 of them unfilled or wrong.
    """
    limit = unmatched_bound(*case.spent, case.shape.top)
    return (Bound("unfilled or wrong blocks", mismatched(case, subject), limit),)


@statement("theorem-4.3", given=can_be_sketched)
def bob_recovers_x(case: Exchange, subject: Matcher = match) -> Verdict:
    """If x is B-distinct, no code is overrun on the way, and Bob recovers x."""
    plan, shape = case.plan, case.shape
    drafts = list(trace(plan, HASH, sketch(plan, HASH, case.x), case.y, subject))
    loads = []
    for (size, count), draft in zip(plan.levels, drafts, strict=False):
        if count < shape.blocks(size):
            rows = [row for row in prefix_rows(shape, size, case.x) if row is not None]
            needed = syndromes_needed(prefix_rows(shape, size, draft), rows)
            loads.append(Bound("syndromes needed at a level", needed, count))
    return (*loads, Fact("Bob's result is x", result(plan, drafts) == case.x))


@statement("theorem-4.3-time", given=can_be_sketched)
def both_sides_are_fast(case: Exchange, subject: Matcher = match) -> Verdict:
    """With r elements and L levels, Alice and Bob each take at most
    15·((n + |y|)·(L + 1) + r·(r + n/B)) operations, which is polynomial.
    """
    plan, x, y = case.plan, case.x, case.y
    r, blocks = plan.elements, case.shape.blocks(case.shape.window)
    limit = 15 * ((len(x) + len(y)) * (len(plan.levels) + 1) + r * (r + blocks))
    parse.cache_clear()
    roots.cache_clear()
    elements, for_alice = counted(lambda: sketch(plan, HASH, x))
    _, for_bob = counted(lambda: list(trace(plan, HASH, elements, y, subject)))
    return Bound("Alice's operations", for_alice, limit), Bound("Bob's operations", for_bob, limit)


@statement("theorem-4.3-size", given=saves_something)
def the_sketch_is_short(case: Sized) -> Verdict:
    """With λ = log log log n and all logarithms rounded up, the sketch's elements take at most
    1600·kλ·log n + 16t bits. The bounds of 4.12 and 4.13 are at most 70kλ + t/TT′ and
    90k + 8t/TT′.
    """
    shape, k, t = shape_for(case.length), case.budget.k, case.budget.t
    log_n, spread = ceil_log(case.length), Fraction(t, shape.shortest)
    weighted = k * ceil_log(ceil_log(log_n))
    bits = 8 * ELEMENT_BYTES * budget_plan(shape, case.budget).elements
    return (
        Bound("bits", bits, 1600 * weighted * log_n + 16 * t),
        Bound("bound on |V Δ V′|", shape.difference_bound(case.budget), 70 * weighted + spread),
        Bound("bound on bad top blocks", shape.bad_top_bound(k, t, t), 90 * k + 8 * spread),
    )
