"""An open published file: its head, and the ranges after it. This loads neither NumPy nor zstd."""

from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

from blockedit import progress
from blockedit.errors import UnusableInput
from blockedit.formats.published import BadPublished, head_bytes, head_length, read_head
from blockedit.pulling.transport.ranges import Origin, Ranges, ranges_of

Result = TypeVar("Result")

FIRST_READ = 700
"""The head and a few rows, for about the cost of two requests' headers."""

STARTS = 3


class Replaced(Exception):
    """The server has another file than the one whose head was read."""


class Published:
    """One version of a published file."""

    def __init__(self, ranges: Ranges) -> None:
        self.ranges, self.name = ranges, ranges.name
        self.start = self._fetch(0, FIRST_READ)
        """The bytes that came with the head."""
        self._versions, size = len(ranges.versions), ranges.size
        if (length := head_length(self.start, self.name)) > len(self.start):
            self.start += self._fetch(len(self.start), length + FIRST_READ)
        self.head = read_head(self.start, self.name)
        if size not in (None, self.head.size):
            fault = "is cut short or has been added to"
            raise BadPublished(f"{self.name} {fault}: it has {size:,} of {self.head.size:,} bytes")

    def _fetch(self, start: int, stop: int) -> bytes:
        return b"".join(self.ranges.stream(start, stop, patient=True))

    def confirm(self) -> None:
        """Raise Replaced if the head has changed. Mirrors differ in all else that they report."""
        expected = head_bytes(self.head)
        if self._fetch(0, len(expected)) != expected:
            raise Replaced
        self._versions = len(self.ranges.versions)

    def stream(self, start: int, stop: int, patient: bool = False) -> Iterator[bytes]:
        """A range in chunks, none of them empty."""
        if held := self.start[start:stop]:
            yield held
        start += len(held)
        for chunk in self.ranges.stream(start, stop, patient):
            start += len(chunk)
            yield chunk
        if start < stop:
            raise BadPublished(f"{self.name} is cut short")

    def read(self, start: int, stop: int) -> bytes:
        """A range of the index, where no checksum would tell of a new file."""
        data = bytearray()
        with progress.stage("Reading the index", stop - start) as advance:
            for chunk in self.stream(start, stop):
                data += chunk
                advance(len(chunk))
        if len(self.ranges.versions) > self._versions:
            self.confirm()
        return bytes(data)


def with_published(
    origin: Origin, headers: Mapping[str, str], work: Callable[[Published], Result]
) -> Result:
    """Do some work on a published file, and start again if the file is replaced meanwhile."""
    with ranges_of(origin, headers) as ranges:
        for _ in range(STARTS):
            published = Published(ranges)
            try:
                try:
                    return work(published)
                except BadPublished:
                    published.confirm()
                    raise
            except Replaced:
                continue
        raise UnusableInput(f"{ranges.name} was replaced {STARTS} times during the pull; try later")
