"""What a sketch or a codeword says about itself."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from blockedit.errors import UnusableInput
from blockedit.files.source import Input, Source, opened
from blockedit.formats import codeword
from blockedit.formats.codeword import Contents, NewerCodeword
from blockedit.formats.sketch import MAGIC, VERSION, BadSketch, Sketch, read_sketch, stored_size
from blockedit_spec.capacity.code import MARKER, MARKER_BITS, PACKET_BITS, Shape, divided_up
from blockedit_spec.model import Scheme, Sizing

if TYPE_CHECKING:
    from blockedit.code.decoder import Reading


@dataclass(frozen=True, kw_only=True)
class SketchInfo:
    """A sketch's header. `length` and `t` count bits if `bits` is set, and bytes otherwise."""

    kind: str = "sketch"
    version: int
    size: int
    """The sketch's own size, in bytes."""
    scheme: str
    """`pruning`, `matching` or `parsing`; or `whole` if the sketch carries the file."""
    sizing: str
    bits: bool
    k: int | None
    """None, as is `t`, for a sketch made against named files."""
    t: int | None
    length: int
    sha256: str


@dataclass(frozen=True, kw_only=True)
class CodewordInfo:
    """A codeword's header, and the damage that was seen in it.

    `t`, `length`, `length_change` and `first_difference` count bits if `bits` is set, and bytes
    otherwise.
    """

    kind: str = "codeword"
    version: int
    size: int
    """The size that the codeword had when it was written, in bytes."""
    scheme: str
    """`pruning`, `matching` or `parsing`."""
    sizing: str
    bits: bool
    k: int
    t: int
    length: int
    sha256: str
    masked: bool
    """False if the codeword begins with the file as it is."""
    carries_file: bool
    """Whether the packets hold the whole file, because its sketch would be longer."""
    packets: int
    spare_packets: int
    damaged: bool | None
    """None from `info` when the packets show nothing: only `decode` checks the message part."""
    packets_lost: int = 0
    packets_forged: int = 0
    """Different well-formed packets that are not the codeword's own. An altered one may be both."""
    length_change: int = 0
    first_difference: int | None = None
    """From `decode`: how far the input agrees with the message part, if not to its end."""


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


def describe_reading(reading: "Reading") -> CodewordInfo:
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
            if _has_packets(source):
                raise BadSketch(
                    "looks like a codeword, not a sketch; use blockedit decode"
                ) from None
            raise


def _codeword_info(source: Input) -> CodewordInfo:
    bits = source.length(1)
    if bits % 8 == 0 and (seen := codeword.glance(source.data)):
        return describe_codeword(*seen, damaged=None)
    from blockedit.code.decoder import Received, read_word

    word = Received.of(source.data, bits)
    if reading := read_word(word):
        return describe_reading(reading)
    if len(word.found.starts):
        raise BadSketch("looks like a codeword, but is too damaged to describe or decode")
    if source.data[: len(MAGIC)] == MAGIC:
        read_sketch(source.data)  # to say what is wrong with it
    raise BadSketch("is not a blockedit sketch or codeword")


def info(source: Source) -> SketchInfo | CodewordInfo:
    """Describe a sketch or a codeword. Raises UnusableInput if it is neither, or too damaged."""
    with opened(source, "the input") as stored, naming(stored):
        if not len(stored.data):
            raise BadSketch("is empty, not a sketch or a codeword")
        with suppress(BadSketch):
            return describe_sketch(read_sketch(stored.data))
        return _codeword_info(stored)
