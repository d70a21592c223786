"""The fields GF(2^m). Bit i of an integer is the coefficient of zⁱ in a polynomial over GF(2)."""

from dataclasses import dataclass
from functools import cache
from itertools import count


def product(f: int, g: int) -> int:
    """f·g, which is multiplication without carries."""
    result = 0
    while g:
        lowest = g & -g
        result, g = result ^ f * lowest, g ^ lowest
    return result


def remainder(f: int, g: int) -> int:
    """f modulo g."""
    while (shift := f.bit_length() - g.bit_length()) >= 0:
        f ^= g << shift
    return f


def common_factor(f: int, g: int) -> int:
    """The greatest common divisor."""
    while g:
        f, g = g, remainder(f, g)
    return f


def is_irreducible(f: int) -> bool:
    """Ben-Or's test: z^(2^d) − z is a multiple of every irreducible polynomial of degree d."""
    z = power = 0b10
    for _ in range((f.bit_length() - 1) // 2):
        power = remainder(product(power, power), f)
        if common_factor(f, power ^ z) != 1:
            return False
    return f > 1


@cache
def least_irreducible(degree: int) -> int:
    """The irreducible polynomial of this degree that is least as an integer."""
    assert degree >= 1
    return next(filter(is_irreducible, count(1 << degree)))


def inner_product(a: int, b: int) -> int:
    """⟨a, b⟩ over GF(2), of two vectors of bits."""
    return (a & b).bit_count() & 1


@dataclass(frozen=True)
class BinaryField:
    """The integers below 2^degree. Addition is XOR."""

    degree: int

    @property
    def size(self) -> int:
        """How many elements there are."""
        return 1 << self.degree

    @property
    def modulus(self) -> int:
        """What products are reduced by. It depends on the degree alone."""
        return least_irreducible(self.degree)

    def multiply(self, a: int, b: int) -> int:
        """a·b."""
        return remainder(product(a, b), self.modulus)

    def power(self, a: int, exponent: int) -> int:
        """a^exponent, where 0⁰ is 1, in about 2·log(exponent) products."""
        result = 1
        for digit in f"{exponent:b}":
            result = self.multiply(result, result)
            if digit == "1":
                result = self.multiply(result, a)
        return result

    def evaluate(self, f: int, point: int) -> int:
        """f(point), for a polynomial f over GF(2)."""
        value = 0
        for digit in f"{f:b}":
            value = self.multiply(value, point) ^ int(digit)
        return value
