"""Find the first repeated window of a bit string (Definition 4.1)."""

import numpy as np

from blockedit.algebra.field.arithmetic import ONE, ZERO
from blockedit.algebra.reed_solomon.columns import read_rows
from blockedit.machine.jit import kernel
from blockedit.machine.words import Symbols, Words, get, put

FIRST_LOOK = 2**12


@kernel
def _read_heads(heads: Words, bits: Symbols, size: int, mask: np.uint64) -> None:
    head = ZERO
    for i in range(len(heads) + size - 1):
        head = (head << ONE | np.uint64(get(bits, i))) & mask
        put(heads, max(i - size + 1, 0), head)


def _heads(bits: Symbols, size: int) -> Words:
    """The first 64 bits of every window, or all of them if it is shorter."""
    heads, kept = np.empty(len(bits) - size + 1, np.uint64), min(size, 64)
    _read_heads(heads, bits, kept, np.uint64(2**kept - 1))
    return heads


def _repeat_within(bits: Symbols, size: int) -> tuple[int, int] | None:
    ordered = _heads(bits, size)
    ordered.sort()
    shared = ordered[1:][ordered[1:] == ordered[:-1]]
    del ordered
    if len(shared) == 0:
        return None
    heads = _heads(bits, size)
    suspects = np.flatnonzero(shared.take(np.searchsorted(shared, heads), mode="clip") == heads)
    rows = read_rows(bits, suspects, size, 1)
    order = np.lexsort(rows.T)  # stable, so equal windows stay in order of position
    starts, rows = suspects[order], rows[order]
    repeats = np.flatnonzero((rows[1:] == rows[:-1]).all(axis=1))
    if len(repeats) == 0:
        return None
    first = repeats[starts[repeats + 1].argmin()]
    return int(starts[first]), int(starts[first + 1])


def first_repeat(bits: Symbols, size: int) -> tuple[int, int] | None:
    """The first window that equals an earlier one, as (the earlier start, its own start).

    Ever longer prefixes are searched, since most real files repeat within their first page.
    """
    bits, seen, end = np.ascontiguousarray(bits), size, size + FIRST_LOOK
    while seen < len(bits):
        end = end if 2 * end < len(bits) else len(bits)
        if (repeat := _repeat_within(bits[:end], size)) is not None:
            return repeat
        seen, end = end, 8 * end
    return None
