"""`pull`, where what is published is a folder."""

import os
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path

from blockedit.api.options import identity
from blockedit.api.published import PullInfo, describe_pull
from blockedit.errors import UnusableInput
from blockedit.files.names import reason, shown
from blockedit.files.output import SparseDraft
from blockedit.files.source import Source, opened, spooling
from blockedit.folders.applying import apply, check_ready
from blockedit.folders.disk import Folder
from blockedit.folders.entries import Entries, Entry, Kind, Tar, as_text
from blockedit.folders.names import check_names
from blockedit.folders.packing import packed
from blockedit.folders.patterns import Patterns
from blockedit.folders.planning import Plan, included, plan, refuse_great_loss
from blockedit.folders.scanning import scan
from blockedit.folders.unpacking import unpacked
from blockedit.pulling.published import Published
from blockedit.pulling.reader import is_current, rebuild


def _checked(destination: str | os.PathLike[str], published: Published) -> Folder:
    name = os.fspath(destination)
    if not name or "\0" in name:
        raise UnusableInput(f"cannot write '{shown(name)}': that is no name for a folder")
    if not (path := Path(name)).is_dir():
        if os.path.lexists(path):
            raise UnusableInput(f"{published.name} holds a folder, and {shown(name)} is not one")
        if not path.parent.is_dir():
            raise UnusableInput(
                f"cannot write {shown(name)}: there is no folder {shown(path.parent)}"
            )
    return Folder(name)


@contextmanager
def _as_string(copy: memoryview | Folder, patterns: Patterns) -> Iterator[memoryview]:
    if isinstance(copy, Folder):
        with packed(copy, scan(copy, patterns, (), strict=False), strict=False) as tar:
            yield tar.data
    else:
        yield copy


@contextmanager
def _fetched(published: Published, old: Tar, others: Sequence[memoryview]) -> Iterator[Tar]:
    """The published tar, verified."""
    if is_current(published.head, old.data):
        yield unpacked(old.data, published.name)
        return
    with tempfile.TemporaryFile() as spool:
        with spooling("the published tar"):
            draft = SparseDraft(spool)
            rebuild(published, [old.data, *others] if old.entries else others, draft)
            draft.finish()
            spool.seek(0)
        with opened(spool, "the published tar") as x:
            yield unpacked(x.data, published.name)


def _listed(entries: Iterable[Entry]) -> tuple[str, ...]:
    return tuple(as_text(each.path) + "/" * (each.kind is Kind.FOLDER) for each in sorted(entries))


def _with_changes(report: PullInfo, old: Entries, new: Entries, changes: Plan) -> PullInfo:
    gone = [entry for entry in changes.in_the_way + changes.deleted if entry.path not in new]
    return replace(
        report,
        folder=True,
        added=_listed(entry for entry in changes.written if entry.path not in old),
        replaced=_listed(entry for entry in changes.written if entry.path in old),
        deleted=_listed(gone),
        kept=changes.kept,
    )


def pull_folder(
    published: Published,
    destination: str | os.PathLike[str],
    copies: Sequence[memoryview | Folder],
    spared: Sequence[Source],
    exclude: Sequence[bytes],
    delete: bool,
    dry_run: bool,
    force: bool,
) -> PullInfo:
    """Bring a folder up to date. The `spared` files are left alone if they lie in it."""
    patterns = Patterns([*published.head.patterns, *exclude])
    try:
        folder = _checked(destination, published)
        with ExitStack() as stack:
            stack.enter_context(folder.locked())
            existed, identities = folder.exists(), set(map(identity, spared))
            listing = scan(folder, patterns, identities, strict=False) if existed else {}
            old = stack.enter_context(packed(folder, listing, strict=False))
            others = [stack.enter_context(_as_string(copy, patterns)) for copy in copies]
            new = stack.enter_context(_fetched(published, old, others))
            new = new._replace(entries=included(new.entries, patterns))
            changes = plan(folder, old, new, delete)
            if delete and not force:
                refuse_great_loss(folder, old, new, changes)
            check_ready(folder, old.entries, changes)
            check_names(folder, old.entries, changes.written)
            if not dry_run:
                apply(folder, old.entries, new, changes)
    except OSError as error:
        raise UnusableInput(f"cannot update {shown(destination)}: {reason(error)}") from error
    changed = bool(changes.written or changes.deleted or not existed)
    report = describe_pull(published, changed=changed, dry_run=dry_run)
    return _with_changes(report, old.entries, new.entries, changes)
