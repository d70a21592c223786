"""Inputs: bytes in memory, mapped files, and streams."""

import errno
import io
import mmap
import os
import stat
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO, NamedTuple, TypeGuard, cast

from blockedit.bits import Bits
from blockedit.errors import UnusableInput
from blockedit.files.names import reason, shown

Source = bytes | bytearray | memoryview | str | os.PathLike[str] | IO[bytes]
"""Contents, a path, or a binary stream that is read to its end."""

IN_MEMORY = 2**22
"""Up to this size an input is read. A larger one is mapped, and a larger stream spooled first."""


def _stamp(file: IO[bytes]) -> tuple[int, ...]:
    status = os.fstat(file.fileno())
    return status.st_size, status.st_mtime_ns, status.st_dev, status.st_ino


class Input(NamedTuple):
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


def is_text(stream: object) -> bool:
    """Whether it is a text stream, or wraps one as those of `tempfile` do."""
    return isinstance(stream, io.TextIOBase) or bool(getattr(stream, "encoding", None))


def would_block() -> OSError:
    """The error for a stream that is not ready and will not wait."""
    return BlockingIOError(errno.EAGAIN, "the stream is non-blocking, and was not ready")


@contextmanager
def spooling(what: str) -> Iterator[None]:
    """Blame the temporary folder, and not the stream, if there is no room for a copy."""
    try:
        yield
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise
        where = f"{shown(tempfile.gettempdir())}: {reason(error)}"
        raise UnusableInput(f"cannot keep {what} in {where}; set TMPDIR") from error


def _more(stream: IO[bytes]) -> bytes:
    data: bytes | None = stream.read(IN_MEMORY + 1)
    if data is None:  # which is not the end
        raise would_block()
    return data


def _drained(stream: IO[bytes]) -> memoryview:
    start = b""
    while len(start) <= IN_MEMORY:
        if not (more := _more(stream)):
            return memoryview(start)
        start += more
    with spooling("a copy of the input"), tempfile.TemporaryFile() as spool:
        spool.write(start)
        while more := _more(stream):
            spool.write(more)
        spool.flush()
        return _mapped(spool, spool.tell())


def behind(source: object) -> str | os.PathLike[str] | int | None:
    """The path or the descriptor of the file that a source comes from, if there is one."""
    if isinstance(source, str | os.PathLike):
        return source
    if not isinstance(source, tempfile.SpooledTemporaryFile):  # asking would move it to disk
        with suppress(OSError, ValueError, AttributeError):
            return cast(IO[bytes], source).fileno()
    return None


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
    file.seek(0, os.SEEK_END)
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
            elif is_text(source):
                raise UnusableInput(f"{role} is a text stream; open it in binary mode")
            elif hasattr(source, "read") and not is_buffer(source):
                found = _read(name, cast(IO[bytes], source))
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


def is_buffer(source: object) -> TypeGuard[bytes]:
    """Whether it is a bytes-like object."""
    try:
        memoryview(source)  # type: ignore[arg-type]
    except TypeError:
        return False
    return True


def _in_memory(source: object, role: str) -> Input:
    if not is_buffer(source):
        kind = type(source).__name__
        raise UnusableInput(f"{role} must be bytes, a path or a binary stream, not {kind}")
    view = memoryview(source)
    data = view.cast("B") if view.c_contiguous and view.nbytes else memoryview(view.tobytes())
    return Input(role, data, source.length if isinstance(source, Bits) else None)
