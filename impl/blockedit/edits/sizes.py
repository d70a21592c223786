"""How long a sketch would be, without making it."""

from dataclasses import replace

from blockedit.formats.sketch import Sketch, stored_size
from blockedit_spec.capacity.headers import carried_bytes
from blockedit_spec.capacity.limits import ELEMENT_BYTES
from blockedit_spec.capacity.pruning import best_plan
from blockedit_spec.model import Budget, Header, Scheme, Sizing


def sketch_size(length: int, symbol_bits: int, budget: Budget, sizing: Sizing) -> int:
    """In bytes, under `pruning`. It is more than the file's size just if it carries the file."""
    plan = best_plan(length, symbol_bits, budget, sizing)
    whole = Header(Scheme.WHOLE, sizing, symbol_bits, length, budget, bytes(32))
    header = replace(whole, scheme=Scheme.PRUNING, parameters=plan.parameters(0))
    size = stored_size(Sketch(header)) + plan.elements * ELEMENT_BYTES
    carried = carried_bytes(whole)
    return size if size <= carried else stored_size(Sketch(whole)) + carried
