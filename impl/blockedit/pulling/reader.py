"""The reader's side: x from copies and the index if that works, and else from all the frames."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from hashlib import sha256

from blockedit import patchwork
from blockedit.exchange.receiving import deliver
from blockedit.files.output import Sink
from blockedit.formats.published import BadPublished
from blockedit.machine.words import Symbols
from blockedit.pulling.descent import Descent
from blockedit.pulling.fetching import Frames
from blockedit.pulling.published import Published
from blockedit.pulling.transport.ranges import RangesIgnored
from blockedit.strings import to_symbols
from blockedit_spec.capacity.published import Head
from blockedit_spec.model import Budget, Header, Scheme, Sizing


def is_current(head: Head, data: memoryview) -> bool:
    """Whether the data is x."""
    return len(data) == head.length and sha256(data).digest() == head.digest


def _deliver(strips: Iterable[Symbols], head: Head, sink: Sink) -> bool:
    header = Header(Scheme.PRUNING, Sizing.COMPACT, 8, head.length, Budget(0, 0), head.digest)
    return deliver(strips, header, sink)


def _from_copies(published: Published, copies: Sequence[Symbols], sink: Sink) -> bool:
    with suppress(BadPublished):  # the table may be damaged, and the frames sound
        layers = Descent(published, copies).run()
        if layers is None:
            return False
        if _deliver(patchwork.strips(layers, published.head.length), published.head, sink):
            return True
    published.confirm()
    return False


def rebuild(published: Published, copies: Sequence[memoryview], sink: Sink) -> None:
    """Put x into the sink, and check its SHA-256. Raises UnusableInput if that cannot be done."""
    head = published.head
    useful = [to_symbols(copy, 8) for copy in copies if len(copy) >= head.last_size]
    if useful and head.length and not published.ranges.sequential:
        with suppress(RangesIgnored):
            if _from_copies(published, useful, sink):
                return
    pieces = Frames(published).pieces(0, head.frames, patient=True)
    if not _deliver((to_symbols(piece, 8) for piece in pieces), head, sink):
        raise BadPublished(f"{published.name} is damaged: its contents fail its SHA-256")
