"""Syndromes, frame sizes and frames, each fetched only when it is wanted."""

import mmap
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from threading import Event, Lock

import numpy as np

from blockedit import progress
from blockedit.files.source import spooling
from blockedit.formats.published import BadPublished
from blockedit.machine.words import Indices, Symbols, Words
from blockedit.pulling import frames
from blockedit.pulling.published import Published
from blockedit_spec.capacity.limits import ELEMENT_BYTES, PRIME

PAGE = 512
"""The table is read in pages of this many frames."""


def runs(numbers: Indices) -> list[tuple[int, int]]:
    """Increasing numbers, as ranges of consecutive ones."""
    breaks = np.flatnonzero(np.diff(numbers, prepend=-2, append=-2) != 1)
    firsts, lasts = numbers[breaks[:-1]], numbers[breaks[1:] - 1]
    return list(zip(firsts.tolist(), (lasts + 1).tolist(), strict=True))


class Syndromes:
    """The first rows come all at once, since a request costs as much as several. Others exactly."""

    def __init__(self, published: Published) -> None:
        self.published, self.head = published, published.head
        self.data = published.start
        rows = range(self.head.first_rows + 1)
        self.held = max(row for row in rows if self.head.row_start(row) <= len(self.data))
        """So many of every level have been fetched."""

    def of_level(self, depth: int, count: int) -> Words:
        """The first `count` syndromes of a level."""
        head, width = self.head, self.head.widths[depth]
        if self.held < min(count, head.first_rows):
            self.held = head.first_rows
            self.data += self.published.read(len(self.data), head.row_start(self.held))
        data = b""
        for row in range(min(count, self.held)):
            above = zip(head.widths[:depth], head.plan.counts, strict=False)
            at = head.row_start(row) + sum(its for its, rows in above if row < rows)
            data += self.data[at : at + width]
        if count > self.held:
            start = head.level_start(depth)
            data += self.published.read(start, start + (count - self.held) * width)
        elements = np.frombuffer(data, ">u8").astype(np.uint64) % np.uint64(PRIME)
        return elements.reshape(count, width // ELEMENT_BYTES)


class Frames:
    """The frames, and as much of their table as has been read."""

    def __init__(self, published: Published) -> None:
        self.published, self.head = published, published.head
        self.starts = np.zeros(self.head.frames + 1, np.int64)
        self.known = np.zeros(self.head.frames // PAGE + 1, np.bool_)
        if self.head.frames == 1:
            self.starts[1], self.known[0] = self.head.packed, True

    def sizes(self, frames: Indices) -> Indices:
        """The size of each frame where the table has been read, and the mean elsewhere."""
        exact = self.starts[frames + 1] - self.starts[frames]
        return np.where(self.known[frames // PAGE], exact, self.head.packed // self.head.frames)

    def look_up(self, frames: Indices) -> None:
        """Read the table's pages for these frames."""
        head, width = self.head, self.head.entry_bytes

        def read_pages(run: tuple[int, int]) -> Iterator[int]:
            first, end = run[0] * PAGE, min(run[1] * PAGE, head.frames) + 1
            data = self.published.read(*(head.table_start + at * width for at in (first, end)))
            digits = np.frombuffer(data, np.uint8).reshape(-1, width)
            starts = digits @ (256 ** np.arange(width, dtype=np.int64))[::-1]
            if (np.diff(starts, append=head.packed + 1) <= 0).any():
                raise BadPublished(f"{self.published.name} has a damaged frame table")
            self.starts[first:end], self.known[slice(*run)] = starts, True
            yield run[1] - run[0]

        pages = np.unique(frames // PAGE)
        pages = pages[~self.known[pages]]
        self._side_by_side("Reading the table", len(pages), read_pages, runs(pages))

    def _side_by_side(
        self,
        stage: str,
        total: int,
        fetch: Callable[[tuple[int, int]], Iterator[int]],
        ranges: list[tuple[int, int]],
    ) -> None:
        """`fetch` yields its progress. The first failure ends the others at their next step."""
        ended, coming, lock, done = Event(), iter(ranges), Lock(), [0]

        def lane() -> None:
            try:
                for run in coming:
                    for units in fetch(run):
                        with lock:
                            done[0] += units
                        if ended.is_set():
                            return
            except BaseException:
                ended.set()
                raise

        lanes, shown = min(self.published.ranges.lanes, len(ranges)), 0
        if lanes <= 1 == self.published.ranges.lanes:  # a caller's reader stays on its thread
            lane()
            return
        with progress.stage(stage, total) as advance, ThreadPoolExecutor(max(1, lanes)) as pool:
            futures = [pool.submit(lane) for _ in range(lanes)]
            try:
                while wait(futures, 0.1).not_done:
                    advance(-shown + (shown := done[0]))
            finally:
                ended.set()
        for future in futures:
            future.result()

    def pieces(self, first: int, end: int, patient: bool = False) -> Iterator[bytes]:
        """The contents of a run of frames, from one request. The whole run needs no table."""
        head, published = self.head, self.published
        start, stop = self.starts[first], head.packed if end == head.frames else self.starts[end]
        base = head.frames_start
        chunks = published.stream(base + int(start), base + int(stop), patient)
        length = min(end * head.piece, head.length) - first * head.piece
        return frames.unpacked(chunks, length, head.piece, published.name)

    def fetch(self, wanted: Indices) -> Symbols:
        """The contents of these frames, one after another, in a temporary file."""
        self.look_up(wanted)
        lock = Lock()
        with spooling("the frames"), tempfile.TemporaryFile() as spool:

            def fetch_run(run: tuple[int, int]) -> Iterator[int]:
                for place, piece in enumerate(self.pieces(*run), int(wanted.searchsorted(run[0]))):
                    with lock:
                        spool.seek(place * self.head.piece)
                        spool.write(piece)
                    yield 1

            self._side_by_side("Downloading", len(wanted), fetch_run, runs(wanted))
            spool.flush()
            return np.frombuffer(mmap.mmap(spool.fileno(), 0, access=mmap.ACCESS_READ), np.uint8)
