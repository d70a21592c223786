"""From a payload to the bytes of its packets."""

import sys
from array import array

from blockedit.algebra.field.arithmetic import HALF, ONE
from blockedit.algebra.reed_solomon.parity import fill_spare_rows
from blockedit.formats.codeword import NUMBER_BYTES, PACKET_BYTES, ROW_BYTES, WORDS
from blockedit.machine.buffers import Buffer
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import Word, big_endian, get, put, unsigned
from blockedit_spec.capacity.code import COLUMNS, MARKER, WORD_BITS, Shape

FEW_STEPS = 2**21
"""Up to here, Lagrange's formula is done before NumPy would have loaded."""

_MARKER, _BYTE = unsigned(MARKER), unsigned(8)


@inline
def _spell(text: Buffer, at: int, size: int, number: Word) -> None:
    for i in range(at + size - 1, at - 1, -1):
        put(text, i, number)
        number >>= _BYTE


@kernel
def _write(packets: Buffer, rows: Buffer, needed: int, total: int, text: Buffer) -> None:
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


def write_packets(shape: Shape, rows: Buffer) -> memoryview:
    """The stored bytes of the packets for these elements, row after row."""
    packets = memoryview(bytearray(len(rows) // COLUMNS * PACKET_BYTES))
    _write(packets, rows, shape.rows, shape.total, memoryview(bytearray(PACKET_BYTES)))
    return packets


def to_packets(shape: Shape, payload: bytes | bytearray) -> memoryview:
    """The stored bytes of the packets that carry a payload."""
    elements = array("Q", payload.ljust(shape.total * ROW_BYTES, b"\0"))
    if sys.byteorder == "little":
        elements.byteswap()
    rows = memoryview(elements)
    if shape.total * shape.spare <= FEW_STEPS:
        fill_spare_rows(rows, COLUMNS, shape.rows)
    else:
        from blockedit.code import outer

        outer.extend(rows, shape)
    return write_packets(shape, rows)
