"""From a payload to the bytes of its packets."""

import numpy as np

from blockedit.algebra.field.arithmetic import HALF, ONE
from blockedit.code.outer import completed
from blockedit.formats.codeword import NUMBER_BYTES, PACKET_BYTES, ROW_BYTES, WORDS
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import (
    Symbols,
    Word,
    Words,
    big_endian,
    get,
    put,
    unsigned,
)
from blockedit_spec.capacity.code import COLUMNS, MARKER, WORD_BITS, Shape

_MARKER, _BYTE = unsigned(MARKER), unsigned(8)


@inline
def _spell(text: Symbols, at: int, size: int, number: Word) -> None:
    for i in range(at + size - 1, at - 1, -1):
        put(text, i, number)
        number >>= _BYTE


@kernel
def _write(packets: Symbols, rows: Words, needed: int, total: int, text: Symbols) -> None:
    _spell(text, 0, NUMBER_BYTES, unsigned(needed))
    _spell(text, NUMBER_BYTES, NUMBER_BYTES, unsigned(total))
    for index in range(len(packets) // PACKET_BYTES):
        _spell(text, 2 * NUMBER_BYTES, NUMBER_BYTES, unsigned(index))
        for column in range(COLUMNS):
            _spell(text, 3 * NUMBER_BYTES + 8 * column, 8, get(rows, index * COLUMNS + column))
        _spell(packets, index * PACKET_BYTES, 8, _MARKER)
        for place in range(WORDS):
            bit = place * (WORD_BITS - 1)
            word = big_endian(text, bit >> 3) << unsigned(bit & 7) >> HALF | ONE
            _spell(packets, index * PACKET_BYTES + 8 + 4 * place, 4, word)


def write_packets(shape: Shape, rows: Words) -> memoryview:
    """The stored bytes of the packets for these elements, row after row."""
    packets = np.empty(rows.size // COLUMNS * PACKET_BYTES, np.uint8)
    _write(packets, rows.ravel(), shape.rows, shape.total, np.zeros(PACKET_BYTES, np.uint8))
    return packets.data


def to_packets(shape: Shape, payload: bytes | bytearray) -> memoryview:
    """The stored bytes of the packets that carry a payload."""
    elements = np.frombuffer(payload.ljust(shape.rows * ROW_BYTES, b"\0"), ">u8")
    given, every = elements.astype(np.uint64).reshape(-1, COLUMNS), np.arange(shape.total)
    rows = completed(shape, every[: shape.rows], given, every)
    assert rows is not None, "any K rows belong to a codeword"
    return write_packets(shape, rows)
