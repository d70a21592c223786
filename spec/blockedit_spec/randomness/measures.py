"""How far a generator is from uniform (Definitions 2.5 and 2.7).

A generator is given by its outputs, one for each seed.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations, product

from blockedit_spec.strings import Symbols

Outputs = Sequence[Symbols]


def bias(outputs: Outputs, indices: Sequence[int]) -> Fraction:
    """|Pr[0] − Pr[1]| for the sum modulo 2 of the bits at these indices."""
    ones = sum(sum(output[i] for i in indices) % 2 for output in outputs)
    return abs(1 - Fraction(2 * ones, len(outputs)))


def deviation(outputs: Outputs, indices: Sequence[int]) -> Fraction:
    """How far the chance of any one pattern at these κ indices is from 2^−κ."""
    seen = Counter(tuple(output[i] for i in indices) for output in outputs)
    patterns = 1 << len(indices)
    excess = max(abs(seen[p] * patterns - len(outputs)) for p in uniform(len(indices)))
    return Fraction(excess, patterns * len(outputs))


def dependence(outputs: Outputs, kappa: int) -> Fraction:
    """The least ε for which the bits are ε-almost κ-wise independent (Definition 2.5).

    The indices are distinct. The paper does not say so, and has to (finding E2).
    """
    choices = combinations(range(len(outputs[0])), kappa)
    return max((deviation(outputs, indices) for indices in choices), default=Fraction(0))


def uniform(length: int) -> Outputs:
    """Uₙ: every string of this length, once."""
    return tuple(product((0, 1), repeat=length))


def advantage(outputs: Outputs, test: Callable[[Symbols], bool]) -> Fraction:
    """The least ε for which the generator ε-fools the test (Definition 2.7)."""

    def chance(strings: Outputs) -> Fraction:
        return Fraction(sum(map(test, strings)), len(strings))

    return abs(chance(outputs) - chance(uniform(len(outputs[0]))))
