"""Put ranges in order with few moves.

A break is a range that is not followed by its successor. A move mends at most three, and the least
number of moves is NP-hard to find (Bulteau, Fertin and Rusu, 2012), so this is greedy.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from blockedit_spec.model import Move


class _Row:
    """Ranges 0, 1, 2, … in some order, of which the first and the last are in place."""

    def __init__(self, order: Sequence[int], lengths: Sequence[int]) -> None:
        self.order, sizes = np.array(order), np.array(lengths)[list(order)]
        self.places, self.offsets = np.argsort(self.order), sizes.cumsum() - sizes

    def mended(self, number: Any) -> tuple[Any, tuple[Any, Any, Any]]:
        """The cuts that bring a range's successor to it, and how many breaks that mends.

        It is 0 if those cuts make no move. `number` may be an array.
        """
        i, j = self.places[number] + 1, self.places[number + 1]
        k = self.places[self.order[j - 1] + 1]
        in_turn = (i < j) & (j < k) | (j < k) & (k < i) | (k < i) & (i < j)
        return in_turn * (2 + (self.order[k - 1] + 1 == self.order[i])), (i, j, k)

    def first_break(self) -> tuple[int, int, int] | None:
        """Cuts that mend the first break, if there is one."""
        i = int((self.order != np.arange(len(self.order))).argmax())
        j = int(self.places[i])
        return (i, j, int(self.places[self.order[i:j].max() + 1])) if i else None

    def move(self, cuts: tuple[int, int, int]) -> Move:
        """Exchange the ranges between three cuts."""
        i, j, k = sorted(cuts)
        start, middle, end = self.offsets[[i, j, k]].tolist()
        self.order[i:k] = np.concatenate([self.order[j:k], self.order[i:j]])
        self.offsets[i:k] = np.concatenate(
            [self.offsets[j:k] - (middle - start), self.offsets[i:j] + (end - middle)]
        )
        self.places[self.order[i:k]] = np.arange(i, k)
        return Move(start, middle, end)


def moves(order: Sequence[int], lengths: Sequence[int]) -> Iterator[Move]:
    """Moves that sort ranges. `lengths` is in the sorted order. The two ends stay put."""
    row, numbers = _Row(order, lengths), np.arange(len(order) - 1)
    while row.first_break():
        gains, _ = row.mended(numbers)
        best = gains.max()
        # A survey costs as much as many moves, so a long row gets several from each.
        batch = 1 + len(order) // 256
        if best:
            for number in np.flatnonzero(gains == best)[: 16 * batch if best == 3 else batch]:
                gain, cuts = row.mended(number)
                if gain >= best:
                    yield row.move(cuts)
        else:
            for _ in range(batch):
                if first := row.first_break():
                    yield row.move(first)
