"""The bytes of a sketch: head, field elements, CRC-32."""

from dataclasses import dataclass, replace
from zlib import crc32

import numpy as np

from blockedit.errors import UnusableInput
from blockedit.machine.words import Words
from blockedit_spec.capacity.headers import carried_bytes, element_count
from blockedit_spec.capacity.limits import ELEMENT_BYTES, MAX_PARAMETERS, PRIME
from blockedit_spec.model import Budget, Header, Scheme, Sizing

MAGIC = b"\x89BES"
VERSION = 1
SCHEMES = (Scheme.WHOLE, Scheme.PRUNING, Scheme.MATCHING, Scheme.PARSING)
SIZINGS = (Sizing.GUARANTEED, Sizing.COMPACT, Sizing.AGAINST)
CHECKSUM_BYTES = 4


class BadSketch(UnusableInput):
    """The bytes are no sketch. The message continues a sentence that names them."""


@dataclass(frozen=True)
class Sketch:
    """A header, with either a scheme's field elements (`body`) or the string itself."""

    header: Header
    body: bytes | memoryview = b""
    carried: bytes | memoryview = b""

    @staticmethod
    def of(header: Header, elements: Words) -> "Sketch":
        """The sketch with these elements."""
        return Sketch(header, elements.astype(">u8").tobytes())

    @property
    def elements(self) -> Words:
        """The body, as numbers."""
        return np.frombuffer(self.body, ">u8").astype(np.uint64)


class _Cursor:
    def __init__(self, data: memoryview) -> None:
        self.data, self.at = data, 0

    def take(self, size: int) -> memoryview:
        self.at += size
        if self.at > len(self.data):
            raise BadSketch("is cut short or damaged; fetch the sketch again")
        return self.data[self.at - size : self.at]

    def number(self) -> int:
        value = 0
        for shift in range(0, 63, 7):
            byte = self.take(1)[0]
            value |= (byte & 127) << shift
            if byte < 128 and (byte or not shift):
                return value
            if not byte:
                break
        raise BadSketch("has a damaged header; fetch the sketch again")


def _numbers(*values: int) -> bytes:
    spelt = bytearray()
    for value in values:
        while value > 127:
            spelt.append(value & 127 | 128)
            value >>= 7
        spelt.append(value)
    return bytes(spelt)


def _header_bytes(header: Header) -> bytes:
    kinds = VERSION, SCHEMES.index(header.scheme), SIZINGS.index(header.sizing), header.symbol_bits
    sizes = _numbers(header.length, header.budget.k, header.budget.t)
    parameters = _numbers(len(header.parameters), *header.parameters)
    return MAGIC + bytes(kinds) + sizes + header.digest + parameters


def write_head(sketch: Sketch) -> bytes:
    """Everything that precedes the field elements."""
    return _header_bytes(sketch.header) + sketch.carried


def sketch_parts(sketch: Sketch) -> list[bytes | memoryview]:
    """The stored form, in pieces, so that a carried file is not copied."""
    parts = [_header_bytes(sketch.header), sketch.carried, sketch.body]
    checksum = 0
    for part in parts:
        checksum = crc32(part, checksum)
    return [*parts, checksum.to_bytes(CHECKSUM_BYTES)]


def stored_size(sketch: Sketch) -> int:
    """The length of the stored form."""
    return (
        len(_header_bytes(sketch.header)) + len(sketch.carried) + len(sketch.body) + CHECKSUM_BYTES
    )


def read_head(data: memoryview) -> tuple[Sketch, int, int]:
    """A sketch without its body, how many elements that should have, and where the head ends."""
    if data[: len(MAGIC)] != MAGIC:
        raise BadSketch("is not a blockedit sketch" if len(data) else "is empty, not a sketch")
    cursor = _Cursor(data)
    version, scheme, sizing, symbol_bits = cursor.take(len(MAGIC) + 4)[len(MAGIC) :]
    if version != VERSION:
        raise BadSketch(f"is damaged, or its format version {version} needs a newer blockedit")
    length, budget = cursor.number(), Budget(cursor.number(), cursor.number())
    digest, listed = bytes(cursor.take(32)), cursor.number()
    if scheme < len(SCHEMES) and sizing < len(SIZINGS) and listed <= MAX_PARAMETERS:
        parameters = tuple(cursor.number() for _ in range(listed))
        header = Header(
            SCHEMES[scheme], SIZINGS[sizing], symbol_bits, length, budget, digest, parameters
        )
        if (count := element_count(header)) is not None:
            return Sketch(header, carried=cursor.take(carried_bytes(header))), count, cursor.at
    raise BadSketch("has a damaged header; fetch the sketch again")


def read_sketch(data: memoryview) -> Sketch:
    """The sketch stored in exactly these bytes."""
    head, count, at = read_head(data)
    cursor = _Cursor(data[at:])
    body, checksum = cursor.take(count * ELEMENT_BYTES), cursor.take(CHECKSUM_BYTES)
    if cursor.at < len(cursor.data):
        raise BadSketch("is damaged or has bytes after its end; fetch the sketch again")
    if int.from_bytes(checksum) != crc32(data[:-CHECKSUM_BYTES]):
        raise BadSketch("is damaged (its checksum fails); fetch the sketch again")
    if np.frombuffer(body, ">u8").max(initial=0) >= PRIME:
        raise BadSketch("is malformed: it holds a number outside the field")
    return replace(head, body=body)
