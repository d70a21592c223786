"""Unknown strings of unknown length, which can be sliced and joined."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from blockedit_proofs.solvers.symbolic.numbers import function, greatest, least, numbers
from blockedit_proofs.solvers.symbolic.truth import choice


@dataclass(frozen=True)
class String:
    """A length, and the symbol at each position. The ends of a slice must not be negative."""

    length: Any
    at: Callable[[Any], Any]

    def __getitem__(self, part: slice) -> "String":
        start = 0 if part.start is None else part.start
        stop = self.length if part.stop is None else least(part.stop, self.length)
        return String(greatest(stop - start, 0), lambda i: self.at(start + i))

    def __add__(self, other: "String") -> "String":
        def at(i: Any) -> Any:
            return choice(i < self.length, self.at(i), other.at(i - self.length))

        return String(self.length + other.length, at)


def string(name: str) -> Any:
    """A string of which nothing is known."""
    (length,) = numbers(f"{name}_length")
    return String(length, function(name))
