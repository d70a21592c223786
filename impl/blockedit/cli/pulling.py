"""`publish` and `pull`."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

import typer

import blockedit
from blockedit.api.published import PublishedInfo, PullInfo
from blockedit.cli import wording
from blockedit.cli.arguments import Force, Json, Output, destination, parse_size, sources
from blockedit.errors import UnusableInput
from blockedit.files.names import shown
from blockedit.folders.entries import as_bytes

Headers = Annotated[
    list[str] | None,
    typer.Option(
        "--header",
        metavar="'NAME: VALUE'",
        help="Send this with each request, but never to another host. Repeatable.",
    ),
]

Excludes = Annotated[
    list[str] | None,
    typer.Option("--exclude", metavar="GLOB", help="Leave out this part of a folder. Repeatable."),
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
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="The file or folder; - is standard input.")
    ],
    output: Output,
    exclude: Excludes = None,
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
    (source,) = sources(file)
    made = blockedit.publish(
        source,
        destination(output),
        exclude=exclude or (),
        level=level,
        index=index,
        force=force,
    )
    wrote = f"Wrote {wording.output_name(output)}: {wording.counted(made.size, 'byte')}"
    lines = [f"{wrote}, of which {made.index:,} are the index.", f"SHA-256: {made.sha256}"]
    wording.report(made, lines, as_json, output)


def _as_text(paths: tuple[str, ...]) -> tuple[str, ...]:
    """JSON has no way to write a byte that is not UTF-8."""
    return tuple(as_bytes(path).decode(errors="backslashreplace") for path in paths)


def _changes(done: PullInfo) -> Iterator[str]:
    groups = {"add": done.added, "replace": done.replaced, "delete": done.deleted}
    if done.dry_run:
        rows = sorted((path, verb) for verb, paths in groups.items() for path in paths)
        yield from (f"{verb:8}{shown(path.encode())}" for path, verb in rows)
    if any(groups.values()):
        added, replaced, deleted = map(len, groups.values())
        yield (
            f"{added:,} to add, {replaced:,} to replace, {deleted:,} to delete."
            if done.dry_run
            else f"{added:,} added, {replaced:,} replaced, {deleted:,} deleted."
        )
    if done.kept:
        lacks = f"{wording.counted(done.kept, 'file')} that the publisher lacks"
        yield f"{'Would keep' if done.dry_run else 'Kept'} {lacks}; see --delete."


def _pulled(done: PullInfo, dest: str) -> Iterator[str]:
    name = wording.output_name(dest)
    if done.ranges_ignored and done.changed:
        yield "The server does not send ranges, so the whole file was downloaded."
    yield from _changes(done)
    verbs = ("Updated", "Would update") if done.folder else ("Wrote", "Would write")
    verb = verbs[done.dry_run]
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
        str, typer.Argument(metavar="DEST", help="The file or folder; - is standard output.")
    ],
    copies: Annotated[
        list[str] | None,
        typer.Option("--from", metavar="OLD", help="Another copy to take from. Repeatable."),
    ] = None,
    sha256: Annotated[
        str | None, typer.Option("--sha256", metavar="HEX", help="Refuse any other contents.")
    ] = None,
    headers: Headers = None,
    delete: Annotated[
        bool, typer.Option("--delete", help="Remove from a folder what the publisher lacks.")
    ] = False,
    exclude: Excludes = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Download and check as usual, but change nothing.")
    ] = False,
    force: Annotated[
        bool,
        typer.Option(
            "--force", "-f", help="Replace an unrelated file, or delete most of a folder."
        ),
    ] = False,
    as_json: Json = False,
) -> None:
    """Bring DEST up to date with a published file or folder, and download only what it lacks."""
    origin, *others = sources(source, *(copies or ()))
    done = blockedit.pull(
        origin,
        destination(dest),
        copies=others,
        sha256=sha256,
        headers=parse_headers(headers),
        delete=delete,
        exclude=exclude or (),
        dry_run=dry_run,
        force=force,
    )
    done = replace(
        done,
        added=_as_text(done.added),
        replaced=_as_text(done.replaced),
        deleted=_as_text(done.deleted),
    )
    wording.report(done, _pulled(done, dest), as_json, dest)
