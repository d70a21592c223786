"""Prime fields, as far as the hash and the code need them."""

from dataclasses import dataclass
from functools import cache

from blockedit_spec.capacity.limits import PRIME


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
