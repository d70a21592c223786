"""`measure`."""

import os
import shlex
import subprocess
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

import blockedit
from blockedit.cli import edits, wording
from blockedit.cli.arguments import Json, sources
from blockedit.files.names import shown

if TYPE_CHECKING:
    from blockedit.api.edits import Measurement

WORTH_SAYING = 0.8


def _command(found: "Measurement", new: str, t: int, *more: str) -> str:
    name = shown(f"./{new}" if new.startswith("-") and new != "-" else new)
    output = "new.sketch" if new == "-" or new.startswith("/dev/") else f"{name}.sketch"
    options = ["-o", output, "-k", str(found.k), "-t", str(t), *["--bits"] * found.bits, *more]
    join = subprocess.list2cmdline if os.name == "nt" else shlex.join
    return join(["blockedit", "sketch", name, *options])


def _size(found: "Measurement", size: int) -> str:
    stored = -(-found.length // 8) if found.bits else found.length
    whole = size > stored
    share = "carrying the whole file" if whole else f"{wording.percent(size / stored)} of the file"
    return f"{wording.counted(size, 'byte')}, {share}"


def _measured(found: "Measurement", new: str) -> Iterator[str]:
    if not found.edits:
        yield "The files are identical, so -k 0 -t 0 covers this pair."
        return
    budget = wording.budget(found.k, found.t, found.bits)
    yield f"A budget of {budget} covers this pair. It may not be the least."
    if found.line_ends:
        yield (
            "Lines end in {} in the new file and {} in the old one. That changes every line,\n"
            "which is why the budget is costly; convert one file first.".format(*found.line_ends)
        )
    yield f"\n  {_command(found, new, found.t)}\n"
    yield f"That sketch: {_size(found, found.sketch_size)}."
    yield f"With --compact: {_size(found, found.compact_size)}."
    if found.missing_size <= WORTH_SAYING * found.compact_size:
        excess = wording.amount(found.t - found.missing, found.bits)
        yield f"\nOnly the old file has {excess} of that, so less serves this very pair:"
        yield f"\n  {_command(found, new, found.missing, '--compact')}\n"
        yield f"That sketch: {_size(found, found.missing_size)}."
    yield "\nThese edits, made in turn, change the new file into the old one:"
    yield from edits.listed(found.edits, found.bits)


def measure(
    new: Annotated[str, typer.Argument(metavar="NEW", help="The file; - is standard input.")],
    old: Annotated[str, typer.Argument(metavar="OLD", help="The copy that a sketch must serve.")],
    bits: Annotated[
        bool, typer.Option("--bits", help="Let edits start at any bit, and count in bits.")
    ] = False,
    as_json: Json = False,
) -> None:
    """Find a budget that covers NEW and OLD, and the edits behind it.

    It aims at a short sketch. It need not be the least budget, which is NP-hard to find.
    """
    first, second = sources(new, old)
    found = blockedit.measure(first, second, bits=bits)
    facts = edits.for_json(found, bits) if as_json else found
    wording.report(facts, _measured(found, new), as_json)
