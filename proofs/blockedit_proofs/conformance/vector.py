"""One test case, and what counts as passing it."""

import json
from dataclasses import dataclass
from enum import StrEnum
from os.path import commonprefix
from typing import Any

from blockedit_proofs.conformance.wire import Fields


class Expect(StrEnum):
    """What a conforming program does with the input."""

    OUTPUT = "output"
    REJECT = "reject"
    EITHER = "either"  # outside the promise: it may reject, and may not give another output


@dataclass(frozen=True)
class Vector:
    """A request, and what must come of it."""

    id: str
    """The layer, a slash and a name."""
    catches: str
    op: str
    needs: list[str]
    """The schemes and features without which it is skipped."""
    input: Fields
    expect: Expect
    output: Fields | None = None
    trace: Fields | None = None
    """Intermediate values, for people. No program is asked for them."""

    @property
    def layer(self) -> str:
        """The layer that it tests."""
        return self.id.partition("/")[0]

    def fault(self, reply: Fields) -> str | None:
        """What is wrong with a well-formed reply, if anything."""
        if "reject" in reply:
            wrongly = self.expect is Expect.OUTPUT
            return f"rejected a valid input: {shown(reply['reject'])}" if wrongly else None
        if self.output is None:
            return "accepted an input that must be rejected"
        for name, expected in self.output.items():
            if name not in reply["output"]:
                return f"the output has no field `{name}`"
            if fault := difference(name, expected, reply["output"][name]):
                return fault
        return None


def shown(value: Any, most: int = 80) -> str:
    """A value as JSON, cut short."""
    text = json.dumps(value)
    return text if len(text) <= most else text[:most] + "..."


def agreement(a: str, b: str) -> int:
    """How long two texts start alike."""
    return len(commonprefix([a, b]))  # noqa: RUF071 (they are no paths)


def difference(path: str, expected: Any, got: Any) -> str | None:
    """The first place at which a value is not as expected."""
    if isinstance(expected, list) and isinstance(got, list):
        for index, pair in enumerate(zip(expected, got, strict=False)):
            if fault := difference(f"{path}[{index}]", *pair):
                return fault
        same = len(expected) == len(got)
        return None if same else f"{path}: expected {len(expected)} items, got {len(got)}"
    if expected == got and isinstance(expected, bool) == isinstance(got, bool):
        return None
    if isinstance(got, str) and got[:2] == str(expected)[:2] and got[:2] in ("0x", "0b"):
        unit, digits = ("byte", 2) if got[:2] == "0x" else ("bit", 1)
        at = (agreement(expected, got) - 2) // digits
        ours, theirs = (text[2 + at * digits :][:16] or "the end" for text in (expected, got))
        return f"{path}, from {unit} {at}: expected {ours}, got {theirs}"
    return f"{path}: expected {shown(expected)}, got {shown(got)}"
