"""Inputs: bytes in memory, mapped files, and streams."""

import errno
import io
import mmap
import os
import shutil
import stat
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from blockedit.bits import Bits
from blockedit.errors import UnusableInput
from blockedit.files.names import reason, shown

Source = bytes | bytearray | memoryview | str | os.PathLike[str] | IO[bytes]
"""Contents, a path, or a binary stream that is read to its end."""

IN_MEMORY = 2**22
"""Up to this size an input is read. A larger one is mapped, and a larger stream spooled first."""


def _stamp(file: IO[bytes]) -> tuple[int, ...]:
    status = os.fstat(file.fileno())
    return status.st_size, status.st_mtime_ns


@dataclass(frozen=True)
class Input:
    """The contents of a source, and what to call it."""

    name: str
    data: memoryview
    bit_length: int | None = None
    """Set for a `Bits` object."""
    watched: tuple[IO[bytes], tuple[int, ...]] | None = None

    def length(self, symbol_bits: int) -> int:
        """How many symbols it holds."""
        bits = 8 * len(self.data) if self.bit_length is None else self.bit_length
        if bits % symbol_bits:
            raise UnusableInput(
                f"{self.name} has {bits} bits, which is not a whole number of bytes"
            )
        return bits // symbol_bits

    def check_unchanged(self) -> None:
        """Refuse to go on if the file was written to since it was opened."""
        if self.watched is not None and _stamp(self.watched[0]) != self.watched[1]:
            raise UnusableInput(
                f"{self.name} changed while it was read; try again, or use a snapshot"
            )


def _mapped(file: IO[bytes], size: int) -> memoryview:
    # The map closes when the last view of it goes, which may be after the file has.
    return memoryview(mmap.mmap(file.fileno(), size, access=mmap.ACCESS_READ))


def _drained(stream: IO[bytes]) -> memoryview:
    start = b""
    while len(start) <= IN_MEMORY:
        if not (more := stream.read(IN_MEMORY + 1)):
            return memoryview(start)
        start += more
    with tempfile.TemporaryFile() as spool:
        spool.write(start)
        shutil.copyfileobj(stream, spool)
        spool.flush()
        return _mapped(spool, spool.tell())


def _read(name: str, file: IO[bytes]) -> Input:
    # A wrapper such as GzipFile has a descriptor too, but not to the bytes that it yields.
    plain = isinstance(getattr(file, "raw", file), io.FileIO)
    mode = os.fstat(file.fileno()).st_mode if plain else 0
    if not (stat.S_ISREG(mode) or stat.S_ISBLK(mode)):
        return Input(name, _drained(file))
    watched, start = (file, _stamp(file)), file.tell()
    size = file.seek(0, os.SEEK_END) if stat.S_ISBLK(mode) else watched[1][0]
    if size <= IN_MEMORY:  # this also covers files whose size reads as 0, as under /proc
        file.seek(start)
        return Input(name, _drained(file), watched=watched if size else None)
    return Input(name, _mapped(file, size)[start:], watched=watched)


@contextmanager
def opened(source: Source, role: str) -> Iterator[Input]:
    """The source's contents. `role` names it in messages if it has no path."""
    with ExitStack() as stack:
        name = role
        try:
            if isinstance(source, str | os.PathLike):
                name = shown(source)
                found = _read(name, stack.enter_context(Path(source).open("rb")))
            elif isinstance(source, io.TextIOBase):
                raise UnusableInput(f"{role} is a text stream; open it in binary mode")
            elif isinstance(source, io.IOBase):
                found = _read(name, source)
            else:
                found = _in_memory(source, role)
        except ValueError as error:
            raise UnusableInput(f"cannot read {name}: {error}") from error
        except OSError as error:
            if error.errno == errno.ENOMEM:
                raise MemoryError from error
            raise UnusableInput(f"cannot read {name}: {reason(error)}") from error
        try:
            yield found
        except Exception:
            found.check_unchanged()  # a changing file explains whatever else went wrong
            raise


def _in_memory(source: object, role: str) -> Input:
    try:
        view = memoryview(source)  # type: ignore[arg-type]
    except TypeError:
        kind = type(source).__name__
        raise UnusableInput(
            f"{role} must be bytes, a path or a binary stream, not {kind}"
        ) from None
    data = view.cast("B") if view.c_contiguous and view.nbytes else memoryview(view.tobytes())
    return Input(role, data, source.length if isinstance(source, Bits) else None)
