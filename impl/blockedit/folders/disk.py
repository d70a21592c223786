"""A folder on disk: where its paths lie, and what is there. No symlink in it is followed."""

# Paths are bytes here, which pathlib does not take.
# ruff: noqa: PTH112, PTH115, PTH211

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TypeGuard

from blockedit.errors import UnusableInput
from blockedit.files.names import shown
from blockedit.folders.entries import Entry, Kind

if sys.platform != "win32":
    import fcntl

WINDOWS = sys.platform == "win32"
_SEPARATOR = os.fsencode(os.sep)
_JUNCTION = 0xA0000003


def _unlimited(path: str) -> str:
    """The form in which Windows takes over 260 characters, and leaves each name as it is."""
    if not WINDOWS or path.startswith("\\\\?\\"):
        return path
    return f"\\\\?\\UNC{path[1:]}" if path.startswith("\\\\") else f"\\\\?\\{path}"


def is_folder(source: object) -> TypeGuard[str | os.PathLike[str]]:
    """Whether an argument is the path of a folder."""
    return isinstance(source, str | os.PathLike) and os.path.isdir(source)


def make_link(target: bytes, place: bytes) -> None:
    """Make a symlink that `described` gives this target for."""
    os.symlink(target.replace(b"/", _SEPARATOR), place)


def described(path: bytes, place: bytes, status: os.stat_result) -> Entry:
    """The entry for what lies at a place. A junction of Windows counts as a symlink."""
    mode = status.st_mode
    if stat.S_ISLNK(mode) or getattr(status, "st_reparse_tag", 0) == _JUNCTION:
        return Entry(path, Kind.LINK, target=os.readlink(place).replace(_SEPARATOR, b"/"))
    if stat.S_ISREG(mode):
        executable = bool(mode & stat.S_IXUSR) and not WINDOWS
        return Entry(path, Kind.FILE, status.st_size, executable, modified=status.st_mtime_ns)
    return Entry(path, Kind.FOLDER if stat.S_ISDIR(mode) else Kind.SPECIAL)


class Folder:
    """The folder that the user named, which need not exist yet."""

    def __init__(self, name: str | os.PathLike[str]) -> None:
        self._name = os.fsencode(name)
        self._root = os.fsencode(_unlimited(os.path.realpath(name))).rstrip(_SEPARATOR) + _SEPARATOR

    def place(self, path: bytes = b"") -> bytes:
        """What the system calls a path."""
        return self._root + path.replace(b"/", _SEPARATOR)

    def name(self, path: bytes = b"") -> str:
        """What a message calls a path."""
        return shown(self._name.rstrip(b"/" + _SEPARATOR) + b"/" + path if path else self._name)

    def exists(self) -> bool:
        """Whether it is there."""
        return os.path.isdir(self._root)

    def look(self, path: bytes) -> Entry:
        """What lies at a path now."""
        return described(path, place := self.place(path), os.lstat(place))

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Keep other pulls out, if it exists and the system can lock a folder."""
        if sys.platform == "win32" or not self.exists():
            yield
            return
        descriptor = os.open(self._root, os.O_RDONLY)
        try:
            with suppress(OSError):
                try:
                    fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    raise UnusableInput(f"another pull is updating {self.name()}") from None
            yield
        finally:
            os.close(descriptor)
