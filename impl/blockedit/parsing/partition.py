"""Partition (Construction 4.6), a whole level at a time.

A symbol is never stored: it is the `width` bits at some offset of a bit string.
"""

import numpy as np
from numpy.typing import NDArray

from blockedit.machine.jit import kernel
from blockedit.machine.words import Flags, Symbols, get, put

Offsets = NDArray[np.int32]
"""Half the size of `Indices`, since the lowest level has one for each bit."""


@kernel
def _reduce_windows(
    reduced: Symbols, bits: Symbols, offsets: Offsets, width: int, opens: Flags
) -> None:
    for i in range(len(offsets)):
        own, other = get(offsets, i) + width - 1, get(offsets, max(i - 1, 0)) + width - 1
        inside, low = 0 if opens[i] else 1, 0
        while low < width and get(bits, own - low) == inside * get(bits, other - low):
            low += 1
        low = low if low < width else 0
        put(reduced, i, 2 * low + get(bits, own - low))


def reduce_alphabet(bits: Symbols, offsets: Offsets, width: int, opens: Flags) -> Symbols:
    """One alphabet reduction of each run of symbols. `opens` marks the first of each run."""
    reduced = np.empty(len(offsets), np.uint8)
    _reduce_windows(reduced, bits, offsets, width, opens)
    return reduced


def _reduce_bytes(symbols: Symbols, opens: Flags) -> Symbols:
    """The second reduction, whose symbols fit into a byte."""
    difference = symbols ^ np.roll(symbols, 1) * ~opens
    lowest = np.maximum(difference & -difference, 1)
    reduced: Symbols = 2 * np.bitwise_count(lowest - 1) + ((symbols & lowest) != 0)
    return reduced


def _landmarks(symbols: Symbols, opens: Flags) -> Flags:
    """Flags for the landmarks of each run."""
    rises = np.append(symbols[:-1] < symbols[1:], False)
    falls = np.append(symbols[:-1] > symbols[1:], False)
    inner = ~(np.roll(opens, 1) | opens | np.roll(opens, -1))
    maxima = inner & np.roll(rises, 1) & falls
    minima = inner & np.roll(falls, 1) & rises
    found: Flags = maxima | minima & ~np.roll(maxima, 1) & ~np.roll(maxima, -1)
    return found


def partition(threshold: int, bits: Symbols, offsets: Offsets, width: int) -> Offsets:
    """Where each block starts, as an index into `offsets`."""
    total = len(offsets)
    starts = np.arange(total, dtype=np.int32)
    while True:
        finished = np.diff(starts, append=np.int32(total)) >= threshold
        opens = finished | np.roll(finished, 1)
        opens[:1] = True
        if opens.all():
            break
        reduced = _reduce_bytes(reduce_alphabet(bits, offsets, width, opens), opens)
        kept = opens | _landmarks(reduced, opens)
        starts, offsets = starts[kept], offsets[kept]
    return np.append(starts[:1], starts[np.flatnonzero(finished)[:-1] + 1])
