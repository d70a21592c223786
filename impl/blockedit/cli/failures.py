"""Every way in which a command can fail ends in one line and an exit code."""

import ctypes
import os
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from math import inf
from typing import NoReturn

import typer

from blockedit.cli.display import Terminal
from blockedit.errors import BeyondBudget, BlockeditError
from blockedit.files.names import reason
from blockedit.files.output import UNFINISHED

LEAST_MEMORY = 160 * 2**20
"""Less address space than this cannot hold both NumPy and LLVM."""

_STOPPING = threading.RLock()
_HANDLERS: list[object] = []  # the C library keeps no reference to a callback


def stop(terminal: Terminal, message: str, code: int) -> NoReturn:
    """Remove unfinished output and exit, without waiting for the worker threads."""
    with _STOPPING:
        for draft in list(UNFINISHED):
            with suppress(OSError):
                draft.unlink()
        with suppress(Exception):
            terminal.close()
            os.write(2, f"blockedit: {message}\n".encode(errors="backslashreplace"))
        os._exit(code)


def catch_signals(terminal: Terminal) -> None:
    """Stop cleanly on Ctrl-C and its relatives, and when a mapped file shrinks."""
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(
                getattr(signal, name),
                lambda number, _: stop(terminal, "interrupted; nothing was written", 128 + number),
            )
    if os.name == "posix":
        # Python defers its own handlers, and the faulting read would repeat for ever.
        message = "an input changed while it was read, or its disk failed; try again"
        _HANDLERS.append(ctypes.CFUNCTYPE(None, ctypes.c_int)(lambda _: stop(terminal, message, 2)))
        ctypes.CDLL(None).signal(int(signal.SIGBUS), _HANDLERS[-1])


def _memory_cap() -> float:
    if os.name != "posix":
        return inf
    import resource

    cap = resource.getrlimit(resource.RLIMIT_AS)[0]
    return inf if cap == resource.RLIM_INFINITY else cap


def guarded(terminal: Terminal, command: Callable[[], int | None]) -> int:
    """Run a command, and return its exit code if it gets to its end."""
    if _memory_cap() < LEAST_MEMORY:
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
        if isinstance(error, MemoryError) or _memory_cap() < inf:
            stop(terminal, "out of memory; nothing was written", 2)
        if isinstance(error, OSError):
            stop(terminal, reason(error), 2)
        raise
