"""The ways in which a caller may spell a string. Everywhere else, the spec takes only tuples."""

from collections.abc import Iterable, Sequence
from dataclasses import astuple, replace

from blockedit_spec.edits import in_range
from blockedit_spec.model import Delete, Edit, Insert, Script
from blockedit_spec.strings import Symbols

Spelt = bytes | bytearray | str | Sequence[int]


def as_symbols(x: Spelt, name: str = "x") -> Symbols:
    """The string as a tuple. `name` is what an error calls it."""
    if isinstance(x, str):
        if stray := set(x) - {"0", "1"}:
            raise ValueError(f"{name} has {min(stray)!r}; a str holds 0 and 1, and text is bytes")
        return tuple(map(int, x))
    if not isinstance(x, Sequence):
        kinds = "bytes, a list of integers or a str of 0 and 1"
        raise TypeError(f"{name} must be {kinds}, not {type(x).__name__}")
    for at, symbol in enumerate(x):
        if not isinstance(symbol, int):
            raise TypeError(f"{name}[{at}] is {symbol!r}, which is no integer")
        if symbol < 0:
            raise ValueError(f"{name}[{at}] is {symbol}, and no symbol is negative")
    return tuple(map(int, x))


def sized(x: Spelt, symbol_bits: int | None, name: str = "x") -> tuple[Symbols, int]:
    """The string, and the bits in a symbol: by default 1 if it looks like bits, and else 8."""
    symbols = as_symbols(x, name)
    if symbol_bits is None:
        symbol_bits = 8 if isinstance(x, bytes | bytearray) or max(symbols, default=0) > 1 else 1
    if symbol_bits not in (1, 8):
        raise ValueError(f"symbol_bits must be 1 or 8, not {symbol_bits!r}")
    if isinstance(x, str) and symbol_bits == 8:
        raise ValueError(f"{name} is a str of bits, where the symbols are bytes")
    if max(symbols, default=0) >> symbol_bits:
        unit = "byte" if symbol_bits == 8 else "bit"
        raise ValueError(f"{name} has the symbol {max(symbols)}, which is no {unit}")
    return symbols, symbol_bits


def spelt_like(model: Spelt, x: Symbols) -> Spelt:
    """x, in the type that the caller used."""
    if isinstance(model, str):
        if max(x, default=0) > 1:
            raise ValueError(f"a str of bits cannot hold the symbol {max(x)}")
        return "".join(map(str, x))
    if isinstance(model, bytes | bytearray):
        return bytes(x)
    return list(x) if isinstance(model, list) else x


def _as_edit(edit: Edit, name: str) -> Edit:
    if not isinstance(edit, Edit):
        raise TypeError(f"{name} is {edit!r}, which is no Insert, Delete or Move")
    numbers = (edit.at,) if isinstance(edit, Insert) else astuple(edit)
    if not all(isinstance(number, int) for number in numbers):
        raise TypeError(f"{name} is {edit!r}, but positions and lengths are integers")
    if isinstance(edit, Insert):
        return replace(edit, symbols=as_symbols(edit.symbols, f"{name}.symbols"))
    return edit


def as_script(script: Iterable[Edit], length: int) -> Script:
    """The edits as a tuple, if each is in range when its turn comes on a string of this length."""
    if not isinstance(script, Iterable):
        raise TypeError(f"a script is a list of edits, not {type(script).__name__}")
    edits = tuple(_as_edit(edit, f"script[{at}]") for at, edit in enumerate(script))
    for at, edit in enumerate(edits):
        if not in_range(edit, length):
            raise ValueError(f"script[{at}] is {edit}, which is out of range on {length} symbols")
        length += len(edit.symbols) if isinstance(edit, Insert) else 0
        length -= edit.length if isinstance(edit, Delete) else 0
    return edits
