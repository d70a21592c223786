"""From a sketch or a codeword to its report, and `info`."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace

from blockedit.api.published import PublishedInfo, describe_published, published_info
from blockedit.api.refusals import TEXT_MODE
from blockedit.api.releasing import releasing
from blockedit.api.reports import CodewordInfo, SketchInfo
from blockedit.code.decoder import Reading, Received, read_end, read_word
from blockedit.edits.line_ends import gained_returns, line_end
from blockedit.errors import UnusableInput
from blockedit.files.source import Input, Source, opened
from blockedit.formats import codeword
from blockedit.formats.codeword import Contents, NewerCodeword
from blockedit.formats.published import BadPublished, is_published
from blockedit.formats.sketch import MAGIC, VERSION, BadSketch, Sketch, read_sketch, stored_size
from blockedit.pulling.published import Published
from blockedit.pulling.transport.ranges import is_url, ranges_in
from blockedit_spec.capacity.code import MARKER, MARKER_BITS, PACKET_BITS, Shape, divided_up
from blockedit_spec.model import Scheme, Sizing


def describe_sketch(sketch: Sketch) -> SketchInfo:
    """The public view of a sketch."""
    header = sketch.header
    budgeted = header.sizing is not Sizing.AGAINST
    return SketchInfo(
        version=VERSION,
        size=stored_size(sketch),
        scheme=header.scheme.value,
        sizing=header.sizing.value,
        bits=header.symbol_bits == 1,
        k=header.budget.k if budgeted else None,
        t=header.budget.t if budgeted else None,
        length=header.length,
        sha256=header.digest.hex(),
    )


def describe_codeword(shape: Shape, contents: Contents, damaged: bool | None) -> CodewordInfo:
    """The public view of a codeword."""
    header = contents.sketch.header
    return CodewordInfo(
        version=codeword.VERSION,
        size=divided_up(contents.message_bits + shape.total * PACKET_BITS, 8),
        scheme=contents.scheme.value,
        sizing=header.sizing.value,
        bits=header.symbol_bits == 1,
        k=contents.budget.k,
        t=contents.budget.t,
        length=header.length,
        sha256=contents.digest.hex(),
        masked=contents.masked,
        carries_file=header.scheme is Scheme.WHOLE,
        packets=shape.total,
        spare_packets=shape.spare,
        damaged=damaged,
    )


def describe_reading(reading: Reading) -> CodewordInfo:
    """The public view of a received word, as far as its packets tell."""
    arrival, contents = reading.arrival, reading.contents
    return replace(
        describe_codeword(arrival.shape, contents, None if reading.packets_intact else True),
        packets_lost=arrival.lost,
        packets_forged=arrival.forged,
        length_change=divided_up(reading.gained_bits, contents.sketch.header.symbol_bits),
    )


@contextmanager
def naming(source: Input) -> Iterator[None]:
    """Put the input's name in front of a complaint about its format."""
    try:
        yield
    except (BadSketch, NewerCodeword) as fault:
        raise UnusableInput(f"{source.name} {fault}") from None


def _has_packets(source: Input) -> bool:
    """Whether a marker stands near its end. This is cheap, and good enough for a hint."""
    return MARKER.to_bytes(MARKER_BITS // 8) in bytes(source.data[-(2**20) :])


def parsed(source: Input) -> Sketch:
    """The sketch in an input, or an error that names the input."""
    with naming(source):
        try:
            return read_sketch(source.data)
        except BadSketch:
            if is_published(source.data):
                raise BadSketch("is a published file, not a sketch; use blockedit pull") from None
            if _has_packets(source):
                raise BadSketch(
                    "looks like a codeword, not a sketch; use blockedit decode"
                ) from None
            end = source.data[128:][-(2**16) :]  # past the header, where a carried text may stand
            binary = source.data[: len(MAGIC)] == MAGIC and not line_end(end)
            if binary and gained_returns(bytes(end)):
                raise BadSketch(f"is damaged: {TEXT_MODE}") from None
            raise


def _codeword_info(source: Input) -> CodewordInfo:
    bits = source.length(1)
    if reading := read_end(source.data, bits):
        return describe_reading(reading)
    word = Received.of(source.data, bits)
    if reading := read_word(word):
        return describe_reading(reading)
    if len(word.found.starts):
        raise BadSketch("looks like a codeword, but is too damaged to describe or decode")
    if source.data[: len(MAGIC)] == MAGIC:
        read_sketch(source.data)  # to say what is wrong with it
    raise BadSketch("is not a blockedit sketch or codeword")


@releasing
def info(
    source: Source, *, headers: Mapping[str, str] | None = None
) -> SketchInfo | CodewordInfo | PublishedInfo:
    """Describe a sketch, a codeword, or a published file, which may be at a URL.

    Raises UnusableInput if it is none of these, or too damaged.
    """
    if is_url(source):
        return published_info(source, headers)
    with opened(source, "the input") as stored, naming(stored):
        if not len(stored.data):
            raise BadSketch("is empty, not a sketch or a codeword")
        if is_published(stored.data):
            try:
                return describe_published(Published(ranges_in(stored)).head)
            except BadPublished:
                if not _has_packets(stored):  # a codeword begins as its file does
                    raise
        with suppress(BadSketch):
            return describe_sketch(read_sketch(stored.data))
        return _codeword_info(stored)
