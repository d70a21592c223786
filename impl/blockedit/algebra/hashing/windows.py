"""The polynomial hash H of prefixes and arbitrary windows."""

import numpy as np

from blockedit.algebra.field.arithmetic import HALF, LOW, ONE, ZERO, add, mul, reduce, sub
from blockedit.algebra.hashing.blocks import fill_hashes, weight
from blockedit.machine.jit import inline, kernel
from blockedit.machine.threads import run_all, spans
from blockedit.machine.words import (
    LANES,
    Indices,
    Symbols,
    Word,
    Words,
    below,
    get,
    high_product,
    lane,
    load,
    put,
    spread,
)

STEP, WINDOWS = 2**22, 2**15
"""So many symbols, or windows at scattered places, are worth handing to another core."""

LEAST_GRAIN, ANCHOR_BITS = 512, 26
"""Anchors stand this far apart, or as far as it takes to have at most 2^ANCHOR_BITS of them."""


@kernel
def _fill_powers(powers: Words, seed: Word) -> None:
    value = ONE
    for i in range(len(powers) - 1, -1, -1):
        powers[i] = value
        value = mul(value, seed)


def falling_powers(seed: int, degree: int) -> Words:
    """α^degree, …, α, 1."""
    powers = np.empty(degree + 1, np.uint64)
    _fill_powers(powers, np.uint64(seed))
    return powers


@inline
def short_hash(data: Symbols, start: int, size: int, powers: Words) -> Word:
    """The hash of a window no longer than the table of powers. It reduces only once."""
    offset = len(powers) - size
    lows = highs = spread(ZERO)
    for i in range(0, size & -LANES, LANES):
        symbols, weights = load(data, start + i), load(powers, offset + i)
        lows, highs = lows + symbols * (weights & LOW), highs + symbols * (weights >> HALF)
    low = high = ZERO
    for i in range(LANES):
        low, high = low + lane(lows, i), high + lane(highs, i)
    for i in range(size & -LANES, size):
        symbol, single = np.uint64(get(data, start + i)), get(powers, offset + i)
        low, high = low + symbol * (single & LOW), high + symbol * (single >> HALF)
    return add(reduce(high >> HALF, high << HALF), low)


@inline
def prefix_hash(data: Symbols, anchors: Words, powers: Words, end: int) -> Word:
    """H(data[:end]), from the anchor before it."""
    grain = len(powers) - 1
    anchor, rest = end // grain, end % grain
    return add(
        mul(anchors[anchor], powers[grain - rest]), short_hash(data, end - rest, rest, powers)
    )


@inline
def window_hash(
    data: Symbols, anchors: Words, powers: Words, start: int, size: int, size_weight: Word
) -> Word:
    """H(data[start : start + size]), at a cost that does not grow with the size."""
    if size < len(powers):
        return short_hash(data, start, size, powers)
    front = mul(prefix_hash(data, anchors, powers, start), size_weight)
    return sub(prefix_hash(data, anchors, powers, start + size), front)


@kernel
def _accumulate(hashes: Words, grain_weight: Word) -> None:
    for i in range(1, len(hashes)):
        hashes[i] = add(mul(hashes[i - 1], grain_weight), hashes[i])


@kernel
def _hash_windows(
    hashes: Words,
    starts: Indices,
    size: int,
    size_weight: Word,
    data: Symbols,
    anchors: Words,
    powers: Words,
) -> None:
    for i in range(len(starts)):
        hashes[i] = window_hash(data, anchors, powers, starts[i], size, size_weight)


@inline
def fill_drops(drops: Words, drop: Word) -> None:
    """Turn zeros into the table that `advance` takes."""
    for symbol in range(1, len(drops)):
        drops[symbol] = sub(drops[symbol - 1], drop)


@inline
def advance(before: Word, seed: Word, data: Symbols, at: int, size: int, drops: Words) -> Word:
    """The hash of the window after the one at `at`. drops[s] is −s·α^size."""
    change = np.uint64(get(data, at + size)) + get(drops, get(data, at))
    low = before * seed + change
    return reduce(high_product(before, seed) - below(low, change), low)


@kernel
def _roll(
    hashes: Words,
    start: int,
    size: int,
    drop: Word,
    drops: Words,
    data: Symbols,
    anchors: Words,
    powers: Words,
) -> None:
    """hashes[i] = H(data[: start + i + size]) − drop·H(data[: start + i])."""
    fill_drops(drops, drop)
    # Each hash waits on the product before it, so three stretches advance side by side.
    seed, third = powers[-2], (len(hashes) - 1) // 3
    for i in (0, third, 2 * third):
        front = mul(prefix_hash(data, anchors, powers, start + i), drop)
        hashes[i] = sub(prefix_hash(data, anchors, powers, start + i + size), front)
    a, b, c = hashes[0], hashes[third], hashes[2 * third]
    for i in range(third):
        a = advance(a, seed, data, start + i, size, drops)
        b = advance(b, seed, data, start + third + i, size, drops)
        c = advance(c, seed, data, start + 2 * third + i, size, drops)
        put(hashes, i + 1, a)
        put(hashes, third + i + 1, b)
        put(hashes, 2 * third + i + 1, c)
    for i in range(3 * third, len(hashes) - 1):
        hashes[i + 1] = advance(hashes[i], seed, data, start + i, size, drops)


class HashedText:
    """A string with the hashes of evenly spaced prefixes, its anchors."""

    def __init__(self, data: Symbols, seed: int) -> None:
        self.data, self.seed = data, seed
        grain = max(LEAST_GRAIN, 1 << (len(data) >> ANCHOR_BITS).bit_length())
        powers = falling_powers(seed, grain)
        anchors = np.zeros(len(data) // grain + 1, np.uint64)

        def hash_grains(span: tuple[int, int]) -> None:
            first, end = span
            fill_hashes(anchors[1 + first : 1 + end], data[first * grain :], grain, seed)

        run_all("Indexing", hash_grains, spans(len(anchors) - 1, STEP // grain))
        _accumulate(anchors, powers[0])
        self.arrays = (data, anchors, powers)
        """What `prefix_hash` and `window_hash` take."""

    def __len__(self) -> int:
        return len(self.data)

    def windows(self, starts: Indices, size: int) -> Words:
        """The hashes of the windows at these positions."""
        hashes, size_weight = np.empty(len(starts), np.uint64), weight(self.seed, size)

        def hash_some(span: tuple[int, int]) -> None:
            some = slice(*span)
            _hash_windows(hashes[some], starts[some], size, size_weight, *self.arrays)

        run_all("Hashing", hash_some, spans(len(starts), WINDOWS))
        return hashes

    def _rolled(self, start: int, count: int, size: int, drop: Word) -> Words:
        if not 0 <= start < start + count <= len(self.data) + 1 - size:
            raise IndexError("the run of hashes leaves the text")
        hashes = np.empty(count, np.uint64)
        _roll(hashes, start, size, drop, np.zeros(256, np.uint64), *self.arrays)
        return hashes

    def prefixes(self, start: int, count: int) -> Words:
        """H(data[:end]) for `count` consecutive ends, from `start` on."""
        return self._rolled(start, count, 0, ZERO)

    def rolling(self, start: int, count: int, size: int) -> Words:
        """The hashes of `count` consecutive windows, from `start` on."""
        return self._rolled(start, count, size, weight(self.seed, size))
