"""List all that a folder holds."""

import os
from collections.abc import Container

from blockedit.errors import UnusableInput
from blockedit.files.drafts import DRAFT_NAME
from blockedit.files.names import reason
from blockedit.folders.disk import Folder, described
from blockedit.folders.entries import LONGEST_PATH, Entries, Entry, Kind, as_text
from blockedit.folders.patterns import Patterns

Identities = Container[tuple[int, int] | None]
"""Files, by their device and inode."""


def _entry(folder: Folder, path: bytes, spared: Identities) -> Entry:
    status = os.lstat(place := folder.place(path))
    if status.st_ino and (status.st_dev, status.st_ino) in spared:
        return Entry(path, Kind.EXCLUDED)
    return described(path, place, status)


def _check_publishable(folder: Folder, entry: Entry) -> None:
    name = entry.path
    if entry.kind is Kind.SPECIAL:
        raise UnusableInput(f"{folder.name(name)} is {entry.kind}; leave it out with --exclude")
    if max(len(name), len(entry.target)) > LONGEST_PATH:
        raise UnusableInput(f"{folder.name(name)} has a path of over {LONGEST_PATH:,} bytes")


def scan(folder: Folder, patterns: Patterns, spared: Identities, strict: bool) -> Entries:
    """The entries. What is excluded or spared is listed as excluded, and is not looked into.

    With `strict`, whatever a tar cannot hold is refused. Otherwise it is listed as what it is.
    """
    found: Entries = {}
    waiting = [b""]

    def unreadable(path: bytes, error: OSError) -> Entry:
        if strict or not path:
            raise UnusableInput(f"cannot read {folder.name(path)}: {reason(error)}") from error
        return Entry(path, Kind.UNREADABLE)

    while waiting:
        above = waiting.pop()
        try:
            with os.scandir(folder.place(above)) as listing:
                names = [(each.name, each.is_dir(follow_symlinks=False)) for each in listing]
        except OSError as error:
            found[above] = unreadable(above, error)
            continue
        for name, is_folder in names:
            path = above + b"/" + name if above else name
            try:
                if DRAFT_NAME.fullmatch(as_text(name)):
                    entry = Entry(path, Kind.DRAFT)
                elif patterns.exclude(path, is_folder):
                    entry = Entry(path, Kind.EXCLUDED)
                else:
                    entry = _entry(folder, path, spared)
            except OSError as error:
                entry = unreadable(path, error)
            if strict:
                _check_publishable(folder, entry)
            if entry.kind is Kind.FOLDER:
                waiting.append(path)
            found[path] = entry
    return dict(sorted(found.items()))
