"""The worst hashes that Definition 3.1 allows."""

from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from itertools import cycle

from blockedit_spec.capacity.matching import Plan
from blockedit_spec.matching.protocol import Held, block_hashes, inherited, match_level
from blockedit_spec.strings import Symbols, windows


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
        place = self._text.find(window)
        return place if place >= 0 else self._imitated(window)

    def _imitated(self, window: bytes) -> int:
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


@dataclass(frozen=True)
class Schemer(Forger):
    """A forger who knows the padded y and plays Bob's levels ahead, so that errors pile up.

    A stranger that Bob holds passes his next hash test. Any other imitates a block in doubt.
    """

    y: Symbols
    plan: Plan
    _lies: dict[bytes, int] = field(init=False, default_factory=dict, repr=False, compare=False)

    def __post_init__(self) -> None:
        held: Held = ()
        for level in self.plan.levels:
            hashes, before = block_hashes(self, self.x, level), inherited(held, level)
            pairs = list(zip(before, hashes, strict=True))
            self._lies.update((bytes(block), value) for block, value in pairs if block)
            doubted = [value for block, value in pairs if not block or self(block) != value]
            for window, value in zip(windows(self.y, level.size), cycle(doubted)):
                self._lies.setdefault(bytes(window), value)
            held = match_level(self, level, hashes, before, self.y).after

    def _imitated(self, window: bytes) -> int:
        return self._lies[window] if window in self._lies else super()._imitated(window)
