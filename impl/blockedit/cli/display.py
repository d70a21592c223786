"""Progress on a terminal. Redirected, standard error gets only the notice of compilation."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from blockedit.progress import Advance, Display

if TYPE_CHECKING:
    from rich.progress import Progress

QUIET_SECONDS = 1.0


def say(message: str) -> None:
    """One line on standard error, if that can be written."""
    with suppress(OSError):
        print(f"blockedit: {message}", file=sys.stderr, flush=True)


def _bar(name: str, total: int, done: int) -> "Progress":
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    bar = Progress(console=console, transient=True, redirect_stdout=False, refresh_per_second=4)
    bar.add_task(name, total=total, completed=done)
    bar.start()
    return bar


class Terminal(Display):
    """One bar with the time left, for the outermost stage, once the command has run a while."""

    def __init__(self) -> None:
        self.began = time.monotonic()
        self.announced = self.busy = False
        self.bar: Progress | None = None

    def compiling(self) -> None:
        """Say so, once."""
        if not self.announced:
            self.announced = True
            say("compiling kernels; later runs will reuse them")

    @contextmanager
    def stage(self, name: str, total: int) -> Iterator[Advance]:
        """Show the stage as a bar."""
        nested = self.busy or threading.current_thread() is not threading.main_thread()
        if nested or not sys.stderr.isatty():
            yield lambda _: None
            return
        done, began = 0, time.monotonic()

        def advance(units: int) -> None:
            nonlocal done
            done, now = done + units, time.monotonic()
            if self.bar is not None:
                self.bar.update(self.bar.task_ids[0], completed=done)
            elif now > max(self.began + QUIET_SECONDS, began + QUIET_SECONDS / 10):
                self.bar = _bar(name, total, done)

        self.busy = True
        try:
            yield advance
        finally:
            self.close()

    def close(self) -> None:
        """Take the bar away, and give the cursor back."""
        if self.bar is not None:
            self.bar.stop()
        self.bar, self.busy = None, False
