"""Every way in which a command can fail ends in one line and an exit code."""

import sys
from collections.abc import Callable
from math import inf

import typer

from blockedit.cli.display import Terminal
from blockedit.cli.memory import memory_cap
from blockedit.cli.stopping import stop
from blockedit.cli.streams import BUG, describe_bug
from blockedit.errors import BeyondBudget, BlockeditError
from blockedit.files.names import reason

LEAST_MEMORY = 160 * 2**20
"""Less address space than this cannot hold both NumPy and LLVM."""


def guarded(terminal: Terminal, command: Callable[[], int | None]) -> int:
    """Run a command, and return its exit code if it gets to its end."""
    if memory_cap() < LEAST_MEMORY:
        # Short of memory, NumPy's OpenBLAS calls exit(1) as it loads. This makes an ImportError.
        sys.modules["numpy"] = None  # type: ignore[assignment]
    try:
        return command() or 0
    except BlockeditError as error:
        stop(terminal, str(error), 1 if isinstance(error, BeyondBudget) else 2)
    except typer.TyperException as error:
        stop(terminal, " ".join(error.format_message().split()) + " (see --help)", 2)
    except BrokenPipeError:
        stop(terminal, "the reader closed the output before it was complete", 2)
    except (MemoryError, ImportError, RuntimeError, OSError) as error:
        # Under a cap, libraries fail to load and threads fail to start.
        if isinstance(error, MemoryError) or memory_cap() < inf:
            stop(terminal, "out of memory; nothing was written", 2)
        if isinstance(error, OSError):
            stop(terminal, reason(error), 2)
        stop(terminal, describe_bug(error), BUG)
    except Exception as error:
        stop(terminal, describe_bug(error), BUG)
