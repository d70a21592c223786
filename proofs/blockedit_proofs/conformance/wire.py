"""How values are spelt in JSON."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from blockedit_spec.model import Delete, Edit, Insert, Move

FORMAT = 1
SCHEMES = ("pruning", "matching", "parsing")
FEATURES = ("bits", "against")

Fields = dict[str, Any]


@dataclass(frozen=True)
class String:
    """A string of bytes or of bits. `symbols` takes one byte for each."""

    symbols: bytes
    symbol_bits: int


def spelt(symbols: Iterable[int], symbol_bits: int = 8) -> str:
    """`0x` and two digits for each byte, or `0b` and one for each bit."""
    data = bytes(symbols)
    return "0x" + data.hex() if symbol_bits == 8 else "0b" + data.hex()[1::2]


def spelt_edit(edit: Edit, symbol_bits: int) -> Fields:
    """An object with the edit's kind and its fields."""
    inserted = {"symbols": spelt(edit.symbols, symbol_bits)} if isinstance(edit, Insert) else {}
    return {"kind": type(edit).__name__.lower(), **vars(edit), **inserted}


def _parsed_edit(fields: Fields) -> Edit:
    if fields["kind"] == "insert":
        return Insert(fields["at"], parsed(fields["symbols"]).symbols)
    if fields["kind"] == "delete":
        return Delete(fields["at"], fields["length"])
    return Move(fields["start"], fields["middle"], fields["end"])


def words(numbers: Iterable[int | None]) -> list[str | None]:
    """Numbers that a double may not hold, in decimal."""
    return [None if number is None else str(number) for number in numbers]


def parsed(value: Any) -> Any:
    """A JSON value, with its strings of symbols, its words and its edits read."""
    if isinstance(value, list):
        return [parsed(each) for each in value]
    if isinstance(value, dict):
        return _parsed_edit(value)
    if not isinstance(value, str):
        return value
    if value.startswith("0x"):
        return String(bytes.fromhex(value[2:]), 8)
    if value.startswith("0b"):
        return String(bytes(map(int, value[2:])), 1)
    return int(value) if value.isdigit() else value
