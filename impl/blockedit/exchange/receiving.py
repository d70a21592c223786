"""Bob's side."""

from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from hashlib import sha256

from blockedit import progress
from blockedit.exchange import paper
from blockedit.files.output import Sink
from blockedit.formats.sketch import Sketch
from blockedit.machine.threads import spans
from blockedit.machine.words import Symbols
from blockedit.patchwork import STRIP
from blockedit.pruning import bob
from blockedit.strings import packed, to_symbols
from blockedit_spec.model import Header, Scheme

AHEAD = 8
"""How many strips may wait for the digest, which is the slower of the two and must never idle."""


def _attempts(sketch: Sketch, y: Symbols, y_is_bits: bool) -> Iterator[Iterable[Symbols]]:
    """Guesses at x, each as consecutive strips. All but a guess's last strip fill whole bytes."""
    header = sketch.header
    if header.scheme is Scheme.WHOLE:
        x = to_symbols(sketch.carried, header.symbol_bits, header.length)
        yield (x[start:stop] for start, stop in spans(len(x), STRIP))
    elif header.scheme is Scheme.PRUNING:
        yield from bob.attempts(sketch, y)
    elif (guess := paper.guess(sketch, y, 1 if y_is_bits else header.symbol_bits)) is not None:
        yield [guess]


def deliver(strips: Iterable[Symbols], header: Header, sink: Sink) -> bool:
    """Write a guess while its digest is computed on another core. True if it is right."""
    digest = sha256()
    sink.restart()
    with progress.stage("Writing", header.length) as advance, ThreadPoolExecutor(1) as pool:
        hashing: deque[Future[None]] = deque()
        for strip in strips:
            data = packed(strip, header.symbol_bits)
            hashing.append(pool.submit(digest.update, data))
            if len(hashing) > AHEAD:
                hashing.popleft().result()
            sink.write(data)
            advance(len(strip))
    return digest.digest() == header.digest


def rebuild(sketch: Sketch, y: Symbols, sink: Sink, *, y_is_bits: bool = False) -> bool:
    """If this returns True, the sink holds the string with the sketch's digest.

    The paper's schemes can take y as bits, of any number, even if x consists of bytes.
    """
    return any(deliver(strips, sketch.header, sink) for strips in _attempts(sketch, y, y_is_bits))
