"""Definition 2.3 in the paper's own terms, with positions from 1, and the `Move` that it is."""

from dataclasses import dataclass

from blockedit_spec.model import Move
from blockedit_spec.strings import Symbols


@dataclass(frozen=True)
class Transposition:
    """Remove x[i, i + length), and put it back right after what was x[j]."""

    i: int
    j: int
    length: int


def transpositions(n: int) -> tuple[Transposition, ...]:
    """Every (i, j, l) that the definition allows on a string of length n."""
    return tuple(
        Transposition(i, j, length)
        for i in range(1, n + 1)
        for length in range(n - i + 1)
        for j in (*range(i), *range(i + length, n + 1))
    )


def transpose(step: Transposition, x: Symbols) -> Symbols:
    """x after the transposition."""
    numbered = tuple(enumerate(x, start=1))
    block = range(step.i, step.i + step.length)
    before = tuple(symbol for at, symbol in numbered if at <= step.j and at not in block)
    after = tuple(symbol for at, symbol in numbered if at > step.j and at not in block)
    return before + tuple(symbol for at, symbol in numbered if at in block) + after


def as_move(step: Transposition) -> Move:
    """The exchange of the block with whatever it passes over."""
    start, end = step.i - 1, step.i - 1 + step.length
    return Move(step.j, start, end) if step.j < step.i else Move(start, end, step.j)
