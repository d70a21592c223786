"""From a message to its codeword."""

from blockedit.code.markers import has_marker
from blockedit.code.packing import to_packets
from blockedit.errors import UnusableInput
from blockedit.exchange.sending import make_sketch
from blockedit.files.background import written_meanwhile
from blockedit.files.digests import digest_later
from blockedit.files.output import Sink
from blockedit.files.source import Input
from blockedit.formats.codeword import Contents, write_payload
from blockedit.formats.sketch import Sketch
from blockedit.job import Job
from blockedit.strings import unpacked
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


def _after(last: memoryview, bits: int, packets: memoryview) -> bytes | memoryview:
    """The first few bits of a last byte, then the packets."""
    if not bits:
        return packets
    spelt = last[0] >> 8 - bits << 8 * len(packets) | int.from_bytes(packets)
    return (spelt << 8 - bits).to_bytes(1 + len(packets))


def encode(message: Input, request: Request, scheme: Scheme, sink: Sink) -> tuple[Shape, Contents]:
    """Write the codeword of a stored message, and say what its packets hold."""
    _require_reach(request, scheme)
    symbol_bits, bits = request.symbol_bits, request.length * request.symbol_bits
    digest = masked_digest = message.start_digest()
    number, data = 0, message.data
    if scheme is Scheme.PARSING or has_marker(data, bits):
        from blockedit.code import masks

        number, data = masks.masked(scheme, data, bits, digest)
        masked_digest = digest_later(data)
    made: tuple[Shape, Contents, memoryview] | None = None

    def wrapped(sketch: Sketch) -> tuple[Shape, Contents, memoryview]:
        nonlocal made
        if made is None or made[1].sketch is not sketch:
            contents = Contents(scheme, number, request.budget, digest(), sketch)
            shape, payload = write_payload(contents)
            _require_room(shape)
            made = shape, contents, to_packets(shape, payload)
        return made

    job = Job(
        unpacked(data, symbol_bits, request.length),
        symbol_bits,
        masked_digest,
        request.covered(scheme),
        scheme,
        request.sizing,
        suffix=lambda sketch: unpacked(wrapped(sketch)[2], symbol_bits),
    )
    with written_meanwhile(data[: bits // 8], sink):
        shape, contents, packets = wrapped(make_sketch(job))
    sink.write(_after(data[bits // 8 :], bits % 8, packets))
    return shape, contents
