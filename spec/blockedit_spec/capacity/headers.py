"""Which headers are allowed, and how long a body each one calls for."""

from blockedit_spec.capacity import pruning
from blockedit_spec.capacity.limits import MAX_CHANGED, MAX_EDITS, MAX_LENGTH
from blockedit_spec.model import Budget, Header, Scheme, Sizing


def in_bits(budget: Budget, symbol_bits: int) -> Budget:
    """The same budget, for the paper's protocols, which read every string as bits."""
    return Budget(budget.k, budget.t * symbol_bits)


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
    return None
