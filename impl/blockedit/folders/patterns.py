"""Which paths a list of globs excludes."""

import os
import re
from collections.abc import Iterable, Sequence
from fnmatch import translate
from typing import NamedTuple

from blockedit.errors import UnusableInput
from blockedit.folders.entries import as_text


class _Glob(NamedTuple):
    """A pattern for a whole path."""

    parts: Sequence[re.Pattern[str] | None]
    """One for each name of a path. None stands for any number of names."""
    folders_only: bool

    def matches(self, names: Sequence[str]) -> bool:
        # Sets of positions, and no backtracking, since a pattern may come from a stranger.
        reached = [0]
        for part in self.parts:
            if part is None:
                reached = list(range(reached[0], len(names)))
            else:
                reached = [at + 1 for at in reached if at < len(names) and part.match(names[at])]
            if not reached:
                return False
        return reached[-1] == len(names)


def _parsed(pattern: str) -> _Glob:
    names = [name for name in pattern.split("/") if name not in ("", ".")]
    parts = [None if name == "**" else re.compile(translate(name)) for name in names]
    if parts[-1:] == [None]:
        parts[-1] = re.compile(translate("*"))
    return _Glob(parts, pattern.endswith("/"))


def given(exclude: str | Iterable[str]) -> tuple[bytes, ...]:
    """The user's globs, in the form that a published file stores."""
    globs = [exclude] if isinstance(exclude, str | bytes) else list(exclude)
    for glob in globs:
        if not isinstance(glob, str) or "\0" in glob or not _parsed(glob).parts:
            raise UnusableInput(f"{glob!r} is no pattern to exclude")
    return tuple(os.fsencode(glob.replace(os.sep, "/")) for glob in globs)


def _any_of(globs: Iterable[str]) -> re.Pattern[str]:
    return re.compile("|".join(map(translate, globs)) or "(?!)")


class Patterns:
    """Globs, as docs/format.md defines them."""

    def __init__(self, patterns: Iterable[bytes]) -> None:
        globs = set(map(as_text, patterns))
        names = {glob for glob in globs if "/" not in glob.rstrip("/")}
        self._files = _any_of(glob for glob in names if not glob.endswith("/"))
        self._folders = _any_of(glob.rstrip("/") for glob in names)
        self._paths = [_parsed(glob) for glob in globs - names]

    def exclude(self, path: bytes, is_folder: bool) -> bool:
        """Whether this very path is excluded. The caller must leave out all below it too."""
        names = as_text(path).split("/")
        if (self._folders if is_folder else self._files).match(names[-1]):
            return True
        return any(g.matches(names) for g in self._paths if is_folder or not g.folders_only)
