"""From a message to its codeword."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from blockedit import progress
from blockedit.code import masks
from blockedit.code.markers import has_marker
from blockedit.code.packing import to_packets
from blockedit.errors import UnusableInput
from blockedit.exchange.sending import make_sketch
from blockedit.files.background import FIRST_PIECE
from blockedit.files.digests import Digest, digest_later
from blockedit.files.output import Sink
from blockedit.files.source import Input
from blockedit.formats.codeword import Contents, write_payload
from blockedit.formats.sketch import Sketch
from blockedit.job import Job
from blockedit.machine.threads import spans
from blockedit.machine.words import Symbols
from blockedit.strings import to_symbols
from blockedit_spec.capacity.code import MAX_PACKETS, Request, Shape, stored_shape, stripped_edits
from blockedit_spec.capacity.limits import MAX_EDITS, MAX_PAPER_BITS
from blockedit_spec.model import Scheme


def _require_room(shape: Shape) -> None:
    if shape.total > MAX_PACKETS:
        raise UnusableInput(
            f"this budget needs {shape.total:,} packets, and a codeword has at most "
            f"{MAX_PACKETS:,}; lower -k and -t, use --compact, or split the file"
        )


def _require_reach(request: Request, scheme: Scheme) -> None:
    _require_room(stored_shape(0, request.budget, request.symbol_bits))
    if scheme not in request.schemes:
        raise UnusableInput(
            f"a codeword over {scheme} takes at most {MAX_PAPER_BITS // 2**23} MiB and "
            f"{MAX_EDITS // stripped_edits(1):,} edits; use the default scheme"
        )
    _require_room(stored_shape(request.elements(scheme), request.budget, request.symbol_bits))


class Codeword(NamedTuple):
    """A masked message, and the packets that follow it."""

    masked: memoryview
    shape: Shape
    contents: Contents
    packets: memoryview

    def complete(self, sink: Sink) -> None:
        """Finish a draft that holds the whole bytes of the message, without a mask."""
        whole, bits = divmod(self.contents.message_bits, 8)
        if self.contents.masked:
            sink.restart()
            with progress.stage("Writing", whole) as advance:
                for start, stop in spans(whole, FIRST_PIECE):
                    sink.write(self.masked[start:stop])
                    advance(stop - start)
        if bits:
            rest, size = self.masked[whole] >> 8 - bits, len(self.packets)
            spelt = rest << 8 * size | int.from_bytes(self.packets)
            sink.write((spelt << 8 - bits).to_bytes(1 + size))
        else:
            sink.write(self.packets)


class _NeedsMask(Exception):
    """The message holds a marker."""


def _codeword(job: Job, masked: memoryview, contents: Callable[[Sketch], Contents]) -> Codeword:
    made: Codeword | None = None

    def wrapped(sketch: Sketch) -> Codeword:
        nonlocal made
        if made is None or made.contents.sketch is not sketch:
            shape, payload = write_payload(own := contents(sketch))
            _require_room(shape)
            made = Codeword(masked, shape, own, to_packets(shape, payload))
        return made

    def suffix(sketch: Sketch) -> Symbols:
        return to_symbols(wrapped(sketch).packets, job.symbol_bits)

    return wrapped(make_sketch(job._replace(suffix=suffix)))


def encode(message: Input, request: Request, scheme: Scheme) -> Codeword:
    """The codeword of a stored message."""
    _require_reach(request, scheme)
    symbol_bits, bits = request.symbol_bits, request.length * request.symbol_bits
    digest = digest_later(message.data)

    stored = to_symbols(message.data, 8)

    def refuse_markers(start: int, stop: int) -> None:
        if has_marker(stored, bits, start * symbol_bits, stop * symbol_bits):
            raise _NeedsMask

    def job_for(data: memoryview, own: Digest) -> Job:
        x = to_symbols(data, symbol_bits, request.length)
        return Job(x, symbol_bits, own, request.covered(scheme), scheme, request.sizing)

    def under(mask: int) -> Callable[[Sketch], Contents]:
        return lambda sketch: Contents(scheme, mask, request.budget, digest(), sketch)

    if scheme is not Scheme.PARSING:
        with suppress(_NeedsMask):  # few messages do, so the search gets no pass of its own
            job = job_for(message.data, digest)._replace(vet=refuse_markers)
            return _codeword(job, message.data, under(0))
    number, masked = masks.masked(scheme, stored, bits, digest)
    return _codeword(job_for(masked, digest_later(masked)), masked, under(number))
