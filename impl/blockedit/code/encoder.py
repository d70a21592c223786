"""From a message to its codeword."""

import tempfile
from collections.abc import Iterator

import numpy as np

from blockedit import progress
from blockedit.code.masks import Mask, choose_mask, named_mask
from blockedit.code.packets import to_packets
from blockedit.errors import UnusableInput
from blockedit.exchange import make_sketch
from blockedit.files.output import Sink
from blockedit.files.source import IN_MEMORY, opened, spooling
from blockedit.formats.codeword import Contents, write_payload
from blockedit.formats.sketch import Sketch
from blockedit.job import Job
from blockedit.machine.threads import spans
from blockedit.machine.words import Symbols
from blockedit.patchwork import STRIP
from blockedit.strings import digest_later, packed, to_symbols
from blockedit_spec.capacity.code import MAX_PACKETS, Request, Shape, stored_shape, stripped_edits
from blockedit_spec.capacity.limits import MAX_EDITS, MAX_PAPER_BITS
from blockedit_spec.model import Scheme


def _require_room(shape: Shape) -> None:
    if shape.total > MAX_PACKETS:
        raise UnusableInput(
            f"this budget needs {shape.total:,} packets, and a codeword has at most "
            f"{MAX_PACKETS:,}; lower -k and -t, use --compact, or split the file"
        )


def _strips(data: Symbols, stage: str) -> Iterator[tuple[int, Symbols]]:
    with progress.stage(stage, len(data)) as advance:
        for start, stop in spans(len(data), STRIP):
            yield start, data[start:stop]
            advance(stop - start)


def _masked_copy(data: Symbols, mask: Mask) -> memoryview:
    """The masked message. A large one is mapped from a temporary file."""
    if len(data) <= IN_MEMORY:
        return mask.applied(data, 0).data
    with spooling("a masked copy"), tempfile.TemporaryFile() as file:
        for start, strip in _strips(data, "Masking"):
            file.write(mask.applied(strip, start).data)
        file.seek(0)
        with opened(file, "the masked copy") as copy:
            return copy.data


def _write(sink: Sink, message: Symbols, bits: int, packets: Symbols) -> None:
    for _, strip in _strips(message[: bits // 8], "Writing"):
        sink.write(strip.data)
    if bits % 8:
        last = np.unpackbits(message[-1:], count=bits % 8)
        packets = np.packbits(np.concatenate([last, np.unpackbits(packets)]))
    sink.write(packets.data)


def encode(
    data: memoryview, request: Request, scheme: Scheme, sink: Sink
) -> tuple[Shape, Contents]:
    """Write the codeword of a stored message, and say what its packets hold."""
    budget, symbol_bits = request.budget, request.symbol_bits
    _require_room(stored_shape(0, budget, symbol_bits))
    if scheme not in request.schemes:
        raise UnusableInput(
            f"a codeword over {scheme} takes at most {MAX_PAPER_BITS // 2**23} MiB and "
            f"{MAX_EDITS // stripped_edits(1):,} edits; use the default scheme"
        )
    _require_room(stored_shape(request.elements(scheme), budget, symbol_bits))
    bits, stored = request.length * symbol_bits, to_symbols(data, 8)
    digest = masked_digest = digest_later(data)
    number = choose_mask(scheme, stored, bits, digest)
    if number or scheme is Scheme.PARSING:
        data = _masked_copy(stored, named_mask(scheme, number, digest(), bits))
        masked_digest = digest_later(data)
    made: tuple[Shape, Contents, Symbols] | None = None

    def wrapped(sketch: Sketch) -> tuple[Shape, Contents, Symbols]:
        nonlocal made
        if made is None or made[1].sketch is not sketch:
            contents = Contents(scheme, number, budget, digest(), sketch)
            shape, payload = write_payload(contents)
            _require_room(shape)
            made = shape, contents, to_packets(shape, payload)
        return made

    job = Job(
        to_symbols(data, symbol_bits, request.length),
        symbol_bits,
        masked_digest,
        request.covered(scheme),
        scheme,
        request.sizing,
        suffix=lambda sketch: to_symbols(packed(wrapped(sketch)[2], 8), symbol_bits),
    )
    shape, contents, packets = wrapped(make_sketch(job))
    _write(sink, to_symbols(data, 8), bits, packets)
    return shape, contents
