"""Trace a scheme with the parameters that a stored sketch would have."""

from dataclasses import replace

from blockedit_proofs.tracing.run import Trace, run_matching, run_parsing, run_pruning
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import seeded_hash
from blockedit_spec.capacity import matching, parsing, pruning
from blockedit_spec.edits import applicable, apply, cost
from blockedit_spec.model import Budget, Delete, Edit, Insert, Move, Scheme, Script, Sizing
from blockedit_spec.parsing.distinct import first_repeat
from blockedit_spec.strings import Symbols, digest, to_bits


def _in_bits(edit: Edit, width: int) -> Edit:
    match edit:
        case Insert(at, symbols):
            return Insert(at * width, to_bits(symbols, width))
        case Delete(at, length):
            return Delete(at * width, length * width)
        case Move(start, middle, end):
            return Move(start * width, middle * width, end * width)


def traced(
    x: Symbols, symbol_bits: int, script: Script, scheme: Scheme, budget: Budget | None = None
) -> Trace:
    """The run under seed 0, for this budget or else the script's. Raises ValueError.

    The protocol runs even where a writer would rather carry x, and the seed is not checked.
    """
    if not applicable(script, len(x)):
        raise ValueError("an edit is out of range when its turn comes")
    if not all(0 <= symbol < 2**symbol_bits for symbol in x + apply(script, x)):
        raise ValueError(f"a symbol does not fit into {symbol_bits} bits")
    budget, h = budget or cost(script), seeded_hash(GOLDILOCKS, digest(x, symbol_bits), 0)
    if scheme is Scheme.PRUNING:
        plan = pruning.best_plan(len(x), symbol_bits, budget, Sizing.GUARANTEED)
        return run_pruning(plan, h, x, script)
    bits, budget = to_bits(x, symbol_bits), replace(budget, t=budget.t * symbol_bits)
    script = tuple(_in_bits(edit, symbol_bits) for edit in script)
    if scheme is Scheme.MATCHING:
        if (levels := matching.plan_for(len(bits), budget)) is None:
            raise ValueError("x is too short for matching: its blocks would have under log n bits")
        return run_matching(levels, h, bits, script)
    if scheme is not Scheme.PARSING:
        raise ValueError(f"{scheme} has no protocol to trace")
    shape = parsing.shape_for(len(bits))
    if len(bits) < shape.window:
        raise ValueError(f"x is too short for parsing: it has under B = {shape.window} bits")
    if repeat := first_repeat(bits, shape.window):
        places = f"at bits {repeat[0]:,} and {repeat[1]:,}"
        raise ValueError(f"parsing needs a B-distinct x, and {shape.window} bits repeat {places}")
    return run_parsing(parsing.budget_plan(shape, budget), h, bits, script)
