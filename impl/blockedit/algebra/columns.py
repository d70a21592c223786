"""Blocks of symbols as rows of 63-bit columns, and back."""

import numpy as np

from blockedit.algebra.field import ONE, ZERO
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import LANES, Indices, Symbols, Word, Words, big_endians, get, load, put, store
from blockedit_spec.capacity.limits import COLUMN_BITS

_LANE_NUMBERS = np.arange(LANES, dtype=np.uint64)
_BYTE, _WORD = np.uint64(8), np.uint64(64)


@inline
def _read_bytewise(rows: Words, row: int, data: Symbols, start: int, size: int, lag: Word) -> None:
    """It reads a byte before the window and 40 after it, and spills into the next rows."""
    width = rows.shape[1]
    for column in range(0, width, LANES):
        at = start + (column * COLUMN_BITS >> 3) - 1
        shift = np.uint64(column * COLUMN_BITS & 7) + _BYTE - lag  # each column is a bit short
        spelt = big_endians(data, at) << shift | big_endians(data, at + 8) >> _WORD - shift
        store(rows, row * width + column, spelt >> ONE)
    unused = np.uint64(width * COLUMN_BITS - size * 8)
    put(rows, (row + 1) * width - 1, get(rows, (row + 1) * width - 1) >> unused << unused)


@inline
def _read_bitwise(rows: Words, row: int, data: Symbols, start: int, size: int, bits: int) -> None:
    at, end, shift = start, min(start + size, len(data)), bits
    for column in range(rows.shape[1]):
        element = ZERO
        for _ in range(COLUMN_BITS):
            shift -= 1
            element = element << ONE | np.uint64(get(data, at) >> shift & 1 if at < end else 0)
            if shift == 0:
                at, shift = at + 1, bits
        rows[row, column] = element


@kernel
def _read_rows(
    rows: Words, data: Symbols, starts: Indices, size: int, symbol_bits: int, lane_numbers: Words
) -> None:
    lag = load(lane_numbers, 0)
    for row in range(len(starts)):
        start = get(starts, row)
        if symbol_bits == 8 and 0 < start <= len(data) - size - 40:
            _read_bytewise(rows, row, data, start, size, lag)
        else:
            _read_bitwise(rows, row, data, start, size, symbol_bits)


def read_rows(data: Symbols, starts: Indices, size: int, symbol_bits: int) -> Words:
    """The windows at these positions, as rows. Past its end, the data reads as zeros."""
    rows = np.empty((len(starts) + LANES, -(-size * symbol_bits // COLUMN_BITS)), np.uint64)
    _read_rows(rows, data, starts, size, symbol_bits, _LANE_NUMBERS)
    return rows[: len(starts)]


def row_symbols(rows: Words, size: int, symbol_bits: int) -> Symbols:
    """The blocks that these rows spell, one after another."""
    count, width = rows.shape
    bits = np.unpackbits(rows.astype(">u8").view(np.uint8)).reshape(count, width, 64)
    kept = bits[:, :, 64 - COLUMN_BITS :].reshape(count, width * COLUMN_BITS)
    symbols = kept[:, : size * symbol_bits].ravel()
    return np.packbits(symbols) if symbol_bits == 8 else symbols
