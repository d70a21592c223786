"""The operations on sizes and headers. The implementation takes these formulas from the spec."""

from collections.abc import Sequence

from blockedit_proofs.conformance.serving import Handlers, Rejected, found
from blockedit_proofs.conformance.wire import Fields, spelt
from blockedit_spec.capacity import matching, parsing, pruning
from blockedit_spec.capacity.limits import PRIME
from blockedit_spec.model import Budget, Header, Scheme, Sizing


def pruning_plan(length: int, symbol_bits: int, k: int, t: int, sizing: str) -> Fields:
    plan = pruning.best_plan(length, symbol_bits, Budget(k, t), Sizing(sizing))
    return {
        "sizes": [level.size for level, _ in plan.levels],
        "values": [level.values for level, _ in plan.levels],
        "counts": list(plan.counts),
        "elements": plan.elements,
    }


def matching_plan(length: int, symbol_bits: int, k: int, t: int) -> Fields:
    header = Header(Scheme.MATCHING, Sizing.GUARANTEED, symbol_bits, length, Budget(k, t), b"")
    plan = found(matching.stored_plan(header), "the string is carried")
    return {
        "padding": plan.padding,
        "sizes": [level.size for level in plan.levels],
        "counts": [level.sent for level in plan.levels],
        "final": plan.final,
        "elements": plan.elements,
    }


def parsing_plan(length: int, symbol_bits: int, k: int, t: int) -> Fields:
    header = Header(Scheme.PARSING, Sizing.GUARANTEED, symbol_bits, length, Budget(k, t), b"")
    plan = parsing.header_plan(header)
    if not plan.worthwhile:
        raise Rejected("the string is carried")
    return {
        "window": plan.shape.window,
        "set_count": plan.set_count,
        "sizes": list(plan.shape.sizes),
        "counts": list(plan.counts),
        "elements": plan.elements,
    }


def described(header: Header, elements: Sequence[int]) -> Fields:
    """The output of `read_sketch`."""
    return {
        "scheme": header.scheme.value,
        "sizing": header.sizing.value,
        "length": header.length,
        "symbol_bits": header.symbol_bits,
        "k": header.budget.k,
        "t": header.budget.t,
        "digest": spelt(header.digest),
        "parameters": list(header.parameters),
        "elements": len(elements),
        "sum": str(sum(elements) % PRIME),
    }


PLANS: Handlers = {each.__name__: each for each in (pruning_plan, matching_plan, parsing_plan)}
