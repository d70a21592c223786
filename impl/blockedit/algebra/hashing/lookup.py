"""Find which of many words are keys, at a cost that stays low even if all of them are.

`scanning` is built for windows that nearly all miss. The paper's schemes have a window for
each bit, and in a repetitive copy every one is a hit.
"""

import secrets

import numpy as np
from numpy.typing import NDArray

from blockedit.algebra.field.arithmetic import HALF, ONE, ZERO
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import Word, Words, get, put

Numbers = NDArray[np.uint32]

LEAST_SLOT_BITS = 15

EMPTY = np.uint32(2**32 - 1)
BIT = np.uint64(63)

# It decides only where keys sit in memory, and a secret keeps crafted keys from piling up.
_SCATTER = np.uint64(secrets.randbits(64) | 1)
_CELL_SHIFT = np.uint64(3)
"""The filter has a word for every eight slots."""


@inline
def _mark(mixed: Word, shift: Word) -> tuple[Word, Word]:
    """A key's word in the filter, and its bit there."""
    return mixed >> (shift + _CELL_SHIFT), ONE << (mixed >> HALF & BIT)


@inline
def _find_slot(slots: Numbers, keys: Words, key: Word, first: Word) -> int:
    """Where the key's leader is, or would go."""
    slot = int(np.int64(first))
    while get(slots, slot) != EMPTY and get(keys, get(slots, slot)) != key:
        slot = (slot + 1) & (len(slots) - 1)
    return slot


@kernel
def _build(
    leaders: Numbers, keys: Words, slots: Numbers, cells: Words, shift: Word, scatter: Word
) -> None:
    for i in range(len(keys)):
        mixed = keys[i] * scatter
        cell, bit = _mark(mixed, shift)
        cells[cell] |= bit
        slot = _find_slot(slots, keys, keys[i], mixed >> shift)
        leaders[i] = slots[slot] = min(slots[slot], np.uint32(i))


@kernel
def _look_up(
    places: Numbers,
    leaders: Numbers,
    words: Words,
    start: int,
    keys: Words,
    slots: Numbers,
    cells: Words,
    shift: Word,
    scatter: Word,
) -> int:
    passed = found = 0
    for i in range(len(words)):  # without a branch, which the words could make unpredictable
        cell, bit = _mark(get(words, i) * scatter, shift)
        put(places, passed, i)
        passed += get(cells, cell) & bit != ZERO
    for i in range(passed):
        place = get(places, i)
        word = get(words, place)
        leader = get(slots, _find_slot(slots, keys, word, word * scatter >> shift))
        if leader != EMPTY:
            put(places, found, start + place)
            put(leaders, found, leader)
            found += 1
    return found


class KeyTable:
    """Keys, ready to be looked up. Of equal keys, the first is their leader."""

    def __init__(self, keys: Words) -> None:
        slot_bits = max(len(keys).bit_length() + 2, LEAST_SLOT_BITS)
        self.arrays = (
            np.ascontiguousarray(keys),
            np.full(1 << slot_bits, EMPTY),
            np.zeros(1 << slot_bits >> int(_CELL_SHIFT), np.uint64),
            np.uint64(64 - slot_bits),
            _SCATTER,
        )
        self.leaders = np.empty(len(keys), np.uint32)
        _build(self.leaders, *self.arrays)

    def hits(self, words: Words, start: int) -> tuple[Numbers, Numbers]:
        """The places of the words that are keys, counted from `start`, and each one's leader."""
        places, leaders = np.empty((2, len(words)), np.uint32)
        found = _look_up(places, leaders, words, start, *self.arrays)
        return places[:found], leaders[:found]
