"""Kernels: functions that Numba compiles once, and that later runs load without Numba.

Importing Numba and opening its own cache takes longer than sketching 100 MB, so the machine code
is kept in the user's cache folder and loaded from there directly. The price is a few rules.
A kernel takes integers, booleans and C-contiguous arrays, returns an int or nothing, allocates
nothing, and calls only `inline` functions. It runs without the GIL and checks no bounds.
"""

import ctypes
import os
import threading
from collections.abc import Callable
from functools import wraps
from numbers import Number
from operator import index
from typing import Any, TypeVar, cast

import numpy as np

from blockedit.machine import loader
from blockedit.machine.words import Unsigned

Function = TypeVar("Function", bound=Callable[..., Any])

_INLINE: set[Callable[..., Any]] = set()
_WORD = 2**64 - 1

_LOADING = threading.RLock()
if hasattr(os, "register_at_fork"):
    # A fork waits for a load to end, or the child would inherit this lock, and LLVM's and Numba's,
    # from a thread that it lacks. A load needs the lock of `logging`, so a fork must take ours
    # first, and the later hook runs first.
    import logging  # noqa: F401

    os.register_at_fork(
        before=_LOADING.acquire, after_in_parent=_LOADING.release, after_in_child=_LOADING.release
    )


def inline(function: Function) -> Function:
    """Let kernels call a function."""
    _INLINE.add(function)
    return function


def describe(argument: Any) -> tuple[str, tuple[int, ...]]:
    """The argument's type, and its words in the frame. An element must come as `unsigned`."""
    if isinstance(argument, np.ndarray):
        if not argument.flags.c_contiguous:
            raise TypeError("a kernel takes contiguous arrays only")
        return f"{argument.dtype.str}_{argument.ndim}", (argument.ctypes.data, *argument.shape)
    if isinstance(argument, bool | np.bool_):
        return "?", (int(argument),)
    return "u8" if isinstance(argument, Unsigned | np.uint64) else "i8", (index(argument) & _WORD,)


def _gather(function: Callable[..., Any], found: dict[Callable[..., Any], str]) -> None:
    code = function.__code__
    used = [function.__globals__.get(name) for name in code.co_names]
    constants = [(type(value), value) for value in used if isinstance(value, Number | tuple)]
    found[function] = repr((code.co_code, code.co_consts, code.co_names, constants))
    for value in used:
        if callable(value) and value in _INLINE and value not in found:
            _gather(value, found)


def ingredients(function: Callable[..., Any]) -> dict[Callable[..., Any], str]:
    """The function and all it calls, each with everything that its compiled form depends on."""
    found: dict[Callable[..., Any], str] = {}
    _gather(function, found)
    return found


def kernel(function: Function) -> Function:
    """Run a function as machine code."""
    entries: dict[tuple[str, ...], loader.Entry] = {}

    @wraps(function)
    def call(*arguments: Any) -> int:
        kinds, parts = zip(*map(describe, arguments), strict=True)
        if kinds not in entries:
            with _LOADING:
                if kinds not in entries:
                    entries[kinds] = loader.entry_point(function, ingredients(function), kinds)
        frame = [word for part in parts for word in part]
        result, error = ctypes.c_int64(), ctypes.c_void_p()
        words = (ctypes.c_uint64 * len(frame))(*frame)
        if entries[kinds](ctypes.byref(result), ctypes.byref(error), words):
            raise RuntimeError(f"the kernel {function.__name__} raised an exception")
        return result.value

    return cast(Function, call)
