"""Let go of the caller's buffers and files when a call fails."""

import sys
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from blockedit.errors import BlockeditError
from blockedit.files.digests import finish_digests

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def releasing(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Raise expected errors without the frames inside the call.

    Those hold views of the inputs. While they live, a caller's `mmap` cannot be closed, nor on
    Windows a file removed, and the attempt would hide our error behind another.
    """

    @wraps(function)
    def call(*arguments: Arguments.args, **options: Arguments.kwargs) -> Result:
        callers_own = sys.exception()
        try:
            return function(*arguments, **options)
        except (BlockeditError, OSError, MemoryError, KeyboardInterrupt) as error:
            finish_digests()
            link: BaseException | None = error
            while link is not None and link is not callers_own:
                link.__traceback__ = None
                link = link.__context__
            raise

    return call
