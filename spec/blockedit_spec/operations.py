"""Running time, as a count that does not depend on the machine."""

import sys
from collections.abc import Callable
from types import FrameType
from typing import Any, TypeVar

Result = TypeVar("Result")


def counted(run: Callable[[], Result]) -> tuple[Result, int]:
    """The result, and how many lines of Python were executed for it.

    A line may copy or compare a string, so a polynomial count means polynomial time, though not
    of the same degree.
    """
    lines = 0

    def count(_frame: FrameType, event: str, _argument: Any) -> Any:
        nonlocal lines
        lines += event == "line"
        return count

    outer = sys.gettrace()
    sys.settrace(count)
    try:
        return run(), lines
    finally:
        sys.settrace(outer)
