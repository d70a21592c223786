"""Write a folder's canonical tar."""

import os
import tarfile
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO

from blockedit import progress
from blockedit.errors import UnusableInput
from blockedit.files.names import reason
from blockedit.files.source import IN_MEMORY, opened, spooling
from blockedit.folders.disk import Folder, described
from blockedit.folders.entries import STORED, Entries, Entry, Kind, Tar, as_text

TYPES = {Kind.FILE: tarfile.REGTYPE, Kind.FOLDER: tarfile.DIRTYPE, Kind.LINK: tarfile.SYMTYPE}
END = bytes(2 * tarfile.BLOCKSIZE)

# The file may have become a symlink or a FIFO since it was listed.
_WARY = getattr(os, "O_NOFOLLOW", 0) | getattr(os, "O_NONBLOCK", 0)


def header(entry: Entry) -> bytes:
    """The blocks that precede an entry's contents."""
    member = tarfile.TarInfo(as_text(entry.path))
    member.type, member.linkname, member.size = TYPES[entry.kind], as_text(entry.target), entry.size
    member.mode = 0o644 if entry.kind is Kind.FILE and not entry.executable else 0o755
    return member.tobuf(tarfile.PAX_FORMAT, "utf-8", "surrogateescape")


def _contents(folder: Folder, entry: Entry) -> Iterator[bytes]:
    """Raises UnusableInput unless the file was as listed throughout."""
    place, left = folder.place(entry.path), entry.size
    try:
        with open(place, "rb", 0, opener=lambda name, flags: os.open(name, flags | _WARY)) as file:
            while left and (data := file.read(min(left, IN_MEMORY))):
                left -= len(data)
                yield data
            now = described(entry.path, place, os.fstat(file.fileno()))
    except OSError as error:
        raise UnusableInput(f"cannot read {folder.name(entry.path)}: {reason(error)}") from error
    if left or now != entry:
        raise UnusableInput(
            f"{folder.name(entry.path)} changed while it was read; try again, or use a snapshot"
        )


def _add(folder: Folder, entry: Entry, tar: IO[bytes], advance: Callable[[int], None]) -> Entry:
    tar.write(header(entry))
    if entry.kind is not Kind.FILE:
        return entry
    offset = tar.tell()
    for data in _contents(folder, entry):
        advance(tar.write(data))
    tar.write(bytes(-entry.size % tarfile.BLOCKSIZE))
    return entry._replace(offset=offset)


@contextmanager
def packed(folder: Folder, entries: Entries, strict: bool) -> Iterator[Tar]:
    """The tar, in a temporary file. Unless `strict` is set, a file that fails is left out."""
    placed, total = dict(entries), sum(entry.size for entry in entries.values())
    with tempfile.TemporaryFile(buffering=2**18) as tar:
        with spooling("the folder's tar"), progress.stage("Reading", total) as advance:
            for entry in (entry for entry in entries.values() if entry.kind in STORED):
                start = tar.tell()
                try:
                    placed[entry.path] = _add(folder, entry, tar, advance)
                except UnusableInput:
                    if strict:
                        raise
                    tar.truncate(tar.seek(start))
            tar.write(END)
            tar.flush()
            tar.seek(0)
        with opened(tar, "the folder's tar") as whole:
            yield Tar(placed, whole.data)
