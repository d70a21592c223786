"""Make the standard streams safe to print to, and report a bug on them. Both commands use this."""

import io
import os
import sys
import traceback
from contextlib import suppress
from pathlib import Path

BUG = 3
"""The exit code. Python's own, 1, is a verdict in both commands."""


def prepare_streams() -> None:
    """No name or sign may fail a job because the locale cannot spell it."""
    if sys.stderr is None:  # it is closed, and `print` would take standard output in its place
        sys.stderr = Path(os.devnull).open("w")  # noqa: SIM115
    # Windows gives pipes a code page that lacks most signs. Its console takes UTF-8 anyway.
    encoding = "utf-8" if os.name == "nt" and not os.environ.get("PYTHONIOENCODING") else None
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def describe_bug(error: BaseException) -> str:
    """Print the traceback, and return a line to end with."""
    with suppress(OSError):
        traceback.print_exception(error)
        sys.stderr.flush()
    return f"unexpected {type(error).__name__}; please report it with the traceback above"
