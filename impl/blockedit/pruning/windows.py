"""Compare the contents of windows, which are the values of the last level."""

import numpy as np

from blockedit.machine.jit import inline, kernel
from blockedit.machine.words import Flags, Indices, Symbols, big_endian


@inline
def same_contents(a: Symbols, i: int, b: Symbols, j: int, size: int) -> bool:
    """Whether a[i : i + size] equals b[j : j + size], for a size of at least 8."""
    for at in range(0, size - 8, 8):
        if big_endian(a, i + at) != big_endian(b, j + at):
            return False
    return bool(big_endian(a, i + size - 8) == big_endian(b, j + size - 8))


@kernel
def _differ(flags: Flags, a: Symbols, at_a: Indices, b: Symbols, at_b: Indices, size: int) -> None:
    for i in range(len(flags)):
        flags[i] = not same_contents(a, at_a[i], b, at_b[i], size)


def contents_differ(a: Symbols, at_a: Indices, b: Symbols, at_b: Indices, size: int) -> Flags:
    """For each pair of windows, whether they differ."""
    flags = np.empty(len(at_a), np.bool_)
    _differ(flags, a, at_a, b, at_b, size)
    return flags
