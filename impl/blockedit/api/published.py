"""What the API says about a published file and about a pull."""

from collections.abc import Mapping
from dataclasses import dataclass

from blockedit.formats.published import VERSION
from blockedit.pulling.published import Published, with_published
from blockedit.pulling.transport.ranges import Origin
from blockedit_spec.capacity.published import Head


@dataclass(frozen=True, kw_only=True)
class PublishedInfo:
    """A published file's head. Sizes are in bytes."""

    kind: str = "published"
    version: int
    size: int
    """The published file's own size: `index` and `frames` together."""
    index: int
    frames: int
    syndromes: int
    """How many blocks of one level a reader may lack before it must take frames."""
    length: int
    sha256: str
    folder: bool
    """Whether the contents are a folder's tar."""
    excluded: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class PullInfo:
    """What a pull did, or with `dry_run` would have done, and what it cost."""

    length: int
    sha256: str
    changed: bool
    """False if the destination was current."""
    dry_run: bool
    downloaded: int
    """Bytes of the published file that arrived. Headers are not counted."""
    requests: int
    saved: float
    """By what share `downloaded` falls short of the frames, which a plain download would take."""
    ranges_ignored: bool
    """Whether the server could only send the file from its start."""
    folder: bool = False
    """Whether the destination is a folder. Only then are the fields below set."""
    added: tuple[str, ...] = ()
    """Paths within the folder, in order. A folder's ends in `/`."""
    replaced: tuple[str, ...] = ()
    deleted: tuple[str, ...] = ()
    kept: int = 0
    """How many files and symlinks stayed although the publisher lacks them."""


def describe_published(head: Head) -> PublishedInfo:
    """The public view of a head."""
    return PublishedInfo(
        version=VERSION,
        size=head.size,
        index=head.frames_start,
        frames=head.packed,
        syndromes=head.count,
        length=head.length,
        sha256=head.digest.hex(),
        folder=head.folder,
        excluded=tuple(pattern.decode(errors="surrogateescape") for pattern in head.patterns),
    )


def describe_pull(published: Published, *, changed: bool, dry_run: bool) -> PullInfo:
    """The public view of a finished pull."""
    head, ranges = published.head, published.ranges
    return PullInfo(
        length=head.length,
        sha256=head.digest.hex(),
        changed=changed,
        dry_run=dry_run,
        downloaded=ranges.downloaded,
        requests=ranges.requests,
        saved=max(0.0, 1 - ranges.downloaded / max(1, head.packed)),
        ranges_ignored=ranges.sequential,
    )


def published_info(origin: Origin, headers: Mapping[str, str] | None = None) -> PublishedInfo:
    """Describe a published file from its head alone."""
    return with_published(origin, headers or {}, lambda found: describe_published(found.head))
