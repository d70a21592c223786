"""The entry point, and the list of commands."""

import gc
import io
import os
import sys
from typing import Annotated

import typer

import blockedit
from blockedit import progress
from blockedit.cli import codes, damage, demo, info, measure, sketches
from blockedit.cli.display import Terminal
from blockedit.cli.failures import catch_signals, guarded

app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
app.command()(sketches.sketch)
app.command()(sketches.recover)
app.command()(codes.encode)
app.command()(codes.decode)
app.command()(measure.measure)
app.command()(damage.damage)
app.command()(info.info)
app.command()(demo.demo)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"blockedit {blockedit.__version__}")
        raise typer.Exit


@app.callback()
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


def main() -> None:
    """Run the command line."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # unused, and slow to start its threads
    if isinstance(sys.stdout, io.TextIOWrapper):  # a name must not fail a job that is done
        sys.stdout.reconfigure(errors="backslashreplace")
    gc.set_threshold(100_000)  # imports make many objects and no garbage
    terminal = progress.display = Terminal()
    catch_signals(terminal)
    command = typer.main.get_command(app)

    def run() -> int | None:
        # Not `command.main`, which would turn a closed pipe into a silent exit 1.
        try:
            arguments = sys.argv[1:] or ["--help"]
            with command.make_context(
                "blockedit", arguments, help_option_names=["-h", "--help"]
            ) as context:
                command.invoke(context)
        except typer.Exit as ended:
            return ended.exit_code
        finally:
            for stream in filter(None, (sys.stdout, sys.stderr)):
                stream.flush()
        return 0

    os._exit(guarded(terminal, run))  # all is written, and tearing down NumPy and LLVM is slow
