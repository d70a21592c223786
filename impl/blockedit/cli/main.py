"""The entry point."""

import gc
import io
import os
import sys
from math import inf
from pathlib import Path


def main() -> None:
    """Run the command line."""
    gc.set_threshold(1_000_000)  # imports make many objects and no garbage
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # unused, and slow to start its threads
    if isinstance(sys.stdout, io.TextIOWrapper):  # a name must not fail a job that is done
        sys.stdout.reconfigure(errors="backslashreplace")
    if sys.stderr is None:  # it is closed, and `print` would take standard output in its place
        sys.stderr = Path(os.devnull).open("w", errors="backslashreplace")  # noqa: SIM115

    from blockedit import progress
    from blockedit.cli.display import Terminal
    from blockedit.cli.memory import memory_cap
    from blockedit.cli.stopping import catch_signals
    from blockedit.files.source import anticipate

    terminal = progress.display = Terminal()
    catch_signals(terminal)
    arguments = sys.argv[1:] or ["--help"]
    # Another core can hash while Typer loads. Under a cap, that could leave Typer no room.
    if arguments[0] in ("sketch", "encode") and arguments[1:] and memory_cap() == inf:
        anticipate(arguments[1])

    from blockedit.cli.commands import run
    from blockedit.cli.failures import guarded

    code = guarded(terminal, lambda: run(arguments))
    os._exit(code)  # all is written, and tearing down NumPy is slow
