"""Outputs that appear whole or not at all."""

import io
import os
import shutil
import stat
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Protocol

from blockedit.errors import UnusableInput
from blockedit.files.names import reason, shown
from blockedit.files.source import IN_MEMORY, is_text, spooling, would_block

Destination = str | os.PathLike[str] | IO[bytes]
"""A path, or a binary stream that gets nothing until all of it is known to be right."""

HOLE = 2**18

UNFINISHED: set[Path] = set()
"""The drafts now on disk, for a signal handler that cannot unwind the stack."""


class Sink(Protocol):
    """Takes a draft that may have to be written again."""

    def write(self, data: bytes | memoryview) -> None:
        """Add to the draft."""

    def restart(self) -> None:
        """Throw the draft away."""


class Draft:
    """A sink that writes to a seekable file."""

    def __init__(self, file: IO[bytes]) -> None:
        self.file, self.size = file, 0

    def write(self, data: bytes | memoryview) -> None:
        """Add to the draft. Long runs of zeros are skipped, so a sparse file stays sparse."""
        view, done = memoryview(data), 0
        for at in range(0, len(view) - HOLE + 1, HOLE):
            piece = view[at : at + HOLE]
            if piece[0] == piece[-1] == 0 and bytes(HOLE).startswith(piece):
                self.file.write(view[done:at])
                done = min(at + HOLE, len(view) - 1)  # a seek alone does not lengthen the file
                self.file.seek(self.size + done)
        self.file.write(view[done:])
        self.size += len(view)

    def restart(self) -> None:
        """Throw the draft away."""
        if self.size:
            self.size = self.file.seek(0)
            self.file.truncate()


def _exists(path: Path) -> UnusableInput:
    return UnusableInput(f"{shown(path)} exists; choose another name, or replace it with --force")


def _publish(draft: Path, path: Path, target: Path, force: bool) -> None:
    if not force:
        try:
            os.link(draft, target)  # unlike a rename, this cannot overwrite a file that just came
            return
        except OSError:  # either that, or the file system has no links
            if os.path.lexists(target):
                raise _exists(path) from None
    draft.replace(target)


@contextmanager
def _to_file(path: Path, force: bool) -> Iterator[Draft]:
    if os.path.lexists(path) and not force:
        raise _exists(path)
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".blockedit-{os.urandom(8).hex()}")
    UNFINISHED.add(draft)
    try:
        with draft.open("xb") as file:
            if target.exists():
                with suppress(OSError):  # keep what the user and the file system allow
                    shutil.copymode(target, draft)
                    shutil.chown(draft, target.stat().st_uid, target.stat().st_gid)
            yield Draft(file)
            if target.exists():  # a crash must not cost both the old contents and the new
                file.flush()
                os.fsync(file.fileno())
        _publish(draft, path, target, force)
    finally:
        with suppress(OSError):
            draft.unlink()
        UNFINISHED.discard(draft)


def _write_all(stream: IO[bytes], data: bytes) -> None:
    """An unbuffered stream may take only a part, as it does just before its disk is full."""
    while data:
        taken = stream.write(data)
        if not isinstance(stream, io.RawIOBase):
            return
        if not taken:
            raise would_block()
        data = data[taken:]


@contextmanager
def _to_stream(stream: IO[bytes]) -> Iterator[Draft]:
    if is_text(stream) or not hasattr(stream, "write"):
        raise UnusableInput("the output must be a path or a binary stream")
    if getattr(stream, "closed", False):
        raise UnusableInput("the output is closed")
    with tempfile.SpooledTemporaryFile(IN_MEMORY) as spool:
        with spooling("a draft of the output"):
            yield Draft(spool)
            spool.seek(0)
        while data := spool.read(2**16):
            _write_all(stream, data)
        stream.flush()


def _is_special(path: Path, force: bool) -> bool:
    """Whether the path is a pipe or a device, which must be written to and not replaced."""
    mode = path.stat().st_mode if path.exists() else stat.S_IFREG
    if stat.S_ISBLK(mode) and not force:
        raise _exists(path)
    return not stat.S_ISREG(mode)


@contextmanager
def drafted(destination: Destination, force: bool = False) -> Iterator[Draft]:
    """A draft that becomes the destination's contents only if the block ends without error."""
    name = shown(destination) if isinstance(destination, str | os.PathLike) else "the output"
    try:
        if not isinstance(destination, str | os.PathLike):
            with _to_stream(destination) as draft:
                yield draft
        elif os.path.basename(destination) in ("", ".") or "\0" in os.fspath(destination):  # noqa: PTH119
            raise UnusableInput(f"cannot write '{name}': that is no name for a file")
        elif _is_special(Path(destination), force):
            with Path(destination).open("wb") as stream, _to_stream(stream) as draft:
                yield draft
        else:
            with _to_file(Path(destination), force) as draft:
                yield draft
    except BrokenPipeError:
        raise
    except OSError as error:
        raise UnusableInput(f"cannot write {name}: {reason(error)}") from error
