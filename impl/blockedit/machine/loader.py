"""Keep kernels' machine code on disk, and load it into this process."""

import ctypes
import os
import platform
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

import llvmlite
import llvmlite.binding as llvm

from blockedit import progress

Entry = Callable[..., int]

# Numba's calling convention: status = entry(result*, exception**, arguments…).
_ENTRY = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_void_p)
_ENGINES: list[Any] = []  # each owns the memory of its code


@cache
def _processor() -> tuple[str, str]:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    try:
        return llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM cannot list every processor's features
        return llvm.get_host_cpu_name(), ""


def _target() -> Any:
    cpu, features = _processor()
    relocation = "static" if platform.machine() in ("x86_64", "AMD64") else "default"
    return llvm.Target.from_triple(llvm.get_process_triple()).create_target_machine(
        cpu=cpu, features=features, opt=3, reloc=relocation, codemodel="jitdefault", jit=True
    )


@cache
def _toolchain() -> str:
    here = Path(__file__).parent
    sources = [(here / f"{name}.py").read_bytes() for name in ("compiler", "lowering", "words")]
    return repr((llvmlite.__version__, llvm.get_process_triple(), _processor(), sources))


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
        from blockedit.machine.compiler import compile_kernel

        symbol, code = compile_kernel(function, called, kinds)
        return symbol.encode() + b"\0" + bytes(_target().emit_object(llvm.parse_assembly(code)))

    recipe = repr((_toolchain(), list(called.values()), kinds))
    symbol, _, code = _cached(function.__name__.strip("_"), recipe, build).partition(b"\0")
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), _target())
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    _ENGINES.append(engine)
    return _ENTRY(engine.get_function_address(symbol.decode()))
