"""The plain data types that the spec and the implementation share."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum


@dataclass(frozen=True)
class Budget:
    """At most `k` edits, which insert and delete `t` symbols between them (Definition 2.4)."""

    k: int
    t: int


@dataclass(frozen=True)
class Insert:
    """Put `symbols` in front of position `at`."""

    at: int
    symbols: Sequence[int]


@dataclass(frozen=True)
class Delete:
    """Remove `length` symbols, from position `at` on."""

    at: int
    length: int


@dataclass(frozen=True)
class Move:
    """Exchange the neighbouring ranges [start, middle) and [middle, end).

    Carrying a range to another place is such an exchange, with whatever it passes over
    (Definition 2.3).
    """

    start: int
    middle: int
    end: int


Edit = Insert | Delete | Move
Script = tuple[Edit, ...]


class Scheme(StrEnum):
    """How a sketch describes its string."""

    WHOLE = "whole"  # it carries the string, because anything else would be longer
    PRUNING = "pruning"
    MATCHING = "matching"  # Section 3
    PARSING = "parsing"  # Section 4


class Sizing(StrEnum):
    """Which copies a sketch promises to serve."""

    GUARANTEED = "guaranteed"  # all within the budget
    COMPACT = "compact"  # all within the budget, barring a hash collision
    AGAINST = "against"  # those that Alice was shown


@dataclass(frozen=True)
class Header:
    """What every sketch says about its string. `length` and `budget.t` count symbols."""

    scheme: Scheme
    sizing: Sizing
    symbol_bits: int
    length: int
    budget: Budget
    digest: bytes
    parameters: tuple[int, ...] = ()
