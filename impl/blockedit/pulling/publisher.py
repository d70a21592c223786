"""The publisher's side: frames, and in front of them as many syndromes as there is room for."""

import tempfile
from array import array
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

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
MOST_INDEX, USUAL_COUNT = 2**26, 2**19
"""The default's caps. One syndrome more would double the transforms, and their memory."""

BATCH = 8
"""A thread packs this many frames at a time."""


def write_index(head: Head, x: Symbols, sizes: Sequence[int], sink: Sink) -> None:
    """Write all that precedes the frames, which have these sizes."""

    def read(start: int, stop: int) -> Symbols:
        return x[start:stop]

    levels = hash_syndromes(head.plan, read, seed_of(head.digest, 0))
    levels.append(content_syndromes(head.plan, read))
    sink.write(head_bytes(head))
    for first, end in pairwise([*range(head.first_rows + 1), None]):  # each first row; the others
        sink.write(b"".join(level[first:end].astype(">u8").tobytes() for level in levels))
    starts = np.cumsum([0, *sizes], dtype=np.uint64).astype(">u8")
    sink.write(starts.view(np.uint8).reshape(-1, 8)[:, 8 - head.entry_bytes :].tobytes())


def _count(head: Head, index: int | None) -> int:
    if index is not None:
        return largest_count(head, index)
    room = min(head.packed * 3 // 10, head.length // 10, MOST_INDEX)
    return min(largest_count(head, room), USUAL_COUNT)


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
        head = replace(head, count=_count(head, index))
        write_index(head, to_symbols(x, 8), sizes, sink)
        while data := spool.read(IN_MEMORY):
            sink.write(data)
    return head
