"""Every proof, and what has none."""

from functools import cache

from blockedit_proofs.registry import gathered
from blockedit_proofs.solvers.proof import Proof

RESISTED = {
    "Any contract from end to end": (
        "Each speaks of loops over strings of any length, which these solvers cannot unroll. They"
        " check bases and steps; that the loop is that induction is read from the code."
    ),
    "Locality and block sizes of Partition (Lemmas 4.7 to 4.9), Lemma 4.12 and Theorem 4.13": (
        "They need an induction over a forest whose shape depends on the data. The capacities of"
        " `parsing` are derived from them on paper, so its proofs are conditional on them."
    ),
    "The size of `parsing` (Theorems 1.3 and 4.3) for n above 2⁶⁴": (
        "Its formulas divide by products of iterated logarithms. The proof fixes ⌈log n⌉ to make"
        " them linear, so it takes one case for each value, and its constants are fitted to those."
    ),
    "The lower bounds (Theorems A.1 and A.2) as `capacity.lower_bound` computes them": (
        "They take logarithms of binomial coefficients, and a maximum over block sizes."
        " `size-lower-bound` proves only the arithmetic of A.1, where blocks far outnumber moves."
        " That the counted strings differ is checked at tiny sizes."
    ),
    "Stripping packets costs 7k edits and t + 6kP bits": (
        "The argument builds a script by walking over the whole received word."
    ),
    "Reed–Solomon decoding, the transform, and the existence of good seeds": (
        "They rest on counting the roots of polynomials of any degree, for which Z3 has no theory."
    ),
}
"""What no solver here shows, with the reason."""


@cache
def proofs() -> dict[str, Proof]:
    """Every proof, by ID."""
    return {entry.id: entry for entry in gathered("blockedit_proofs.solvers.arguments", "PROOFS")}


def supporting(contract: str) -> list[Proof]:
    """The proofs of some part of the contract with this ID."""
    return [proof for proof in proofs().values() if contract in proof.supports]
