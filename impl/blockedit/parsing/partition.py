"""Partition (Construction 4.6), a whole level at a time.

A symbol is never stored: it is the `width` bits at some offset of a bit string.
"""

import numpy as np
from numpy.typing import NDArray

from blockedit.algebra.field.arithmetic import ONE, ZERO
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import Flags, Symbols, Word, get, put, top_bit
from blockedit.parsing.windows import WIDEST, number_at, packed_with_room

Offsets = NDArray[np.int32]
"""Half the size of `Indices`, since the lowest level has one for each bit."""


@inline
def _reduced(symbol: Word, before: Word) -> int:
    """2l + bit l of the symbol, where l is the lowest bit in which the two differ, or 0."""
    difference = symbol ^ before
    low = top_bit(difference & ZERO - difference | ONE)
    return 2 * low + int(np.int64(symbol >> np.uint64(low) & ONE))


@kernel
def _reduce_windows(
    reduced: Symbols, data: Symbols, offsets: Offsets, width: int, opens: Flags
) -> None:
    for i in range(len(offsets)):
        own, other = get(offsets, i), get(offsets, max(i - 1, 0))
        for low in range(0, width, WIDEST):
            count = min(WIDEST, width - low)
            symbol = number_at(data, own + width - low - count, count)
            before = ZERO if opens[i] else number_at(data, other + width - low - count, count)
            if symbol != before or low == 0:
                put(reduced, i, 2 * low + _reduced(symbol, before))
            if symbol != before:
                break


def reduce_alphabet(bits: Symbols, offsets: Offsets, width: int, opens: Flags) -> Symbols:
    """One alphabet reduction of each run of symbols. `opens` marks the first of each run."""
    reduced = np.empty(len(offsets), np.uint8)
    _reduce_windows(reduced, packed_with_room(bits), offsets, width, opens)
    return reduced


@inline
def _is_above(symbols: Symbols, opens: Flags, i: int, sign: int) -> bool:
    """Whether a node is a maximum of its run or, with a sign of −1, a minimum."""
    own = sign * get(symbols, i)
    above = (own > sign * get(symbols, i - 1)) & (own > sign * get(symbols, i + 1))
    return bool(above > (opens[i - 1] | opens[i] | opens[i + 1]))


@kernel
def _merge(starts: Offsets, symbols: Symbols, opens: Flags) -> int:
    """Reduce the symbols again, move the new nodes' starts to the front, and count them."""
    count = len(starts)
    for i in range(count - 1, 0, -1):
        before = ZERO if opens[i] else np.uint64(get(symbols, i - 1))
        put(symbols, i, _reduced(np.uint64(get(symbols, i)), before))
    kept, last, maximum = 1, False, False
    for i in range(1, count):
        following = i + 2 < count and _is_above(symbols, opens, i + 1, 1)
        minimum = i + 1 < count and _is_above(symbols, opens, i, -1)
        put(starts, kept, get(starts, i))
        kept += opens[i] | maximum | (minimum > (last | following))
        last, maximum = maximum, following
    return kept


def partition(threshold: int, bits: Symbols, offsets: Offsets | None, width: int) -> Offsets:
    """Where each block starts, as an index into `offsets`. None stands for every window."""
    total = len(bits) - width + 1 if offsets is None else len(offsets)
    starts = np.arange(total, dtype=np.int32)
    finished = np.full(total, threshold <= 1)
    while True:
        opens = np.append(True, finished[1:] | finished[:-1])
        if opens.all():
            break
        labels = starts if offsets is None else offsets[starts]
        starts = starts[: _merge(starts, reduce_alphabet(bits, labels, width, opens), opens)]
        finished = np.append(np.diff(starts) >= threshold, total - starts[-1] >= threshold)
    return np.append(starts[:1], starts[np.flatnonzero(finished)[:-1] + 1])
