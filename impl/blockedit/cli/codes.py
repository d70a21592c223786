"""`encode` and `decode`."""

from collections.abc import Iterator
from typing import Annotated

import typer

import blockedit
from blockedit.api.reports import CodewordInfo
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


def damage_seen(found: CodewordInfo) -> str:
    """The damage, in words."""
    parts = []
    if found.first_difference is not None:
        place = f"{'bit' if found.bits else 'byte'} {found.first_difference:,}"
        parts.append(f"the file's part differed, first at {place}")
    if found.packets_lost:
        parts.append(f"{found.packets_lost:,} of {found.packets:,} packets lost")
    if found.packets_forged:
        parts.append(f"{wording.counted(found.packets_forged, 'packet')} altered or forged")
    if found.length_change:
        change = wording.amount(abs(found.length_change), found.bits)
        parts.append(f"{change} too {'long' if found.length_change > 0 else 'short'}")
    return "; ".join(parts) or "packets out of place"


def _encoded(made: CodewordInfo, output: str, k: int | None, t: int | None) -> Iterator[str]:
    original = made.length // 8 if made.bits else made.length
    added = made.size - original
    wrote = f"Wrote {wording.output_name(output)}: {wording.counted(made.size, 'byte')}"
    share = f", {wording.percent(added / original)}" if 0 < 2 * added < original else ""
    yield f"{wrote}, {added:,} more than the file ({made.scheme}, {made.sizing}{share})."
    if made.carries_file:
        yield "The redundancy carries the whole file, because a sketch would be longer."
    yield f"Budget: {wording.budget(made.k, made.t, made.bits)}{wording.defaults(k, t)}."


def encode(
    file: Annotated[str, typer.Argument(metavar="FILE", help="The file; - is standard input.")],
    output: Output,
    k: Edits = None,
    t: Changed = None,
    compact: Compact = False,
    scheme: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="pruning, or the paper's matching or parsing. The default is the shortest.",
        ),
    ] = None,
    bits: AsBits = False,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """Add redundancy, so that FILE survives being cut, spliced and reordered."""
    (source,) = sources(file)
    made = blockedit.encode_to(
        source,
        destination(output),
        k=k,
        t=checked_size(t, bits),
        compact=compact,
        scheme=scheme,
        bits=bits,
        force=force,
    )
    wording.report(made, _encoded(made, output, k, t), as_json, output)


def decode(
    coded: Annotated[
        str, typer.Argument(metavar="CODED", help="What encode wrote; - is standard input.")
    ],
    output: Output,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """Get the file back from a codeword, damaged or not."""
    (source,) = sources(coded)
    found = blockedit.decode_to(source, destination(output), force=force)
    size = wording.amount(found.length, found.bits)
    lines = [
        f"Wrote {wording.output_name(output)}: {size}, SHA-256 verified.",
        f"Repaired: {damage_seen(found)}." if found.damaged else "The codeword was undamaged.",
    ]
    wording.report(found, lines, as_json, output)
