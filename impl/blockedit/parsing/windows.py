"""A bit string stored eight bits to a byte, so that a window is read with a load or two."""

import secrets

import numpy as np

from blockedit.algebra.hashing.lookup import Numbers
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import Symbols, Word, Words, big_endian, get, put

WIDEST = 56
"""The most bits that one load yields at any offset."""

_FACTOR = np.uint64(secrets.randbits(64) | 1)


def packed_with_room(bits: Symbols) -> Symbols:
    """The bits, with room for a load at the last of them."""
    return np.append(np.packbits(bits), np.zeros(8, np.uint8))


@inline
def number_at(data: Symbols, start: int, count: int) -> Word:
    """The number that 1 to `WIDEST` packed bits spell."""
    return big_endian(data, start >> 3) << np.uint64(start & 7) >> np.uint64(64 - count)


@kernel
def _fingerprint(prints: Words, data: Symbols, starts: Numbers, size: int, factor: Word) -> None:
    half = (size + 1) // 2
    for i in range(len(prints)):
        at = int(np.int64(get(starts, i)))
        put(prints, i, number_at(data, at, half) * factor + number_at(data, at + size - half, half))


def fingerprints(data: Symbols, starts: Numbers, size: int) -> Words:
    """A word for each window of up to 2·`WIDEST` packed bits. Unequal windows rarely share one.

    The factor is a secret, so that no input can be made to collide.
    """
    prints = np.empty(len(starts), np.uint64)
    _fingerprint(prints, data, starts, size, _FACTOR)
    return prints
