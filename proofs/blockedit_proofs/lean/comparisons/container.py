"""Digests, seeds, checksums and the bytes of a sketch."""

import zlib
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from hypothesis import strategies as st

from blockedit_proofs.inputs.scripts import noise
from blockedit_proofs.lean.comparison import Comparison
from blockedit_spec import container, exchange
from blockedit_spec.algebra.field import GOLDILOCKS, SMALL_FIELDS
from blockedit_spec.algebra.hashing import scattered, seeded_hash
from blockedit_spec.container import Sketch, write_head, write_sketch
from blockedit_spec.model import Budget, Sizing
from blockedit_spec.strings import digest

DIGEST, INDEX = st.binary(min_size=32, max_size=32), st.integers(0, 63)
NUMBER = st.integers(0, 66).flatmap(lambda bits: st.integers(2**bits - 1, 2**bits + 1))
SPELT = st.lists(NUMBER.map(container.varint) | st.just(b"\x81\x00"), max_size=3).map(b"".join)
PADDED_ALIKE = st.sampled_from([0, 55, 56, 63, 64, 119, 120]) | st.integers(0, 200)
"""Lengths at which SHA-256 pads differently, and others."""


@st.composite
def sketches(draw: st.DrawFn) -> Sketch:
    """Sketches that carry their string, and sketches that do not."""
    x = noise(draw(st.integers(0, 99)), draw(st.sampled_from([0, 13, 260])))
    budget, width = Budget(draw(st.integers(0, 1)), 0), draw(st.sampled_from([8, 1]))
    return exchange.sketch(x, budget, symbol_bits=width, sizing=Sizing.COMPACT)


@st.composite
def stored(draw: st.DrawFn) -> bytes:
    """A stored sketch: whole, cut short, or with a bit changed under a checksum that may agree."""
    data = write_sketch(draw(sketches()))
    at = draw(st.integers(0, len(data) - 5))
    changed = data[:at] + bytes([data[at] ^ 1 << draw(st.integers(2, 7))]) + data[at + 1 : -4]
    sealed = changed + zlib.crc32(changed).to_bytes(4, "big")
    return draw(st.sampled_from([data, data[:at], changed + data[-4:], sealed]))


def or_none(reader: Callable[..., Any]) -> Callable[..., Any]:
    """The model returns none where the spec raises."""

    def read(*arguments: Any) -> Any:
        try:
            return reader(*arguments)
        except container.Malformed:
            return None

    return read


COMPARISONS = (
    Comparison("crc32", st.tuples(st.binary()), zlib.crc32, lambda data: zlib.crc32(data, 1)),
    Comparison(
        "digest",
        st.tuples(st.builds(noise, INDEX, PADDED_ALIKE, st.just(256)), st.just(8))
        | st.tuples(st.builds(noise, INDEX, PADDED_ALIKE), st.just(1)),
        digest,
        lambda x, _: digest(x, 8),
    ),
    Comparison(
        "scattered",
        st.tuples(DIGEST, INDEX),
        scattered,
        lambda it, index: scattered(it, index << 8),
    ),
    Comparison(
        "seededHash",
        st.tuples(st.sampled_from([GOLDILOCKS, *SMALL_FIELDS]), DIGEST, INDEX),
        seeded_hash,
        lambda field, stated, _: seeded_hash(field, stated, 0),
    ),
    Comparison("varint", st.tuples(NUMBER), container.varint, lambda n: container.varint(n)[::-1]),
    Comparison(
        "splitVarints",
        st.tuples(SPELT, st.integers(0, 3)),
        or_none(container.split_varints),
        or_none(lambda data, n: container.split_varints(data.replace(b"\x81\x00", b"\x01"), n)),
    ),
    Comparison(
        "writeHead",
        st.tuples(sketches()),
        write_head,
        lambda sketch: write_head(replace(sketch, carried=b"")),
        samples=15,
    ),
    Comparison(
        "writeSketch",
        st.tuples(sketches()),
        write_sketch,
        lambda sketch: write_sketch(replace(sketch, elements=sketch.elements[::-1])),
        samples=15,
    ),
    Comparison(
        "splitHead",
        st.tuples(stored()),
        or_none(container.split_head),
        or_none(lambda data: container.split_head(data[:-1])),
    ),
    Comparison(
        "readSketch",
        st.tuples(stored()),
        or_none(container.read_sketch),
        or_none(
            lambda data: container.read_sketch(data[:-4] + zlib.crc32(data[:-4]).to_bytes(4, "big"))
        ),
    ),
)
