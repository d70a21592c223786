"""The arguments that several commands share."""

import re
import sys
import warnings
from typing import Annotated, TypeVar

import typer

from blockedit.cli.wording import STANDARD_OUTPUT
from blockedit.errors import BlockeditWarning, UnusableInput
from blockedit.files.output import Destination
from blockedit.files.source import Source

_SIZE = re.compile(
    r"(\d{1,3}(?:,\d{3})+|\d[\d_]*(?:\.\d+)?|\.\d+)\s*(?:([kmgt])(i?b?)|b|(byte|bit)s?)?"
)

_COUNT = re.compile(r"[-+]?(\d{1,3}(,\d{3})+|\d+(_\d+)*)")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
"""A fraction in some countries, and thousands in others."""

Given = TypeVar("Given", int, int | None)


class Size(int):
    """A number, and the unit that was spelt out after it."""

    unit: str | None = None


def parse_count(text: str) -> int:
    """1000 or 1,000."""
    if len(text) >= 40 or not _COUNT.fullmatch(text.strip()):
        raise typer.BadParameter(f"{text!r} is not a whole number such as 1000 or 1,000")
    return int(text.replace(",", ""))


def parse_size(text: str) -> int:
    """4096, 4k, 4 KiB or 1.5M. As in GNU tools, k and KiB are 1,024, and kB is 1,000."""
    match = _SIZE.fullmatch(text.strip().lower()) if len(text) < 40 else None
    if match is None:
        raise typer.BadParameter(f"{text!r} is not a size such as 4096, 4k, 4 KiB or 1.5M")
    digits, prefix, ending, unit = match.groups()
    if _EITHER.fullmatch(digits) and (prefix or "." in digits):
        fraction = digits.replace(",", ".").rstrip("0").rstrip(".")
        fraction += "0" * (fraction == digits.replace(",", "."))  # a fourth place settles it
        thousands = re.sub("[.,]", "", digits)
        doubt = f"in {text!r}, {digits} may mean {fraction} or {thousands}"
        if not prefix:
            raise typer.BadParameter(f"{doubt}; write the one you mean")
        taken = fraction if "." in digits else thousands  # scripts write 1.250M, and must go on
        warnings.warn(f"{doubt}; taking {taken}", BlockeditWarning, stacklevel=1)
    scale: int = (1000 if ending == "b" else 1024) ** ("kmgt".index(prefix) + 1) if prefix else 1
    whole, _, places = re.sub("[,_]", "", digits).partition(".")
    size, rest = divmod(int(whole + places) * scale, 10 ** len(places))
    if rest and not prefix:
        raise typer.BadParameter(f"{text!r} is not a whole number")
    parsed = Size(size + bool(rest))
    parsed.unit = unit
    return parsed


def checked_size(size: Given, bits: bool) -> Given:
    """The size, unless it names a unit that the command does not count."""
    if isinstance(size, Size) and size.unit == ("byte" if bits else "bit"):
        counts = "with --bits, -t counts bits" if bits else "without --bits, -t counts bytes"
        raise UnusableInput(f"{counts}, not {size.unit}s")
    return size


Output = Annotated[
    str,
    typer.Option("-o", "--output", metavar="FILE", help="Where to write; - is standard output."),
]
Edits = Annotated[
    int | None,
    typer.Option(
        "-k",
        "--edits",
        metavar="EDITS",
        parser=parse_count,
        help="How many ranges may be inserted, deleted or moved.",
    ),
]
Changed = Annotated[
    int | None,
    typer.Option(
        "-t",
        "--changed",
        metavar="SIZE",
        parser=parse_size,
        help="How many bytes may be inserted and deleted in all: 4096, 4k, 1.5M. Moved bytes are"
        " free. Overwriting m bytes is two edits and 2m bytes.",
    ),
]
Compact = Annotated[
    bool,
    typer.Option("--compact", help="Much smaller and faster, but forged damage can defeat it."),
]
AsBits = Annotated[
    bool, typer.Option("--bits", help="Let edits start at any bit, and count -t in bits.")
]
Force = Annotated[
    bool, typer.Option("--force", "-f", help="Replace an existing output, or write to a terminal.")
]
Json = Annotated[bool, typer.Option("--json", help="Print the report as JSON.")]


def sources(*names: str) -> list[Source]:
    """The inputs with these names, of which one may be standard input."""
    if names.count("-") > 1:
        raise UnusableInput("only one input can be standard input")
    if "-" in names and sys.stdin is None:
        raise UnusableInput("standard input is closed")
    return [sys.stdin.buffer if name == "-" else name for name in names]


def destination(name: str) -> Destination:
    """The output with this name."""
    if name not in STANDARD_OUTPUT:
        return name
    if sys.stdout is None:
        raise UnusableInput("standard output is closed")
    return sys.stdout.buffer
