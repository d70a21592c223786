"""A kernel's machine code, from the cache or the compiler, loaded into this process."""

import ctypes
import os
import re
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cache
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from typing import Any

import llvmlite
import numpy as np

from blockedit import progress
from blockedit.machine import backend
from blockedit.machine.cache import cached

Entry = Callable[..., int]

# Numba's calling convention: status = entry(result*, exception**, arguments…).
_ENTRY = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_void_p)
_SHAPING = re.compile("NUMBA_(?!CACHE_|CUDA_|NUM_THREADS|THREADING_)")


@cache
def _toolchain() -> bytes:
    here, names = Path(__file__).parent, ("backend", "compiler", "lowering", "words")
    sources = [(here / f"{name}.py").read_bytes() for name in names]
    versions = sys.implementation.cache_tag, version("numba"), llvmlite.__version__, np.__version__
    return sha256(repr((versions, backend.processor(), sources)).encode()).digest()


def _numba_settings() -> tuple[object, ...]:
    """Numba takes them from the environment, and from a file in the current folder."""
    shaping = (item for item in os.environ.items() if _SHAPING.match(item[0]))
    stored = b""
    with suppress(OSError):
        stored = Path(".numba_config.yaml").read_bytes()
    return *sorted(shaping), stored


def recipe(functions: Iterable[str], kinds: Sequence[str]) -> str:
    """All that shapes a kernel's machine code."""
    return repr((_toolchain(), _numba_settings(), list(functions), kinds))


def entry_point(
    function: Callable[..., Any], called: Mapping[Callable[..., Any], str], kinds: Sequence[str]
) -> Entry:
    """The machine code of a kernel for these argument types, compiled if need be."""

    def build() -> bytes:
        from blockedit.machine import compiler

        compiler.require_jit()
        progress.compiling()
        symbol, assembly = compiler.compile_kernel(function, called, kinds)
        return symbol.encode() + b"\0" + backend.object_file(assembly)

    backend.require_executable_memory()
    name, key = function.__name__.strip("_"), recipe(called.values(), kinds)
    symbol, _, code = cached(name, key, build).partition(b"\0")
    return _ENTRY(backend.load(code, symbol.decode()))
