"""`publish`."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from blockedit.api.options import identity, refuse_to_overwrite, whole_number
from blockedit.api.published import PublishedInfo, describe_published
from blockedit.api.releasing import releasing
from blockedit.errors import UnusableInput
from blockedit.files.digests import digest_later
from blockedit.files.output import Destination, drafted
from blockedit.files.source import Source, opened
from blockedit.folders.disk import Folder, is_folder
from blockedit.folders.packing import packed
from blockedit.folders.patterns import Patterns, given
from blockedit.folders.scanning import scan
from blockedit.pulling.publisher import write_published
from blockedit_spec.capacity.limits import MAX_LENGTH

LEVELS = range(1, 23)


@contextmanager
def _contents(
    source: Source, output: Destination, globs: tuple[bytes, ...]
) -> Iterator[memoryview]:
    """A file's contents, or a folder's tar without the output."""
    if is_folder(source):
        folder = Folder(source)
        entries = scan(folder, Patterns(globs), {identity(output)}, strict=True)
        with packed(folder, entries, strict=True) as tar:
            yield tar.data
        return
    with opened(source, "the file") as file:
        if globs:
            raise UnusableInput(f"--exclude is for folders, and {file.name} is not one")
        yield file.data
        file.check_unchanged()


@releasing
def publish(
    source: Source,
    output: Destination,
    *,
    exclude: str | Iterable[str] = (),
    level: int = 9,
    index: int | None = None,
    force: bool = False,
) -> PublishedInfo:
    """Write a `.zst` from which `pull` can update any copy of `source`, a file or a folder.

    What the globs in `exclude` match is left out of a folder, and left alone by every pull.
    `level` is zstd's. `index` caps the bytes of syndromes; by default they take at most 0.3 of the
    frames, a tenth of the file, and 64 MiB. `force` replaces an existing file.
    """
    if level not in LEVELS:
        raise UnusableInput(f"level must be a whole number from 1 to {LEVELS[-1]}, not {level!r}")
    room = None if index is None else whole_number("index", index, MAX_LENGTH)
    refuse_to_overwrite(output, [source])
    globs, folder = given(exclude), is_folder(source)
    with drafted(output, force, [source]) as draft, _contents(source, output, globs) as x:
        head = write_published(
            x, digest_later(x), draft, level=int(level), index=room, folder=folder, patterns=globs
        )
    return describe_published(head)
