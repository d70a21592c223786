"""Which headers are allowed, and how long a body each one calls for."""

from blockedit_spec.capacity import pruning
from blockedit_spec.capacity.limits import MAX_CHANGED, MAX_EDITS, MAX_LENGTH, MAX_PAPER_BITS
from blockedit_spec.model import Budget, Header, Scheme, Sizing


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


def _paper_element_count(header: Header) -> int | None:
    # Every command loads this module, and few need these two.
    from blockedit_spec.capacity import matching, parsing

    scheme = matching if header.scheme is Scheme.MATCHING else parsing
    count: int | None = scheme.element_count(header)
    return count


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
    return _paper_element_count(header) if header.sizing is Sizing.GUARANTEED and fits else None
