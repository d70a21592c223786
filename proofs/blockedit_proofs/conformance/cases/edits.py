"""Scripts of edits: the adversary's side of the promise."""

from collections.abc import Iterator

from blockedit_proofs.conformance.cases.building import Maker
from blockedit_proofs.conformance.vector import Vector
from blockedit_proofs.conformance.wire import Fields, spelt, spelt_edit
from blockedit_spec.model import Delete, Edit, Insert, Move, Script
from blockedit_spec.strings import Symbols


def editing(x: Symbols, script: Script, bits: int = 8) -> Fields:
    """The input of `apply`."""
    return {"x": spelt(x, bits), "script": [spelt_edit(edit, bits) for edit in script]}


def vectors() -> Iterator[Vector]:
    make, x, new = Maker("edits", "apply"), tuple(range(10)), (0xAA, 0xBB, 0xCC)
    cases: list[tuple[str, str, list[Edit]]] = [
        ("none", "a special case for the empty script", []),
        ("insert", "symbols put behind the position", [Insert(4, new)]),
        ("insert-at-ends", "no insertion at the very end", [Insert(10, new), Insert(0, new)]),
        ("delete", "a length taken for an end", [Delete(3, 4)]),
        ("delete-all", "a string that must not become empty", [Delete(0, 10)]),
        ("move", "a move whose length counts towards t", [Move(1, 3, 8)]),
        ("rotate", "an end that belongs to the range", [Move(0, 7, 10)]),
        ("empty", "edits that are left out of k", [Insert(2, ()), Delete(2, 0), Move(2, 2, 5)]),
        ("in-turn", "positions in the first string", [Delete(0, 2), Move(0, 1, 4), Insert(8, new)]),
        ("undone", "a t that is only the change in length", [Insert(5, new), Delete(5, 3)]),
    ]
    for name, catches, script in cases:
        yield make.valid(name, catches, **editing(x, tuple(script)))
    bits = editing((1, 1, 0, 1, 0), (Insert(1, (0, 0, 1)), Move(2, 3, 7), Delete(0, 1)), 1)
    yield make.valid("bits", "positions or t in bytes", **bits)
