"""From the bits of a word to its well-formed packets."""

from dataclasses import dataclass

import numpy as np

from blockedit.code import markers
from blockedit.formats.codeword import NUMBER_BYTES, PACKET_BYTES, ROW_BYTES, WORDS
from blockedit.machine.words import Indices, Symbols, Words
from blockedit_spec.capacity.code import (
    COLUMNS,
    MARKER_BITS,
    MAX_SPARE_RATIO,
    PACKET_BITS,
    WORD_BITS,
)
from blockedit_spec.capacity.limits import PRIME

MARKER_BYTES = MARKER_BITS // 8
_DATA_BITS = WORDS * (WORD_BITS - 1)
_PLACES = 256 ** np.arange(NUMBER_BYTES)[::-1]


@dataclass(frozen=True)
class Found:
    """The well-formed packets of a word, from left to right."""

    starts: Indices
    numbers: Indices
    """K, N and i for each."""
    rows: Words


def _read_packets(data: Symbols, starts: Indices) -> Found:
    """Those of the packets at these markers that are well-formed."""
    around = data.take(
        starts[:, None] // 8 + np.arange(MARKER_BYTES, PACKET_BYTES + 1), mode="clip"
    )
    pairs = around[:, :-1].astype(np.uint16) << 8 | around[:, 1:]
    body = (pairs >> (8 - starts[:, None] % 8).astype(np.uint16)).astype(np.uint8)
    words = np.unpackbits(body).reshape(len(starts), WORDS, WORD_BITS)
    stored = np.packbits(words[:, :, :-1].reshape(len(starts), _DATA_BITS), axis=1)
    numbers = stored[:, : 3 * NUMBER_BYTES].reshape(-1, 3, NUMBER_BYTES) @ _PLACES
    rows = stored[:, -1 - ROW_BYTES : -1].copy().view(">u8").astype(np.uint64)
    needed, total, index = numbers.T
    good = words[:, :, -1].all(axis=1) & (stored[:, -1] == 0) & (rows < PRIME).all(axis=1)
    good &= (needed <= total) & (total <= (1 + MAX_SPARE_RATIO) * needed) & (index < total)
    return Found(starts[good], numbers[good], rows[good])


def find_packets(data: Symbols, bits: int, last: int | None = None) -> Found:
    """Every well-formed packet in the first `bits` bits of stored bytes.

    Given `last`, it reads only as much of the end as that many packets take.
    """
    first = 0 if last is None else max(0, (bits - last * PACKET_BITS) // 16 * 2)

    def read(starts: Indices) -> Found | None:
        # No marker starts inside a well-formed packet, which thins out a flood of them.
        roomy = starts[np.diff(starts, append=bits) >= PACKET_BITS]
        return _read_packets(data, roomy) if len(roomy) else None

    nothing = np.zeros(0, np.int64)
    parts = [Found(nothing, nothing.reshape(0, 3), np.zeros((0, COLUMNS), np.uint64))]
    parts += filter(None, markers.scan(data, bits, read, first))
    return Found(
        np.concatenate([part.starts for part in parts]),
        np.concatenate([part.numbers for part in parts]),
        np.concatenate([part.rows for part in parts]),
    )


def stripped(data: Symbols, bits: int, starts: Indices) -> Symbols:
    """The bits outside the packets that start at these positions."""
    edges = np.concatenate([[0], np.stack([starts, starts + PACKET_BITS], 1).ravel(), [bits]])
    gaps = edges.reshape(-1, 2)
    every = np.unpackbits(data, count=bits)
    return np.concatenate([every[:0], *(every[a:b] for a, b in gaps[gaps[:, 0] < gaps[:, 1]])])
