"""Partition (Construction 4.6): cuts that depend only on the symbols near them."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from blockedit_spec.parsing.landmarks import landmarks, reduce_alphabet
from blockedit_spec.strings import Symbols

Cuts = tuple[int, ...]
"""0, the position of every later block, and the length of the string."""


def lengths(cuts: Sequence[int]) -> tuple[int, ...]:
    """The length of each block."""
    return tuple(end - start for start, end in pairwise(cuts))


def labels(x: Symbols, cuts: Sequence[int]) -> Symbols:
    """The first symbol of each block."""
    return tuple(x[start] for start in cuts[:-1])


def is_settled(threshold: int, nodes: Cuts) -> bool:
    """Step 1: whether no two neighbours are both unfinished, that is, below the threshold."""
    return not any(a < threshold and b < threshold for a, b in pairwise(lengths(nodes)))


def next_level(threshold: int, x: Symbols, nodes: Cuts) -> Cuts:
    """Steps 2 and 3: finished nodes stay, and each run of the others is cut at its landmarks."""
    parents = []
    for finished, run in groupby(pairwise(nodes), lambda node: node[1] - node[0] >= threshold):
        starts = [start for start, _ in run]
        if not finished:
            reduced = reduce_alphabet(reduce_alphabet(tuple(x[start] for start in starts)))
            starts = [starts[i] for i in (0, *landmarks(reduced))]
        parents += starts
    return (*parents, len(x))


def forest(threshold: int, x: Symbols) -> tuple[Cuts, ...]:
    """The nodes of each level, from the single symbols up to the first settled level."""
    levels = [tuple(range(len(x) + 1))]
    while not is_settled(threshold, levels[-1]):
        levels.append(next_level(threshold, x, levels[-1]))
    return tuple(levels)


def finished_ends(threshold: int, x: Symbols) -> tuple[int, ...]:
    """Where the finished roots end."""
    roots = forest(threshold, x)[-1]
    return tuple(end for start, end in pairwise(roots) if end - start >= threshold)


def partition(threshold: int, x: Symbols) -> Cuts:
    """The cuts of x: 0, the position of every later block, and len(x).

    An unfinished root joins the finished one on its right or, at the end of x, on its left.
    """
    return (0, *finished_ends(threshold, x)[:-1], len(x)) if x else (0,)
