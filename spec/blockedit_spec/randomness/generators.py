"""The generators of Alon, Goldreich, Håstad and Peralta, behind Theorem 2.6.

`Powering` alone needs a seed of 2⌈log((n − 1)/ε)⌉ bits. That is O(log n) when n and 1/ε are
polynomial, as in Section 5, but it is not the theorem's O(log(κ log n / ε)). `AlmostIndependent`
has that length, which Theorem 3.2 needs because its n is exponential.

A seed is an integer below 2^seed_bits.
"""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil

from blockedit_spec.capacity.logarithms import log
from blockedit_spec.randomness.binary_field import BinaryField, inner_product
from blockedit_spec.strings import Symbols


@dataclass(frozen=True)
class Powering:
    """The seed is two elements a and b of a field, and bit i is ⟨aⁱ, b⟩.

    A sum of output bits is ⟨f(a), b⟩ for a polynomial f, and is a fair coin unless f(a) = 0.
    """

    field: BinaryField

    @property
    def seed_bits(self) -> int:
        """The length of a seed: a is its upper half and b its lower."""
        return 2 * self.field.degree

    def bias(self, length: int) -> Fraction:
        """A bound on |Pr[0] − Pr[1]| for every non-empty sum of the first `length` bits."""
        return Fraction(length - 1, self.field.size)

    def bit(self, seed: int, index: int) -> int:
        """One output bit, in about 2·log(index) products."""
        a, b = divmod(seed, self.field.size)
        return inner_product(self.field.power(a, index), b)

    def sum_of(self, seed: int, chosen: int) -> int:
        """The sum modulo 2 of the output bits i for which bit i of `chosen` is set."""
        a, b = divmod(seed, self.field.size)
        return inner_product(self.field.evaluate(chosen, a), b)

    def stream(self, seed: int, length: int) -> Symbols:
        """The first `length` output bits."""
        a, b = divmod(seed, self.field.size)
        bits, power = [], 1
        for _ in range(length):
            bits.append(inner_product(power, b))
            power = self.field.multiply(power, a)
        return tuple(bits)


def small_bias(length: int, epsilon: Fraction) -> Powering:
    """The powering generator with the shortest seed whose bias on `length` bits is at most ε.

    Its bits are ε-almost κ-wise independent for every κ.
    """
    return Powering(BinaryField(log(ceil((length - 1) / epsilon))))


@dataclass(frozen=True)
class AlmostIndependent:
    """Theorem 2.6: `length` bits, any κ of which are within ε of uniform.

    Bit i is the sum of those bits of a short string of small bias that column i picks out. Any κ
    columns are linearly independent, so every non-empty sum of up to κ bits has small bias too.
    """

    length: int
    kappa: int
    epsilon: Fraction

    @property
    def indices(self) -> BinaryField:
        """A field with an element for every index."""
        return BinaryField(log(self.length))

    @property
    def source(self) -> Powering:
        """The generator of the short string, which is as long as a column."""
        return small_bias(1 + self.kappa // 2 * self.indices.degree, self.epsilon)

    @property
    def seed_bits(self) -> int:
        """The length of a seed: at most 2·log(κ⌈log n⌉ / ε), when n ≥ 2 and ε ≤ 1/2."""
        return self.source.seed_bits

    def column(self, index: int) -> int:
        """1 and the first ⌊κ/2⌋ odd powers of the index: a check column of an extended BCH code."""
        assert 0 <= index < self.length
        field = self.indices
        column, power, square = 1, index, field.multiply(index, index)
        for place in range(self.kappa // 2):
            column |= power << 1 + place * field.degree
            power = field.multiply(power, square)
        return column

    def bit(self, seed: int, index: int) -> int:
        """One output bit, in time polynomial in κ, log n and log(1/ε)."""
        return self.source.sum_of(seed, self.column(index))
