"""Findings about Section 2."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from blockedit_proofs.finding import Finding, Kind, Refutation
from blockedit_spec.randomness.generators import AlmostIndependent
from blockedit_spec.randomness.measures import deviation, uniform
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.statements import preliminaries as claims
from blockedit_spec.statements.preliminaries import Probe, Single
from blockedit_spec.transposition import transpositions

FOUR_BITS = AlmostIndependent(length=4, kappa=2, epsilon=Fraction(1, 8))


def last_symbol_is_never_carried() -> bool:
    """No block holds the last symbol, and every move is reached all the same."""
    return all(
        max(step.i + step.length - 1 for step in transpositions(n)) == n - 1
        and claims.transpositions_are_moves.holds_for(Single(tuple(range(n))))
        for n in range(1, 10)
    )


@statement("printed-definition-2.5", given=claims.indices_in_range)
def any_indices_are_almost_uniform(case: Probe) -> Verdict:
    """Any κ indices, distinct or not, show each pattern with a chance within ε of 2^−κ."""
    outputs = claims.observed(case, claims.output_bit)
    found = deviation(outputs, range(len(case.indices)))
    return (Bound("deviation of a pattern", found, case.generator.epsilon),)


@dataclass(frozen=True)
class Promised:
    """A code that Theorem 2.8 promises, given values for its two hidden constants."""

    length: int
    message: int
    defect: int
    """d = n − m − defect."""
    exponent: int
    """q ≤ (n/d)^exponent."""

    @property
    def distance(self) -> int:
        """d."""
        return self.length - self.message - self.defect


def plotkin(length: int, distance: int, alphabet: int) -> int:
    """An upper bound on the size of any code, linear or not.

    Among words of `short` symbols, at most q·d are pairwise d apart (Plotkin). The codewords that
    agree on all other symbols are such words.
    """
    short = min(length, (alphabet * distance - 1) // (alphabet - 1))
    return int(alphabet ** (length - short) * alphabet * distance)


def has_a_distance(case: Promised) -> bool:
    """The message is not empty, and the promised distance is positive."""
    return case.message >= 1 and case.distance >= 1


@statement("printed-theorem-2.8", given=has_a_distance)
def a_small_alphabet_suffices(case: Promised) -> Verdict:
    """For some q ≤ poly(n/d), there is room for qᵐ words of length n at distance n − m − O(1)."""
    n, d = case.length, case.distance
    alphabets = range(2, n**case.exponent // d**case.exponent + 1)
    return (Fact("there is room", any(q**case.message <= plotkin(n, d, q) for q in alphabets)),)


def no_constants_suffice() -> bool:
    """Rate 1/2 and length 4,096 are out of reach for every small pair of constants."""
    cases = (Promised(4096, 2048, *constants) for constants in product(range(11), range(1, 7)))
    return not any(map(a_small_alphabet_suffices.holds_for, cases))


FINDINGS = (
    Finding(
        "E1",
        "Definitions 2.3 and 2.4",
        Kind.WITHDRAWN,
        "Both are right as they stand. The condition i + l ≤ n keeps the last symbol out of every"
        " moved block, but moving a suffix to the left equals moving what it passes to the right,"
        " so no string is lost. And exactly k edits reach the same strings as at most k, since a"
        " transposition with l = 0 does nothing.",
        "None.",
        reproduce=last_symbol_is_never_carried,
        repaired_by=("definition-2.3",),
    ),
    Finding(
        "E2",
        "Definition 2.5",
        Kind.TYPO,
        "The κ indices should be distinct, as is usual and as the paper uses them. With i₁ = i₂,"
        " even a uniform bit shows the pattern 01 with chance 0 in place of 1/4. The variables"
        " should be bits, to match the 2^−κ.",
        "None.",
        refutations=(Refutation(any_indices_are_almost_uniform, lambda: Probe(FOUR_BITS, (0, 0))),),
        reproduce=lambda: deviation(uniform(1), (0, 0)) == Fraction(1, 4),
        repaired_by=("theorem-2.6",),
    ),
    Finding(
        "E3",
        "Theorem 2.8",
        Kind.FALSE,
        "This cited result is quoted too strongly. It promises distance d = n − m − O(1) over an"
        " alphabet of size q = poly(n/d), for all n and m. At m = n/2 that alphabet has constant"
        " size. But by the Plotkin bound any code, linear or not, has at most qd·q^(n − s) words,"
        " where s ≤ n is the greatest length below qd/(q − 1). So n − m − d is at least about d/(q"
        " − 1), which grows with n. For instance, n = 4,096 rules out every pair of constants with"
        " n − m − d ≤ 10 and q ≤ (n/d)⁶. The repair is to allow q ≥ n, where Reed–Solomon codes"
        " have the promised distance.",
        "None: the protocols use symbols of Θ(log n) bits, for which Reed–Solomon codes suffice,"
        " and Construction 4.10 itself offers them. The last level's blocks must have at least the"
        " logarithm of the code's length.",
        refutations=(
            Refutation(a_small_alphabet_suffices, lambda: Promised(512, 256, defect=2, exponent=4)),
        ),
        reproduce=no_constants_suffice,
        repaired_by=("theorem-2.8",),
    ),
)
