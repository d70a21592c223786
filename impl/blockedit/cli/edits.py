"""Scripts, for people and for programs."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any

from blockedit.cli.wording import amount, counted
from blockedit_spec.model import Delete, Edit, Insert, Move, Script

LISTED = 20
QUOTED = 32
_DIGITS = bytes.maketrans(b"\0\1", b"01")


def _spelt(symbols: bytes, bits: bool) -> str:
    return symbols.translate(_DIGITS).decode() if bits else symbols.hex()


def _quoted(symbols: bytes, bits: bool) -> str:
    """The first few symbols: as text if that is what they are, and otherwise as digits."""
    start = symbols[:QUOTED]
    text = start.decode(errors="ignore")
    if not bits and len(text.encode()) > len(start) * 0.9 and "".join(text.split()).isprintable():
        return repr(text) + "..." * (len(symbols) > QUOTED)
    shown = QUOTED if bits else QUOTED // 4
    return _spelt(start[:shown], bits) + "..." * (len(symbols) > shown)


def in_words(edit: Edit, bits: bool) -> str:
    """One edit. Of the two ranges that a move exchanges, the shorter is the one said to move."""
    match edit:
        case Insert(at, symbols):
            return f"insert {amount(len(symbols), bits)} at {at:,}: {_quoted(bytes(symbols), bits)}"
        case Delete(at, length):
            return f"delete {amount(length, bits)} at {at:,}"
        case Move(start, middle, end) if middle - start <= end - middle:
            return f"move {amount(middle - start, bits)} at {start:,} forward to {end:,}"
        case Move(start, middle, end):
            return f"move {amount(end - middle, bits)} at {middle:,} back to {start:,}"


def listed(script: Script, bits: bool) -> Iterator[str]:
    """The first edits of a script, one to a line."""
    yield from (f"  {in_words(edit, bits)}" for edit in script[:LISTED])
    if len(script) > LISTED:
        yield f"  and {counted(len(script) - LISTED, 'more edit')}; --json lists them all"


def _record(edit: Edit, bits: bool) -> dict[str, object]:
    if isinstance(edit, Insert):
        symbols = _spelt(bytes(edit.symbols), bits)
        return {"kind": "insert", "at": edit.at, "length": len(edit.symbols), "symbols": symbols}
    return {"kind": type(edit).__name__.lower(), **asdict(edit)}


def for_json(facts: Any, bits: bool) -> Any:
    """A report, with its edits as JSON can hold them."""
    return replace(facts, edits=[_record(edit, bits) for edit in facts.edits])
