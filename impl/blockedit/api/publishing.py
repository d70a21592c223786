"""`publish`."""

from blockedit.api.options import refuse_to_overwrite, whole_number
from blockedit.api.published import PublishedInfo, describe_published
from blockedit.api.releasing import releasing
from blockedit.errors import UnusableInput
from blockedit.files.digests import digest_later
from blockedit.files.output import Destination, drafted
from blockedit.files.source import Source, opened
from blockedit.pulling.publisher import write_published
from blockedit_spec.capacity.limits import MAX_LENGTH

LEVELS = range(1, 23)


@releasing
def publish(
    source: Source,
    output: Destination,
    *,
    level: int = 9,
    index: int | None = None,
    force: bool = False,
) -> PublishedInfo:
    """Write a `.zst` from which `pull` can update any copy of `source`.

    `level` is zstd's. `index` caps the bytes of syndromes; by default they take at most 0.3 of the
    frames, a tenth of the file, and 64 MiB. `force` replaces an existing file.
    """
    if level not in LEVELS:
        raise UnusableInput(f"level must be a whole number from 1 to {LEVELS[-1]}, not {level!r}")
    room = None if index is None else whole_number("index", index, MAX_LENGTH)
    refuse_to_overwrite(output, [source])
    with drafted(output, force, [source]) as draft, opened(source, "the file") as x:
        head = write_published(x.data, digest_later(x.data), draft, level=int(level), index=room)
        x.check_unchanged()
    return describe_published(head)
