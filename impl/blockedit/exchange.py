"""Document exchange from end to end, under any scheme."""

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from hashlib import sha256

from blockedit import progress
from blockedit.errors import UnusableInput
from blockedit.files.output import Sink
from blockedit.formats.sketch import Sketch, stored_size
from blockedit.job import Job
from blockedit.machine.threads import spans
from blockedit.machine.words import Symbols
from blockedit.patchwork import STRIP
from blockedit.pruning import alice, bob
from blockedit.strings import packed, to_symbols
from blockedit_spec.capacity.headers import carried_bytes
from blockedit_spec.model import Header, Scheme


def make_sketch(job: Job) -> Sketch:
    """Alice's message. It carries x whole where the scheme's sketch would be longer than x."""
    if job.scheme is not Scheme.PRUNING:
        raise UnusableInput(f"the scheme {job.scheme} cannot be asked for")
    made = alice.sketch(job)
    whole = replace(job.header(), scheme=Scheme.WHOLE)
    if made is None or stored_size(made) > carried_bytes(whole):
        return Sketch(whole, carried=packed(job.x, job.symbol_bits))
    return made


def _attempts(sketch: Sketch, y: Symbols) -> Iterator[Iterable[Symbols]]:
    """Guesses at x, each as consecutive strips. All but a guess's last strip fill whole bytes."""
    header = sketch.header
    if header.scheme is Scheme.WHOLE:
        x = to_symbols(sketch.carried, header.symbol_bits, header.length)
        yield (x[start:stop] for start, stop in spans(len(x), STRIP))
    else:
        yield from bob.attempts(sketch, y)


def _deliver(strips: Iterable[Symbols], header: Header, sink: Sink) -> bool:
    """Write a guess while its digest is computed on another core. True if it is right."""
    digest = sha256()
    sink.restart()
    with progress.stage("Writing", header.length) as advance, ThreadPoolExecutor(1) as pool:
        for strip in strips:
            data = packed(strip, header.symbol_bits)
            hashing = pool.submit(digest.update, data) if len(data) >= 2**16 else None
            sink.write(data)
            if hashing is None:
                digest.update(data)
            else:
                hashing.result()
            advance(len(strip))
    return digest.digest() == header.digest


def rebuild(sketch: Sketch, y: Symbols, sink: Sink) -> bool:
    """Bob's side. If this returns True, the sink holds the string with the sketch's digest."""
    return any(_deliver(strips, sketch.header, sink) for strips in _attempts(sketch, y))
