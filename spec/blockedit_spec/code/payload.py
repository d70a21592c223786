"""What the packets of a stored codeword carry."""

from dataclasses import dataclass, replace
from struct import Struct

from blockedit_spec.capacity.code import (
    COLUMNS,
    TEXT_BYTES,
    Shape,
    divided_up,
    may_wrap,
    stored_shape,
)
from blockedit_spec.code.packets import Payload
from blockedit_spec.container import SCHEMES, Sketch, require, split, split_head, write_head
from blockedit_spec.model import Budget, Scheme
from blockedit_spec.strings import from_bits, padded, to_bits

VERSION = 1
PREAMBLE = Struct(">BBQIQ32s")
"""The version, the scheme, the mask, k, t and the digest."""


@dataclass(frozen=True)
class Contents:
    """The paper's sk: the masked message's sketch, and what it takes to get the message from it."""

    scheme: Scheme
    """What was asked for. The sketch itself may carry the masked message whole."""
    mask: int
    """Over `parsing` the index of a seed, and otherwise a key."""
    budget: Budget
    digest: bytes
    sketch: Sketch


def write_payload(contents: Contents) -> tuple[Shape, Payload]:
    """The length of a text; the text, seven bytes to an element; the sketch's elements; zeros."""
    sketch, budget = contents.sketch, contents.budget
    kinds = VERSION, SCHEMES.index(contents.scheme)
    preamble = PREAMBLE.pack(*kinds, contents.mask, budget.k, budget.t, contents.digest)
    text = preamble + write_head(sketch)
    payload = (len(text), *from_bits(to_bits(text, 8), 8 * TEXT_BYTES), *sketch.elements)
    shape = stored_shape(len(payload), budget, sketch.header.symbol_bits)
    return shape, padded(payload, shape.rows * COLUMNS)


def read_payload(shape: Shape, payload: Payload) -> Contents:
    """The contents that are written exactly so. Raises Malformed."""
    end = 1 + divided_up(payload[0], TEXT_BYTES)
    text = bytes(from_bits(to_bits(payload[1:end], 8 * TEXT_BYTES), 8))
    preamble, text = split(text, PREAMBLE.size)
    version, scheme, mask, k, t, digest = PREAMBLE.unpack(preamble)
    require(version == VERSION and scheme < len(SCHEMES), "unknown version or scheme")
    head, count, _ = split_head(text)
    require(end + count <= len(payload), "cut short")
    require(may_wrap(SCHEMES[scheme], Budget(k, t), head.header), "the sketch does not belong")
    sketch = replace(head, elements=payload[end : end + count])
    contents = Contents(SCHEMES[scheme], mask, Budget(k, t), digest, sketch)
    require(write_payload(contents) == (shape, payload), "not as an encoder writes it")
    return contents
