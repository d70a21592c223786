"""`sketch` and `recover`."""

from collections.abc import Iterator
from typing import Annotated

import typer

import blockedit
from blockedit.api.reports import SketchInfo
from blockedit.cli import wording
from blockedit.cli.arguments import (
    AsBits,
    Changed,
    Compact,
    Edits,
    Force,
    Json,
    Output,
    checked_size,
    destination,
    sources,
)


def _sketched(made: SketchInfo, output: str, k: int | None, t: int | None) -> Iterator[str]:
    wrote = f"Wrote {wording.output_name(output)}: {wording.counted(made.size, 'byte')}"
    if made.scheme == "whole":
        yield f"{wrote}. It carries the whole file, because a sketch would be longer."
    else:
        share = made.size * (8 if made.bits else 1) / made.length
        yield f"{wrote}, {wording.percent(share)} of the file ({made.scheme}, {made.sizing})."
    if made.k is not None and made.t is not None:
        yield f"Budget: {wording.budget(made.k, made.t, made.bits)}{wording.defaults(k, t)}."


def sketch(
    new: Annotated[str, typer.Argument(metavar="NEW", help="The file; - is standard input.")],
    output: Output,
    k: Edits = None,
    t: Changed = None,
    compact: Compact = False,
    against: Annotated[
        list[str] | None,
        typer.Option(
            metavar="OLD", help="Serve just this old file, in place of a budget. Repeatable."
        ),
    ] = None,
    scheme: Annotated[
        str, typer.Option(metavar="NAME", help="pruning, or the paper's matching or parsing.")
    ] = "pruning",
    bits: AsBits = False,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """Make a short sketch that rebuilds NEW from any copy close to it."""
    source, *copies = sources(new, *(against or ()))
    made = blockedit.sketch_to(
        source,
        destination(output),
        k=k,
        t=checked_size(t, bits),
        compact=compact,
        against=copies,
        scheme=scheme,
        bits=bits,
        force=force,
    )
    wording.report(made, _sketched(made, output, k, t), as_json, output)


def recover(
    old: Annotated[str, typer.Argument(metavar="OLD", help="Your copy; - is standard input.")],
    sketch: Annotated[str, typer.Argument(metavar="SKETCH", help="The sketch of the new file.")],
    output: Output,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """Rebuild the new file from an old copy and a sketch."""
    copy, stored = sources(old, sketch)
    used = blockedit.recover_to(copy, stored, destination(output), force=force)
    name, size = wording.output_name(output), wording.amount(used.length, used.bits)
    done = f"{name} is already current" if used.left_alone else f"Wrote {name}"
    wording.report(used, [f"{done}: {size}, SHA-256 verified."], as_json, output)
