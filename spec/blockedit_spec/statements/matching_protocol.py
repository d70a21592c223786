"""What Section 3 claims of the whole protocol: Lemma 3.13 to Theorem 3.16."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from blockedit_spec import exchange
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import Hash, seeded_hash
from blockedit_spec.capacity.headers import within_limits
from blockedit_spec.capacity.limits import COLUMN_BITS, ELEMENT_BYTES, MAX_PAPER_BITS, POSITIONS
from blockedit_spec.capacity.logarithms import floor_log, log
from blockedit_spec.capacity.matching import PRINTED, Constants, Plan, plan_for, stored_plan
from blockedit_spec.container import Sketch, read_sketch, write_sketch
from blockedit_spec.edits import apply, cost
from blockedit_spec.matching import stored
from blockedit_spec.matching.hashing import first_collision_free
from blockedit_spec.matching.matchings import Matcher, three_rounds
from blockedit_spec.matching.protocol import recover, sketch, with_padding
from blockedit_spec.model import Budget, Header, Scheme, Script, Sizing
from blockedit_spec.operations import counted
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.statements.matching_levels import Run, edits_bits, protocol_applies
from blockedit_spec.strings import Symbols, digest

SizeBound = Callable[[int, Budget], int]


@dataclass(frozen=True)
class Sized:
    """A length and a budget, of any size. The last blocks have log n to 2 log n bits."""

    length: int
    budget: Budget

    @property
    def plan(self) -> Plan | None:
        """The levels, under the printed constants."""
        return plan_for(self.length, self.budget, replace(PRINTED, widest=2 * log(self.length)))


@dataclass(frozen=True)
class Exchange:
    """The stored scheme on one pair, for the least budget that allows the script."""

    x: Symbols
    script: Script
    constants: Constants

    @property
    def header(self) -> Header:
        """What the sketch says about x."""
        kind = (Scheme.MATCHING, Sizing.GUARANTEED)
        return Header(*kind, 1, len(self.x), cost(self.script), digest(self.x, 1))

    def with_copy(self, y: Symbols) -> tuple[Sketch | None, Symbols | None]:
        """The sketch and Bob's result. Only printed constants can pass through the container."""
        if self.constants == PRINTED:
            sent = exchange.sketch(self.x, cost(self.script), symbol_bits=1, scheme=Scheme.MATCHING)
            return sent, exchange.recover(read_sketch(write_sketch(sent)), y)
        made = stored.sketch(self.header, self.x, self.constants)
        return made, None if made is None else stored.recover(made, y, self.constants)


def is_printed(constants: Constants) -> bool:
    """Whether these are the paper's constants, which leave the last block size open."""
    return replace(constants, widest=PRINTED.widest) == PRINTED


def codes_suffice(case: Run) -> bool:
    """Whether each code can correct what the trace leaves: a star costs one, an error two."""
    last = case.steps[-1]
    loads = [
        (step.level.blocks, step.level.sent, 2 * len(step.doubted) - step.before.count(None))
        for step in case.steps
    ]
    loads += [
        (len(last.after), case.plan.final, 2 * len(case.wrong(last)) + last.after.count(None))
    ]
    return all(min(need, values) <= sent for values, sent, need in loads)


def codes_apply(case: Run) -> bool:
    """The protocol applies, each block has its own locator, and hashes are field elements."""
    if not protocol_applies(case) or case.plan.blocks(case.plan.depth) > POSITIONS:
        return False
    hashes = [value for step in case.steps for value in step.hashes]
    hashes += [case.hash(block) for step in case.steps for block in step.before if block]
    return all(0 <= value < GOLDILOCKS.prime for value in hashes)


def parity_is_printed_or_enough(case: Run) -> bool:
    """The codes apply. Scaled constants promise nothing, so they must cover the trace."""
    return codes_apply(case) and (is_printed(case.constants) or codes_suffice(case))


def hash_is_polynomial(case: Run) -> bool:
    """The codes apply, with the hash of stored sketches."""
    return isinstance(case.hash, Hash) and codes_apply(case)


def has_levels(case: Sized) -> bool:
    """n > 2, k ≥ 1, and the budget leaves a level whose blocks have log n bits."""
    return case.length > 2 and case.budget.k >= 1 and case.budget.t >= 0 and case.plan is not None


def is_printed_or_covered(case: Exchange) -> bool:
    """The edits apply, within the format's limits. Constants may be scaled down, if the first seed
    is collision free, and gives a sketch shorter than x that covers the trace."""
    fits = len(case.x) <= MAX_PAPER_BITS and within_limits(len(case.x), cost(case.script))
    if not (fits and edits_bits(case.x, case.script)):
        return False
    first = seeded_hash(GOLDILOCKS, case.header.digest, 0)
    return case.constants == PRINTED or (
        case.constants.hash_parity <= PRINTED.hash_parity
        and case.constants.final_parity <= PRINTED.final_parity
        and stored_plan(case.header, case.constants) is not None
        and parity_is_printed_or_enough(Run(case.x, case.script, case.constants, first))
    )


def log_squared_bound(length: int, budget: Budget) -> int:
    """288·(k log n + t)·log²(n / (k log n + t)), with the last logarithm rounded down."""
    scale = max(budget.k, 1) * log(length) + budget.t
    return 288 * scale * floor_log(length // scale) ** 2


def work(plan: Plan, copy_length: int) -> int:
    """Each level reads both strings and codes its list, and so do the contents. It is O(n²)."""
    reading = plan.length + copy_length + 2 * plan.padding
    hashes = sum(reading + level.blocks * level.sent for level in plan.levels)
    return hashes + plan.blocks(plan.depth) * (COLUMN_BITS + plan.final)


@statement("lemma-3.13", given=parity_is_printed_or_enough)
def bob_recovers_x(case: Run, subject: Matcher = three_rounds) -> Verdict:
    """Bob enters level i with at most 90iK bad hashes, ends with at most 45LK bad blocks, and
    recovers x."""
    plan, steps = case.plan, case.steps_with(subject)
    bad_blocks = len(case.wrong(steps[-1])) + steps[-1].after.count(None)
    result = recover(plan, case.hash, sketch(plan, case.hash, case.x), case.y, subject)
    return (
        Fact("Bob's result is x", result == case.x),
        Bound("bad blocks at the end", bad_blocks, 45 * plan.depth * plan.unit),
        *(Bound("bad hashes", len(s.doubted), 90 * s.level.number * plan.unit) for s in steps),
    )


@statement("lemma-3.14", given=has_levels)
def the_sketch_is_short(case: Sized, subject: SizeBound = log_squared_bound) -> Verdict:
    """The sketch has at most 144KL² elements. At log n bits for each, that is at most
    288·(k log n + t)·log²(n / (k log n + t)) bits."""
    plan, log_n = case.plan, log(case.length)
    assert plan is not None
    return (
        Bound("elements", plan.elements, 144 * plan.unit * plan.depth**2),
        Bound("bits", plan.elements * log_n, subject(case.length, case.budget)),
    )


@statement("lemma-3.15", given=hash_is_polynomial)
def both_sides_are_fast(case: Run, subject: Matcher = three_rounds) -> Verdict:
    """Alice, for each seed that she tries, and Bob each take at most 10 operations for each unit
    of `work`, which is O(n²)."""
    plan, h, y = case.plan, case.hash, case.y

    def alice() -> tuple[int, ...]:
        sizes = tuple(level.size for level in plan.levels)
        first_collision_free([h], with_padding(plan, case.x), sizes)
        return sketch(plan, h, case.x)

    elements, for_alice = counted(alice)
    _, for_bob = counted(lambda: recover(plan, h, elements, y, subject))
    return (
        Bound("Alice's operations", for_alice, 10 * work(plan, len(y))),
        Bound("Bob's operations", for_bob, 10 * work(plan, len(y))),
    )


@statement("theorem-3.16", given=is_printed_or_covered)
def the_exchange_works(case: Exchange) -> Verdict:
    """Alice makes a sketch and Bob recovers x. She sends x, or fewer bits than x has, in elements
    whose number obeys Lemma 3.14."""
    made, result = case.with_copy(apply(case.script, case.x))
    if made is None:
        return (Fact("a seed is found", False),)
    count, length = len(made.elements), len(case.x)
    limit = log_squared_bound(length, cost(case.script))
    return (
        Fact("Bob's result is x", result == case.x),
        Bound("bits in elements", count * ELEMENT_BYTES * 8, length),
        Bound("elements × log n", count * log(length), limit),
    )
