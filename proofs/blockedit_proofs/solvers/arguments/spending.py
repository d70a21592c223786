"""An unknown budget, and an unknown script that it allows."""

from typing import Any

from blockedit_proofs.solvers.symbolic.numbers import natural, numbers

k, t, made, inserted, deleted = numbers("k t made inserted deleted")
"""`made` is the number of edits in the script."""


def affordable() -> Any:
    """The script is within the budget."""
    return natural(made, inserted, deleted) & (made <= k) & (inserted + deleted <= t)
