"""What a folder or a tar holds. A path is bytes, from the top folder down, with `/` between."""

from enum import StrEnum
from typing import NamedTuple

LONGEST_PATH = 4095
"""The most bytes in a path or in a symlink's target."""


class Kind(StrEnum):
    """What has a name. The values are worded for messages."""

    FILE = "a file"
    FOLDER = "a folder"
    LINK = "a symlink"
    SPECIAL = "a device, socket or FIFO"
    UNREADABLE = "unreadable"
    EXCLUDED = "excluded"
    DRAFT = "a draft"


STORED = frozenset({Kind.FILE, Kind.FOLDER, Kind.LINK})
"""The kinds that a tar holds."""


class Entry(NamedTuple):
    """One name, and what lies under it."""

    path: bytes
    kind: Kind
    size: int = 0
    executable: bool = False
    target: bytes = b""
    modified: int = 0
    offset: int | None = None
    """Where a file's contents start in the tar, if they are there."""


Entries = dict[bytes, Entry]
"""By path, and in the order of the paths, so a folder comes before all that it holds."""


class Tar(NamedTuple):
    """Entries, and the bytes that their offsets refer to."""

    entries: Entries
    data: memoryview

    def contents(self, entry: Entry) -> memoryview | None:
        """A file's contents, unless they could not be read."""
        return None if entry.offset is None else self.data[entry.offset :][: entry.size]


def parent(path: bytes) -> bytes:
    """The folder that holds a path. The top folder's path is empty."""
    return path.rpartition(b"/")[0]


def last_name(path: bytes) -> bytes:
    """A path without its folders."""
    return path.rpartition(b"/")[2]


def as_text(path: bytes) -> str:
    """The same in every locale, and without loss."""
    return path.decode(errors="surrogateescape")


def as_bytes(text: str) -> bytes:
    """The inverse of `as_text`."""
    return text.encode(errors="surrogateescape")
