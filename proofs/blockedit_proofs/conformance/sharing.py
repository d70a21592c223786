"""Spell each long string of a vector file once, and its near copies as slices of it."""

from collections.abc import Callable
from typing import Any

from blockedit_proofs.conformance.vector import agreement

ANCHOR = 64
SHORTEST = 4 * ANCHOR

Piece = str | list[int]
"""Text as it stands, or [index, start, end]: a slice of a shared string."""


def _mapped(value: Any, change: Callable[[Any], Any]) -> Any:
    if isinstance(value, list):
        return [_mapped(each, change) for each in value]
    if isinstance(value, dict) and "join" not in value:
        return {name: _mapped(each, change) for name, each in value.items()}
    return change(value)


class Pool:
    """The shared strings of one file."""

    def __init__(self) -> None:
        self.strings: list[str] = []
        self._anchors: dict[str, tuple[int, int]] = {}

    def _pieces(self, text: str) -> list[Piece]:
        pieces: list[Piece] = []
        done = at = 0
        while at < len(text):
            if (place := self._anchors.get(text[at : at + ANCHOR])) is None:
                at += 1
                continue
            index, start = place
            size = agreement(text[at:], self.strings[index][start:])
            pieces += [text[done:at], [index, start, start + size]]
            done = at = at + size
        return [piece for piece in (*pieces, text[done:]) if piece]

    def _shared(self, value: Any) -> Any:
        if not isinstance(value, str) or len(value) < SHORTEST:
            return value
        if value not in self.strings:
            pieces = self._pieces(value)
            if sum(len(str(piece)) for piece in pieces) < len(value) // 2:
                return {"join": pieces}
            for start in range(0, len(value), ANCHOR):
                self._anchors.setdefault(value[start : start + ANCHOR], (len(self.strings), start))
            self.strings.append(value)
        return {"join": [[self.strings.index(value), 0, len(value)]]}

    def shared(self, value: Any) -> Any:
        """The value, with each long string in it as a `join`."""
        return _mapped(value, self._shared)


def expanded(value: Any, strings: list[str]) -> Any:
    """The value, with each `join` in it spelt out."""

    def text(piece: Piece) -> str:
        return piece if isinstance(piece, str) else strings[piece[0]][piece[1] : piece[2]]

    return _mapped(value, lambda v: "".join(map(text, v["join"])) if isinstance(v, dict) else v)
