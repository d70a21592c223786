"""The entry point."""

import gc
import io
import os
import sys


def main() -> None:
    """Run the command line."""
    gc.set_threshold(100_000)  # imports make many objects and no garbage
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # unused, and slow to start its threads
    if isinstance(sys.stdout, io.TextIOWrapper):  # a name must not fail a job that is done
        sys.stdout.reconfigure(errors="backslashreplace")

    from blockedit import progress
    from blockedit.cli.commands import run
    from blockedit.cli.display import Terminal
    from blockedit.cli.failures import catch_signals, guarded

    terminal = progress.display = Terminal()
    catch_signals(terminal)
    code = guarded(terminal, lambda: run(sys.argv[1:] or ["--help"]))
    os._exit(code)  # all is written, and tearing down NumPy is slow
