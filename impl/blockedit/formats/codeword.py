"""The payload of a codeword."""

from dataclasses import dataclass, replace
from struct import Struct

from blockedit.errors import UnusableInput
from blockedit.formats.sketch import SCHEMES, BadSketch, Sketch, read_head, write_head
from blockedit_spec.capacity.code import (
    COLUMNS,
    MARKER_BITS,
    NUMBER_BITS,
    PACKET_BITS,
    TEXT_BYTES,
    WORD_BITS,
    Shape,
    divided_up,
    may_wrap,
    stored_shape,
)
from blockedit_spec.capacity.limits import ELEMENT_BYTES
from blockedit_spec.model import Budget, Scheme

VERSION = 1
PACKET_BYTES = PACKET_BITS // 8
ROW_BYTES = COLUMNS * ELEMENT_BYTES
WORDS = (PACKET_BITS - MARKER_BITS) // WORD_BITS
NUMBER_BYTES = NUMBER_BITS // 8

_PREAMBLE = Struct(">BBQIQ32s")


class NewerCodeword(UnusableInput):
    """The packets arrived, in a later format. The message continues a sentence that names them."""


@dataclass(frozen=True)
class Contents:
    """What the packets carry."""

    scheme: Scheme
    """What was asked for. The sketch itself may carry the masked message whole."""
    mask: int
    """Over `parsing` the index of a seed, and otherwise a key."""
    budget: Budget
    digest: bytes
    sketch: Sketch

    @property
    def masked(self) -> bool:
        """Whether the message part is anything but the message."""
        return self.scheme is Scheme.PARSING or self.mask != 0

    @property
    def message_bits(self) -> int:
        """Where the packets start."""
        return self.sketch.header.length * self.sketch.header.symbol_bits


def write_payload(contents: Contents) -> tuple[Shape, bytearray]:
    """The shape, and the elements of the payload without the zeros that fill up its rows."""
    sketch, budget = contents.sketch, contents.budget
    scheme = SCHEMES.index(contents.scheme)
    text = _PREAMBLE.pack(VERSION, scheme, contents.mask, budget.k, budget.t, contents.digest)
    text += write_head(sketch)
    text = len(text).to_bytes(TEXT_BYTES) + text + bytes(-len(text) % TEXT_BYTES)
    payload = bytearray(len(text) // TEXT_BYTES * ELEMENT_BYTES)
    for place in range(TEXT_BYTES):
        payload[1 + place :: ELEMENT_BYTES] = text[place::TEXT_BYTES]
    payload += sketch.body
    return stored_shape(len(payload) // ELEMENT_BYTES, budget, sketch.header.symbol_bits), payload


def read_payload(shape: Shape, payload: bytes) -> Contents | None:
    """The contents that an encoder would write as these K rows, if there are any."""
    end = ELEMENT_BYTES * (1 + divided_up(int.from_bytes(payload[:ELEMENT_BYTES]), TEXT_BYTES))
    text = bytearray(memoryview(payload)[ELEMENT_BYTES:end])
    del text[::ELEMENT_BYTES]
    if end > len(payload) or len(text) < _PREAMBLE.size:
        return None
    version, scheme, mask, k, t, digest = _PREAMBLE.unpack_from(text)
    if version > VERSION:
        raise NewerCodeword(f"has format version {version}, which needs a newer blockedit")
    try:
        head, count, _ = read_head(memoryview(text)[_PREAMBLE.size :])
    except BadSketch:
        return None
    body = payload[end : end + count * ELEMENT_BYTES]
    if len(body) < count * ELEMENT_BYTES or scheme >= len(SCHEMES):
        return None
    if not may_wrap(SCHEMES[scheme], Budget(k, t), head.header):
        return None
    contents = Contents(SCHEMES[scheme], mask, Budget(k, t), digest, replace(head, body=body))
    expected, written = write_payload(contents)
    return contents if expected == shape and written.ljust(len(payload), b"\0") == payload else None
