"""What the paper assumes throughout, whether or not a statement repeats it."""

from blockedit_spec.capacity.logarithms import log
from blockedit_spec.model import Budget


def is_considered(length: int, budget: Budget) -> bool:
    """The introduction's limits: k ≤ αn/log n and t ≤ βn, for some α and β below 1."""
    return budget.k * log(length) < length and budget.t < length
