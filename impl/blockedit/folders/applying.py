"""Carry out a plan, in an order after any part of which the next pull can finish it."""

# Paths are bytes here, which pathlib does not take.
# ruff: noqa: PTH102, PTH108

import os
import shutil
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from blockedit import progress
from blockedit.errors import UnusableInput
from blockedit.files.drafts import DELIVERING, sweep, sync_folder
from blockedit.files.names import reason
from blockedit.folders.disk import WINDOWS, Folder
from blockedit.folders.entries import Entries, Entry, Kind, Tar, parent
from blockedit.folders.names import rehearse
from blockedit.folders.planning import Plan
from blockedit.folders.writing import write_file, write_link
from blockedit.machine.threads import spans

Item = TypeVar("Item")

WRITERS, BATCH = 16, 8
"""Most of a small file's time is the wait for the disk, which many files can share."""

_PARTLY = "the folder may be partly updated, and the next pull finishes it"


def _touched(changes: Plan) -> list[bytes]:
    return [entry.path for entry in changes.written + changes.in_the_way + changes.deleted]


def _is_as_listed(folder: Folder, entry: Entry) -> bool:
    try:
        return folder.look(entry.path) == entry._replace(offset=None)
    except OSError:
        return False


def check_ready(folder: Folder, old: Entries, changes: Plan) -> None:
    """Refuse a plan that the time of the download has outdated, or that permissions would stop."""
    touched, involved = _touched(changes), set[bytes]()
    for path in touched:
        while path and path not in involved:
            involved.add(path)
            path = parent(path)
    for path in sorted(involved & old.keys()):
        if not _is_as_listed(folder, old[path]):
            raise UnusableInput(f"{folder.name(path)} changed during the pull; try again")
    folders = {path for path, entry in old.items() if entry.kind is Kind.FOLDER}
    needed = (folders | {b""} if folder.exists() else folders) & set(map(parent, touched))
    if WINDOWS:  # where a read-only file cannot be replaced or removed
        needed = {path for path in touched if path in old and old[path].kind is Kind.FILE}
    for path in sorted(needed):
        if not os.access(folder.place(path), os.W_OK):
            raise UnusableInput(f"cannot change {folder.name(path)}: it is read-only")


def _as_path(folder: Folder, path: bytes) -> Path:
    return Path(os.fsdecode(folder.place(path)))


def _remove_drafts(folder: Folder, old: Entries) -> None:
    """Remove what killed pulls left. A file may be another command's, which `sweep` can tell."""
    drafts = [path for path, entry in old.items() if entry.kind is Kind.DRAFT]
    for path in drafts:
        with suppress(OSError):
            if (kind := folder.look(path).kind) is Kind.FOLDER:
                shutil.rmtree(folder.place(path))
            elif kind is Kind.LINK:
                os.unlink(folder.place(path))
    for above in set(map(parent, drafts)):
        sweep(_as_path(folder, above))


@contextmanager
def _changing(folder: Folder, entry: Entry) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        why = reason(error) or "the name was taken meanwhile"
        raise UnusableInput(f"cannot change {folder.name(entry.path)}: {why}; {_PARTLY}") from error


def _remove(folder: Folder, entries: list[Entry]) -> None:
    for entry in reversed(entries):  # never a whole tree, which may hold more than was listed
        with _changing(folder, entry), suppress(FileNotFoundError):
            (os.rmdir if entry.kind is Kind.FOLDER else os.unlink)(folder.place(entry.path))


def _side_by_side(stage: str, work: Callable[[Item], None], items: Sequence[Item]) -> None:
    def some(span: tuple[int, int]) -> int:
        for item in items[slice(*span)]:
            work(item)
        return span[1] - span[0]

    with progress.stage(stage, len(items)) as advance, ThreadPoolExecutor(WRITERS) as pool:
        for count in pool.map(some, spans(len(items), BATCH)):
            advance(count)


def _write(folder: Folder, old: Entries, new: Tar, entries: list[Entry]) -> None:
    def write(entry: Entry) -> None:
        replacing = entry.path in old and old[entry.path].kind is entry.kind
        with _changing(folder, entry):
            if (contents := new.contents(entry)) is not None:
                write_file(folder, entry, contents, replacing)
            elif entry.kind is Kind.LINK:
                write_link(folder, entry, replacing)
            else:
                os.mkdir(folder.place(entry.path))

    folders, files, links = (
        [entry for entry in entries if entry.kind is kind]
        for kind in (Kind.FOLDER, Kind.FILE, Kind.LINK)
    )
    for entry in folders:
        write(entry)
    _side_by_side("Updating", write, files)
    for entry in links:  # last, since Windows looks at the target to choose the kind of link
        write(entry)


def _sync(folder: Folder, entries: list[Entry]) -> None:
    def sync(path: bytes) -> None:
        sync_folder(_as_path(folder, path))

    _side_by_side("Syncing", sync, list({parent(entry.path) for entry in entries}))


def apply(folder: Folder, old: Entries, new: Tar, changes: Plan) -> None:
    """Make the changes, unless the file system fails the rehearsal of their names."""
    with ExitStack() as held, ExitStack() as undo:
        if not folder.exists():
            os.mkdir(folder.place())
            held.enter_context(folder.locked())
            undo.callback(os.rmdir, folder.place())
        rehearse(folder, old, changes.written)
        undo.pop_all()
        DELIVERING.set()
        try:
            _remove_drafts(folder, old)
            _remove(folder, changes.in_the_way)
            _write(folder, old, new, changes.written)
            _sync(folder, changes.written)
            _remove(folder, changes.deleted)
            _sync(folder, changes.deleted)
        except MemoryError as error:  # which the command would report as "nothing was written"
            raise UnusableInput(f"out of memory; {_PARTLY}") from error
