"""Decide what a pull changes, and refuse what would lose a file. Nothing here touches the disk."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from hashlib import sha256

from blockedit.errors import UnusableInput
from blockedit.folders.disk import WINDOWS, Folder
from blockedit.folders.entries import STORED, Entries, Entry, Kind, Tar, parent
from blockedit.folders.patterns import Patterns

_STEP = 2**18


@dataclass
class Plan:
    """Each list is in the order of its paths."""

    written: list[Entry] = field(default_factory=list)
    """Published entries that are missing or differ."""
    in_the_way: list[Entry] = field(default_factory=list)
    """Local entries that must go before those are written."""
    deleted: list[Entry] = field(default_factory=list)
    """Local entries that go afterwards, so that a pull which is cut short has lost no copy."""
    kept: int = 0
    """How many files and symlinks stay although the publisher lacks them."""


def included(entries: Entries, patterns: Patterns) -> Entries:
    """The entries that are not excluded, and lie in no excluded folder."""
    found: Entries = {}
    for path, entry in entries.items():
        reachable = (above := parent(path)) in found or not above
        if reachable and not patterns.exclude(path, entry.kind is Kind.FOLDER):
            found[path] = entry
    return found


def _equal(one: memoryview | None, other: memoryview | None) -> bool:
    if one is None or other is None or len(one) != len(other):
        return False
    steps = (slice(at, at + _STEP) for at in range(0, len(one), _STEP))
    return all(one[step].tobytes() == other[step].tobytes() for step in steps)  # views are slower


def _is_current(own: Entry, old: Tar, wanted: Entry, new: Tar) -> bool:
    if own.kind is wanted.kind is Kind.FILE:
        same_bit = WINDOWS or own.executable == wanted.executable
        return same_bit and _equal(old.contents(own), new.contents(wanted))
    return (own.kind, own.target) == (wanted.kind, wanted.target)


def _untouchable(entries: Entries) -> Entries:
    """What no pull may remove, under its own path and under that of each folder above it."""
    found: Entries = {}
    for path, entry in entries.items():
        if entry.kind not in STORED and entry.kind is not Kind.DRAFT:
            while path and path not in found:
                found[path], path = entry, parent(path)
    return found


def plan(folder: Folder, old: Tar, new: Tar, delete: bool) -> Plan:
    """The changes that give the folder, whose tar is `old`, the entries of `new`."""
    changes, untouchable = Plan(), _untouchable(old.entries)
    displaced: Entries = {}  # for each local path that must go, the entry that needs the room
    for path, wanted in new.entries.items():
        own = old.entries.get(path)
        if own is None or not _is_current(own, old, wanted, new):
            changes.written.append(wanted)
        if own is not None and own.kind is not wanted.kind:
            displaced[path] = wanted

    def refusal(wanted: Entry, own: Entry, why: str) -> UnusableInput:
        which = "it" if own.path == wanted.path else folder.name(own.path)
        return UnusableInput(
            f"{folder.name(wanted.path)} must become {wanted.kind}, but {which} {why}"
        )

    for path, own in old.entries.items():
        if own.kind is Kind.DRAFT:
            continue
        if (cause := displaced.get(path) or displaced.get(parent(path))) is not None:
            if fixed := untouchable.get(path):
                raise refusal(cause, fixed, f"is {fixed.kind}; move that away")
            if not delete and path != cause.path and own.kind is not Kind.FOLDER:
                raise refusal(
                    cause, own, "would be lost; move that away, or allow it with --delete"
                )
            displaced[path] = cause
            changes.in_the_way.append(own)
        elif path not in new.entries and path not in untouchable:
            if delete:
                changes.deleted.append(own)
            elif own.kind is not Kind.FOLDER:
                changes.kept += 1
    return changes


def _files(entries: Iterable[Entry]) -> list[Entry]:
    return [entry for entry in entries if entry.kind is Kind.FILE]


def refuse_great_loss(folder: Folder, old: Tar, new: Tar, changes: Plan) -> None:
    """Refuse to remove most of the folder's bytes. A file that has only moved is not lost."""

    def digest(tar: Tar, entry: Entry) -> bytes | None:
        return None if (data := tar.contents(entry)) is None else sha256(data).digest()

    total = sum(entry.size for entry in old.entries.values())
    going = _files(changes.in_the_way + changes.deleted)
    if 2 * sum(entry.size for entry in going) <= total:
        return
    sizes = {entry.size for entry in going}
    staying = {digest(new, entry) for entry in _files(new.entries.values()) if entry.size in sizes}
    lost = sum(entry.size for entry in going if digest(old, entry) not in staying)
    if 2 * lost > total:
        raise UnusableInput(
            f"--delete would remove {lost:,} of the {total:,} bytes in {folder.name()}; "
            "check the name, or insist with --force (add --dry-run to see the list)"
        )
