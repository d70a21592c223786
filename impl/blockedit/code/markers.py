"""Find the marker at every bit offset, and the least key that leaves none."""

from collections.abc import Callable, Iterator
from typing import TypeVar

import numpy as np

from blockedit.algebra.field import ONE
from blockedit.machine.jit import inline, kernel
from blockedit.machine.threads import in_parallel, run_all, spans
from blockedit.machine.words import Flags, Indices, Symbols, Word, big_endian, get, put
from blockedit_spec.capacity.code import MARKER, MARKER_BITS

Result = TypeVar("Result")

SPAN = 2**21
FIRST_KEYS, MOST_KEYS = 2**16, 2**28
"""How many keys one pass over the message judges: at first, and at most."""

_MARKER, _ONES, _TOP = np.uint64(MARKER), np.uint64(2**64 - 1), np.uint64(63)


def _pair_offsets() -> Symbols:
    """For two bytes, how far into the marker they would stand; 0 if they cannot.

    Whatever its alignment, one aligned pair starts 32 to 47 bits into a marker. Those pairs
    differ from each other and from zero, so that runs of zeros cost no more than noise.
    """
    offsets = np.zeros(2**16, np.uint8)
    for offset in range(32, 48):
        pair = MARKER >> (MARKER_BITS - 16 - offset) & 0xFFFF
        offsets[int.from_bytes(pair.to_bytes(2), "little")] = offset
    return offsets


_OFFSETS = _pair_offsets()


@inline
def _window(data: Symbols, start: int) -> Word:
    word, shift = big_endian(data, start >> 3), np.uint64(start & 7)
    if shift:
        word = word << shift | np.uint64(get(data, (start >> 3) + 8)) << shift >> np.uint64(8)
    return word


@kernel
def _find(found: Indices, data: Symbols, bits: int, first: int, end: int, offsets: Symbols) -> int:
    count = 0
    for pair in range(first >> 1, end >> 1):
        value: Word = np.int64(get(data, 2 * pair)) | np.int64(get(data, 2 * pair + 1)) << 8
        offset: Word = np.int64(get(offsets, value))
        if offset:
            start = 16 * pair - offset
            if 0 <= start <= bits - MARKER_BITS and _window(data, start) == _MARKER:
                put(found, count, start)
                count += 1
    return count


def scan(data: Symbols, bits: int, use: Callable[[Indices], Result]) -> Iterator[Result]:
    """What `use` makes of the markers' bit positions in stored bytes, span by span."""

    def of_span(span: tuple[int, int]) -> Result:
        found = np.empty((span[1] - span[0]) // 8 + 2, np.int64)  # markers cannot overlap
        return use(found[: _find(found, data, bits, *span, _OFFSETS)])

    return in_parallel("Looking for markers", of_span, spans(len(data), SPAN))


def has_marker(data: Symbols, bits: int) -> bool:
    """Whether the first `bits` bits hold a marker."""
    return any(scan(data, bits, len))


@kernel
def _rule_out(taken: Flags, least: Word, data: Symbols, windows: int) -> None:
    """Flag the key that would make each window a marker. The data starts where the key does."""
    for start in range(0, windows, 64):
        word, following = big_endian(data, start >> 3), big_endian(data, (start >> 3) + 8)
        own, marker = _ONES, _MARKER
        for _ in range(min(64, windows - start)):
            place = ((word & own | following & ~own) ^ marker) - least
            if place < np.uint64(len(taken)):
                taken[place] = True
            own, marker = own >> ONE, marker >> ONE | marker << _TOP


def _taken(data: Symbols, bits: int, least: int, count: int) -> Flags:
    taken = np.zeros(count, np.bool_)

    def of_span(span: tuple[int, int]) -> None:
        piece = np.pad(data[span[0] // 8 : span[1] // 8 + 9], (0, 16))
        _rule_out(taken, np.uint64(least), piece, span[1] - span[0])

    run_all("Choosing a mask", of_span, spans(bits - MARKER_BITS + 1, 8 * SPAN))
    return taken


def least_key(data: Symbols, bits: int) -> int:
    """The least repeating key that leaves no marker."""
    if not has_marker(data, bits):
        return 0
    least, count = 0, FIRST_KEYS
    while (taken := _taken(data, bits, least, count)).all():
        least, count = least + count, min(16 * count, MOST_KEYS)
    return least + int(taken.argmin())
