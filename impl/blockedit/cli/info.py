"""`info`."""

from collections.abc import Iterator
from typing import Annotated

import typer

from blockedit.api import describing, reports
from blockedit.api.published import PublishedInfo
from blockedit.cli import wording
from blockedit.cli.arguments import Json, sources
from blockedit.cli.codes import damage_seen
from blockedit.cli.pulling import Headers, parse_headers, published_facts


def _codeword_facts(found: reports.CodewordInfo) -> Iterator[tuple[str, str]]:
    carry = "; they carry the whole file" if found.carries_file else ""
    yield "packets", f"{found.packets:,}, of which {found.spare_packets:,} are spare{carry}"
    yield "mask", "yes" if found.masked else "none: the codeword begins with the file as it is"
    yield "damage", damage_seen(found) if found.damaged else "none seen; decode checks everything"


def _facts(found: reports.SketchInfo | reports.CodewordInfo) -> Iterator[tuple[str, str]]:
    yield "kind", f"{found.kind}, format version {found.version}"
    yield "size", wording.counted(found.size, "byte")
    if found.scheme == "whole":
        yield "scheme", "none: it carries the whole file"
    else:
        yield "scheme", f"{found.scheme}, {found.sizing}"
    if found.k is None or found.t is None:
        yield "budget", "the files that it was made against"
    else:
        yield "budget", wording.budget(found.k, found.t, found.bits)
    yield "file", wording.amount(found.length, found.bits)
    yield "SHA-256", found.sha256
    if isinstance(found, reports.CodewordInfo):
        yield from _codeword_facts(found)


def info(
    file: Annotated[str, typer.Argument(metavar="FILE_OR_URL", help="- is standard input.")],
    headers: Headers = None,
    as_json: Json = False,
) -> None:
    """Describe a sketch, a codeword or a published file."""
    found = describing.info(*sources(file), headers=parse_headers(headers))
    facts = published_facts(found) if isinstance(found, PublishedInfo) else _facts(found)
    wording.report(found, (f"{name:<9}{value}" for name, value in facts), as_json)
