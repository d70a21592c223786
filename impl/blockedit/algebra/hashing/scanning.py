"""Find every window of a text that hashes like some block.

A window's hash is prefix[j + b] − prefix[j]·α^b. Nearly all windows miss, so they first meet a
Bloom filter that is keyed by hash / p as a 64-bit fraction. With α^b / p as a 128-bit fraction,
that takes two products and no reduction, and is right to within `SLACK` in the last place.
"""

import secrets
from dataclasses import dataclass
from hashlib import sha256

import numpy as np

from blockedit.algebra.field.arithmetic import HALF, LOW, ONE, ZERO, mul, sub
from blockedit.algebra.hashing.blocks import weight
from blockedit.algebra.hashing.repeats import ZeroRuns
from blockedit.algebra.hashing.windows import HashedText
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import (
    Indices,
    Word,
    Words,
    get,
    high_product,
    prefetch,
    put,
    top_bit,
)
from blockedit_spec.capacity.limits import PRIME

Table = tuple[Words, Words, Words, Words, Word, Word]
"""The `arrays` of a `BlockTable`."""

SLACK = np.uint64(16)
"""A key's fraction and a window's estimate of it come from five truncations of under 2 each."""

GROUP, BATCH, AHEAD = 64, 2048, 8
CACHED_CELLS = 2**15
"""A larger filter is read a group after it was asked for, to hide the wait for memory."""

LEAST_CELL_BITS, ROOMY_CELL_BITS = 6, 12
"""Up to the second, a filter can afford a word for each key. A large one must spare the cache."""

HUGE_PAGE = 2**18
"""In words."""

SPARSE = 256
"""If fewer than one window in so many is wanted, they are hashed one by one."""

# Bits 24 to 33 of a fraction pick one of these patterns, and higher ones the word that holds it.
PATTERN_SHIFT, PATTERN_MASK = np.uint64(24), np.uint64(1023)
_PATTERNS = np.array(
    [sum({1 << (byte & 63) for byte in sha256(b"%d" % i).digest()[:4]}) for i in range(1024)],
    np.uint64,
)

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


@inline
def _fraction(element: Word) -> Word:
    """2⁶⁴·element / p."""
    return element + (element >> HALF)


@kernel
def _build(
    keys: Words, slots: Words, cells: Words, patterns: Words, shift: Word, scatter: Word
) -> None:
    for block in range(len(keys)):
        later = keys[min(block + AHEAD, len(keys) - 1)]
        prefetch(slots, _first_slot(slots, later, scatter))
        prefetch(cells, later >> shift)
        key = keys[block]
        slot = _find_slot(slots, keys, key, scatter)
        if slots[slot] == ZERO:
            slots[slot] = (key << ONE | ONE) << HALF | np.uint64(block)
            for near in (_fraction(key) - SLACK, _fraction(key) + SLACK):
                cells[near >> shift] |= patterns[near >> PATTERN_SHIFT & PATTERN_MASK]


@kernel
def _leaders(leaders: Indices, keys: Words, slots: Words, scatter: Word) -> None:
    for block in range(len(keys)):
        prefetch(slots, _first_slot(slots, keys[min(block + AHEAD, len(keys) - 1)], scatter))
        leaders[block] = slots[_find_slot(slots, keys, keys[block], scatter)] & LOW


@inline
def _estimate(front: Word, end: Word, high: Word, low: Word) -> Word:
    return _fraction(end) - front * high - high_product(front, low)


@inline
def _may_hit(estimate: Word, cells: Words, patterns: Words, shift: Word) -> Word:
    pattern = get(patterns, estimate >> PATTERN_SHIFT & PATTERN_MASK)
    return np.uint64(pattern & ~get(cells, estimate >> shift) == ZERO)


@inline
def leader_of(key: Word, table: Table) -> int:
    """The first block with this hash, or −1."""
    keys, slots, cells, patterns, shift, scatter = table
    if _may_hit(_fraction(key), cells, patterns, shift):
        entry = get(slots, _find_slot(slots, keys, key, scatter))
        if entry != ZERO:
            return int(np.int64(entry & LOW))
    return -1


@inline
def _filter(
    passed: Indices,
    ahead: Words,
    first: int,
    fronts: Words,
    ends: Words,
    weights: Words,
    cells: Words,
    patterns: Words,
    shift: Word,
    cached: bool,
) -> int:
    # Verdicts gather in a register. A store whose address waited on one would stall every load.
    high, low, count = weights[1], weights[2], 0
    for group in range(first, min(first + len(passed), len(fronts)), GROUP):
        size, verdicts = min(GROUP, len(fronts) - group), ZERO
        if not cached and 0 < group <= len(fronts) - 2 * GROUP:
            for i in range(GROUP):
                verdicts += verdicts + _may_hit(get(ahead, i), cells, patterns, shift)
                j = group + GROUP + i
                put(ahead, i, _estimate(get(fronts, j), get(ends, j), high, low))
                prefetch(cells, get(ahead, i) >> shift)
        elif size == GROUP and cached:  # a fixed count, which LLVM unrolls
            for j in range(GROUP):
                estimate = _estimate(get(fronts, group + j), get(ends, group + j), high, low)
                verdicts += verdicts + _may_hit(estimate, cells, patterns, shift)
        else:
            for j in range(group, group + size):
                estimate = _estimate(get(fronts, j), get(ends, j), high, low)
                verdicts += verdicts + _may_hit(estimate, cells, patterns, shift)
            for j in range(GROUP, min(2 * GROUP, len(fronts)) if group == 0 else 0):
                put(ahead, j - GROUP, _estimate(get(fronts, j), get(ends, j), high, low))
        while verdicts:
            place = top_bit(verdicts)
            put(passed, count, group + size - 1 - place)
            count, verdicts = count + 1, verdicts ^ (ONE << np.uint64(place))
    return count


@kernel
def _scan(
    start: int,
    starts: Indices,
    blocks: Indices,
    fronts: Words,
    ends: Words,
    passed: Indices,
    scratch: Words,
    keys: Words,
    slots: Words,
    cells: Words,
    patterns: Words,
    shift: Word,
    scatter: Word,
    weights: Words,
    cached: bool,
) -> int:
    found, ahead, exact = 0, scratch[:GROUP], scratch[GROUP:]
    for first in range(0, len(fronts), len(passed)):
        count = _filter(passed, ahead, first, fronts, ends, weights, cells, patterns, shift, cached)
        for i in range(count):
            key = sub(get(ends, get(passed, i)), mul(get(fronts, get(passed, i)), weights[0]))
            put(exact, i, key)
            prefetch(slots, _first_slot(slots, key, scatter))
        for i in range(count):
            entry = get(slots, _find_slot(slots, keys, get(exact, i), scatter))
            if entry != ZERO:
                put(starts, found, start + get(passed, i))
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


def _zeros(count: int) -> Words:
    """Zeroed words. Many of them start on a huge page, since they will be read at random."""
    if count < HUGE_PAGE // 4:
        return np.zeros(count, np.uint64)
    room = np.zeros(count + 2 * HUGE_PAGE, np.uint64)
    return room[-(room.ctypes.data // 8) % HUGE_PAGE :][:count]


class BlockTable:
    """Block hashes, ready to be looked up. Of blocks with one hash, the first is their leader."""

    def __init__(self, hashes: Words, size: int, seed: int) -> None:
        self.hashes, self.size = np.ascontiguousarray(hashes), size
        exact = pow(seed, size, PRIME)
        self.weights = np.array([exact, *divmod((exact << 128) // PRIME, 2**64)], np.uint64)
        needed = len(hashes).bit_length()
        cell_bits = max(LEAST_CELL_BITS, min(needed, ROOMY_CELL_BITS), needed - 2)
        self.slots = _zeros(len(hashes) * 3 // 2 + 16)
        cells = _zeros(1 << cell_bits)
        self.cached = len(cells) <= CACHED_CELLS
        self.arrays = (
            self.hashes,
            self.slots,
            cells,
            _PATTERNS,
            np.uint64(64 - cell_bits),
            _SCATTER,
        )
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
        ends = min(self.count + self.reach, len(text) + 1 - start)
        self.shared = text.prefixes(start, ends) if self.reach else np.zeros(0, np.uint64)

    def _bounds(self, size: int) -> tuple[Words, Words]:
        """Two runs such that each window's hash is end − front·α^size."""
        count = max(0, min(self.count, len(self.text) - size + 1 - self.start))
        if size <= self.reach or count == 0:
            return self.shared[:count], self.shared[size : size + count]
        return np.zeros(count, np.uint64), self.text.rolling(self.start, count, size)

    def hits(self, table: BlockTable, runs: ZeroRuns | None = None) -> Hits:
        """The windows that hash like a block. Given the text's runs, it skips repeats in them."""
        fronts, ends = self._bounds(table.size)
        starts, blocks = np.empty(len(fronts), np.int64), np.empty(len(fronts), np.int64)
        passed, scratch = np.empty(BATCH, np.int64), np.empty(GROUP + BATCH, np.uint64)
        whole, found = (self.start, self.start + len(fronts)), 0
        for start, stop in [whole] if runs is None else runs.outside(*whole, table.size):
            part = slice(start - self.start, stop - self.start)
            work = starts[found:], blocks[found:], fronts[part], ends[part], passed, scratch
            found += _scan(start, *work, *table.arrays, table.weights, table.cached)
        return Hits(starts[:found], blocks[:found])

    def hashes(self, starts: Indices, size: int) -> Words:
        """The hashes of some of its windows."""
        if size > self.reach and len(starts) < self.count // SPARSE:
            return self.text.windows(starts, size)
        hashes = np.empty(len(starts), np.uint64)
        _differences(hashes, starts - self.start, *self._bounds(size), weight(self.text.seed, size))
        return hashes
