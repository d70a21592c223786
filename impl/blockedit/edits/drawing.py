"""Draw a script that spends a whole budget."""

from hashlib import shake_256
from itertools import pairwise

from blockedit_spec.model import Budget, Delete, Edit, Insert, Move, Script

_LOWEST_BIT = bytes(byte & 1 for byte in range(256))


class Dice:
    """Random choices from SHAKE-256, since Python and NumPy may change their own generators."""

    def __init__(self, seed: int) -> None:
        self.seed, self.throws = seed, 0

    def spell(self, size: int) -> bytes:
        """So many random bytes."""
        self.throws += 1
        return shake_256(b"blockedit damage %d %d" % (self.seed, self.throws)).digest(size)

    def below(self, bound: int) -> int:
        """A number in [0, bound)."""
        return int.from_bytes(self.spell(16)) % bound

    def distinct(self, count: int, bound: int) -> list[int]:
        """Different numbers in [0, bound), in increasing order (Floyd's algorithm)."""
        chosen: set[int] = set()
        for top in range(bound - count, bound):
            number = self.below(top + 1)
            chosen.add(top if number in chosen else number)
        return sorted(chosen)

    def shares(self, total: int, count: int) -> list[int]:
        """Positive numbers with this sum."""
        if count == 0:
            return []
        cuts = [-1, *self.distinct(count - 1, total - 1), total - 1]
        return [stop - start for start, stop in pairwise(cuts)]


def _growths(dice: Dice, count: int, t: int, room: int, multiple: int) -> list[int]:
    """What each of at most `count` edits adds to the length. Deletions take at most `room`."""
    spent, step = (t, 1) if multiple == 1 else (t - t % 2, multiple // 2)
    # The length changes by spent − 2·deleted.
    choices = range(spent // 2 % step or step, min(spent - 1, room) + 1, step)
    if count >= 2 and choices:
        deleted, count = choices[dice.below(len(choices))], min(count, spent)
        deletions = min(max((count + dice.below(2)) // 2, count - (spent - deleted)), deleted)
        losses = [-size for size in dice.shares(deleted, deletions)]
        return dice.shares(spent - deleted, count - deletions) + losses
    spent = t - t % multiple
    sign = -1 if spent <= room and dice.below(2) else 1
    return [sign * size for size in dice.shares(spent, min(count, spent))]


def draw(seed: int, length: int, budget: Budget, symbol_bits: int, multiple: int = 1) -> Script:
    """k edits that insert and delete t symbols, and change the length by a multiple of `multiple`.

    It spends less only if that multiple forces it to, or if there are no two symbols to move.
    """
    dice, k, t = Dice(seed), budget.k, budget.t
    moves = (k + dice.below(3)) // 3 if length >= 2 else 0
    count = max(k - moves, min(k, 2 if t % multiple else 1))
    growths = _growths(dice, count, t, length - 2, multiple)
    growths += [0] * (k - len(growths))
    if length >= 2:  # a shorter string has to grow before anything can move
        growths.sort(key=lambda _: dice.spell(8))
    script: list[Edit] = []
    for growth in growths:
        if growth > 0:
            symbols = dice.spell(growth).translate(_LOWEST_BIT if symbol_bits == 1 else None)
            script.append(Insert(dice.below(length + 1), symbols))
        elif growth < 0:
            script.append(Delete(dice.below(length + growth + 1), -growth))
        elif length >= 2:
            script.append(Move(*dice.distinct(3, length + 1)))
        length += growth
    return tuple(script)
