"""Blocks of symbols as rows of 63-bit columns, and back."""

import numpy as np

from blockedit.arithmetic.block_rows import columns_of, window_rows
from blockedit.machine.words import Indices, Symbols, Words
from blockedit_spec.capacity.limits import COLUMN_BITS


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
