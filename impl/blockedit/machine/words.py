"""Operations on 64-bit words that Numba lacks. `lowering` gives each its machine code.

LLVM's auto-vectoriser gives up on modular arithmetic, so kernels say what they mean: a `Word` is
a uint64 or a vector of `LANES` of them, and + − * & | << >> work on both. No operation here
checks bounds.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

LANES, LINE_WORDS = 4, 8

Word = Any
Array = NDArray[Any]
Words = NDArray[np.uint64]
Indices = NDArray[np.int64]
Flags = NDArray[np.bool_]
Symbols = NDArray[np.uint8]
"""A string with one symbol in each byte: 0 to 255, or for a bit string 0 and 1."""


def empty_words(count: int) -> Words:
    """Words that start on a cache line, so that no vector straddles two."""
    room = np.empty(count + LINE_WORDS, np.uint64)
    return room[-(room.ctypes.data // 8) % LINE_WORDS :][:count]


class Unsigned(int):
    """A number that kernels take as a word. They take a plain int as signed.

    Unlike NumPy's numbers, it mixes with the unknowns on which a solver runs the same functions.
    """


def unsigned(number: Any) -> Word:
    """The number as a word, in a kernel or for one."""
    return Unsigned(number)


class KernelOnly(TypeError):
    """The operation exists only in compiled code."""


def below(a: Word, b: Word) -> Word:
    """All ones where a < b, and zero elsewhere."""
    raise KernelOnly


def high_product(a: Word, b: Word) -> Word:
    """The top 64 bits of the product of two single words."""
    raise KernelOnly


def top_bit(word: Word) -> int:
    """The place of the highest set bit of a word that is not zero."""
    raise KernelOnly


def load(array: Array, index: int) -> Word:
    """The vector array[index : index + LANES]."""
    raise KernelOnly


def gather(data: Array, index: int, offsets: Word) -> Word:
    """The words that are stored at data[index + offset], for a vector of offsets."""
    raise KernelOnly


def store(array: Array, index: int, vector: Word) -> None:
    """Put a vector into array[index : index + LANES]."""
    raise KernelOnly


def get(array: Array, index: int) -> Any:
    """array[index], without the test for a negative index that slows inner loops."""
    raise KernelOnly


def put(array: Array, index: int, value: Any) -> None:
    """array[index] = value, likewise."""
    raise KernelOnly


def spread(word: Word) -> Word:
    """The vector with this word in every lane."""
    raise KernelOnly


def vector_of(a: Word, b: Word, c: Word, d: Word) -> Word:
    """The vector of these words. If they are lanes of others, it costs a shuffle or two."""
    raise KernelOnly


def lane(vector: Word, index: int) -> Word:
    """One word of a vector."""
    raise KernelOnly


def big_endian(data: Array, index: int) -> Word:
    """The word spelt by data[index : index + 8]."""
    raise KernelOnly


def as_spelt(stored: Word) -> Word:
    """A vector that came from memory, with each word's first byte as its highest."""
    raise KernelOnly


def big_endians(data: Array, index: int) -> Word:
    """The vector spelt by data[index : index + 8·LANES]."""
    raise KernelOnly


def weighted_sums(data: Array, index: int, weights: Array, at: int, steps: int) -> Word:
    """Four signed sums of data[index : index + 16·steps], for at most 16 steps.

    From weights[at] on, each step has 16 weights for the first lane, 16 for the second, and so on.
    """
    raise KernelOnly


def prefetch(array: Array, index: int) -> None:
    """Start to fetch array[index] into the cache."""
    raise KernelOnly


def copy(target: Array, to: int, source: Array, start: int, length: int) -> None:
    """Copy source[start : start + length] to target[to:]. The two must not overlap."""
    raise KernelOnly
