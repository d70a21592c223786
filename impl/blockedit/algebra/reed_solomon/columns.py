"""Windows of symbols as rows of 63-bit columns. Past its end, the data reads as zeros."""

import numpy as np

from blockedit.algebra.field.arithmetic import ONE, ZERO
from blockedit.machine.buffers import Buffer, empty_words, words_of
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import (
    LANES,
    Indices,
    Symbols,
    Word,
    Words,
    big_endians,
    get,
    load,
    put,
    store,
    unsigned,
)
from blockedit_spec.capacity.limits import COLUMN_BITS

_LANE_NUMBERS = words_of(list(range(LANES)))
_BYTE, _WORD = unsigned(8), unsigned(64)
_BEYOND = 8 * (LANES + 1)


@inline
def _read_bytewise(
    rows: Buffer, first: int, width: int, data: Buffer, start: int, lag: Word
) -> None:
    """It reads a byte before the window and `_BEYOND` after it, and spills into the next rows."""
    for column in range(0, width, LANES):
        at = start + (column * COLUMN_BITS >> 3) - 1
        shift = unsigned(column * COLUMN_BITS & 7) + _BYTE - lag  # each column is a bit short
        spelt = big_endians(data, at) << shift | big_endians(data, at + 8) >> _WORD - shift
        store(rows, first + column, spelt >> ONE)


@inline
def _read_bitwise(rows: Buffer, first: int, width: int, data: Buffer, start: int) -> None:
    for column in range(width):
        element = ZERO
        for at in range(start + column * COLUMN_BITS, start + (column + 1) * COLUMN_BITS):
            element = element << ONE | unsigned(get(data, at) & 1 if at < len(data) else 0)
        put(rows, first + column, element)


@kernel
def _read_rows(
    rows: Buffer,
    width: int,
    data: Buffer,
    starts: Buffer,
    size: int,
    bits: int,
    lanes: Buffer,
    roomy: Buffer,
) -> None:
    lag, unused = load(lanes, 0), unsigned(width * COLUMN_BITS - size * bits)
    for row in range((len(rows) - LANES) // width):
        start, last = get(starts, row) if len(starts) else row * size, (row + 1) * width - 1
        if bits == 1:
            _read_bitwise(rows, row * width, width, data, start)
        elif 0 < start <= len(data) - size - _BEYOND:
            _read_bytewise(rows, row * width, width, data, start, lag)
        else:
            for i in range(size):
                put(roomy, 1 + i, get(data, start + i) if start + i < len(data) else 0)
            _read_bytewise(rows, row * width, width, roomy, 1, lag)
        put(rows, last, get(rows, last) >> unused << unused)


def columns_of(size: int, symbol_bits: int) -> int:
    """How many columns a window fills."""
    return -(-size * symbol_bits // COLUMN_BITS)


def window_rows(data: Buffer, starts: Buffer | None, size: int, symbol_bits: int) -> memoryview:
    """The windows at these positions, or else all blocks. A bit is its byte's lowest."""
    count = -(-len(data) // size) if starts is None else len(starts)
    width, listed = (
        columns_of(size, symbol_bits),
        memoryview(b"").cast("q") if starts is None else starts,
    )
    rows = empty_words(count * width + LANES)
    roomy = memoryview(bytearray(1 + size + _BEYOND))  # for a window at either end of the data
    _read_rows(rows, width, data, listed, size, symbol_bits, _LANE_NUMBERS, roomy)
    return rows[: count * width]


def read_rows(data: Symbols, starts: Indices, size: int, symbol_bits: int) -> Words:
    """The windows at these positions, as rows. Past its end, the data reads as zeros."""
    rows = np.frombuffer(window_rows(data, starts, size, symbol_bits), np.uint64)
    return rows.reshape(len(starts), columns_of(size, symbol_bits))


def row_symbols(rows: Words, size: int, symbol_bits: int) -> Symbols:
    """The blocks that these rows spell, one after another."""
    count, width = rows.shape
    bits = np.unpackbits(rows.astype(">u8").view(np.uint8)).reshape(count, width, 64)
    kept = bits[:, :, 64 - COLUMN_BITS :].reshape(count, width * COLUMN_BITS)
    symbols = kept[:, : size * symbol_bits].ravel()
    return np.packbits(symbols) if symbol_bits == 8 else symbols
