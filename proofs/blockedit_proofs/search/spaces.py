"""Sets of cases that are built from a fixed number of bounded integers.

CrossHair does far better on such a tuple than on lists and objects of unknown size. A space also
puts its own size into words, so a report cannot claim more than was searched.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, Generic, TypeVar

from blockedit_spec.model import Delete, Edit, Insert, Move, Script
from blockedit_spec.strings import Symbols

Value = TypeVar("Value", covariant=True)
Other = TypeVar("Other")
Numbers = tuple[int, ...]


@dataclass(frozen=True)
class Space(Generic[Value]):
    """What `build` makes of one number from each range."""

    words: str
    ranges: tuple[range, ...]
    build: Callable[[Numbers], Value]
    symbolic: bool = True

    def spans(self, numbers: Numbers) -> bool:
        """Whether each number is in its range. With `&` in place of `and`, this is one branch."""
        inside = True
        for value, allowed in zip(numbers, self.ranges, strict=True):
            inside = inside & (allowed.start <= value) & (value < allowed.stop)
        return inside

    def map(self, change: Callable[[Value], Other], words: str = "{}") -> "Space[Other]":
        """The same space, with each value changed. In `words`, {} is what it was called."""
        return Space(words.format(self.words), self.ranges, lambda n: change(self.build(n)))

    def called(self, words: str) -> "Space[Value]":
        """The same space, in other words."""
        return self.map(lambda value: value, words)

    def one_by_one(self) -> "Space[Value]":
        """The same space, for code too slow to trace: CrossHair picks values, and Python runs."""
        return Space(f"{self.words}; one value at a time", self.ranges, self.build, symbolic=False)


def spelt(number: int) -> str:
    """A number, with the large powers of two kept short."""
    for offset, ending in ((0, ""), (1, " − 1")):
        if number > 1000 and (number + offset).bit_count() == 1:
            return f"2^{(number + offset).bit_length() - 1}{ending}"
    return f"{number:,}"


def fixed(value: Other, words: str = "") -> Space[Other]:
    """One value."""
    return Space(words or str(value), (), lambda numbers: value)


def integers(least: int, most: int) -> Space[int]:
    """Each integer from `least` to `most`."""
    return Space(f"{spelt(least)} to {spelt(most)}", (range(least, most + 1),), lambda n: n[0])


def strings(length: int, alphabet: int = 2) -> Space[Symbols]:
    """Each string of exactly this length."""
    unit = "bit" if alphabet == 2 else "symbol"
    words = f"{length} {unit}{'s' * (length != 1)}" + f" below {spelt(alphabet)}" * (alphabet != 2)
    return Space(words, (range(alphabet),) * length, tuple)


def together(words: str, *parts: Space[Any]) -> Space[tuple[Any, ...]]:
    """One value from each part."""

    def build(numbers: Numbers) -> tuple[Any, ...]:
        rest = iter(numbers)
        return tuple([part.build(tuple(islice(rest, len(part.ranges)))) for part in parts])

    return Space(words, tuple(each for part in parts for each in part.ranges), build)


def record(kind: Callable[..., Other], **fields: Space[Any]) -> Space[Other]:
    """What `kind` makes of one value for each field."""
    words = "; ".join(f"{name.replace('_', ' ')}: {part.words}" for name, part in fields.items())
    names: Sequence[str] = list(fields)
    return together(words, *fields.values()).map(
        lambda values: kind(**{names[place]: value for place, value in enumerate(values)})
    )


def one_edit(length: int, fresh: Space[Symbols]) -> Space[Script]:
    """Each deletion and move on a string of this length, and each insertion of a fresh string.

    It also has edits that are out of range, which the hypotheses of a statement turn away.
    """

    def edit(kind: int, first: int, second: int, third: int, symbols: Symbols) -> Edit:
        if kind == 0:
            return Insert(first, symbols)
        return Delete(first, second) if kind == 1 else Move(first, second, third)

    words, place = f"one deletion, move, or insertion of {fresh.words}", integers(0, length)
    parts = together(words, integers(0, 2), place, place, place, fresh)
    return parts.map(lambda values: (edit(*values),))
