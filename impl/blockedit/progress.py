"""Progress reports. The library is silent unless the command has put a display in place."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

Advance = Callable[[int], None]


class Display:
    """Where reports go. This one drops them."""

    def compiling(self) -> None:
        """A kernel is about to be compiled."""

    @contextmanager
    def stage(self, name: str, total: int) -> Iterator[Advance]:
        """A stretch of work, in `total` units."""
        yield lambda _: None


display = Display()


def compiling() -> None:
    """Report that a kernel is about to be compiled."""
    display.compiling()


@contextmanager
def stage(name: str, total: int) -> Iterator[Advance]:
    """Report a stretch of work. Call what this yields with each number of units done."""
    with display.stage(name, total) as advance:
        yield advance
