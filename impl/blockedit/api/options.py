"""Check the options that `sketch` and `encode` share, and fill in the defaults."""

import os
import stat
from collections.abc import Iterable
from contextlib import suppress
from math import isqrt
from numbers import Integral
from typing import TypeGuard

from blockedit.errors import UnusableInput
from blockedit.files.names import shown
from blockedit.files.output import Destination
from blockedit.files.source import Input, Source, behind, is_buffer
from blockedit_spec.capacity.limits import MAX_CHANGED, MAX_CHECKED_LENGTH, MAX_EDITS, MAX_LENGTH
from blockedit_spec.model import Budget, Scheme, Sizing


def unit(symbol_bits: int) -> str:
    """What lengths and t count."""
    return "bytes" if symbol_bits == 8 else "bits"


def whole_number(name: str, value: object, most: int) -> int:
    """An option that must lie between 0 and `most`."""
    if not isinstance(value, Integral) or not 0 <= int(value) <= most:
        raise UnusableInput(f"{name} must be a whole number from 0 to {most:,}, not {value!r}")
    return int(value)


def choose_budget(
    k: int | None, t: int | None, length: int, symbol_bits: int, least_t: int = 64
) -> Budget:
    """The budget asked for. The defaults keep a large file's sketch to a percent or two of it."""
    size = length * symbol_bits // 8
    edits = min(max(isqrt(size) // 256, 2), 100) if k is None else whole_number("k", k, MAX_EDITS)
    if t is not None:
        return Budget(edits, whole_number("t", t, MAX_CHANGED))
    return Budget(edits, min(max(size // 1024, least_t), 2**16) * 8 // symbol_bits if edits else 0)


def choose_scheme(name: str, sizing: Sizing) -> Scheme:
    """The scheme of this name, if it has this sizing."""
    names = [scheme.value for scheme in Scheme if scheme is not Scheme.WHOLE]
    if name not in names:
        raise UnusableInput(f"the scheme must be one of {', '.join(names)}, not {name!r}")
    if name != Scheme.PRUNING and sizing is not Sizing.GUARANTEED:
        raise UnusableInput(f"--{sizing} is a sizing of the pruning scheme, not of {name}")
    return Scheme(name)


def checked_length(source: Input, symbol_bits: int, sizing: Sizing) -> int:
    """The input's length in symbols, if the sizing reaches that far."""
    length = source.length(symbol_bits)
    has = f"{source.name} has {length:,} {unit(symbol_bits)}"
    if length > MAX_LENGTH:
        raise UnusableInput(f"{has}, and the limit is {MAX_LENGTH:,}; split it")
    if length > MAX_CHECKED_LENGTH and sizing is not Sizing.COMPACT:
        instead = " with a budget, in place of --against" if sizing is Sizing.AGAINST else ""
        raise UnusableInput(f"{has}; above {MAX_CHECKED_LENGTH:,}, use --compact{instead}")
    return length


def listed(files: Source | Iterable[Source]) -> list[Source]:
    """A string, a stream or an array can be iterated over too, and is still one file."""
    single = isinstance(files, str) or hasattr(files, "read") or is_buffer(files)
    if single or not isinstance(files, Iterable):
        return [files]  # type: ignore[list-item]
    return list(files)  # type: ignore[arg-type]


def identity(source: Source) -> tuple[int, int] | None:
    """What identifies the regular file behind a path or a stream, if there is one."""
    with suppress(OSError, ValueError):
        if (file := behind(source)) is not None and stat.S_ISREG((found := os.stat(file)).st_mode):  # noqa: PTH116
            return found.st_dev, found.st_ino
    return None


def replaces(output: Destination, inputs: Iterable[Source]) -> TypeGuard[str | os.PathLike[str]]:
    """Whether the output is a path to one of the inputs."""
    target = identity(output) if isinstance(output, str | os.PathLike) else None
    return target is not None and target in map(identity, inputs)


def refuse_to_overwrite(output: Destination, inputs: Iterable[Source]) -> None:
    """Refuse an output that would destroy an input which cannot be had back from it."""
    if replaces(output, inputs):
        raise UnusableInput(f"{shown(output)} is also an input; choose another output")
