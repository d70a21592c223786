"""The masks that keep the marker out of the message part."""

from collections.abc import Iterable
from itertools import count, cycle

from blockedit_spec.strings import Symbols, number, to_bits, windows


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
