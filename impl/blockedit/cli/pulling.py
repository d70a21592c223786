"""`publish` and `pull`."""

from collections.abc import Iterator
from typing import Annotated

import typer

import blockedit
from blockedit.api.published import PublishedInfo, PullInfo
from blockedit.cli import wording
from blockedit.cli.arguments import Force, Json, Output, destination, parse_size, sources
from blockedit.errors import UnusableInput
from blockedit.files.names import shown

Headers = Annotated[
    list[str] | None,
    typer.Option(
        "--header",
        metavar="'NAME: VALUE'",
        help="Send this with each request, but never to another host. Repeatable.",
    ),
]


def parse_headers(lines: list[str] | None) -> dict[str, str]:
    """Headers as curl takes them."""
    if not all(":" in line for line in lines or ()):
        raise UnusableInput("a header is written 'NAME: VALUE'")
    pairs = (line.split(":", 1) for line in lines or ())
    return {name.strip(): value.strip() for name, value in pairs}


def published_facts(found: PublishedInfo) -> Iterator[tuple[str, str]]:
    """What `info` prints."""
    yield (
        "kind",
        f"published {'folder' if found.folder else 'file'}, format version {found.version}",
    )
    yield "size", wording.counted(found.size, "byte")
    yield "frames", wording.counted(found.frames, "byte")
    each = wording.counted(found.syndromes, "syndrome")
    yield "index", f"{wording.counted(found.index, 'byte')}, with up to {each} for each level"
    yield "tar" if found.folder else "file", wording.counted(found.length, "byte")
    yield "SHA-256", found.sha256
    yield from (("excludes", shown(pattern)) for pattern in found.excluded)


def publish(
    file: Annotated[str, typer.Argument(metavar="FILE", help="The file; - is standard input.")],
    output: Output,
    level: Annotated[int, typer.Option(metavar="N", help="zstd's level, from 1 to 22.")] = 9,
    index: Annotated[
        int | None,
        typer.Option(
            metavar="SIZE",
            parser=parse_size,
            help="The most room for syndromes. More of them serve more distant copies cheaply.",
        ),
    ] = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """Write a .zst from which `pull` updates any copy, through any static web server."""
    made = blockedit.publish(
        *sources(file), output=destination(output), level=level, index=index, force=force
    )
    wrote = f"Wrote {wording.output_name(output)}: {wording.counted(made.size, 'byte')}"
    lines = [f"{wrote}, of which {made.index:,} are the index.", f"SHA-256: {made.sha256}"]
    wording.report(made, lines, as_json, output)


def _pulled(done: PullInfo, dest: str) -> Iterator[str]:
    name = wording.output_name(dest)
    if done.ranges_ignored and done.changed:
        yield "The server does not send ranges, so the whole file was downloaded."
    verb = "Would write" if done.dry_run else "Wrote"
    outcome = f"{verb} {name}, SHA-256 verified" if done.changed else f"{name} is up to date"
    cost = (
        f"{wording.counted(done.downloaded, 'byte')} in {wording.counted(done.requests, 'request')}"
    )
    saved = f"{int(done.saved * 1000) / 10:g}%"  # rounded down, so that it never reads 100%
    yield f"{outcome}: downloaded {cost}, {saved} saved."


def pull(
    source: Annotated[
        str, typer.Argument(metavar="URL_OR_PATH", help="What `blockedit publish` wrote.")
    ],
    dest: Annotated[
        str, typer.Argument(metavar="DEST", help="The file to update; - is standard output.")
    ],
    copies: Annotated[
        list[str] | None,
        typer.Option("--from", metavar="OLD", help="Another copy to take from. Repeatable."),
    ] = None,
    sha256: Annotated[
        str | None, typer.Option("--sha256", metavar="HEX", help="Refuse any other contents.")
    ] = None,
    headers: Headers = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Download and check as usual, but change nothing.")
    ] = False,
    force: Annotated[
        bool,
        typer.Option("--force", "-f", help="Replace DEST even if it is unrelated to the result."),
    ] = False,
    as_json: Json = False,
) -> None:
    """Bring DEST up to date with a published file, and download only what it lacks."""
    origin, *others = sources(source, *(copies or ()))
    done = blockedit.pull(
        origin,
        destination(dest),
        copies=others,
        sha256=sha256,
        headers=parse_headers(headers),
        dry_run=dry_run,
        force=force,
    )
    wording.report(done, _pulled(done, dest), as_json, dest)
