"""Outputs that appear whole or not at all."""

import errno
import io
import os
import tempfile
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Protocol

from blockedit.errors import BlockeditWarning, UnusableInput
from blockedit.files.access import Access, access_of, grant, inherited
from blockedit.files.drafts import DELIVERING, DraftFile, sweep, sync_folder
from blockedit.files.holes import filled
from blockedit.files.names import reason, shown
from blockedit.files.source import IN_MEMORY, Source, behind, is_text, spooling, would_block

Destination = str | os.PathLike[str] | IO[bytes]
"""A path, or a binary stream that gets nothing until all of it is known to be right."""

SYNC_STEP = 2**25


class Sink(Protocol):
    """Takes a draft that may have to be written again."""

    def write(self, data: bytes | memoryview) -> None:
        """Add to the draft."""

    def restart(self) -> None:
        """Throw the draft away."""


class Draft:
    """A sink that writes to a seekable file."""

    def __init__(self, file: IO[bytes]) -> None:
        self.file, self.size, self.discarded = file, 0, False

    def write(self, data: bytes | memoryview) -> None:
        """Add to the draft."""
        self.file.write(data)
        self.size += len(data)

    def restart(self) -> None:
        """Throw the draft away."""
        if self.size:
            self.size = self.file.seek(0)
            self.file.truncate()

    def discard(self) -> None:
        """Leave the destination as it is."""
        self.discarded = True


class SparseDraft(Draft):
    """A draft that skips zeros, so that a sparse file stays sparse."""

    def write(self, data: bytes | memoryview) -> None:
        """Add to the draft."""
        view = memoryview(data)
        for start, stop in filled(view, self.size):
            self.file.seek(self.size + start)
            self.file.write(view[start:stop])
        self.size += len(view)

    def finish(self) -> None:
        """Reach the full length, which skipping alone does not."""
        if self.file.tell() < self.size:
            self.file.seek(self.size - 1)
            self.file.write(b"\0")
        self.file.flush()


class _SyncingDraft(SparseDraft):
    """It keeps the disk busy, so that little is left to wait for at the end."""

    def __init__(self, hidden: DraftFile) -> None:
        super().__init__(hidden.file)
        self.hidden = hidden

    def write(self, data: bytes | memoryview) -> None:
        before = self.size
        super().write(data)
        if self.size // SYNC_STEP > before // SYNC_STEP:
            self.hidden.start_sync()


def _exists(path: Path) -> UnusableInput:
    return UnusableInput(f"{shown(path)} exists; choose another name, or replace it with --force")


def _draft_in(folder: Path, mode: int) -> DraftFile:
    try:
        return DraftFile(folder, mode)
    except FileNotFoundError as error:
        raise OSError(error.errno, f"there is no folder {shown(folder)}") from None
    except OSError as error:
        if error.errno not in (errno.EACCES, errno.EPERM, errno.EROFS):
            raise
        why = f"the folder {shown(folder)} takes no new file ({reason(error)})"
        raise OSError(error.errno, why) from None


def _pass_on(descriptor: int, target: Path, new: Access | None) -> list[str]:
    """Give a draft the access of the file that it replaces, or else `new`. Returns warnings."""
    if (old := access_of(target)) is None:
        if new is not None:
            grant(descriptor, new)
            if os.fstat(descriptor).st_mode & ~new.mode & 0o044:
                return ["is more open than its source, since its file system has no permissions"]
        return []
    lost, links = grant(descriptor, old), target.stat().st_nlink
    said = [f"could not keep its {', '.join(lost)}"] if lost else []
    return said + ["had other hard links, which keep the old contents"] * (links > 1)


@contextmanager
def replacing(target: Path, new: Access | None, force: bool = True) -> Iterator[Draft]:
    """A draft that takes this very name if the block ends well, with `new` access if it is free.

    Of many files in one folder, `sweep` comes before the first and `sync_folder` after the last.
    """
    hidden = _draft_in(target.parent, 0o600 if new or access_of(target) else 0o666)
    try:
        yield (draft := _SyncingDraft(hidden))
        if draft.discarded:
            return
        draft.finish()
        said = _pass_on(hidden.file.fileno(), target, new)
        hidden.sync()
        hidden.rename(target, force)
    finally:
        hidden.remove()
    for words in said:
        warnings.warn(f"{shown(target)} {words}", BlockeditWarning, stacklevel=1)


@contextmanager
def _to_file(path: Path, force: bool, sources: Sequence[Source]) -> Iterator[Draft]:
    if os.path.lexists(path) and not force:
        raise _exists(path)
    target = Path(os.path.realpath(path))
    known = [access_of(file) for file in map(behind, sources) if file is not None]
    accesses = [access for access in known if access is not None]
    sweep(target.parent)
    try:
        with replacing(target, inherited(accesses) if accesses else None, force) as draft:
            yield draft
            DELIVERING.set()
    except FileExistsError:
        raise _exists(path) from None
    sync_folder(target.parent)


def _write_all(stream: IO[bytes], data: bytes) -> None:
    """An unbuffered stream may take only a part, as it does just before its disk is full."""
    while data:
        taken = stream.write(data)
        if not isinstance(stream, io.RawIOBase):
            return
        if not taken:
            raise would_block()
        data = data[taken:]


def _is_terminal(stream: IO[bytes]) -> bool:
    with suppress(OSError, ValueError, AttributeError):
        if os.name == "nt":
            os.get_terminal_size(stream.fileno())  # it fails for NUL, which claims to be one
        return stream.isatty()
    return False


@contextmanager
def _to_stream(stream: IO[bytes], force: bool) -> Iterator[Draft]:
    if is_text(stream) or not hasattr(stream, "write"):
        raise UnusableInput("the output must be a path or a binary stream")
    if getattr(stream, "closed", False):
        raise UnusableInput("the output is closed")
    if not force and _is_terminal(stream):
        raise UnusableInput("the output is a terminal; redirect it, or insist with --force")
    with tempfile.SpooledTemporaryFile(IN_MEMORY) as spool:
        with spooling("a draft of the output"):
            yield (draft := SparseDraft(spool))
            draft.finish()
            spool.seek(0)
        while not draft.discarded and (data := spool.read(2**16)):
            _write_all(stream, data)
        stream.flush()
        DELIVERING.set()


@contextmanager
def _to_device(path: Path, force: bool) -> Iterator[Draft]:
    """A pipe or a device must be written to, and not replaced."""
    is_disk = path.is_block_device()
    if is_disk and not force:
        raise _exists(path)
    with path.open("wb") as stream:
        with _to_stream(stream, force) as draft:
            yield draft
        if is_disk:
            os.fsync(stream.fileno())


@contextmanager
def drafted(
    destination: Destination, force: bool = False, sources: Sequence[Source] = ()
) -> Iterator[Draft]:
    """A draft that becomes the destination's contents only if the block ends without error.

    A new file is no more open than the `sources` that it is made from. Open them inside the block,
    and keep no view of them beyond it: Windows cannot replace a file that is open or mapped.
    """
    name = shown(destination) if isinstance(destination, str | os.PathLike) else "the output"
    try:
        if not isinstance(destination, str | os.PathLike):
            writing = _to_stream(destination, force)
        elif os.path.basename(destination) in ("", ".") or "\0" in os.fspath(destination):  # noqa: PTH119
            raise UnusableInput(f"cannot write '{name}': that is no name for a file")
        elif (path := Path(destination)).exists() and not path.is_file():
            writing = _to_device(path, force)
        else:
            writing = _to_file(path, force, sources)
        with writing as draft:
            yield draft
    except BrokenPipeError:
        raise
    except OSError as error:
        raise UnusableInput(f"cannot write {name}: {reason(error)}") from error
