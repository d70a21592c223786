"""Symbolic search for counterexamples, with CrossHair. docs/verify.md says what it shows."""

from typing import Any

from blockedit_proofs.registry import contracts, gathered
from blockedit_proofs.search.harness import Harness


def harnesses(as_printed: bool = False) -> dict[str, Harness[Any]]:
    """By ID, the harnesses for what should hold, or else for the statements as printed."""
    return {each.id: each for each in gathered(__name__, "PRINTED" if as_printed else "HARNESSES")}


def searched_contracts() -> dict[str, str]:
    """For each contract that `refute` searches, the sizes within which it does."""
    return {id: each.space.words for id, each in harnesses().items() if id in contracts()}
