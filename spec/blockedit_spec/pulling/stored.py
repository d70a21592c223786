"""The bytes of a published file. The standard library has no zstd, so frames are opaque here."""

from collections.abc import Callable, Sequence
from hashlib import sha256
from itertools import accumulate, pairwise
from struct import Struct
from zlib import crc32

from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import seeded_hash
from blockedit_spec.algebra.reed_solomon import Row
from blockedit_spec.capacity.limits import ELEMENT_BYTES, PRIME
from blockedit_spec.capacity.published import Head, is_valid
from blockedit_spec.container import require, split
from blockedit_spec.pulling.protocol import Index, Pulled, descend, index_of

SKIPPABLE = bytes.fromhex("5b2a4d18")
"""It starts a frame that zstd skips. The length of that frame's contents follows."""

MAGIC = b"\x89BEP"
VERSION = 1
FIELDS = Struct(">4sBBBBHIQQ32sH")


def write_head(head: Head) -> bytes:
    """Everything that precedes the syndromes."""
    shape = (head.doublings, head.first_rows, head.last_size, head.count, head.length, head.packed)
    data = (
        SKIPPABLE
        + (head.frames_start - 8).to_bytes(4, "little")
        + FIELDS.pack(MAGIC, VERSION, head.folder, *shape, head.digest, head.pattern_bytes)
        + b"".join(pattern + b"\0" for pattern in head.patterns)
    )
    return data + crc32(data).to_bytes(4, "big")


def read_head(data: bytes) -> Head:
    """The head of the published file that has exactly these bytes. Raises Malformed."""
    fields, rest = split(data[8:], FIELDS.size)
    _, _, folder, doublings, rows, last_size, count, length, packed, digest, listed = FIELDS.unpack(
        fields
    )
    patterns = tuple(rest[:listed].split(b"\0")[:-1])
    head = Head(length, digest, last_size, count, rows, doublings, packed, folder == 1, patterns)
    require(is_valid(head), "the head breaks the format's rules")
    require(data.startswith(write_head(head)), "wrong magic, version, spelling or checksum")
    require(len(data) == head.size, "wrong length")
    return head


def stored_order(head: Head) -> list[tuple[int, int]]:
    """Each syndrome's level and number: the first rows, then the others level by level."""
    counts = list(enumerate(head.plan.counts))
    first = [(depth, j) for j in range(head.first_rows) for depth, r in counts if j < r]
    return first + [(depth, j) for depth, r in counts for j in range(head.first_rows, r)]


def write_published(head: Head, x: bytes, frames: Sequence[bytes]) -> bytes:
    """The stored form, given a head that fits x and its frames."""
    index = index_of(head.plan, seeded_hash(GOLDILOCKS, head.digest, 0), tuple(x))
    elements = [element for depth, j in stored_order(head) for element in index[depth][j]]
    starts = accumulate(map(len, frames), initial=0)
    return b"".join(
        [
            write_head(head),
            *(element.to_bytes(ELEMENT_BYTES, "big") for element in elements),
            *(start.to_bytes(head.entry_bytes, "big") for start in starts),
            *frames,
        ]
    )


def numbers(data: bytes, width: int) -> tuple[int, ...]:
    """The numbers that take this many bytes each."""
    return tuple(int.from_bytes(data[at : at + width], "big") for at in range(0, len(data), width))


def read_index(head: Head, data: bytes) -> Index:
    """The syndromes. No checksum covers them, so they may be wrong."""
    index: list[list[Row]] = [[] for _ in head.plan.counts]
    rest = data[len(write_head(head)) :]
    for depth, _ in stored_order(head):
        row, rest = split(rest, head.widths[depth])
        index[depth].append(tuple(element % PRIME for element in numbers(row, ELEMENT_BYTES)))
    return index


def read_frames(head: Head, data: bytes) -> list[bytes]:
    """The frames, as the table cuts them."""
    starts = numbers(data[head.table_start : head.frames_start], head.entry_bytes)
    return [data[head.frames_start :][start:stop] for start, stop in pairwise(starts)]


def read_levels(data: bytes, y: bytes) -> Pulled:
    """What the index alone gives a reader with this copy, before the digest is checked."""
    head = read_head(data)
    h = seeded_hash(GOLDILOCKS, head.digest, 0)
    return descend(head.plan, h, read_index(head, data), tuple(y))


def pull(data: bytes, y: bytes, unpack: Callable[[bytes], bytes]) -> bytes:
    """x, from the index if that will do, and else from the frames. Raises Malformed."""
    head, x = read_head(data), bytes(read_levels(data, y).string or ())
    if sha256(x).digest() != head.digest:
        x = b"".join(map(unpack, read_frames(head, data)))
    require(len(x) == head.length and sha256(x).digest() == head.digest, "wrong contents")
    return x
