"""Put one entry in its place, whole or not at all. Nothing that is there is ever written into."""

# Paths are bytes here, which pathlib does not take.
# ruff: noqa: PTH105, PTH108

import os
import stat
import warnings
from dataclasses import replace
from pathlib import Path

from blockedit.errors import BlockeditWarning
from blockedit.files.access import Access, access_of, grant
from blockedit.files.drafts import DraftFile
from blockedit.files.output import SparseDraft
from blockedit.folders.disk import WINDOWS, Folder, make_link
from blockedit.folders.entries import Entry
from blockedit.folders.names import draft_beside

_CAPABILITIES = "security.capability"


def _carried_over(access: Access, executable: bool) -> Access:
    """Privileges were granted to the old contents, so they do not pass to the new."""
    mode = access.mode & ~(stat.S_ISUID | stat.S_ISGID)
    if executable != bool(mode & stat.S_IXUSR):
        mode = mode | stat.S_IXUSR | (mode & 0o044) >> 2 if executable else mode & ~0o111
    attributes = {name: value for name, value in access.attributes.items() if name != _CAPABILITIES}
    return replace(access, mode=mode, attributes=attributes)


def write_file(folder: Folder, entry: Entry, contents: memoryview, replacing: bool) -> None:
    """Write a file under a free name, or in place of a file, whose permissions it then takes."""
    place = Path(os.fsdecode(folder.place(entry.path)))
    access = access_of(place) if replacing else None
    hidden = DraftFile(place.parent, 0o600 if access else 0o777 if entry.executable else 0o666)
    try:
        (draft := SparseDraft(hidden.file)).write(contents)
        draft.finish()
        lost = access and grant(hidden.file.fileno(), _carried_over(access, entry.executable))
        hidden.sync()
        hidden.rename(place, replacing)
    finally:
        hidden.remove()
    if lost:
        words = f"{folder.name(entry.path)} could not keep its {', '.join(lost)}"
        warnings.warn(words, BlockeditWarning, stacklevel=1)


def write_link(folder: Folder, entry: Entry, replacing: bool) -> None:
    """Make a symlink under a free name, or in place of a symlink."""
    place = folder.place(entry.path)
    if replacing and not WINDOWS:
        make_link(entry.target, hidden := folder.place(draft_beside(entry.path)))
        os.replace(hidden, place)
        return
    if replacing:
        os.unlink(place)  # Windows renames nothing over a symlink to a folder
    make_link(entry.target, place)
