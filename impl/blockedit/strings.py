"""Between stored bytes and strings of symbols. Only bits and arrays need NumPy."""

from blockedit.machine.buffers import Buffer
from blockedit.machine.words import Symbols


def to_symbols(data: bytes | memoryview, symbol_bits: int, length: int | None = None) -> Symbols:
    """The first `length` symbols of stored bytes, or all of them. Bytes are not copied."""
    import numpy as np

    stored = np.frombuffer(data, np.uint8)
    return (stored if symbol_bits == 8 else np.unpackbits(stored))[:length]


def unpacked(data: memoryview, symbol_bits: int, length: int | None = None) -> memoryview:
    """The same symbols, as a plain buffer."""
    return data[:length] if symbol_bits == 8 else to_symbols(data, 1, length).data


def packed(x: Buffer, symbol_bits: int) -> memoryview:
    """The string as it is stored. Zeros fill up the last byte of a bit string."""
    if symbol_bits == 8:
        return x if isinstance(x, memoryview) else x.data
    import numpy as np

    return np.packbits(np.asarray(x)).data
