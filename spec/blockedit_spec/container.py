"""The bytes of a sketch, for every scheme: head, field elements, CRC-32."""

from dataclasses import dataclass
from zlib import crc32

from blockedit_spec.capacity.headers import carried_bytes, element_count
from blockedit_spec.capacity.limits import ELEMENT_BYTES, MAX_PARAMETERS, PRIME
from blockedit_spec.model import Budget, Header, Scheme, Sizing

MAGIC = b"\x89BES"
VERSION = 1
SCHEMES = (Scheme.WHOLE, Scheme.PRUNING, Scheme.MATCHING, Scheme.PARSING)
SIZINGS = (Sizing.GUARANTEED, Sizing.COMPACT, Sizing.AGAINST)
VARINT_BYTES = 9


class Malformed(ValueError):
    """These bytes are not a sketch."""


@dataclass(frozen=True)
class Sketch:
    """A header, with either a scheme's field elements or the string itself."""

    header: Header
    elements: tuple[int, ...] = ()
    carried: bytes = b""


def require(condition: bool, fault: str) -> None:
    """Refuse the sketch unless the condition holds."""
    if not condition:
        raise Malformed(fault)


def varint(value: int) -> bytes:
    """Seven bits to a byte, the low ones first. A set top bit says that more follow."""
    return bytes([value]) if value < 128 else bytes([128 + value % 128]) + varint(value // 128)


def split(data: bytes, size: int) -> tuple[bytes, bytes]:
    """The first `size` bytes, and the rest."""
    require(size <= len(data), "cut short")
    return data[:size], data[size:]


def split_varints(data: bytes, count: int) -> tuple[tuple[int, ...], bytes]:
    """The first `count` numbers, each in its shortest form, and the rest."""
    values = []
    for _ in range(count):
        size = next((i + 1 for i, byte in enumerate(data[:VARINT_BYTES]) if byte < 128), 0)
        spelling, data = split(data, size)
        values.append(sum(byte % 128 * 128**i for i, byte in enumerate(spelling)))
        require(varint(values[-1]) == spelling, "a number is misspelt")
    return tuple(values), data


def write_head(sketch: Sketch) -> bytes:
    """Everything that precedes the field elements."""
    header = sketch.header
    kinds = [VERSION, SCHEMES.index(header.scheme), SIZINGS.index(header.sizing)]
    sizes = (header.length, header.budget.k, header.budget.t)
    parameters = (len(header.parameters), *header.parameters)
    return b"".join(
        [
            MAGIC,
            bytes([*kinds, header.symbol_bits]),
            *map(varint, sizes),
            header.digest,
            *map(varint, parameters),
            sketch.carried,
        ]
    )


def split_head(data: bytes) -> tuple[Sketch, int, bytes]:
    """A sketch without its elements, how many it should have, and the bytes after its head."""
    magic, data = split(data, len(MAGIC))
    require(magic == MAGIC, "wrong magic")
    (version, scheme, sizing, symbol_bits), data = split(data, 4)
    require(version == VERSION, "unknown version")
    require(scheme < len(SCHEMES) and sizing < len(SIZINGS), "unknown scheme or sizing")
    (length, k, t), data = split_varints(data, 3)
    digest, data = split(data, 32)
    (listed,), data = split_varints(data, 1)
    require(listed <= MAX_PARAMETERS, "too many parameters")
    parameters, data = split_varints(data, listed)
    header = Header(
        SCHEMES[scheme], SIZINGS[sizing], symbol_bits, length, Budget(k, t), digest, parameters
    )
    count = element_count(header)
    if count is None:
        raise Malformed("the header breaks the format's rules")
    carried, data = split(data, carried_bytes(header))
    return Sketch(header, carried=carried), count, data


def write_sketch(sketch: Sketch) -> bytes:
    """The stored form."""
    body = b"".join(element.to_bytes(ELEMENT_BYTES, "big") for element in sketch.elements)
    data = write_head(sketch) + body
    return data + crc32(data).to_bytes(4, "big")


def read_sketch(data: bytes) -> Sketch:
    """The sketch stored in exactly these bytes. Raises Malformed."""
    head, count, rest = split_head(data)
    body, checksum = split(rest, count * ELEMENT_BYTES)
    require(checksum == crc32(data[:-4]).to_bytes(4, "big"), "wrong checksum or length")
    elements = tuple(
        int.from_bytes(body[at : at + ELEMENT_BYTES], "big")
        for at in range(0, len(body), ELEMENT_BYTES)
    )
    require(all(element < PRIME for element in elements), "an element is not in the field")
    return Sketch(head.header, elements, head.carried)
