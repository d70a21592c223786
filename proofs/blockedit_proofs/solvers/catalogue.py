"""Every proof, and what has none."""

from functools import cache

from blockedit_proofs.registry import gathered
from blockedit_proofs.solvers.proof import Proof

RESISTED = {
    "The size of `parsing` (Theorems 1.3 and 4.3) for n above 2⁶⁴": (
        "Its formulas divide by products of iterated logarithms. The solver's proof fixes ⌈log n⌉"
        " to make them linear, so it takes one case for each value, and its constants are fitted"
        " to those."
    ),
    "The lower bound on codes (Theorem A.2) as `capacity.lower_bound` computes it": (
        "It takes logarithms of binomial coefficients, and a maximum over block sizes, which the"
        " solvers cannot. It has not been tried in Lean."
    ),
    "The implementation's transform, and the existence of good seeds": (
        "They rest on polynomials of any degree, for which Z3 has no theory. They have not been"
        " tried in Lean."
    ),
}
"""What neither Lean nor a solver shows here, with the reason."""


@cache
def proofs() -> dict[str, Proof]:
    """Every proof, by ID."""
    return {entry.id: entry for entry in gathered("blockedit_proofs.solvers.arguments", "PROOFS")}


def supporting(contract: str) -> list[Proof]:
    """The proofs of some part of the contract with this ID."""
    return [proof for proof in proofs().values() if contract in proof.supports]
