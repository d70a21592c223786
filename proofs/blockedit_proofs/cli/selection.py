"""What the subcommands share: picking entries by ID, and printing."""

import json
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, NoReturn, TypeVar

import typer
from rich.console import Console

from blockedit_proofs.evidence.wording import unknown

Entry = TypeVar("Entry")

Ids = Annotated[list[str] | None, typer.Argument(metavar="[ID]...", help="Default: all of them.")]
Json = Annotated[bool, typer.Option("--json", help="Print the report as JSON.")]
Seed = Annotated[int, typer.Option(help="Seed of the random choices.")]

console = Console(markup=False, highlight=False, emoji=False)


def complain(message: str) -> None:
    """Print one line on standard error."""
    typer.echo(f"blockedit-verify: {message}", err=True)


def refuse(message: str) -> NoReturn:
    """Stop over wrong usage, with one line."""
    complain(message)
    raise typer.Exit(2)


def selected(entries: Mapping[str, Entry], ids: Sequence[str] | None) -> list[Entry]:
    """The entries with these IDs, or all of them."""
    for id in ids or ():
        if id not in entries:
            refuse(unknown(id, entries))
    return [entries[id] for id in ids or entries]


def print_json(report: Any) -> None:
    """Print a report for programs."""
    typer.echo(json.dumps(report, indent=2))
