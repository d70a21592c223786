"""Between stored bytes and strings of symbols."""

import numpy as np

from blockedit.machine.words import Symbols


def to_symbols(data: bytes | memoryview, symbol_bits: int, length: int | None = None) -> Symbols:
    """The first `length` symbols of stored bytes, or all of them. Bytes are not copied."""
    stored = np.frombuffer(data, np.uint8)
    return (stored if symbol_bits == 8 else np.unpackbits(stored))[:length]


def packed(x: Symbols, symbol_bits: int) -> memoryview:
    """The string as it is stored. Zeros fill up the last byte of a bit string."""
    return (x if symbol_bits == 8 else np.packbits(x)).data
