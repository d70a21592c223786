"""Strings of symbols, their windows and blocks, and their bits."""

from collections.abc import Sequence
from hashlib import sha256

Symbols = tuple[int, ...]


def windows(x: Symbols, size: int) -> tuple[Symbols, ...]:
    """Every substring of this size, by starting position."""
    return tuple(x[start : start + size] for start in range(len(x) - size + 1))


def blocks(x: Symbols, size: int) -> tuple[Symbols, ...]:
    """The full aligned pieces of this size. A shorter tail is no block."""
    return tuple(x[start : start + size] for start in range(0, len(x) - size + 1, size))


def padded(x: Symbols, size: int) -> Symbols:
    """x, with zeros up to the next multiple of `size`."""
    return x + (0,) * (-len(x) % size)


def joined(pieces: Sequence[Symbols]) -> Symbols:
    """The pieces, one after another."""
    return tuple(symbol for piece in pieces for symbol in piece)


def to_bits(x: Sequence[int], width: int) -> Symbols:
    """Each symbol as `width` bits, the most significant first."""
    return tuple(symbol >> shift & 1 for symbol in x for shift in reversed(range(width)))


def number(bits: Symbols) -> int:
    """The number that these bits spell, the most significant first."""
    value = 0
    for bit in bits:
        value = 2 * value + bit
    return value


def from_bits(bits: Symbols, width: int) -> Symbols:
    """The bits as symbols of `width` bits, the last one filled up with zeros."""
    return tuple(number(piece) for piece in blocks(padded(bits, width), width))


def packed(x: Symbols, symbol_bits: int) -> bytes:
    """The string as it would be stored in a file."""
    return bytes(from_bits(to_bits(x, symbol_bits), 8))


def unpacked(data: bytes, symbol_bits: int, length: int) -> Symbols:
    """The first `length` symbols of a file."""
    return from_bits(to_bits(data, 8), symbol_bits)[:length]


def digest(x: Symbols, symbol_bits: int) -> bytes:
    """The SHA-256 of the stored string."""
    return sha256(packed(x, symbol_bits)).digest()
