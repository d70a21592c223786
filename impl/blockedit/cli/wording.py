"""Reports, for people and for programs."""

import json
import sys
from collections.abc import Iterable
from dataclasses import asdict
from math import floor, log10
from typing import Any

from blockedit.cli.display import say
from blockedit.files.names import reason, shown

STANDARD_OUTPUT = ("-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1")
"""Taken as paths, these would replace a file that the shell has opened to append to."""


def counted(count: int, noun: str) -> str:
    """1 edit, 4,096 bytes."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def amount(count: int, bits: bool) -> str:
    """A length in symbols."""
    return counted(count, "bit" if bits else "byte")


def percent(share: float) -> str:
    """To about two digits, and never in scientific notation."""
    return f"{share:.{max(0, -floor(log10(share)) - 1)}%}" if share else "0%"


def budget(k: int, t: int, bits: bool) -> str:
    """A budget in words."""
    return f"{counted(k, 'edit')} and {counted(t, 'changed bit' if bits else 'changed byte')}"


def defaults(k: int | None, t: int | None) -> str:
    """Which part of a budget the user left out, to follow it."""
    if k is None and t is None:
        return " (the default for this size; set yours with -k and -t)"
    if k is None or t is None:
        return f" ({'-k' if k is None else '-t'} is the default for this size)"
    return ""


def output_name(output: str) -> str:
    """What to call an output."""
    return "standard output" if output in STANDARD_OUTPUT else shown(output)


def report(facts: Any, lines: Iterable[str], as_json: bool, output: str | None = None) -> None:
    """Print a dataclass or its wording, on standard error if standard output carries data.

    If the command has written an `output`, a report that cannot be printed does not fail it.
    """
    stream = sys.stderr if output in STANDARD_OUTPUT else sys.stdout
    if as_json:
        lines = [json.dumps(asdict(facts))]
    try:
        if stream is None:
            raise OSError("standard output is closed")
        print("\n".join(lines), file=stream, flush=True)
    except OSError as error:
        if output is None:
            raise
        say(f"{output_name(output)} is whole, but the report cannot be printed: {reason(error)}")
