"""The polynomial hash H(u) = Σ uᵢ·α^(|u|−1−i) of consecutive blocks, and of their parents."""

from functools import lru_cache
from hashlib import sha256

import numpy as np
from numpy.typing import NDArray

from blockedit.algebra.field.arithmetic import HALF, add, mul, mul_lanes, reduce
from blockedit.algebra.field.elementwise import plus
from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import (
    LANES,
    Symbols,
    Word,
    Words,
    empty_words,
    get,
    lane,
    load,
    put,
    spread,
    store,
    unsigned,
    vector_of,
    weighted_sums,
)
from blockedit_spec.capacity.limits import PRIME

Digits = NDArray[np.int16]

STEP, MOST_STEPS = 16, 16
"""What `weighted_sums` takes."""

DIGIT = unsigned(16)
SIGNS = 0x8000_8000_8000_8000
LIFT_LOW, LIFT_HIGH = unsigned(2**61 + 2**29), unsigned(2**61 - 2**30)
"""LIFT_LOW + 2³²·LIFT_HIGH = 2²⁹·p. They make the two halves of a signed sum positive."""


def seed_of(digest: bytes, index: int) -> int:
    """The seed α that Alice tries in place `index`."""
    return 2 + int.from_bytes(sha256(digest + index.to_bytes(8, "big")).digest()) % (PRIME - 2)


def weight(seed: int, size: int) -> Word:
    """α^size, ready for a kernel."""
    return unsigned(pow(seed, size, PRIME))


@lru_cache(maxsize=4)
def _digits(seed: int, size: int) -> Digits:
    """Each symbol's weight as four signed 16-bit digits, in the order of `weighted_sums`."""
    digits, power = empty_words(size + -size % STEP).view(np.int16), 1
    digits[:] = 0
    for i in reversed(range(size)):
        lifted, at = (power + SIGNS) % PRIME, 4 * i - 3 * (i % STEP)
        for place in range(4):
            digits[at + STEP * place] = (lifted >> 16 * place & 0xFFFF) - 0x8000
        power = power * seed % PRIME
    return digits


@inline
def _digit_sums(data: Symbols, start: int, size: int, digits: Digits) -> Word:
    """For each digit of the weights, the block's sum. It reads up to 15 symbols past the block."""
    steps = ((size - 1) >> 4 & MOST_STEPS - 1) + 1  # what full calls would leave over
    sums, i = weighted_sums(data, start, digits, 0, steps), STEP * steps
    while i < size:
        sums = sums + weighted_sums(data, start + i, digits, 4 * i, MOST_STEPS)
        i += STEP * MOST_STEPS
    return sums


@inline
def _alternate(a: Word, b: Word, first: int) -> Word:
    """Every other word of a and b."""
    return vector_of(lane(a, first), lane(a, first + 2), lane(b, first), lane(b, first + 2))


@kernel
def _hash_blocks(hashes: Words, data: Symbols, size: int, digits: Digits) -> None:
    for block in range(0, len(hashes), LANES):
        a = _digit_sums(data, block * size, size, digits)
        b = _digit_sums(data, (block + 1) * size, size, digits)
        c = _digit_sums(data, (block + 2) * size, size, digits)
        d = _digit_sums(data, (block + 3) * size, size, digits)
        ab = _alternate(a, b, 0) + (_alternate(a, b, 1) << DIGIT)
        cd = _alternate(c, d, 0) + (_alternate(c, d, 1) << DIGIT)
        low, high = _alternate(ab, cd, 0) + LIFT_LOW, _alternate(ab, cd, 1) + LIFT_HIGH
        store(hashes, block, add(reduce(high >> HALF, high << HALF), low))


def fill_hashes(hashes: Words, data: Symbols, size: int, seed: int) -> None:
    """Hash the first blocks, on one core. Blocks hold at most 2²⁰ symbols."""
    if len(hashes) * size > len(data):
        raise IndexError("the blocks leave the data")
    roomy = min(len(hashes), max(0, len(data) - -size % STEP) // size) & -LANES
    _hash_blocks(hashes[:roomy], data, size, _digits(seed, size))
    if rest := len(hashes) - roomy:
        last = empty_words(rest + -rest % LANES)
        padded = np.zeros(len(last) * size + STEP, np.uint8)
        padded[: rest * size] = data[roomy * size : len(hashes) * size]
        _hash_blocks(last, padded, size, _digits(seed, size))
        hashes[roomy:] = last[:rest]


@kernel
def _pair_up(parents: Words, hashes: Words, size_weight: Word) -> None:
    count = len(hashes) // 2
    for i in range(0, count & -LANES, LANES):
        a, b = load(hashes, 2 * i), load(hashes, 2 * i + LANES)
        lefts, rights = _alternate(a, b, 0), _alternate(a, b, 1)
        store(parents, i, add(mul_lanes(lefts, spread(size_weight)), rights))
    for i in range(count & -LANES, count):
        put(parents, i, add(mul(get(hashes, 2 * i), size_weight), get(hashes, 2 * i + 1)))


def pair_up(parents: Words, hashes: Words, size: int, seed: int) -> None:
    """From the hashes of blocks of this size, those of their parents. The two may be one array."""
    if len(parents) < len(hashes) // 2:
        raise IndexError("there is no room for the parents")
    _pair_up(parents, hashes, weight(seed, size))


def block_hashes(data: Symbols, size: int, seed: int) -> Words:
    """The hash of each full block, on one core. Blocks hold at most 2²⁰ symbols."""
    hashes = np.empty(len(data) // size, np.uint64)
    fill_hashes(hashes, data, size, seed)
    return hashes


def parent_hashes(hashes: Words, size: int, seed: int) -> Words:
    """The block hashes one level up, from those of blocks of this size."""
    parents = np.empty(len(hashes) // 2, np.uint64)
    pair_up(parents, np.ascontiguousarray(hashes), size, seed)
    return parents


def right_hashes(wholes: Words, lefts: Words, half: int, seed: int) -> Words:
    """The hashes of right halves, from those of the blocks and of their left halves."""
    return plus(wholes, lefts, -pow(seed, half, PRIME))
