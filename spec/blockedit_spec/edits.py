"""What block edits do to a string, and what they cost (Definitions 2.3 and 2.4)."""

from dataclasses import replace

from blockedit_spec.model import Budget, Delete, Edit, Insert, Move, Script
from blockedit_spec.strings import Symbols

FRESH = -1
"""The origin of a symbol that was inserted."""


def in_range(edit: Edit, length: int) -> bool:
    """Whether the edit can be made on a string of this length."""
    match edit:
        case Insert(at, _):
            return 0 <= at <= length
        case Delete(at, size):
            return 0 <= at <= at + size <= length
        case Move(start, middle, end):
            return 0 <= start <= middle <= end <= length


def apply_edit(edit: Edit, x: Symbols) -> Symbols:
    """x after one edit."""
    assert in_range(edit, len(x))
    match edit:
        case Insert(at, symbols):
            return x[:at] + tuple(symbols) + x[at:]
        case Delete(at, size):
            return x[:at] + x[at + size :]
        case Move(start, middle, end):
            return x[:start] + x[middle:end] + x[start:middle] + x[end:]


def apply(script: Script, x: Symbols) -> Symbols:
    """x after each edit in turn. An edit's positions refer to the string as it then stands."""
    for edit in script:
        x = apply_edit(edit, x)
    return x


def inserted(script: Script) -> int:
    """t_in, the number of symbols that the script inserts."""
    return sum(len(edit.symbols) for edit in script if isinstance(edit, Insert))


def deleted(script: Script) -> int:
    """t_del, the number of symbols that the script deletes."""
    return sum(edit.length for edit in script if isinstance(edit, Delete))


def cost(script: Script) -> Budget:
    """The least budget that allows the script. A move's length is free (Remark 1.6)."""
    return Budget(len(script), inserted(script) + deleted(script))


def within(script: Script, budget: Budget) -> bool:
    """Whether a (k, t) adversary can afford the script (Definition 2.4)."""
    spent = cost(script)
    return spent.k <= budget.k and spent.t <= budget.t


def applicable(script: Script, length: int) -> bool:
    """Whether every edit is in range when its turn comes, on a string of this length."""
    for edit in script:
        if not in_range(edit, length):
            return False
        length += inserted((edit,)) - deleted((edit,))
    return True


def origins(script: Script, length: int) -> Symbols:
    """For each symbol of the edited string, the position it started at, or FRESH."""
    traced = tuple(
        replace(edit, symbols=(FRESH,) * len(edit.symbols)) if isinstance(edit, Insert) else edit
        for edit in script
    )
    return apply(traced, tuple(range(length)))
