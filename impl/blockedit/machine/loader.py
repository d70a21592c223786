"""Keep kernels' machine code on disk, and load it into this process."""

import ctypes
import os
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

import llvmlite

from blockedit import progress
from blockedit.machine import backend

Entry = Callable[..., int]

# Numba's calling convention: status = entry(result*, exception**, arguments…).
_ENTRY = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_void_p)


@cache
def _toolchain() -> bytes:
    here, names = Path(__file__).parent, ("backend", "compiler", "lowering", "words")
    sources = [(here / f"{name}.py").read_bytes() for name in names]
    versions = repr((llvmlite.__version__, sys.maxsize, backend.processor()))
    return sha256(b"".join([versions.encode(), *sources])).digest()


def _cache_path(name: str, recipe: str) -> Path:
    home = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return Path(home, "blockedit", f"{name}-{sha256(recipe.encode()).hexdigest()[:32]}")


def _cached(name: str, recipe: str, build: Callable[[], bytes]) -> bytes:
    """What `build` returns. A cache that is missing, damaged or read-only costs time alone."""
    with suppress(OSError, RuntimeError):
        stored = _cache_path(name, recipe).read_bytes()
        if stored[:32] == sha256(stored[32:]).digest():
            return stored[32:]
    built = build()
    with suppress(OSError, RuntimeError):
        path = _cache_path(name, recipe)
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        path.write_bytes(sha256(built).digest() + built)
    return built


def entry_point(
    function: Callable[..., Any], called: Mapping[Callable[..., Any], str], kinds: Sequence[str]
) -> Entry:
    """The machine code of a kernel for these argument types, compiled if need be."""

    def build() -> bytes:
        progress.compiling()
        from blockedit.machine import compiler

        symbol, assembly = compiler.compile_kernel(function, called, kinds)
        return symbol.encode() + b"\0" + backend.object_file(assembly)

    recipe = repr((_toolchain(), list(called.values()), kinds))
    symbol, _, code = _cached(function.__name__.strip("_"), recipe, build).partition(b"\0")
    return _ENTRY(backend.load(code, symbol.decode()))
