"""Find every window of a text that hashes like some block.

A window's hash is prefix[j + b] − prefix[j]·α^b. Nearly all windows miss, so they are first
tested against a bit filter, on an estimate of the hash that needs no reduction: with α^b / p
as a 64-bit fraction, two plain products give the hash to within `SLACK`.
"""

import secrets
from dataclasses import dataclass

import numpy as np

from blockedit.algebra.field import HALF, LOW, ONE, ZERO, mul, sub
from blockedit.algebra.hashing import HashedText, weight
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import Indices, Word, Words, get, high_product, prefetch, put
from blockedit_spec.capacity.limits import PRIME

SLACK = np.uint64(2**34)
"""The estimate is off by less than 2³² in each of its two products and in each of its two ends."""

BATCH = 2048
AHEAD = 8
SIX, BIT = np.uint64(6), np.uint64(63)

# It decides only where keys sit in memory, and a secret keeps crafted keys from piling up.
_SCATTER = np.uint64(secrets.randbits(64) | 1)


@inline
def _first_slot(slots: Words, key: Word, scatter: Word) -> int:
    return int(np.int64(high_product(key * scatter, np.uint64(len(slots)))))


@inline
def _find_slot(slots: Words, keys: Words, key: Word, scatter: Word) -> int:
    """Where the key is, or would go. A slot holds 31 bits of its key, a set bit and a block."""
    slot, tag = _first_slot(slots, key, scatter), key << ONE & LOW | ONE
    while True:
        entry = get(slots, slot)
        if entry == ZERO or (entry >> HALF == tag and get(keys, entry & LOW) == key):
            return slot
        slot = slot + 1 if slot + 1 < len(slots) else 0


@kernel
def _build(keys: Words, slots: Words, cells: Words, shift: Word, scatter: Word) -> None:
    for block in range(len(keys)):
        later = keys[min(block + AHEAD, len(keys) - 1)]
        prefetch(slots, _first_slot(slots, later, scatter))
        prefetch(cells, later >> shift >> SIX)
        key = keys[block]
        slot = _find_slot(slots, keys, key, scatter)
        if slots[slot] == ZERO:
            slots[slot] = (key << ONE | ONE) << HALF | np.uint64(block)
            for cell in ((key - SLACK) >> shift, key >> shift, (key + SLACK) >> shift):
                cells[cell >> SIX] |= ONE << (cell & BIT)


@kernel
def _leaders(leaders: Indices, keys: Words, slots: Words, scatter: Word) -> None:
    for block in range(len(keys)):
        prefetch(slots, _first_slot(slots, keys[min(block + AHEAD, len(keys) - 1)], scatter))
        leaders[block] = slots[_find_slot(slots, keys, keys[block], scatter)] & LOW


@inline
def _filter(
    passed: Indices,
    first: int,
    end: int,
    fronts: Words,
    ends: Words,
    weights: Words,
    cells: Words,
    shift: Word,
) -> int:
    low_weight, high_weight, count = weights[1], weights[2], 0
    for j in range(first, end):
        front = get(fronts, j)
        cell = (get(ends, j) - (front & LOW) * low_weight - (front >> HALF) * high_weight) >> shift
        put(passed, count, j)
        count += int(np.int64(get(cells, cell >> SIX) >> (cell & BIT) & ONE))
    return count


@kernel
def _scan(
    offsets: Indices,
    blocks: Indices,
    fronts: Words,
    ends: Words,
    passed: Indices,
    exact: Words,
    weights: Words,
    keys: Words,
    slots: Words,
    cells: Words,
    shift: Word,
    scatter: Word,
) -> int:
    found = 0
    for first in range(0, len(fronts), BATCH):
        end = min(first + BATCH, len(fronts))
        count = _filter(passed, first, end, fronts, ends, weights, cells, shift)
        for i in range(count):
            key = sub(get(ends, get(passed, i)), mul(get(fronts, get(passed, i)), weights[0]))
            put(exact, i, key)
            prefetch(slots, _first_slot(slots, key, scatter))
        for i in range(count):
            entry = get(slots, _find_slot(slots, keys, get(exact, i), scatter))
            if entry != ZERO:
                put(offsets, found, get(passed, i))
                put(blocks, found, entry & LOW)
                found += 1
    return found


@kernel
def _differences(
    hashes: Words, offsets: Indices, fronts: Words, ends: Words, size_weight: Word
) -> None:
    for i in range(len(offsets)):
        j = get(offsets, i)
        put(hashes, i, sub(get(ends, j), mul(get(fronts, j), size_weight)))


class BlockTable:
    """Block hashes, ready to be looked up. Of blocks with one hash, the first is their leader."""

    def __init__(self, hashes: Words, size: int, seed: int) -> None:
        self.hashes, self.size = np.ascontiguousarray(hashes), size
        exact = pow(seed, size, PRIME)
        fractions = [((exact << bits) % PRIME << 64) // PRIME for bits in (0, 32)]
        self.weights = np.array([exact, *fractions], np.uint64)
        # A small filter can afford to be sparse; a large one must stay near the cache's size.
        needed = len(hashes).bit_length()
        cell_bits = min(30, max(16, min(needed + 6, 21), needed + 3))
        self.slots = np.zeros(len(hashes) * 3 // 2 + 16, np.uint64)
        cells = np.zeros(1 << (cell_bits - 6), np.uint64)
        self.arrays = (self.hashes, self.slots, cells, np.uint64(64 - cell_bits), _SCATTER)
        _build(*self.arrays)

    def leaders(self) -> Indices:
        """The leader of each block."""
        leaders = np.empty(len(self.hashes), np.int64)
        _leaders(leaders, self.hashes, self.slots, _SCATTER)
        return leaders


@dataclass(frozen=True)
class Hits:
    """Windows in increasing order, each with the leader of the blocks that it hashes like."""

    starts: Indices
    blocks: Indices


class Stretch:
    """The windows that start in [start, stop). Sizes up to `reach` share one run of prefixes."""

    def __init__(self, text: HashedText, start: int, stop: int, reach: int) -> None:
        self.text, self.start, self.count = text, start, stop - start
        self.reach = reach if reach <= self.count else 0
        self.shared = text.prefixes(start, min(self.count + self.reach, len(text) + 1 - start))

    def _bounds(self, size: int) -> tuple[Words, Words]:
        count = max(0, min(self.count, len(self.text) - size + 1 - self.start))
        if size <= self.reach or count == 0:
            return self.shared[:count], self.shared[size : size + count]
        return self.shared[:count], self.text.prefixes(self.start + size, count)

    def hits(self, table: BlockTable) -> Hits:
        """The windows that hash like a block of the table."""
        fronts, ends = self._bounds(table.size)
        offsets, blocks = np.empty(len(fronts), np.int64), np.empty(len(fronts), np.int64)
        passed, exact = np.empty(BATCH, np.int64), np.empty(BATCH, np.uint64)
        found = _scan(offsets, blocks, fronts, ends, passed, exact, table.weights, *table.arrays)
        return Hits(offsets[:found] + self.start, blocks[:found])

    def hashes(self, starts: Indices, size: int) -> Words:
        """The hashes of some of its windows."""
        if size > self.reach and len(starts) < self.count // 256:
            return self.text.windows(starts, size)
        hashes = np.empty(len(starts), np.uint64)
        _differences(hashes, starts - self.start, *self._bounds(size), weight(self.text.seed, size))
        return hashes
