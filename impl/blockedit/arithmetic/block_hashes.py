"""The polynomial hash H(u) = Σ uᵢ·α^(|u|−1−i) of consecutive blocks, and of their parents."""

from array import array
from functools import lru_cache
from hashlib import sha256

from blockedit.arithmetic.field import HALF, add, mul, reduce
from blockedit.machine.buffers import Buffer, empty_words
from blockedit.machine.jit import kernel
from blockedit.machine.words import Word, get, lane, put, unsigned, weighted_sums
from blockedit_spec.capacity.limits import PRIME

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
def _digits(seed: int, size: int) -> memoryview:
    """Each symbol's weight as four signed 16-bit digits, in the order of `weighted_sums`."""
    digits, power = array("h", bytes(8 * (size + -size % STEP))), 1
    for i in reversed(range(size)):
        lifted, at = (power + SIGNS) % PRIME, 4 * i - 3 * (i % STEP)
        for place in range(4):
            digits[at + STEP * place] = (lifted >> 16 * place & 0xFFFF) - 0x8000
        power = power * seed % PRIME
    return memoryview(digits)


@kernel
def _hash_blocks(hashes: Buffer, data: Buffer, size: int, digits: Buffer) -> None:
    """It reads up to 15 symbols past the last block, and gives them no weight."""
    steps = ((size - 1) >> 4 & MOST_STEPS - 1) + 1  # what full calls would leave over
    for block in range(len(hashes)):
        sums, i = weighted_sums(data, block * size, digits, 0, steps), STEP * steps
        while i < size:
            sums = sums + weighted_sums(data, block * size + i, digits, 4 * i, MOST_STEPS)
            i += STEP * MOST_STEPS
        low = lane(sums, 0) + (lane(sums, 1) << DIGIT) + LIFT_LOW
        high = lane(sums, 2) + (lane(sums, 3) << DIGIT) + LIFT_HIGH
        put(hashes, block, add(reduce(high >> HALF, high << HALF), low))


def fill_hashes(hashes: Buffer, data: Buffer, size: int, seed: int) -> None:
    """Hash the first blocks, on one core. Blocks hold at most 2²⁰ symbols."""
    if len(hashes) * size > len(data):
        raise IndexError("the blocks leave the data")
    roomy, digits = min(len(hashes), max(0, len(data) - -size % STEP) // size), _digits(seed, size)
    _hash_blocks(hashes[:roomy], data, size, digits)
    if roomy < len(hashes):
        rest = bytes(data[roomy * size : len(hashes) * size]) + bytes(STEP)
        _hash_blocks(hashes[roomy:], memoryview(rest), size, digits)


@kernel
def _pair_up(lefts: Buffer, parents: Buffer, hashes: Buffer, size_weight: Word) -> None:
    for i in range(len(lefts)):
        left = get(hashes, 2 * i)
        put(lefts, i, left)
        if i < len(parents):
            put(parents, i, add(mul(left, size_weight), get(hashes, 2 * i + 1)))


def pair_up(hashes: Buffer, size: int, seed: int) -> tuple[memoryview, memoryview]:
    """From the hashes of blocks of this size, those of the left ones and of their parents."""
    lefts, parents = empty_words((len(hashes) + 1) // 2), empty_words(len(hashes) // 2)
    _pair_up(lefts, parents, hashes, weight(seed, size))
    return lefts, parents
