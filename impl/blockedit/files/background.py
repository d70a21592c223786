"""Write a whole input on another core, while the command gets on with its work."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread

from blockedit import progress
from blockedit.files.output import Sink
from blockedit.files.source import IN_MEMORY

FIRST_PIECE, PIECE = 2 * IN_MEMORY, 2**26
"""The first moves a spool to disk. The rest are long, since each ends in a wait for the GIL."""


@contextmanager
def written_meanwhile(data: memoryview, sink: Sink) -> Iterator[None]:
    """Write the data while the block runs. If that fails, the writing stops early."""
    abandoned, written, errors = Event(), [0], list[Exception]()

    def write() -> None:
        try:
            while written[0] < len(data) and not abandoned.is_set():
                piece = data[written[0] :][: PIECE if written[0] else FIRST_PIECE]
                sink.write(piece)
                written[0] += len(piece)
        except Exception as error:
            errors.append(error)

    thread, shown = Thread(target=write, daemon=True), 0
    thread.start()
    try:
        yield
        with progress.stage("Writing", len(data)) as advance:
            while thread.is_alive():
                thread.join(0.1)
                advance(written[0] - shown)
                shown = written[0]
    finally:
        abandoned.set()
        thread.join()
    if errors:
        raise errors[0]
