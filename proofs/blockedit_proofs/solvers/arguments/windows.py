"""Windows of one size, named by where they start."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

from blockedit_proofs.solvers.symbolic.numbers import numbers
from blockedit_proofs.solvers.symbolic.truth import all_of


def apart(one: Any, other: Any, size: Any) -> Any:
    """Whether two windows share no symbol."""
    return (one + size <= other) | (other + size <= one)


def disjoint(starts: Sequence[Any], size: Any) -> Any:
    """Whether no two do."""
    return all_of(apart(one, other, size) for one, other in combinations(starts, 2))


def several(name: str, count: int) -> list[Any]:
    """So many unknown integers."""
    return numbers(" ".join(f"{name}{index}" for index in range(count)))
