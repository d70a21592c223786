"""Which headers are allowed, and how long a body each one calls for."""

from collections.abc import Callable

from blockedit_spec.capacity import matching, parsing, pruning
from blockedit_spec.capacity.limits import MAX_CHANGED, MAX_EDITS, MAX_LENGTH, MAX_PAPER_BITS
from blockedit_spec.model import Budget, Header, Scheme, Sizing

PAPER_SCHEMES: dict[Scheme, Callable[[Header], int | None]] = {
    Scheme.MATCHING: matching.element_count,
    Scheme.PARSING: parsing.element_count,
}
"""The `element_count` of each of the paper's schemes."""


def lengths_agree(header: Header, copy_bits: int) -> bool:
    """Whether a copy of this many bits can be within the budget, to judge by its length."""
    changed = header.budget.t * header.symbol_bits
    return abs(header.length * header.symbol_bits - copy_bits) <= changed


def within_limits(length: int, budget: Budget) -> bool:
    """Whether the format covers this length and budget."""
    return length <= MAX_LENGTH and 0 <= budget.k <= MAX_EDITS and 0 <= budget.t <= MAX_CHANGED


def carried_bytes(header: Header) -> int:
    """How many bytes of the string itself follow the header."""
    return -(-header.length * header.symbol_bits // 8) if header.scheme is Scheme.WHOLE else 0


def element_count(header: Header) -> int | None:
    """How many field elements follow the header, or None if it breaks the format's rules."""
    if header.symbol_bits not in (1, 8) or not within_limits(header.length, header.budget):
        return None
    if header.sizing is Sizing.AGAINST and header.budget != Budget(0, 0):
        return None
    if header.scheme is Scheme.WHOLE:
        return None if header.parameters else 0
    if header.scheme is Scheme.PRUNING:
        plan = pruning.declared_plan(header)
        return None if plan is None else plan.elements
    fits = header.length * header.symbol_bits <= MAX_PAPER_BITS
    if header.scheme in PAPER_SCHEMES and header.sizing is Sizing.GUARANTEED and fits:
        return PAPER_SCHEMES[header.scheme](header)
    return None
