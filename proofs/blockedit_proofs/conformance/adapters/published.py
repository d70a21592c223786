"""What both adapters need for published files."""

from hashlib import sha256

from blockedit_proofs.conformance.wire import Fields, String, spelt
from blockedit_spec.capacity.published import Head


def asked_head(
    x: String,
    frames: list[String],
    last_size: int,
    count: int,
    first_rows: int,
    doublings: int,
    folder: bool,
    patterns: list[String],
) -> Head:
    """The head for the input of `publish`."""
    shape = last_size, count, first_rows, doublings, sum(len(frame.symbols) for frame in frames)
    listed = tuple(pattern.symbols for pattern in patterns)
    return Head(len(x.symbols), sha256(x.symbols).digest(), *shape, folder, listed)


def described_head(head: Head) -> Fields:
    """The output of `read_published`."""
    numbers = ("length", "last_size", "count", "first_rows", "doublings", "packed", "folder")
    return {
        **{name: getattr(head, name) for name in numbers},
        "digest": spelt(head.digest),
        "patterns": [spelt(pattern) for pattern in head.patterns],
        "level_starts": [head.level_start(depth) for depth in range(len(head.widths))],
        "table_start": head.table_start,
        "frames_start": head.frames_start,
    }
