"""`pruning` as it is stored: the real field, and Alice's choice of plan and seed."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import Hash, seeded_hash
from blockedit_spec.capacity.limits import ELEMENT_BYTES, SEEDS
from blockedit_spec.capacity.pruning import Plan, best_plan, declared_plan, shortest, trial_sizes
from blockedit_spec.container import Sketch
from blockedit_spec.model import Header, Sizing
from blockedit_spec.pruning import protocol
from blockedit_spec.pruning.step import exact_step
from blockedit_spec.strings import Symbols


class NoFaithfulSeed(ValueError):
    """None of the seeds that Alice tries is faithful."""


def choose_plan(header: Header, x: Symbols, copies: Sequence[Symbols]) -> Plan:
    """The shortest plan for the header's budget, or for these copies under the first seed."""
    if header.sizing is not Sizing.AGAINST:
        return best_plan(len(x), header.symbol_bits, header.budget, header.sizing)
    h = seeded_hash(GOLDILOCKS, header.digest, 0)
    sizes = trial_sizes(len(x), header.symbol_bits)
    return shortest([protocol.plan_against(h, x, header.symbol_bits, b, copies) for b in sizes])


def sketch(
    header: Header, x: Symbols, copies: Sequence[Symbols], suffix: Callable[[Sketch], Symbols]
) -> Sketch | None:
    """The sketch under the first seed that will do, or None if x had better be carried.

    `suffix` gives what will follow x when the sketch is part of a codeword.
    """
    plan = choose_plan(header, x, copies)
    too_long = plan.elements * ELEMENT_BYTES * 8 >= len(x) * header.symbol_bits
    if too_long or not all(plan.in_reach(len(y)) for y in copies):
        return None
    for index in range(SEEDS):
        h = seeded_hash(GOLDILOCKS, header.digest, index)
        made = Sketch(
            replace(header, parameters=plan.parameters(index)), protocol.sketch(plan, h, x)
        )
        unchecked = header.sizing is not Sizing.GUARANTEED
        if unchecked or protocol.is_faithful_for(plan, h, x, x + suffix(made)):
            return made
    raise NoFaithfulSeed


def declared(header: Header) -> tuple[Plan, Hash]:
    """The plan and the hash that a well-formed header names."""
    plan = declared_plan(header)
    assert plan is not None
    return plan, seeded_hash(GOLDILOCKS, header.digest, header.parameters[0])


def recover_in_reach(
    plan: Plan, h: Hash, elements: Sequence[int], y: Symbols, step: protocol.Step = exact_step
) -> Symbols | None:
    """Bob's descent, which he does not begin with a copy that is out of reach."""
    return protocol.recover(plan, h, elements, y, step) if plan.in_reach(len(y)) else None


def recover(stored: Sketch, y: Symbols) -> Symbols | None:
    """Bob's result, before he checks its digest."""
    return recover_in_reach(*declared(stored.header), stored.elements, y)
