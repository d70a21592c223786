"""The entry point."""

import os
import sys
import warnings

from blockedit.cli.streams import prepare_streams


def main() -> None:
    """Run the command line."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # unused, and slow to start its threads
    prepare_streams()

    from blockedit import progress
    from blockedit.cli.display import Terminal, say
    from blockedit.cli.failures import guarded
    from blockedit.cli.stopping import catch_signals
    from blockedit.errors import BlockeditWarning

    terminal = progress.display = Terminal()
    catch_signals(terminal)
    warnings.simplefilter("default", BlockeditWarning)
    warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")

    def command() -> int:
        from blockedit.cli.commands import run  # under a cap on memory, even this can fail

        return run(sys.argv[1:] or ["--help"])

    code = guarded(terminal, command)
    os._exit(code)  # all is written, and tearing down NumPy is slow
