"""Between stored bytes and strings of symbols."""

from collections.abc import Callable
from concurrent.futures import Future
from hashlib import sha256
from threading import Thread

import numpy as np

from blockedit.machine.words import Symbols


def to_symbols(data: bytes | memoryview, symbol_bits: int, length: int | None = None) -> Symbols:
    """The first `length` symbols of stored bytes, or all of them. Bytes are not copied."""
    stored = np.frombuffer(data, np.uint8)
    return (stored if symbol_bits == 8 else np.unpackbits(stored))[:length]


def packed(x: Symbols, symbol_bits: int) -> memoryview:
    """The string as it is stored. Zeros fill up the last byte of a bit string."""
    return memoryview((x if symbol_bits == 8 else np.packbits(x)).data)


def digest_later(data: bytes | memoryview) -> Callable[[], bytes]:
    """Start on the SHA-256 of the data. The result waits for it."""
    digest: Future[bytes] = Future()
    Thread(target=lambda: digest.set_result(sha256(data).digest()), daemon=True).start()
    return digest.result
