"""`trace`."""

from enum import StrEnum
from pathlib import Path
from random import Random
from typing import Annotated

import typer

from blockedit_proofs.cli.pictures import write_picture
from blockedit_proofs.cli.selection import refuse
from blockedit_proofs.drawing.forests import block_counts, forest_picture
from blockedit_proofs.inputs.scripts import noise
from blockedit_proofs.tracing.stored import traced
from blockedit_spec.model import Delete, Insert, Move, Scheme, Script
from blockedit_spec.strings import Symbols


class Traced(StrEnum):
    """A scheme, or Partition alone."""

    PRUNING = "pruning"
    MATCHING = "matching"
    PARSING = "parsing"
    PARTITION = "partition"


LONGEST = {Traced.PRUNING: 2**19, Traced.MATCHING: 2**16, Traced.PARSING: 2**16}
"""In bytes. The spec is slow on purpose, and takes minutes beyond."""
LONGEST_FOREST, THRESHOLD = 2**10, 6

Files = Annotated[
    list[Path] | None, typer.Argument(metavar="[NEW OLD]", help="Default: an example.")
]
Choice = Annotated[Traced, typer.Option(help="The protocol, or Partition on its own.")]
Picture = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE.svg", help="Also draw the run.")
]


def example(scheme: Traced) -> tuple[Symbols, Script]:
    """A string and edits at which Bob needs his copy."""
    if scheme is Traced.PARTITION:
        return tuple(Random(1).sample(range(256), 120)), (Insert(58, (256, 257, 258)),)
    if scheme is Traced.PRUNING:
        edits = (Move(1000, 2600, 4600), Insert(5900, noise(2, 150, 256)), Delete(7200, 110))
        return noise(1, 8000, 256), edits
    return noise(1, 8000, 256), (Move(1000, 2600, 4600), Delete(6500, 2))


def _read(path: Path, longest: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(longest + 1)
    except OSError as error:
        refuse(f"cannot read {path}: {error.strerror}")
    if len(data) > longest:
        refuse(f"{path} is too long to trace: this scheme takes up to {longest:,} bytes")
    return data


def _measured(files: list[Path], longest: int) -> tuple[Symbols, Script]:
    from blockedit import measure  # it loads NumPy, which nothing else here needs

    x, y = (_read(path, longest) for path in files)
    return tuple(x), measure(x, y).edits


def trace(files: Files = None, scheme: Choice = Traced.PRUNING, output: Picture = None) -> None:
    """Run a protocol, and show level by level what Bob finds and which syndromes he needs.

    The budget is the one that `blockedit measure` finds for the two files.
    """
    if files and len(files) != 2:
        refuse("trace takes two files, NEW and OLD, or none")
    longest = LONGEST.get(scheme, LONGEST_FOREST)
    x, script = _measured(files, longest) if files else example(scheme)
    if scheme is Traced.PARTITION:
        text, picture = block_counts(THRESHOLD, x, script), forest_picture(THRESHOLD, x, script)
    else:
        try:
            run = traced(x, 8, script, Scheme(scheme))
        except ValueError as unfit:
            refuse(str(unfit))
        text, picture = str(run), run.svg()
    typer.echo(text)
    if output:
        write_picture(output, picture)
