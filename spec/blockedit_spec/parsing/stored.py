"""`parsing` as it is stored: the paper's parameters, the real field, and Alice's seed."""

from dataclasses import replace

from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import seeded_hash
from blockedit_spec.capacity.limits import SEEDS
from blockedit_spec.capacity.parsing import header_plan
from blockedit_spec.container import Sketch
from blockedit_spec.model import Header
from blockedit_spec.parsing import protocol
from blockedit_spec.parsing.distinct import first_repeat
from blockedit_spec.parsing.reconciliation import separates
from blockedit_spec.parsing.stage_one import to_rows, triples
from blockedit_spec.strings import Symbols


class NotDistinct(ValueError):
    """x is not B-distinct. The arguments are the starts of two equal windows."""


def sketch(header: Header, x: Symbols) -> Sketch | None:
    """The sketch under the first seed that separates V, or None if x had better be carried."""
    plan = header_plan(header)
    if (repeat := first_repeat(x, plan.shape.window)) is not None:
        raise NotDistinct(*repeat)
    if not plan.worthwhile:
        return None
    v = to_rows(plan.shape, triples(plan.shape, x))
    for index in range(SEEDS):
        h = seeded_hash(GOLDILOCKS, header.digest, index)
        if separates(h, v):
            return Sketch(replace(header, parameters=(index,)), protocol.sketch(plan, h, x))
    return None


def recover(stored: Sketch, y: Symbols) -> Symbols | None:
    """Bob's result, before he checks its digest."""
    header, plan = stored.header, header_plan(stored.header)
    h = seeded_hash(GOLDILOCKS, header.digest, header.parameters[0])
    return protocol.result(plan, list(protocol.trace(plan, h, stored.elements, y)))
