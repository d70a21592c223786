"""How values are spelt in JSON, and a program's side of the protocol."""

import json
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

FORMAT = 1
SCHEMES = ("pruning", "matching", "parsing")
FEATURES = ("bits", "against")

Fields = dict[str, Any]
Handlers = Mapping[str, Callable[..., Fields]]
Result = TypeVar("Result")


class Rejected(Exception):
    """An operation refuses its input."""


@dataclass(frozen=True)
class String:
    """A string of bytes or of bits. `symbols` takes one byte for each."""

    symbols: bytes
    symbol_bits: int


def spelt(symbols: Iterable[int], symbol_bits: int = 8) -> str:
    """`0x` and two digits for each byte, or `0b` and one for each bit."""
    data = bytes(symbols)
    return "0x" + data.hex() if symbol_bits == 8 else "0b" + data.hex()[1::2]


def words(numbers: Iterable[int | None]) -> list[str | None]:
    """Numbers that a double may not hold, in decimal."""
    return [None if number is None else str(number) for number in numbers]


def parsed(value: Any) -> Any:
    """A JSON value, with its strings of symbols and its words read."""
    if isinstance(value, list):
        return [parsed(each) for each in value]
    if not isinstance(value, str):
        return value
    if value.startswith("0x"):
        return String(bytes.fromhex(value[2:]), 8)
    if value.startswith("0b"):
        return String(bytes(map(int, value[2:])), 1)
    return int(value) if value.isdigit() else value


def found(result: Result | None, reason: str) -> Result:
    """The result, or a rejection if there is none."""
    if result is None:
        raise Rejected(reason)
    return result


def answer(handlers: Handlers, operation: str, fields: Fields) -> Fields:
    """The reply to one request, without its `id`. Any other exception is a crash, on purpose."""
    try:
        return {"output": handlers[operation](**{k: parsed(v) for k, v in fields.items()})}
    except Rejected as reason:
        return {"reject": str(reason)}


def serve(name: str, handlers: Handlers, timeout: float, schemes: Sequence[str] = SCHEMES) -> None:
    """Answer requests until the input ends."""

    def hello(format: int) -> Fields:
        if format != FORMAT:
            raise Rejected(f"only format {FORMAT} is known")
        supported = {"operations": list(handlers), "schemes": schemes, "features": FEATURES}
        return {"name": name, **supported, "timeout": timeout}

    for line in sys.stdin:
        request = json.loads(line)
        reply = answer({"hello": hello, **handlers}, request["op"], request["input"])
        print(json.dumps({"id": request["id"], **reply}), flush=True)
