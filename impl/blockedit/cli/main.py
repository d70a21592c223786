"""The entry point."""

import io
import os
import sys
from pathlib import Path


def main() -> None:
    """Run the command line."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # unused, and slow to start its threads
    if isinstance(sys.stdout, io.TextIOWrapper):  # a name must not fail a job that is done
        sys.stdout.reconfigure(errors="backslashreplace")
    if sys.stderr is None:  # it is closed, and `print` would take standard output in its place
        sys.stderr = Path(os.devnull).open("w", errors="backslashreplace")  # noqa: SIM115

    from blockedit import progress
    from blockedit.cli.display import Terminal
    from blockedit.cli.failures import guarded
    from blockedit.cli.stopping import catch_signals

    terminal = progress.display = Terminal()
    catch_signals(terminal)

    def command() -> int:
        from blockedit.cli.commands import run  # under a cap on memory, even this can fail

        return run(sys.argv[1:] or ["--help"])

    code = guarded(terminal, command)
    os._exit(code)  # all is written, and tearing down NumPy is slow
