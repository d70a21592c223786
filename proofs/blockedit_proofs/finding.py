"""What the errata hold: findings about the paper, and the witnesses against printed claims."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, Generic

from blockedit_spec.statement import Case, Statement


class Kind(StrEnum):
    """What a finding says about the printed text."""

    FALSE = "false statement"
    """A numbered lemma or theorem that a careful author would have to restate."""
    GAP = "gap in a proof"
    SLIP = "slip in a proof"
    UNDEFINED = "undefined case"
    TYPO = "typo"
    HOLDS = "holds"
    WITHDRAWN = "withdrawn"


@dataclass(frozen=True)
class Refutation(Generic[Case]):
    """A claim as the paper prints it, and a case that meets its hypotheses and breaks it.

    The hypotheses include the paper's definitions and standing assumptions.
    """

    printed: Statement[Case]
    witness: Callable[[], Case]


@dataclass(frozen=True)
class Finding:
    """One entry of docs/errata.md."""

    id: str
    about: str
    kind: Kind
    summary: str
    """What is printed, what is wrong with it, and the repair."""
    consequence: str
    """What it means for the main theorems."""
    refutations: tuple[Refutation[Any], ...] = ()
    reproduce: Callable[[], bool] | None = None
    """A run that shows the finding, or the figures that it quotes."""
    repaired_by: tuple[str, ...] = ()
    """The IDs of the contracts that carry the repair, or the claim if it needs none."""
