"""Put a mask on stored bytes, or take it off."""

import tempfile
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from blockedit import progress
from blockedit.code import generator, keys, markers
from blockedit.errors import UnusableInput
from blockedit.files.digests import Digest
from blockedit.files.source import IN_MEMORY, opened, spooling
from blockedit.machine.threads import spans
from blockedit.machine.words import Symbols
from blockedit.parsing.distinct import first_repeat
from blockedit.patchwork import STRIP
from blockedit_spec.capacity.code import MARKER_BITS, divided_up
from blockedit_spec.capacity.limits import SEEDS
from blockedit_spec.capacity.parsing import window_size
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
    if scheme is Scheme.PARSING:
        whole = generator.stream(digest, number, divided_up(bits, 8))
        return Mask(lambda start, stop: whole[start:stop].copy(), bits)
    key = np.frombuffer(number.to_bytes(KEY_BYTES), np.uint8)

    def repeated(start: int, stop: int) -> Symbols:
        words = np.full((stop - start) // KEY_BYTES + 1, np.roll(key, -start).view(np.uint64)[0])
        return words.view(np.uint8)[: stop - start]

    return Mask(repeated, bits)


def choose_mask(scheme: Scheme, data: Symbols, bits: int, digest: Digest) -> int:
    """The number of the first mask that will do for this scheme."""
    if scheme is not Scheme.PARSING:
        return keys.least_key(data, bits)
    for index in range(SEEDS):
        masked = named_mask(scheme, index, digest(), bits).applied(data, 0)
        repeat = first_repeat(np.unpackbits(masked, count=bits), window_size(bits))
        if repeat is None and not markers.has_marker(masked, bits):
            return index
    raise UnusableInput(f"none of the {SEEDS} masks suits this input; use the default scheme")


def _masked_copy(data: Symbols, mask: Mask) -> memoryview:
    with spooling("a masked copy"), tempfile.TemporaryFile() as file:
        with progress.stage("Masking", len(data)) as advance:
            for start, stop in spans(len(data), STRIP):
                advance(file.write(mask.applied(data[start:stop], start).data))
        file.seek(0)
        with opened(file, "the masked copy") as copy:
            return copy.data


def masked(scheme: Scheme, data: Symbols, bits: int, digest: Digest) -> tuple[int, memoryview]:
    """The mask's number, and the masked message. A large one is mapped from a temporary file."""
    number = choose_mask(scheme, data, bits, digest)
    mask = named_mask(scheme, number, digest(), bits)
    if len(data) <= IN_MEMORY:
        return number, mask.applied(data, 0).data
    return number, _masked_copy(data, mask)
