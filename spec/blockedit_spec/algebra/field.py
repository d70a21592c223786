"""Prime fields, as far as the hash and the code need them."""

from dataclasses import dataclass
from functools import cache

from blockedit_spec.capacity.limits import PRIME

WITNESSES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)
"""Below 2⁶⁴, no composite number passes the Miller–Rabin test to all of these bases."""


@cache
def is_prime(n: int) -> bool:
    """Whether n is a prime below 2⁶⁴."""
    if n in WITNESSES or not 2 <= n < 2**64:
        return n in WITNESSES
    twos = ((n - 1) & -(n - 1)).bit_length() - 1
    odd = n - 1 >> twos
    return all(
        pow(base, odd, n) == 1 or any(pow(base, odd << i, n) == n - 1 for i in range(twos))
        for base in WITNESSES
    )


@dataclass(frozen=True)
class Field:
    """The integers modulo `prime`, with a `generator` of the non-zero ones."""

    prime: int
    generator: int

    @property
    def positions(self) -> int:
        """How many positions have a locator: the largest power of two in p − 1."""
        return (self.prime - 1) & -(self.prime - 1)

    @property
    def has_locators(self) -> bool:
        """Whether the modulus is prime and the locators differ: the generator is no square."""
        prime = self.prime
        return is_prime(prime) and pow(self.generator, (prime - 1) // 2, prime) == prime - 1

    @property
    def column_bits(self) -> int:
        """How many bits always fit into one element."""
        return self.prime.bit_length() - 1

    def inverse(self, element: int) -> int:
        """1 / element."""
        return pow(element, -1, self.prime)


GOLDILOCKS = Field(PRIME, generator=7)
"""The field of every stored sketch and codeword."""

SMALL_FIELDS = (Field(17, 3), Field(97, 5), Field(257, 3), Field(7681, 17))
"""Fields in which collisions are common."""


@cache
def locator(field: Field, position: int) -> int:
    """The root of unity that names a position: the roots, taken in bit-reversed order."""
    assert 0 <= position < field.positions
    width = field.positions.bit_length() - 1
    reversed_position = int(f"{position:0{width}b}"[::-1], 2)
    root = pow(field.generator, (field.prime - 1) // field.positions, field.prime)
    return pow(root, reversed_position, field.prime)
