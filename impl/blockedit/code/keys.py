"""The least repeating key that leaves no marker in a message."""

import numpy as np

from blockedit.algebra.field.arithmetic import ONE
from blockedit.code.markers import SPAN
from blockedit.machine.jit import kernel
from blockedit.machine.threads import run_all, spans
from blockedit.machine.words import Flags, Symbols, Word, big_endian
from blockedit_spec.capacity.code import MARKER, MARKER_BITS

FIRST_KEYS, MOST_KEYS = 2**16, 2**28
"""How many keys one pass over the message judges: at first, and at most."""

_MARKER, _ONES, _TOP = np.uint64(MARKER), np.uint64(2**64 - 1), np.uint64(63)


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
    """The key for the first `bits` bits of stored bytes."""
    least, count = 0, FIRST_KEYS
    while (taken := _taken(data, bits, least, count)).all():
        least, count = least + count, min(16 * count, MOST_KEYS)
    return least + int(taken.argmin())
