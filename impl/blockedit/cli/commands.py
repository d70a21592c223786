"""The list of commands."""

from typing import Annotated

import typer

import blockedit
from blockedit.cli import codes, damage, demo, info, measure, pulling, sketches

COMMANDS = (
    pulling.publish,
    pulling.pull,
    sketches.sketch,
    sketches.recover,
    codes.encode,
    codes.decode,
    measure.measure,
    damage.damage,
    info.info,
    demo.demo,
)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"blockedit {blockedit.__version__}", flush=True)
        raise typer.Exit


def overview(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """Rebuild and protect files whose ranges are inserted, deleted or moved.

    Exit 0: done. Exit 1: beyond the budget. Exit 2: wrong usage or unusable input.
    """


def run(arguments: list[str]) -> int:
    """Run a command line, and return its exit code."""
    app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
    app.callback()(overview)
    for function in COMMANDS:
        app.command()(function)
    command = typer.main.get_command(app)
    # Not `command.main`, which would turn a closed pipe into a silent exit 1.
    try:
        with command.make_context(
            "blockedit", arguments, help_option_names=["-h", "--help"]
        ) as context:
            command.invoke(context)
    except typer.Exit as ended:
        return ended.exit_code
    return 0
