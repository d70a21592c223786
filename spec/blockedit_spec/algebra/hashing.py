"""The polynomial hash, and the order in which Alice tries its seeds."""

from dataclasses import dataclass
from hashlib import sha256
from itertools import accumulate

from blockedit_spec.algebra.field import Field
from blockedit_spec.strings import Symbols


@dataclass(frozen=True)
class Hash:
    """H(u) = Σ uᵢ·α^(|u|−1−i) modulo p, where α is the seed."""

    field: Field
    seed: int

    def __call__(self, u: Symbols) -> int:
        """H(u)."""
        return self.of_prefixes(u)[-1]

    def of_prefixes(self, u: Symbols) -> tuple[int, ...]:
        """H(u[:0]), H(u[:1]), …, H(u), by Horner's rule."""
        prime = self.field.prime
        return tuple(accumulate(u, lambda h, symbol: (h * self.seed + symbol) % prime, initial=0))

    def of_rest(self, whole: int, front: int, rest_length: int) -> int:
        """H(v), from H(uv), H(u) and the length of v."""
        return (whole - front * pow(self.seed, rest_length, self.field.prime)) % self.field.prime

    def of_windows(self, u: Symbols, size: int) -> tuple[int, ...]:
        """The hash of every window of this size, by starting position."""
        prefixes = self.of_prefixes(u)
        weight = pow(self.seed, size, self.field.prime)
        return tuple(
            (whole - front * weight) % self.field.prime
            for front, whole in zip(prefixes, prefixes[size:], strict=False)
        )


def scattered(digest: bytes, index: int) -> int:
    """The 256 bits from which seed number `index` is made, for the string with this digest."""
    return int.from_bytes(sha256(digest + index.to_bytes(8, "big")).digest(), "big")


def seeded_hash(field: Field, digest: bytes, index: int) -> Hash:
    """The hash that Alice tries in place `index`, for the string with this digest.

    The seeds are scattered on purpose: at a root of unity, Thue–Morse strings collide.
    """
    return Hash(field, 2 + scattered(digest, index) % (field.prime - 2))
