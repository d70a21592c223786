"""Between rows of elements and the bits of packets."""

from dataclasses import dataclass

import numpy as np

from blockedit.algebra.field import P
from blockedit.code import markers
from blockedit.formats.codeword import NUMBER_BYTES, PACKET_BYTES, ROW_BYTES, WORDS
from blockedit.machine.threads import spans
from blockedit.machine.words import Indices, Symbols, Words
from blockedit_spec.capacity.code import (
    COLUMNS,
    MARKER,
    MARKER_BITS,
    MAX_SPARE_RATIO,
    PACKET_BITS,
    WORD_BITS,
    Shape,
)

BATCH = 2**13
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


def write_packets(shape: Shape, rows: Words) -> Symbols:
    """The stored bytes of all N packets."""
    packets = np.empty((shape.total, PACKET_BYTES), np.uint8)
    packets[:, :MARKER_BYTES] = list(MARKER.to_bytes(MARKER_BYTES))
    for start, stop in spans(shape.total, BATCH):
        numbers = np.stack(np.broadcast_arrays(shape.rows, shape.total, np.arange(start, stop)), 1)
        front = (numbers[:, :, None] // _PLACES).astype(np.uint8).reshape(stop - start, -1)
        data = np.hstack([front, rows[start:stop].astype(">u8").view(np.uint8)])
        words = np.ones((stop - start, WORDS, WORD_BITS), np.uint8)
        bits = np.unpackbits(data, axis=1, count=_DATA_BITS)
        words[:, :, :-1] = bits.reshape(-1, WORDS, WORD_BITS - 1)
        packets[start:stop, MARKER_BYTES:] = np.packbits(words).reshape(stop - start, -1)
    return packets.ravel()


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
    good = words[:, :, -1].all(axis=1) & (stored[:, -1] == 0) & (rows < P).all(axis=1)
    good &= (needed <= total) & (total <= (1 + MAX_SPARE_RATIO) * needed) & (index < total)
    return Found(starts[good], numbers[good], rows[good])


def find_packets(data: Symbols, bits: int) -> Found:
    """Every well-formed packet in the first `bits` bits of stored bytes."""

    def read(starts: Indices) -> Found | None:
        # No marker starts inside a well-formed packet, which thins out a flood of them.
        roomy = starts[np.diff(starts, append=bits) >= PACKET_BITS]
        return _read_packets(data, roomy) if len(roomy) else None

    nothing = np.zeros(0, np.int64)
    parts = [Found(nothing, nothing.reshape(0, 3), np.zeros((0, COLUMNS), np.uint64))]
    parts += filter(None, markers.scan(data, bits, read))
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
