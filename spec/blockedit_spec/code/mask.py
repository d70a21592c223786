"""The masks that keep the marker out of the message part."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import count, cycle
from math import comb

from blockedit_spec.algebra.hashing import scattered
from blockedit_spec.capacity.code import MASK_DEGREE
from blockedit_spec.capacity.limits import SEEDS
from blockedit_spec.capacity.parsing import window_size
from blockedit_spec.code.framing import occurrences
from blockedit_spec.parsing.distinct import is_distinct
from blockedit_spec.randomness.binary_field import BinaryField
from blockedit_spec.randomness.generators import Powering
from blockedit_spec.strings import Symbols, number, to_bits, windows

GENERATOR = Powering(BinaryField(MASK_DEGREE))
"""The PRG of Theorems 5.3 and 5.4. Its bias is small enough for both, so one seed serves."""


class NoMask(ValueError):
    """None of the seeds that the encoder tries will do."""


def xor(bits: Symbols, stream: Iterable[int]) -> Symbols:
    """The bits, each added to the next of the stream."""
    return tuple(bit ^ other for bit, other in zip(bits, stream, strict=False))


def keyed(bits: Symbols, key: int, key_bits: int) -> Symbols:
    """The bits under a repeating key. Doing it twice gives them back."""
    return xor(bits, cycle(to_bits([key], key_bits)))


def ruled_out(marker: Symbols, window: Symbols, start: int) -> int:
    """The one key, as long as the marker, that turns the window at `start` into the marker."""
    needed, turn = xor(window, marker), -start % len(marker)
    return number(needed[turn:] + needed[:turn])


def least_key(marker: Symbols, bits: Symbols) -> int:
    """The least key that leaves no marker at any offset."""
    every = enumerate(windows(bits, len(marker)))
    taken = {ruled_out(marker, window, start) for start, window in every}
    return next(key for key in count() if key not in taken)


def repeat_chance(generator: Powering, length: int, size: int) -> Fraction:
    """Theorem 5.3: at most this share of the seeds leaves two equal windows of this size.

    Two windows are equal if `size` independent sums of output bits each take a given value.
    """
    return comb(max(length - size + 1, 0), 2) * (Fraction(1, 2**size) + generator.bias(length))


def marker_chance(generator: Powering, length: int, marker_bits: int) -> Fraction:
    """Theorem 5.4: at most this share of the seeds leaves a marker."""
    places = max(length - marker_bits + 1, 0)
    return places * (Fraction(1, 2**marker_bits) + generator.bias(length))


def is_clean(marker: Symbols, size: int, bits: Symbols) -> bool:
    """Whether the bits are distinct at this window size, and hold no marker."""
    return is_distinct(bits, size) and not occurrences(marker, bits)


def generated(bits: Symbols, digest: bytes, index: int) -> Symbols:
    """The bits under the stream of seed number `index`, for the message with this digest."""
    return xor(bits, GENERATOR.stream(scattered(digest, index), len(bits)))


def first_seed(marker: Symbols, bits: Symbols, digest: bytes) -> int:
    """The number of the first seed that makes the bits B-distinct and leaves no marker."""
    for index in range(SEEDS):
        if is_clean(marker, window_size(len(bits)), generated(bits, digest, index)):
            return index
    raise NoMask
