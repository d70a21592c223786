"""Alphabet reduction and landmarks (Section 4.1), after Cormode and Muthukrishnan."""

from itertools import pairwise

from blockedit_spec.strings import Symbols


def reduce_symbol(previous: int, symbol: int) -> int:
    """2l + (bit l of the symbol), for the lowest bit l in which the two differ.

    The paper leaves out equal neighbours, which Bob's string can have. They take l = 0.
    """
    difference = previous ^ symbol or 1
    low = (difference & -difference).bit_length() - 1
    return 2 * low + (symbol >> low & 1)


def reduce_alphabet(a: Symbols) -> Symbols:
    """Each symbol reduced against the one before it. Before the first stands 0, or 1 if it is 0."""
    in_front = 1 if a[:1] == (0,) else 0
    return tuple(reduce_symbol(*pair) for pair in pairwise((in_front, *a)))


def landmarks(a: Symbols) -> tuple[int, ...]:
    """The local maxima, and the local minima next to none, from the third to the last but one."""
    inner = range(2, len(a) - 1)
    maxima = {i for i in inner if a[i - 1] < a[i] > a[i + 1]}
    minima = [i for i in inner if a[i - 1] > a[i] < a[i + 1]]
    lone = [i for i in minima if i - 1 not in maxima and i + 1 not in maxima]
    return tuple(sorted([*maxima, *lone]))
