"""End a command at once, from any thread or signal, and leave no unfinished output."""

import ctypes
import os
import signal
import sys
import threading
from contextlib import suppress
from typing import NoReturn

from blockedit.cli.display import Terminal
from blockedit.files.drafts import DELIVERING, UNFINISHED

_STOPPING = threading.RLock()
_HANDLERS: list[object] = []  # the C library keeps no reference to a callback


def stop(terminal: Terminal, message: str, code: int) -> NoReturn:
    """Remove unfinished output and exit, without waiting for the worker threads."""
    with _STOPPING:
        for draft in list(UNFINISHED):
            draft.abandon()
        with suppress(Exception):
            terminal.close()
            line = f"blockedit: {message}\n".encode(errors="backslashreplace")
            os.write(sys.stderr.fileno(), line)
        os._exit(code)


def catch_signals(terminal: Terminal) -> None:
    """Stop cleanly on Ctrl-C and its relatives, and when a mapped file shrinks."""

    def interrupted(number: int, _: object) -> None:
        if not DELIVERING.is_set():
            stop(terminal, "interrupted; nothing was written", 128 + number)
        signal.signal(number, signal.SIG_DFL)  # the job is done, but the user may insist

    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(getattr(signal, name), interrupted)
    if os.name == "posix":
        # Python defers its own handlers, and the faulting read would repeat for ever.
        message = "an input changed while it was read, or its disk failed; try again"
        with suppress(MemoryError):  # no executable memory, which the first kernel will report
            handler = ctypes.CFUNCTYPE(None, ctypes.c_int)(lambda _: stop(terminal, message, 2))
            _HANDLERS.append(handler)
            ctypes.CDLL(None).signal(int(signal.SIGBUS), handler)
