"""What the subcommands share: picking entries by ID, and printing."""

import json
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from typing import Annotated, Any, NoReturn, TypeVar

import typer
from rich.console import Console

Entry = TypeVar("Entry")

Ids = Annotated[list[str] | None, typer.Argument(metavar="[ID]...", help="Default: all of them.")]
Json = Annotated[bool, typer.Option("--json", help="Print the report as JSON.")]
Seed = Annotated[int, typer.Option(help="Seed of the random choices.")]

console = Console(markup=False, highlight=False)


def refuse(message: str) -> NoReturn:
    """Stop over wrong usage, with one line."""
    typer.echo(f"blockedit-verify: {message}", err=True)
    raise typer.Exit(2)


def selected(entries: Mapping[str, Entry], ids: Sequence[str] | None) -> list[Entry]:
    """The entries with these IDs, or all of them."""
    for id in ids or ():
        if id not in entries:
            near = get_close_matches(id, list(entries), n=3)
            refuse(f"unknown ID {id!r}" + (f"; did you mean {' or '.join(near)}?" if near else ""))
    return [entries[id] for id in ids or entries]


def print_json(report: Any) -> None:
    """Print a report for programs."""
    typer.echo(json.dumps(report, indent=2))
