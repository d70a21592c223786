"""Find the marker at every bit offset.

Whatever its alignment, one aligned pair of bytes starts 32 to 47 bits into a marker. That pair is
not zero and tells the alignment, and the pair four bytes before it is zero.
"""

from collections.abc import Callable, Iterator
from typing import TypeVar

import numpy as np

from blockedit.algebra.field.arithmetic import ZERO
from blockedit.machine.jit import inline, kernel
from blockedit.machine.threads import in_parallel, spans
from blockedit.machine.words import (
    LANES,
    Indices,
    Symbols,
    Word,
    big_endian,
    big_endians,
    get,
    lane,
    put,
    spread,
    unsigned,
)
from blockedit_spec.capacity.code import MARKER, MARKER_BITS, divided_up

Result = TypeVar("Result")

SPAN, GLANCE = 2**21, 256
"""In bytes: what one core scans at a time, and what it can pass over at once."""

_MARKER, _BYTE = unsigned(MARKER), unsigned(8)
_TOPS, _RESTS = unsigned(0x8000_8000_8000_8000), unsigned(0x7FFF_7FFF_7FFF_7FFF)


def _pair_offsets() -> Symbols:
    """For two bytes, how far into the marker they would stand; 0 if they cannot."""
    offsets = np.zeros(2**16, np.uint8)
    for offset in range(32, 48):
        offsets[MARKER >> (MARKER_BITS - 16 - offset) & 0xFFFF] = offset
    return offsets


_OFFSETS = _pair_offsets()


@inline
def _window(data: Symbols, start: int) -> Word:
    word, shift = big_endian(data, start >> 3), unsigned(start & 7)
    if shift:
        word = word << shift | unsigned(get(data, (start >> 3) + 8)) << shift >> _BYTE
    return word


@inline
def _is_clear(data: Symbols, first: int) -> bool:
    """Whether no pair of a glance follows a zero pair, or else all its bytes are zero."""
    filled, seen = spread(_TOPS), big_endians(data, first + GLANCE - 8 * LANES)
    for at in range(first - 4, first - 4 + GLANCE, 8 * LANES):
        pairs = big_endians(data, at)
        filled, seen = filled & ((pairs & _RESTS) + _RESTS | pairs), seen | pairs
    if lane(filled, 0) & lane(filled, 1) & lane(filled, 2) & lane(filled, 3) == _TOPS:
        return True
    return bool(lane(seen, 0) | lane(seen, 1) | lane(seen, 2) | lane(seen, 3) == ZERO)


@kernel
def _find(found: Indices, data: Symbols, bits: int, first: int, end: int, offsets: Symbols) -> int:
    count = 0
    for glance in range(first, end, GLANCE):
        if 4 <= glance <= end - GLANCE and _is_clear(data, glance):
            continue
        for at in range(glance, min(glance + GLANCE, end) - 1, 2):
            offset = get(offsets, get(data, at) * 256 + get(data, at + 1))
            start = 8 * at - offset
            if offset and 0 <= start <= bits - MARKER_BITS and _window(data, start) == _MARKER:
                put(found, count, start)
                count += 1
                if count == len(found):
                    return count
    return count


def scan(
    data: Symbols, bits: int, use: Callable[[Indices], Result], first: int = 0
) -> Iterator[Result]:
    """What `use` makes of the markers' bit positions in stored bytes, from an even byte on."""

    def of_span(span: tuple[int, int]) -> Result:
        found = np.empty((span[1] - span[0]) // 8 + 2, np.int64)  # markers cannot overlap
        return use(found[: _find(found, data, bits, *span, _OFFSETS)])

    return in_parallel("Looking for markers", of_span, spans(len(data), SPAN, first))


def has_marker(data: Symbols, bits: int, start: int = 0, stop: int | None = None) -> bool:
    """Whether the first `bits` bits hold a marker. A range of bits may share out the search.

    Each marker belongs to just one of any ranges that meet at multiples of 16.
    """

    def of_span(span: tuple[int, int]) -> int:
        return _find(np.empty(1, np.int64), data, bits, *span, _OFFSETS)

    end = len(data) if stop is None else min(len(data), divided_up(stop, 8))
    return any(in_parallel("Looking for markers", of_span, spans(end, 8 * SPAN, start // 8)))
