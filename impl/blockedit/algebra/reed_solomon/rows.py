"""Rows of field elements where they lie in memory, and how they get into a tile."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from blockedit.algebra.field.limbs import split
from blockedit.algebra.reed_solomon.tiles import store_limbs
from blockedit.machine.jit import inline
from blockedit.machine.words import (
    LANES,
    Symbols,
    Words,
    as_spelt,
    gather,
    load,
    unsigned,
)
from blockedit_spec.capacity.limits import COLUMN_BITS

_HIGH_BITS = COLUMN_BITS - 48
_LOW_DROP, _HIGH_DROP = unsigned(64 - 48), unsigned(64 - _HIGH_BITS)

SOURCE_TABLES = 4


class Layout(NamedTuple):
    """A row takes `size` bytes, at least 8. It starts with `columns` words, or else `spells` them.

    A spelt column has 63 bits, the highest first. The last may be up to 15 bits short.
    """

    size: int
    columns: int
    spells: bool = False


def _limb_at(bit: int, size: int) -> tuple[int, int]:
    """A word that stays within the row, and how many of its bits come before this one."""
    byte = min(bit // 8, size - 8)
    return byte, bit - 8 * byte


@lru_cache(maxsize=64)
def lane_sources(layout: Layout, parts: int, part: int) -> Words:
    """Four tables with an entry for each column of each part: `_limb_at` for both its limbs."""
    size, lanes = layout.size, []
    for column in range(layout.columns):
        bit = column * COLUMN_BITS
        low = _limb_at(bit + _HIGH_BITS, size) if layout.spells else (8 * column, 0)
        lanes.append((*low, *_limb_at(bit, size)))
    firsts = range(0, parts * part * size, part * size)
    lanes = [(at + a, b, at + c, d) for at in firsts for a, b, c, d in lanes]
    lanes += lanes[:1] * (-len(lanes) % LANES)  # what comes of these is never read
    return np.array([entry for table in zip(*lanes, strict=True) for entry in table], np.uint64)


@inline
def fill(
    tile: Words, first: int, end: int, data: Symbols, size: int, spells: bool, sources: Words
) -> None:
    """Put the first rows of each part into a range of the tile, side by side."""
    lanes = len(sources) // SOURCE_TABLES
    for lane in range(0, lanes, LANES):
        lows, low_leads = load(sources, lane), load(sources, lanes + lane)
        highs, high_leads = load(sources, 2 * lanes + lane), load(sources, 3 * lanes + lane)
        at, row = first + 2 * lane, 0
        while spells and at < end:  # the shift also brings in the zeros that end a last column
            low = as_spelt(gather(data, row, lows)) << low_leads >> _LOW_DROP
            high = as_spelt(gather(data, row, highs)) << high_leads >> _HIGH_DROP
            store_limbs(tile, at, (low, high))
            at, row = at + 2 * lanes, row + size
        while at < end:
            store_limbs(tile, at, split(gather(data, row, lows)))
            at, row = at + 2 * lanes, row + size
