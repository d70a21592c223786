"""A file that comes with Python, and three things that a careless editor might do to it."""

import re
from dataclasses import dataclass
from importlib.util import find_spec
from itertools import pairwise

from blockedit.errors import UnusableInput
from blockedit_spec.model import Budget, Delete, Insert, Move, Script

MODULES = ("_pydecimal", "argparse")
BUDGET = Budget(3, 512)
NOTE = b"    # TODO: is this still needed?\n"


@dataclass(frozen=True)
class _Passage:
    name: str
    start: int
    stop: int
    word: int
    """Where there is something to overwrite."""

    def __len__(self) -> int:
        return self.stop - self.start


def library_file() -> tuple[str, bytes]:
    """The path and contents of a large module: its source, or bytecode where that is all."""
    for module in MODULES:
        spec = find_spec(module)
        if spec and spec.has_location and spec.origin and hasattr(spec.loader, "get_data"):
            return spec.origin, spec.loader.get_data(spec.origin)  # type: ignore[union-attr]
    raise UnusableInput("this Python keeps its standard library in no file that the demo can read")


def _passages(data: bytes) -> list[_Passage]:
    """The methods of a source file, or else ranges of a fixed size."""
    heads = re.finditer(rb"^    def (\w+)|^(?:class|def) ", data, re.MULTILINE)
    methods = [
        _Passage(f"the method {head[1].decode()}()", head.start(), after.start(), head.start(1))
        for head, after in pairwise(heads)
        if head[1]
    ]
    if len(methods) >= 10:
        return methods
    cuts = pairwise(range(0, len(data), BUDGET.t))
    return [_Passage("a stretch of bytecode", start, stop, start) for start, stop in cuts]


def mishaps(data: bytes) -> list[tuple[str, Script]]:
    """Three scripts within `BUDGET`, each with what it does in words."""
    first, *others = _passages(data)
    moved = max(others[len(others) // 4 :], key=len)
    lost = max((passage for passage in others if len(passage) <= BUDGET.t), key=len)
    marred = others[len(others) // 2]
    typing = (Delete(marred.word, 4), Insert(marred.word, b"oops"), Insert(first.start, NOTE))
    return [
        (f"{moved.name} is moved up", (Move(first.start, moved.start, moved.stop),)),
        (f"{lost.name} is deleted", (Delete(lost.start, len(lost)),)),
        (f"{marred.name} is typed over, and a comment is added", typing),
    ]
