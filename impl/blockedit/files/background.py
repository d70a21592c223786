"""Write a whole input on another core, while the command gets on with its work."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread

from blockedit import progress
from blockedit.files.output import Sink

STRIP = 2**26
"""After each strip the writer must wait for the GIL, so they are long."""


@contextmanager
def written_meanwhile(data: memoryview, sink: Sink) -> Iterator[None]:
    """Write the data while the block runs. If that fails, the writing stops early."""
    abandoned, written, errors = Event(), [0], list[Exception]()

    def write() -> None:
        try:
            while written[0] < len(data) and not abandoned.is_set():
                sink.write(strip := data[written[0] : written[0] + STRIP])
                written[0] += len(strip)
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


def write_whole(data: memoryview, sink: Sink) -> None:
    """Write the data now, with progress."""
    with written_meanwhile(data, sink):
        pass
