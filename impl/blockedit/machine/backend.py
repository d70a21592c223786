"""LLVM's part: machine code for this processor, and a way to load it."""

import errno
import platform
from functools import cache
from typing import Any

import llvmlite.binding as llvm

from blockedit.errors import UnusableInput

_ENGINES: list[Any] = []  # each owns the memory of its code


@cache
def processor() -> tuple[str, str, str]:
    """The platform, and the processor's name and features."""
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    try:
        features = llvm.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM cannot list every processor's features
        features = ""
    return llvm.get_process_triple(), llvm.get_host_cpu_name(), features


@cache
def require_executable_memory() -> None:
    """LLVM ignores a refusal as it loads code, and the first call would then crash."""
    try:
        llvm.check_jit_execution()
    except OSError as error:
        if error.errno == errno.ENOMEM:
            raise MemoryError from error
        raise UnusableInput(
            "this system refuses executable memory, which the kernels need; "
            "see its policy, such as SELinux's execmem or systemd's MemoryDenyWriteExecute"
        ) from error


def _target() -> Any:
    triple, cpu, features = processor()
    relocation = "static" if platform.machine() in ("x86_64", "AMD64") else "default"
    return llvm.Target.from_triple(triple).create_target_machine(
        cpu=cpu, features=features, opt=3, reloc=relocation, codemodel="jitdefault", jit=True
    )


def object_file(assembly: str) -> bytes:
    """The machine code for LLVM code."""
    return bytes(_target().emit_object(llvm.parse_assembly(assembly)))


def load(code: bytes, entry: str) -> int:
    """The address of a function in an object file."""
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), _target())
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    _ENGINES.append(engine)
    return int(engine.get_function_address(entry))
