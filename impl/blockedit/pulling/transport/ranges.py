"""What a pull needs from wherever the published file is."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import closing, contextmanager

from blockedit.errors import UnusableInput
from blockedit.files.names import reason
from blockedit.files.source import Input, Source, opened

ReadRange = Callable[[int, int], bytes]
"""The bytes in [start, stop), or fewer only if the file ends before that."""

Origin = Source | ReadRange
"""A URL, any other source, or a reader of ranges."""

CHUNK, MOST_AT_ONCE = 2**18, 2**24


class RangesIgnored(Exception):
    """The server will only send the file from its start."""


class Ranges(ABC):
    """A file that is read in ranges, and what that has cost."""

    lanes = 1
    """How many ranges may be read side by side."""

    def __init__(self, name: str, size: int | None = None) -> None:
        self.name, self.size = name, size
        self.requests = self.downloaded = 0
        self.versions: set[Hashable] = set()
        """What answers have said of the file's identity. A new entry may mean a new file."""
        self.sequential = False
        """Whether a range has turned out to cost all that comes before it."""

    @abstractmethod
    def stream(self, start: int, stop: int, patient: bool = False) -> Iterator[bytes]:
        """The range in chunks, none empty, as far as the file goes.

        If it would cost all that comes before it, this raises RangesIgnored unless `patient`.
        """


class Called(Ranges):
    """Ranges that a function returns."""

    def __init__(self, name: str, read: ReadRange, size: int | None = None) -> None:
        super().__init__(name, size)
        self.read = read

    def stream(self, start: int, stop: int, patient: bool = False) -> Iterator[bytes]:
        """The range in chunks, as far as the file goes."""
        for at in range(start, stop, MOST_AT_ONCE):
            asked = min(MOST_AT_ONCE, stop - at)
            try:
                data = self.read(at, at + asked)
            except OSError as error:
                raise UnusableInput(f"cannot read {self.name}: {reason(error)}") from error
            if not isinstance(data, bytes | bytearray | memoryview) or len(data) > asked:
                raise UnusableInput("a reader of ranges must return the bytes in [start, stop)")
            self.requests += 1
            self.downloaded += len(data)
            yield from (bytes(data[i : i + CHUNK]) for i in range(0, len(data), CHUNK))
            if len(data) < asked:
                return


def ranges_in(found: Input) -> Ranges:
    """The ranges of an open input."""
    return Called(found.name, lambda start, stop: bytes(found.data[start:stop]), len(found.data))


def is_url(origin: object) -> bool:
    """Whether it is a string that starts as a URL does. One letter would be a drive."""
    return isinstance(origin, str) and bool(re.match(r"[A-Za-z][A-Za-z0-9+.-]+://", origin))


def local_source(origin: Origin) -> Source | None:
    """The origin as a source on this machine. None for a web URL or a reader of ranges."""
    if not (isinstance(origin, str) and origin.lower().startswith("file://")):
        return None if callable(origin) or is_url(origin) else origin
    from urllib.parse import urlsplit
    from urllib.request import url2pathname

    parts = urlsplit(origin)
    if parts.netloc not in ("", "localhost"):
        raise UnusableInput("a file: URL must name a file on this machine")
    return url2pathname(parts.path)


@contextmanager
def ranges_of(origin: Origin, headers: Mapping[str, str]) -> Iterator[Ranges]:
    """Open a URL, a reader of ranges, or any other source."""
    if (source := local_source(origin)) is not None:
        with opened(source, "the published file") as found:
            yield ranges_in(found)
    elif isinstance(origin, str):
        from blockedit.pulling.transport.web import WebRanges  # only a URL needs urllib3

        with closing(WebRanges(origin, headers)) as web:
            yield web
    elif callable(origin):
        yield Called("the published file", origin)
    else:
        raise UnusableInput("the published file must be a URL, a path, bytes or a reader of ranges")
