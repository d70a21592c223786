"""The publisher's side: frames, and in front of them as many syndromes as there is room for."""

import tempfile
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from blockedit.algebra.hashing.blocks import seed_of
from blockedit.errors import UnusableInput
from blockedit.files.digests import Digest
from blockedit.files.output import Sink
from blockedit.files.source import IN_MEMORY, spooling
from blockedit.formats.published import head_bytes
from blockedit.machine.threads import in_parallel, spans
from blockedit.machine.words import Symbols
from blockedit.pruning.levels import content_syndromes, hash_syndromes
from blockedit.pulling import frames
from blockedit.strings import to_symbols
from blockedit_spec.capacity.limits import POSITIONS
from blockedit_spec.capacity.published import MAX_PATTERN_BYTES, Head, is_valid, largest_count

LAST_SIZE, DOUBLINGS, FIRST_ROWS = 31, 12, 16
MOST_INDEX = 2**26
BATCH = 8
"""A thread packs this many frames at a time."""


def _index(head: Head, x: Symbols) -> Iterator[bytes]:
    """The first rows, and then each level's other syndromes."""

    def read(start: int, stop: int) -> Symbols:
        return x[start:stop]

    levels = hash_syndromes(head.plan, read, seed_of(head.digest, 0))
    levels.append(content_syndromes(head.plan, read))
    parts = [slice(row, row + 1) for row in range(head.first_rows)] + [slice(head.first_rows, None)]
    return (level[part].astype(">u8").tobytes() for part in parts for level in levels)


def _table(head: Head, sizes: Sequence[int]) -> bytes:
    starts = np.cumsum([0, *sizes], dtype=np.uint64).astype(">u8")
    return starts.view(np.uint8).reshape(-1, 8)[:, 8 - head.entry_bytes :].tobytes()


def write_published(
    x: memoryview,
    digest: Digest,
    sink: Sink,
    *,
    level: int = 9,
    index: int | None = None,
    folder: bool = False,
    patterns: Sequence[bytes] = (),
) -> Head:
    """Write the published form of x. Its syndromes take at most `index` bytes."""
    if len(x) > LAST_SIZE * POSITIONS:
        raise UnusableInput(f"publish takes at most {LAST_SIZE * POSITIONS >> 30} GiB")
    head = Head(len(x), b"", LAST_SIZE, 0, FIRST_ROWS, DOUBLINGS, 0, folder, tuple(patterns))
    if not is_valid(replace(head, length=0)):
        raise UnusableInput(
            f"a pattern is empty or holds a NUL, or all exceed {MAX_PATTERN_BYTES:,} bytes"
        )

    def pack(span: tuple[int, int]) -> list[bytes]:
        return frames.packed(x[slice(*span)], head.piece, level)

    sizes = array("q")
    with tempfile.SpooledTemporaryFile(8 * IN_MEMORY) as spool:  # their size sets the index's
        with spooling("the compressed file"):
            for batch in in_parallel("Compressing", pack, spans(len(x), BATCH * head.piece)):
                sizes.extend(map(len, batch))
                spool.write(b"".join(batch))
            spool.seek(0)
        head = replace(head, digest=digest(), packed=sum(sizes))
        if index is None:
            index = min(head.packed * 3 // 10, len(x) // 10, MOST_INDEX)
        head = replace(head, count=largest_count(head, index))
        sink.write(head_bytes(head))
        for part in _index(head, to_symbols(x, 8)):
            sink.write(part)
        sink.write(_table(head, sizes))
        while data := spool.read(IN_MEMORY):
            sink.write(data)
    return head
