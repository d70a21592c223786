"""Forge hash collisions in the real field, as someone who has read the sketch could."""

from flint import fmpz_mat

from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.strings import Symbols

REACH = 24
"""How many bytes a forgery alters. More bytes need smaller changes."""


def null_patterns(h: Hash, size: int) -> list[Symbols]:
    """Short integer vectors that hash to zero, found by lattice reduction."""
    prime = h.field.prime
    basis = [
        [*(int(i == j) for j in range(size - 1)), -pow(h.seed, size - 1 - i, prime)]
        for i in range(size - 1)
    ]
    reduced = fmpz_mat([*basis, [0] * (size - 1) + [prime]]).lll()
    return [tuple(map(int, row)) for row in reduced.tolist()]


def forged(h: Hash, block: Symbols) -> Symbols | None:
    """Other bytes with this block's hash and another left half, if a short pattern fits.

    The pattern crosses the middle: one that stayed on one side would leave both halves' hashes.
    """
    size, half = min(REACH, len(block)), len(block) // 2
    at = half - size // 2
    for pattern in null_patterns(h, size):
        for sign in (1, -1):
            middle = tuple(s + sign * d for s, d in zip(block[at:], pattern, strict=False))
            forgery = block[:at] + middle + block[at + size :]
            if all(0 <= s < 256 for s in middle) and h(forgery[:half]) != h(block[:half]):
                return forgery
    return None
