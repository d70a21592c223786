"""Windows of symbols as rows of 63-bit columns. Past its end, the data reads as zeros."""

import numpy as np

from blockedit.algebra.field.arithmetic import ONE, ZERO
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import (
    LANES,
    Indices,
    Symbols,
    Word,
    Words,
    big_endians,
    empty_words,
    get,
    load,
    put,
    store,
    unsigned,
)
from blockedit_spec.capacity.limits import COLUMN_BITS

_LANE_NUMBERS = np.arange(LANES, dtype=np.uint64)
_BYTE, _WORD = unsigned(8), unsigned(64)
_BEYOND = 8 * (LANES + 1)


@inline
def _read_bytewise(
    rows: Words, first: int, width: int, data: Symbols, start: int, lag: Word
) -> None:
    """It reads a byte before the window and `_BEYOND` after it, and spills into the next rows."""
    for column in range(0, width, LANES):
        at = start + (column * COLUMN_BITS >> 3) - 1
        shift = unsigned(column * COLUMN_BITS & 7) + _BYTE - lag  # each column is a bit short
        spelt = big_endians(data, at) << shift | big_endians(data, at + 8) >> _WORD - shift
        store(rows, first + column, spelt >> ONE)


@inline
def _read_bitwise(rows: Words, first: int, width: int, data: Symbols, start: int) -> None:
    for column in range(width):
        element = ZERO
        for at in range(start + column * COLUMN_BITS, start + (column + 1) * COLUMN_BITS):
            element = element << ONE | unsigned(get(data, at) & 1 if at < len(data) else 0)
        put(rows, first + column, element)


@kernel
def _read_rows(
    rows: Words,
    width: int,
    data: Symbols,
    starts: Indices,
    size: int,
    bits: int,
    lanes: Words,
    roomy: Symbols,
) -> None:
    lag, unused = load(lanes, 0), unsigned(width * COLUMN_BITS - size * bits)
    for row in range(len(starts)):
        start, last = get(starts, row), (row + 1) * width - 1
        if bits == 1:
            _read_bitwise(rows, row * width, width, data, start)
        elif 0 < start <= len(data) - size - _BEYOND:
            _read_bytewise(rows, row * width, width, data, start, lag)
        else:
            for i in range(size):
                put(roomy, 1 + i, get(data, start + i) if start + i < len(data) else 0)
            _read_bytewise(rows, row * width, width, roomy, 1, lag)
        put(rows, last, get(rows, last) >> unused << unused)


def read_rows(data: Symbols, starts: Indices, size: int, symbol_bits: int) -> Words:
    """The windows at these positions, as rows. A bit is its byte's lowest."""
    width = -(-size * symbol_bits // COLUMN_BITS)
    rows = empty_words(len(starts) * width + LANES)
    roomy = np.zeros(1 + size + _BEYOND, np.uint8)  # for a window at either end of the data
    _read_rows(rows, width, data, starts, size, symbol_bits, _LANE_NUMBERS, roomy)
    return rows[:-LANES].reshape(len(starts), width)


def row_symbols(rows: Words, size: int, symbol_bits: int) -> Symbols:
    """The blocks that these rows spell, one after another."""
    count, width = rows.shape
    bits = np.unpackbits(rows.astype(">u8").view(np.uint8)).reshape(count, width, 64)
    kept = bits[:, :, 64 - COLUMN_BITS :].reshape(count, width * COLUMN_BITS)
    symbols = kept[:, : size * symbol_bits].ravel()
    return np.packbits(symbols) if symbol_bits == 8 else symbols
