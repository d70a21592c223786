"""`pull`."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack, nullcontext
from pathlib import Path

from blockedit.api.options import listed, refuse_to_overwrite
from blockedit.api.published import PullInfo, describe_pull
from blockedit.api.pulling_folders import pull_folder
from blockedit.api.releasing import releasing
from blockedit.errors import UnusableInput
from blockedit.files.names import shown
from blockedit.files.output import Destination, Sink, drafted
from blockedit.files.source import Input, Source, opened
from blockedit.folders.disk import Folder, is_folder
from blockedit.folders.patterns import given
from blockedit.pulling.likeness import Likeness
from blockedit.pulling.published import Published, with_published
from blockedit.pulling.reader import is_current, rebuild
from blockedit.pulling.transport.ranges import Origin, local_source

SMALL = 4096
"""A destination up to this size is replaced whatever it holds."""


class _Nowhere:
    """The sink of a dry run."""

    def write(self, data: bytes | memoryview) -> None:
        pass

    def restart(self) -> None:
        pass


def _existing_file(destination: Destination) -> Path | None:
    """The destination, if it is a file that can serve as a copy."""
    if not isinstance(destination, str | os.PathLike):
        return None
    if is_folder(destination):
        raise UnusableInput(f"{shown(destination)} is a folder; name the file to bring up to date")
    return Path(destination) if os.path.isfile(destination) else None  # noqa: PTH113


def _holds_x(published: Published, path: Path) -> bool:
    with opened(path, "the destination") as own:
        current = is_current(published.head, own.data)
        own.check_unchanged()
    return current


def _rebuild_over(
    published: Published, path: Path, others: list[memoryview], sink: Sink, force: bool
) -> None:
    """Rebuild x with the file that it will replace as the first copy."""
    with opened(path, "the destination") as own:
        likeness = None if force or len(own.data) <= SMALL else Likeness(sink, published.head)
        rebuild(published, [own.data, *others], likeness or sink)
        if likeness is not None and not likeness.shares_a_block(own.data):
            raise UnusableInput(
                f"{own.name} has nothing in common with {published.name}; "
                "check the name, or replace it with --force"
            )
        own.check_unchanged()


def _pull_file(
    published: Published,
    destination: Destination,
    copies: Sequence[Input],
    sources: Sequence[Source],
    dry_run: bool,
    force: bool,
) -> PullInfo:
    path, others = _existing_file(destination), [copy.data for copy in copies]
    if path is not None and _holds_x(published, path):
        return describe_pull(published, changed=False, dry_run=dry_run)
    writing = drafted(destination, force or path is not None, sources)
    with nullcontext(_Nowhere()) if dry_run else writing as sink:
        if path is None:
            rebuild(published, others, sink)
        else:
            _rebuild_over(published, path, others, sink, force)
    return describe_pull(published, changed=True, dry_run=dry_run)


def _refuse_to_change(destination: Destination, copies: Iterable[Source]) -> None:
    if not isinstance(destination, str | os.PathLike):
        return
    target = Path(os.path.realpath(destination))
    for copy in (each for each in copies if isinstance(each, str | os.PathLike)):
        if (path := Path(os.path.realpath(copy))).is_relative_to(target):
            raise UnusableInput(
                f"{shown(copy)} would change, and --from files never do; "
                "it is used as a copy without --from"
            )
        if target.is_relative_to(path):
            raise UnusableInput(
                f"{shown(destination)} lies in {shown(copy)}, which must not change"
            )


@releasing
def pull(
    source: Origin,
    destination: Destination,
    *,
    copies: Source | Iterable[Source] = (),
    sha256: str | None = None,
    headers: Mapping[str, str] | None = None,
    delete: bool = False,
    exclude: str | Iterable[str] = (),
    dry_run: bool = False,
    force: bool = False,
) -> PullInfo:
    """Bring a file or folder up to date with a published one, or write its contents to a stream.

    `source` is a URL, a path, contents, or a function `read(start, stop)` that returns a range of
    the published file. The destination and `copies` are searched for what need not be fetched.
    `sha256` refuses any other contents. `dry_run` fetches and checks all, and writes nothing.
    `force` replaces a file of over 4 KiB that has nothing in common with the result.

    In a folder, `delete` removes what the publisher lacks, and needs `force` if that is most of the
    bytes. What the globs in `exclude` match is neither read nor changed.
    """
    if sha256 is not None and not re.fullmatch("[0-9a-fA-F]{64}", sha256):
        raise UnusableInput(f"a SHA-256 is 64 hexadecimal digits, not {sha256!r}")

    def work(published: Published) -> PullInfo:
        found = published.head.digest.hex()
        if sha256 is not None and found != sha256.lower():
            raise UnusableInput(f"{published.name} holds other contents: its SHA-256 is {found}")
        if published.head.folder and isinstance(destination, str | os.PathLike):
            return pull_folder(published, destination, others, local, globs, delete, dry_run, force)
        if delete or globs:
            raise UnusableInput("--delete and --exclude are for pulling a folder into a folder")
        if folders:
            raise UnusableInput(
                f"{shown(folders[0])} is a folder, and serves only to pull a folder"
            )
        return _pull_file(published, destination, inputs, named + local, dry_run, force)

    named, globs = listed(copies), given(exclude)
    folders = [copy for copy in named if is_folder(copy)]
    local = [] if (stored := local_source(source)) is None else [stored]
    refuse_to_overwrite(destination, local)
    with ExitStack() as stack:
        files = (copy for copy in named if not is_folder(copy))
        inputs = [stack.enter_context(opened(copy, "the old file")) for copy in files]
        others: list[memoryview | Folder] = [*(copy.data for copy in inputs), *map(Folder, folders)]
        _refuse_to_change(destination, named)
        return with_published(source, headers or {}, work)
