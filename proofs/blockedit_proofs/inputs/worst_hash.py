"""The worst hash that Definition 3.1 allows."""

from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256

from blockedit_spec.strings import Symbols


@dataclass(frozen=True)
class Forger:
    """A hash that is collision free for x, under which every other string passes for a block.

    A window of x hashes to where it first occurs. `salt` decides which block a stranger imitates.
    """

    x: Symbols
    salt: int

    @cached_property
    def _text(self) -> bytes:
        return bytes(self.x)

    def _hash(self, window: bytes) -> int:
        if (place := self._text.find(window)) >= 0:
            return place
        size = len(window)
        scattered = int.from_bytes(sha256(window + self.salt.to_bytes(8)).digest())
        start = scattered % (len(self.x) // size) * size
        return self._text.find(self._text[start : start + size])

    def __call__(self, u: Symbols) -> int:
        """h(u)."""
        return self._hash(bytes(u))

    def of_windows(self, u: Symbols, size: int) -> tuple[int, ...]:
        """The hash of every window of this size, by starting position."""
        text = bytes(u)
        return tuple(self._hash(text[start : start + size]) for start in range(len(u) - size + 1))
