"""Collision-free hashes, and the search for one (Definition 3.1 and Theorem 3.2)."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

from blockedit_spec.capacity.logarithms import log
from blockedit_spec.randomness.generators import AlmostIndependent
from blockedit_spec.strings import Symbols, number, windows


class WindowHash(Protocol):
    """What the protocol needs of a hash. Its values are elements of the code's field."""

    def __call__(self, u: Symbols, /) -> int:
        """h(u)."""

    def of_windows(self, u: Symbols, size: int, /) -> tuple[int, ...]:
        """The hash of every window of this size, by starting position."""


def is_collision_free(h: WindowHash, x: Symbols, size: int) -> bool:
    """Whether windows of x hash alike only if they are equal (Definition 3.1)."""
    text = bytes(x)  # long windows compare much faster as bytes
    first: dict[int, int] = {}
    for start, value in enumerate(h.of_windows(x, size)):
        other = first.setdefault(value, start)
        if other != start and text[other : other + size] != text[start : start + size]:
            return False
    return True


def first_collision_free(
    hashes: Iterable[WindowHash], x: Symbols, sizes: tuple[int, ...]
) -> int | None:
    """The place of the first of these hashes that is collision free for x at every size."""
    for place, h in enumerate(hashes):
        if all(is_collision_free(h, x, size) for size in sizes):
            return place
    return None


def hash_bits(length: int) -> int:
    """q. The n²/2 pairs of windows then expect less than half a collision between them."""
    return 2 * log(length) + 1


def table_generator(size: int, bits: int) -> AlmostIndependent:
    """g, whose output is a table of q bits for every window. Two entries need κ = 2q.

    With ε = 2^−2q, they are equal with probability at most 2^q·(2^−2q + ε) = 2^(1−q).
    """
    return AlmostIndependent(bits << size, 2 * bits, Fraction(1, 4**bits))


@dataclass(frozen=True)
class GeneratedHash:
    """The hash of Theorem 3.2, from `size` to `bits` bits: h(u) is entry u of g(seed)."""

    size: int
    bits: int
    seed: int

    def __call__(self, u: Symbols) -> int:
        """h(u)."""
        generator, first = table_generator(self.size, self.bits), number(u) * self.bits
        return number(tuple(generator.bit(self.seed, first + i) for i in range(self.bits)))

    def of_windows(self, u: Symbols, size: int) -> tuple[int, ...]:
        """The hash of every window, by starting position."""
        assert size == self.size
        return tuple(self(window) for window in windows(u, size))


def generated_hashes(size: int, bits: int) -> Iterator[GeneratedHash]:
    """The hash under every seed, in steps of an odd stride.

    The paper fixes no order. Counting up would begin with a long run of constant tables.
    """
    seeds = 1 << table_generator(size, bits).seed_bits
    stride = pow(3, seeds.bit_length(), seeds)
    return (GeneratedHash(size, bits, place * stride % seeds) for place in range(seeds))


def find_hash(x: Symbols, size: int) -> GeneratedHash | None:
    """Theorem 3.2: try every seed, until one is collision free for x."""
    hashes = generated_hashes(size, hash_bits(len(x)))
    return next((h for h in hashes if is_collision_free(h, x, size)), None)
