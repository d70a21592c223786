"""The sizes of a published file, and where its parts lie."""

from bisect import bisect_right
from dataclasses import dataclass, replace
from functools import cached_property

from blockedit_spec.capacity.limits import ELEMENT_BYTES, MAX_LENGTH
from blockedit_spec.capacity.pruning import Plan, last_sizes, levels

BARE_HEAD = 76
"""The bytes of a head without patterns."""

MAX_COUNT = 2**20
MAX_PIECE, MAX_FRAMES = 2**23, 2**21
MAX_PATTERN_BYTES = 2**16 - 1
LEAST_FRAME = 13
"""No zstd frame with a checksum is shorter."""


def hosted_plan(length: int, symbol_bits: int, last_size: int, count: int) -> Plan:
    """Every level has the same count, or its number of values if that is less."""
    counts = tuple(min(count, level.values) for level in levels(length, last_size))
    return Plan(length, symbol_bits, last_size, counts)


def longest_frame(piece: int) -> int:
    """How many bytes a frame may take for a piece of this length."""
    return piece + piece // 128 + 128


@dataclass(frozen=True)
class Head:
    """What a published file says about itself. Offsets count bytes from its start."""

    length: int
    digest: bytes
    last_size: int
    count: int
    first_rows: int
    """How many syndromes of every level lie together, right after the head."""
    doublings: int
    """A frame holds 2 to this power of the last level's blocks."""
    packed: int
    """The bytes of all frames."""
    folder: bool = False
    patterns: tuple[bytes, ...] = ()
    """What the publisher of a folder left out."""

    @cached_property
    def plan(self) -> Plan:
        """The levels, and how many syndromes each has."""
        return hosted_plan(self.length, 8, self.last_size, self.count)

    @property
    def piece(self) -> int:
        """How many bytes of x a frame holds. The last may hold fewer."""
        return self.last_size << self.doublings

    @property
    def frames(self) -> int:
        """How many frames there are."""
        return -(-self.length // self.piece)

    @property
    def pattern_bytes(self) -> int:
        """Each pattern ends in a zero byte."""
        return sum(len(pattern) + 1 for pattern in self.patterns)

    @property
    def widths(self) -> tuple[int, ...]:
        """The bytes of one syndrome at each level, from the top down."""
        return tuple(ELEMENT_BYTES * level.columns(8) for level, _ in self.plan.levels)

    def row_start(self, row: int) -> int:
        """Where a first row starts. It has that syndrome of each level that has so many."""
        pairs = zip(self.widths, self.plan.counts, strict=True)
        return BARE_HEAD + self.pattern_bytes + sum(width * min(row, r) for width, r in pairs)

    def level_start(self, depth: int) -> int:
        """Where a level's other syndromes start. The top level has depth 0."""
        above = zip(self.widths[:depth], self.plan.counts, strict=False)
        others = sum(width * max(0, r - self.first_rows) for width, r in above)
        return self.row_start(self.first_rows) + others

    @property
    def table_start(self) -> int:
        """Where the frame table starts."""
        return self.level_start(len(self.plan.counts))

    @property
    def entry_bytes(self) -> int:
        """The table's entries are just wide enough for `packed`."""
        return max(1, -(-self.packed.bit_length() // 8))

    @property
    def frames_start(self) -> int:
        """Where the frames start. The table has an entry for each, and one for their end."""
        return self.table_start + (self.frames + 1) * self.entry_bytes

    @property
    def size(self) -> int:
        """The length of the whole file."""
        return self.frames_start + self.packed


def is_valid(head: Head) -> bool:
    """Whether a head obeys the format's rules."""
    return (
        head.length <= MAX_LENGTH
        and head.last_size in last_sizes(head.length, 8)
        and head.count <= MAX_COUNT
        and head.piece <= MAX_PIECE
        and head.frames <= MAX_FRAMES
        and head.frames * LEAST_FRAME <= head.packed <= head.frames * longest_frame(head.piece)
        and (head.folder or not head.patterns)
        and all(pattern and 0 not in pattern for pattern in head.patterns)
        and head.pattern_bytes <= MAX_PATTERN_BYTES
    )


def largest_count(head: Head, room: int) -> int:
    """The largest useful count whose syndromes take at most `room` bytes."""
    counts = range(1, min(MAX_COUNT, levels(head.length, head.last_size)[-1].values) + 1)
    return bisect_right(
        counts, room, key=lambda count: replace(head, count=count).plan.elements * ELEMENT_BYTES
    )
