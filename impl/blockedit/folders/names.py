"""Refuse names that the file system cannot hold, or cannot tell apart."""

# Paths are bytes here, which pathlib does not take.
# ruff: noqa: PTH102, PTH120, PTH208

import os
import re
import shutil
import sys
from collections import defaultdict
from collections.abc import Sequence

from blockedit.errors import UnusableInput
from blockedit.files.names import reason
from blockedit.folders.disk import WINDOWS, Folder, make_link
from blockedit.folders.entries import Entries, Entry, Kind, as_text, last_name, parent

_PLAIN = re.compile(rb"[\w .,+=@()-]{0,99}[\w)]")
"""Names that any file system holds, and confuses only if they differ in case alone."""

_NOT_FOR_WINDOWS = re.compile(
    r'[\0-\x1f<>:"\\|?*\ud800-\udfff]|[. ]\Z'
    r"|\A(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[1-9¹²³]) *(\.|\Z)",
    re.IGNORECASE,
)


def draft_beside(path: bytes) -> bytes:
    """A free path in the same folder, which a later pull knows for a draft's."""
    return path.removesuffix(last_name(path)) + b".blockedit-" + os.urandom(8).hex().encode()


def _limits(folder: Folder) -> tuple[int, int]:
    """The longest name and the longest place. Windows' limit on names is left to the rehearsal."""
    if sys.platform == "win32":
        return 2**15, 2**15
    place = folder.place() if folder.exists() else os.path.dirname(folder.place()[:-1])
    name, whole = (os.pathconf(place, limit) for limit in ("PC_NAME_MAX", "PC_PATH_MAX"))
    return name if name > 0 else sys.maxsize, whole - 1 if whole > 0 else sys.maxsize


def _confused(folder: Folder, path: bytes) -> UnusableInput:
    return UnusableInput(
        f"this file system cannot tell {folder.name(path)} from another name in that folder; "
        "rename the local one if there is one, or leave one out with --exclude"
    )


def _unfit(folder: Folder, path: bytes, why: str) -> UnusableInput:
    return UnusableInput(f"cannot make {folder.name(path)}: {why}; leave it out with --exclude")


def _is_folder(path: bytes, old: Entries) -> bool:
    return not path or (path in old and old[path].kind is Kind.FOLDER)


def check_names(folder: Folder, old: Entries, written: Sequence[Entry]) -> None:
    """Refuse what can be known to fail without writing."""
    longest_name, longest_place = _limits(folder)
    draft = len(draft_beside(b""))
    for path in (entry.path for entry in written):
        name, place = last_name(path), folder.place(path)
        if WINDOWS and _NOT_FOR_WINDOWS.search(as_text(name)):
            raise _unfit(folder, path, "Windows does not allow that name")
        if len(name) > longest_name or len(place) + draft > longest_place:
            raise _unfit(folder, path, "the name is too long")
        if path not in old and _is_folder(parent(path), old) and os.path.lexists(place):
            raise _confused(folder, path)


def _in_doubt(siblings: Sequence[Entry]) -> bool:
    names = {last_name(entry.path).lower() for entry in siblings}
    odd = len(names) < len(siblings) or not all(map(_PLAIN.fullmatch, names))
    return odd or any(entry.kind is Kind.LINK for entry in siblings)


def _try_out(folder: Folder, siblings: Sequence[Entry], stage: bytes) -> None:
    for entry in siblings:
        trial = stage + b"/" + last_name(entry.path)
        if os.path.lexists(folder.place(trial)):
            raise _confused(folder, entry.path)
        try:
            if entry.kind is Kind.LINK:
                make_link(entry.target, folder.place(trial))
                folder.look(trial)
            else:
                os.mkdir(folder.place(trial))
        except UnicodeError:
            raise _unfit(folder, entry.path, "its target is not Unicode") from None
        except OSError as error:
            what = "no such symlink can be made here" if entry.target else "the name is refused"
            raise _unfit(folder, entry.path, f"{what} ({reason(error)})") from error
    listed = set(os.listdir(folder.place(stage)))
    for entry in siblings:
        if last_name(entry.path) not in listed:
            raise _unfit(folder, entry.path, "this file system would change the name")


def rehearse(folder: Folder, old: Entries, written: Sequence[Entry]) -> None:
    """Make the doubtful names in a hidden folder first. Only the file system knows its rules."""
    families = defaultdict[bytes, list[Entry]](list)
    for entry in written:
        if entry.path not in old or old[entry.path].kind is not entry.kind:
            families[parent(entry.path)].append(entry)
    for siblings in filter(_in_doubt, families.values()):
        near = siblings[0].path
        while not _is_folder(parent(near), old):  # the rules may differ from folder to folder
            near = parent(near)
        os.mkdir(folder.place(stage := draft_beside(near)))
        try:
            _try_out(folder, siblings, stage)
        finally:
            shutil.rmtree(folder.place(stage))
