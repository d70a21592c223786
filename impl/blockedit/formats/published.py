"""The head of a published file. Reading one loads neither NumPy nor zstd."""

from struct import Struct
from zlib import crc32

from blockedit.errors import UnusableInput
from blockedit.formats.sketch import MAGIC as SKETCH_MAGIC
from blockedit_spec.capacity.published import BARE_HEAD, Head, is_valid

SKIPPABLE, MAGIC, VERSION = b"\x5b\x2a\x4d\x18", b"\x89BEP", 1
_FIELDS = Struct(">BBBHIQQ32sH")
_FIELDS_START = BARE_HEAD - 4 - _FIELDS.size


class BadPublished(UnusableInput):
    """The bytes are no published file, or a damaged one."""


def is_published(start: bytes | memoryview) -> bool:
    """Whether a file that starts with these bytes claims to be a published one."""
    return start[:4] == SKIPPABLE and start[8:12] == MAGIC


def head_bytes(head: Head) -> bytes:
    """Everything that precedes the syndromes."""
    patterns = b"".join(pattern + b"\0" for pattern in head.patterns)
    shape = head.folder, head.doublings, head.first_rows, head.last_size, head.count
    fields = _FIELDS.pack(*shape, head.length, head.packed, head.digest, len(patterns))
    skipped = (head.frames_start - 8).to_bytes(4, "little")
    data = SKIPPABLE + skipped + MAGIC + bytes([VERSION]) + fields + patterns
    return data + crc32(data).to_bytes(4)


def _what_else(start: bytes) -> str:
    if not start:
        return "is empty, not a published file"
    if start.startswith(b"\x28\xb5\x2f\xfd") or start[1:4] == SKIPPABLE[1:]:
        return "is a plain .zst without an index; unpack it, and make one with blockedit publish"
    if start.startswith(SKETCH_MAGIC):
        return "is a sketch, not a published file; use blockedit recover"
    if b"<html" in start.lower() or b"<!doctype html" in start.lower():
        return "is a web page, not a published file; it may ask for a login (see --header)"
    return "is not a published file; blockedit publish makes one"


def head_length(start: bytes, name: str) -> int:
    """How long the head is, to judge by the first bytes of the file."""
    if not is_published(start):
        raise BadPublished(f"{name} {_what_else(start)}")
    if len(start) < BARE_HEAD:
        raise BadPublished(f"{name} is cut short")
    if (version := start[_FIELDS_START - 1]) != VERSION:
        raise BadPublished(
            f"{name} is damaged, or its format version {version} needs a newer blockedit"
        )
    return BARE_HEAD + int(_FIELDS.unpack_from(start, _FIELDS_START)[-1])


def read_head(start: bytes, name: str) -> Head:
    """The head of the file that starts with these bytes."""
    data = start[: head_length(start, name)]
    kind, doublings, rows, size, count, length, packed, digest, _ = _FIELDS.unpack_from(
        data, _FIELDS_START
    )
    patterns = tuple(data[BARE_HEAD - 4 : -4].split(b"\0")[:-1])
    head = Head(length, digest, size, count, rows, doublings, packed, bool(kind), patterns)
    if not is_valid(head) or head_bytes(head) != data:
        raise BadPublished(f"{name} has a damaged head")
    return head
