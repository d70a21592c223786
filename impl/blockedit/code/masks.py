"""Put a mask on stored bytes, or take it off."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from blockedit.code import markers
from blockedit.machine.words import Symbols
from blockedit_spec.capacity.code import MARKER_BITS
from blockedit_spec.model import Scheme

KEY_BYTES = MARKER_BITS // 8


@dataclass(frozen=True)
class Mask:
    """A mask for a message of `bits` bits."""

    stream: Callable[[int, int], Symbols]
    """A fresh copy of the mask's bytes in a range."""
    bits: int

    def applied(self, data: Symbols, start: int) -> Symbols:
        """The bytes that stand at `start` in the message, with the mask put on or taken off."""
        result = self.stream(start, start + len(data))
        result ^= data
        if 8 * (start + len(data)) > self.bits:
            result[-1] &= 0xFF << -self.bits % 8 & 0xFF
        return result


def named_mask(scheme: Scheme, number: int, digest: bytes, bits: int) -> Mask:
    """The mask that a payload names."""
    key = np.frombuffer(number.to_bytes(KEY_BYTES), np.uint8)

    def repeated(start: int, stop: int) -> Symbols:
        words = np.full((stop - start) // KEY_BYTES + 1, np.roll(key, -start).view(np.uint64)[0])
        return words.view(np.uint8)[: stop - start]

    return Mask(repeated, bits)


def choose_mask(scheme: Scheme, data: Symbols, bits: int, digest: Callable[[], bytes]) -> int:
    """The number of the first mask that will do for this scheme."""
    return markers.least_key(data, bits)
