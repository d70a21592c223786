"""Single ranges from a static web server, however badly it behaves."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from threading import Lock
from time import sleep

import urllib3

from blockedit.errors import UnusableInput
from blockedit.files.names import shown
from blockedit.pulling.transport import faults
from blockedit.pulling.transport.client import LANES, Client, discard
from blockedit.pulling.transport.faults import Passing
from blockedit.pulling.transport.ranges import CHUNK, Ranges, RangesIgnored

PAUSES = (0.0, 0.5, 1.0, 2.0, 4.0)
"""Seconds before each further try. A try that gains `PROGRESS` bytes starts the count anew."""

PROGRESS = 1024
MOST_SKIPPED = 2**20
"""A range that starts earlier than was asked by more than this is no better than none."""

AS_IS = ("", "identity", "zstd")  # some servers label every .zst so
DECODED = ("gzip", "x-gzip", "deflate")


@dataclass
class _Body:
    """An answer, and the offset in the file of its next byte."""

    response: urllib3.BaseHTTPResponse
    at: int
    whole: bool
    """Whether it runs to the end of the file."""
    decode: bool = False


class WebRanges(Ranges):
    """The file at a URL."""

    lanes = LANES

    def __init__(self, url: str, headers: Mapping[str, str]) -> None:
        self._client = Client(url, headers)
        super().__init__(self._client.name)
        self._ask_ranges = True
        self._kept: _Body | None = None  # a whole file, of which only the start has been read
        self._lock = Lock()

    def _refusal(self, cause: str) -> UnusableInput:
        return UnusableInput(f"cannot fetch {self.name}: {cause}")

    def _understand(self, response: urllib3.BaseHTTPResponse, start: int) -> _Body:
        if response.status not in (200, 206):
            raise faults.of_status(response, self.name)
        coding = response.headers.get("Content-Encoding", "").strip().lower()
        if coding not in AS_IS + DECODED:
            raise self._refusal(f"the server sent Content-Encoding {shown(coding[:40])}, unasked")
        if response.status == 200:
            size = response.length_remaining if coding in AS_IS else None
            body = _Body(response, 0, whole=True, decode=coding in DECODED)
        elif coding in DECODED:  # whether the offsets count before or after it, nobody can tell
            self._ask_ranges = False
            raise Passing("the server compresses ranges")
        else:
            stated = response.headers.get("Content-Range", "").strip()
            match = re.fullmatch(r"bytes[ =](\d{1,19})-(\d{1,19})/(\d{1,19}|\*)", stated, re.I)
            if not match or not int(match[1]) <= start <= int(match[2]):
                raise self._refusal("the server sent another range than was asked")
            size = None if match[3] == "*" else int(match[3])
            body = _Body(response, int(match[1]), whole=int(match[2]) + 1 == size)
        self.size = size
        self.versions.add((size, *map(response.headers.get, ("ETag", "Last-Modified"))))
        return body

    def _open(self, start: int, stop: int) -> _Body | None:
        """An answer that holds the byte at `start`, or None if the file ends before it."""
        with self._lock:
            kept, self._kept = self._kept, None
        if kept is not None:
            if kept.at <= start:
                return kept
            discard(kept.response)
        wanted = {"Range": f"bytes={start}-{stop - 1}"} if self._ask_ranges else {}
        try:
            response = self._client.get({**wanted, "Accept-Encoding": "identity"})
        finally:
            self.requests = self._client.requests
        if response.status == 416:
            discard(response)
            return None
        try:
            body = self._understand(response, start)
        except BaseException:
            discard(response)
            raise
        asked_for_all = start == 0 and self.size is not None and self.size <= stop
        if (response.status == 200 and not asked_for_all) or body.at < start - MOST_SKIPPED:
            self.sequential = True
        return body

    def _chunks(self, body: _Body, start: int, stop: int) -> Iterator[bytes]:
        """What the answer holds of the range."""
        response = body.response
        assert isinstance(response, urllib3.HTTPResponse)
        while body.at < stop:
            before = response.tell()
            chunk = response.read1(min(CHUNK, stop - body.at), decode_content=body.decode)
            with self._lock:
                self.downloaded += response.tell() - before or len(chunk) * response.chunked
            if not chunk:
                return
            body.at += len(chunk)
            if body.at > start:
                yield chunk[max(0, len(chunk) - (body.at - start)) :]

    def _attempt(self, start: int, stop: int, patient: bool) -> Iterator[bytes]:
        """The range, from one answer. Raises Passing if that ends before the file does."""
        body, keep = None, False
        try:
            if (body := self._open(start, stop)) is None:
                return
            if self.sequential and not patient:
                keep = body.whole
                raise RangesIgnored
            yield from self._chunks(body, start, stop)
            keep = self.sequential and body.whole and body.at == stop
            if body.at < stop and not (body.whole and self.size in (None, body.at)):
                raise Passing("the server sends less than was asked")
        except urllib3.exceptions.HTTPError as error:
            raise faults.of_error(error, self.name, reached=bool(self.versions)) from error
        finally:
            if keep:
                with self._lock:
                    body, self._kept = self._kept, body
            if body is not None:
                discard(body.response)

    def stream(self, start: int, stop: int, patient: bool = False) -> Iterator[bytes]:
        """The range in chunks. After a fault that may pass, it goes on from the byte reached."""
        failures = 0
        while start < stop:
            began = start
            try:
                for chunk in self._attempt(start, stop, patient):
                    start += len(chunk)
                    yield chunk
                return
            except Passing as fault:
                failures = 0 if start - began >= PROGRESS else failures
                if failures == len(PAUSES):
                    raise self._refusal(f"{fault}, in each of {failures + 1} tries") from None
                sleep(max(PAUSES[failures], fault.wait))
                failures += 1

    def close(self) -> None:
        """Close the connections."""
        if self._kept is not None:
            discard(self._kept.response)
        self._client.close()
