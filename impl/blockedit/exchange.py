"""Document exchange from end to end, under any scheme."""

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from hashlib import sha256
from typing import Protocol

from blockedit import matching, progress
from blockedit.errors import UnusableInput
from blockedit.files.output import Sink
from blockedit.formats.sketch import Sketch, stored_size
from blockedit.job import Job
from blockedit.machine.threads import spans
from blockedit.machine.words import Symbols
from blockedit.parsing import protocol as parsing
from blockedit.patchwork import STRIP
from blockedit.pruning import alice, bob
from blockedit.strings import packed, to_symbols
from blockedit_spec.capacity.headers import carried_bytes, lengths_agree
from blockedit_spec.capacity.limits import MAX_PAPER_BITS
from blockedit_spec.model import Header, Scheme


class PaperScheme(Protocol):
    """A module with one of the paper's protocols. It sees every string as bits."""

    def sketch(self, job: Job, bits: Symbols, /) -> Sketch | None:
        """Alice's message, or None if x had better be carried."""

    def recover(self, sketch: Sketch, y_bits: Symbols, /) -> Symbols | None:
        """Bob's result, before he checks its digest."""


PAPER_SCHEMES: dict[Scheme, PaperScheme] = {
    Scheme.MATCHING: matching,
    Scheme.PARSING: parsing,
}


def _as_bits(x: Symbols, symbol_bits: int) -> Symbols:
    return x if symbol_bits == 1 else to_symbols(x.data, 1)


def _paper_sketch(job: Job) -> Sketch | None:
    if job.scheme not in PAPER_SCHEMES:
        raise UnusableInput(f"the scheme {job.scheme} cannot be asked for")
    if len(job.x) * job.symbol_bits > MAX_PAPER_BITS:
        raise UnusableInput(
            f"the scheme {job.scheme} takes at most {MAX_PAPER_BITS // 2**23} MiB "
            f"({MAX_PAPER_BITS:,} bits); use the default scheme, pruning"
        )
    return PAPER_SCHEMES[job.scheme].sketch(job, _as_bits(job.x, job.symbol_bits))


def _paper_guess(sketch: Sketch, y: Symbols, y_symbol_bits: int) -> Symbols | None:
    header = sketch.header
    if not lengths_agree(header, len(y) * y_symbol_bits):
        return None
    bits = PAPER_SCHEMES[header.scheme].recover(sketch, _as_bits(y, y_symbol_bits))
    return bits if bits is None or header.symbol_bits == 1 else to_symbols(packed(bits, 1), 8)


def make_sketch(job: Job) -> Sketch:
    """Alice's message. It carries x whole where the scheme's sketch would be longer than x."""
    made = alice.sketch(job) if job.scheme is Scheme.PRUNING else _paper_sketch(job)
    whole = replace(job.header(), scheme=Scheme.WHOLE)
    if made is None or stored_size(made) > carried_bytes(whole):
        return Sketch(whole, carried=packed(job.x, job.symbol_bits))
    return made


def _attempts(sketch: Sketch, y: Symbols, y_is_bits: bool) -> Iterator[Iterable[Symbols]]:
    """Guesses at x, each as consecutive strips. All but a guess's last strip fill whole bytes."""
    header = sketch.header
    if header.scheme is Scheme.WHOLE:
        x = to_symbols(sketch.carried, header.symbol_bits, header.length)
        yield (x[start:stop] for start, stop in spans(len(x), STRIP))
    elif header.scheme is Scheme.PRUNING:
        yield from bob.attempts(sketch, y)
    elif (guess := _paper_guess(sketch, y, 1 if y_is_bits else header.symbol_bits)) is not None:
        yield [guess]


def _deliver(strips: Iterable[Symbols], header: Header, sink: Sink) -> bool:
    """Write a guess while its digest is computed on another core. True if it is right."""
    digest = sha256()
    sink.restart()
    with progress.stage("Writing", header.length) as advance, ThreadPoolExecutor(1) as pool:
        hashing = pool.submit(digest.update, b"")
        for strip in strips:
            data = packed(strip, header.symbol_bits)
            hashing.result()
            hashing = pool.submit(digest.update, data)
            sink.write(data)
            advance(len(strip))
    return digest.digest() == header.digest


def rebuild(sketch: Sketch, y: Symbols, sink: Sink, *, y_is_bits: bool = False) -> bool:
    """Bob's side. If this returns True, the sink holds the string with the sketch's digest.

    The paper's schemes can take y as bits, of any number, even if x consists of bytes.
    """
    return any(_deliver(strips, sketch.header, sink) for strips in _attempts(sketch, y, y_is_bits))
