"""List the entries of a tar that a stranger may have written."""

import io
import tarfile
from collections.abc import Iterator

from blockedit.errors import UnusableInput
from blockedit.files.drafts import DRAFT_NAME
from blockedit.files.names import shown
from blockedit.folders.entries import (
    LONGEST_PATH,
    Entries,
    Entry,
    Kind,
    Tar,
    as_bytes,
    as_text,
    last_name,
    parent,
)
from blockedit.folders.packing import END, TYPES

LONGEST_HEADER = 2**14
_KINDS = {flag: kind for kind, flag in TYPES.items()}


class _Headers(io.RawIOBase):
    """The tar as a file. `tarfile` would read a header of any length, so reads are rationed."""

    def __init__(self, data: memoryview) -> None:
        self.data, self.position, self.ration = data, 0, LONGEST_HEADER

    def tell(self) -> int:
        return self.position

    def seek(self, position: int, _: int = 0) -> int:
        self.position = position
        return position

    def read(self, size: int = -1) -> bytes:
        if not 0 <= size <= self.ration:
            raise tarfile.ReadError("a header is too long")
        data = self.data[self.position :][:size].tobytes()
        self.position, self.ration = self.position + len(data), self.ration - size
        return data


def _members(data: memoryview) -> Iterator[tarfile.TarInfo]:
    file, end = _Headers(data), 0
    with tarfile.TarFile(fileobj=file, encoding="utf-8", errors="surrogateescape") as tar:
        for member in tar:
            if member.offset != end or member.size < 0 or tar.pax_headers:
                raise tarfile.ReadError("a header is out of place")
            yield member
            end = member.offset_data + member.size + -member.size % tarfile.BLOCKSIZE
            file.ration = LONGEST_HEADER
    # `tarfile` takes a bad header for the end, and --delete would then remove all that follows.
    rest = data[end:]
    if not len(END) <= len(rest) <= LONGEST_HEADER or any(rest):
        raise tarfile.ReadError("it does not end as a tar does")


def _entry(member: tarfile.TarInfo) -> Entry:
    kind = Kind.SPECIAL if member.issparse() else _KINDS.get(member.type, Kind.SPECIAL)
    path, target = as_bytes(member.name), as_bytes(member.linkname)
    if kind is Kind.FILE:
        return Entry(path, kind, member.size, bool(member.mode & 0o100), offset=member.offset_data)
    return Entry(path, kind, member.size, target=target if kind is Kind.LINK else b"")


def _fault(entry: Entry, earlier: Entries) -> str | None:
    path, above = entry.path, parent(entry.path)
    if not {b"", b".", b".."}.isdisjoint(path.split(b"/")):
        return "is no plain path within the folder"
    if entry.kind is Kind.SPECIAL or (entry.size and entry.kind is not Kind.FILE):
        return "is no plain file, folder or symlink"
    if above and (above not in earlier or earlier[above].kind is not Kind.FOLDER):
        return "lies in something that is not a folder of the archive"
    if path <= next(reversed(earlier), b""):
        return "comes twice, or out of order"
    if 0 in path or len(path) > LONGEST_PATH or DRAFT_NAME.fullmatch(as_text(last_name(path))):
        return "has a name that is not allowed"
    if entry.kind is Kind.LINK and (0 in entry.target or not 0 < len(entry.target) <= LONGEST_PATH):
        return "has a target that is not allowed"
    return None


def unpacked(data: memoryview, name: str) -> Tar:
    """The entries, each in a folder of the tar itself. So no path leads through a symlink."""
    entries: Entries = {}
    try:
        for entry in map(_entry, _members(data)):
            if fault := _fault(entry, entries):
                raise UnusableInput(f"{name} is refused: its entry '{shown(entry.path)}' {fault}")
            entries[entry.path] = entry
    except (tarfile.TarError, ValueError, IndexError, OverflowError) as error:
        raise UnusableInput(f"{name} holds no sound tar: {shown(str(error))}") from None
    return Tar(entries, data)
