"""Sketches of format version 1 must open for ever. Never rewrite these files; add to them."""

from hashlib import shake_128
from pathlib import Path

import pytest

import blockedit
from blockedit import Bits

SAMPLES = Path(__file__).parent.parent / "samples"
NOISE = shake_128(b"blockedit").digest(64_000)
MOVED = NOISE[:9000] + NOISE[40_001:] + NOISE[9000:40_001]
BITS = Bits(NOISE, 30_005)

# name: the file, an old copy, and the scheme and sizing that the sketch has
FROZEN = {
    "guaranteed": (NOISE, MOVED, "pruning", "guaranteed"),
    "compact": (NOISE, MOVED, "pruning", "compact"),
    "against": (NOISE, MOVED, "pruning", "against"),
    "bits": (BITS, Bits.from_string(str(BITS)[3:]), "pruning", "guaranteed"),
    "whole": (NOISE[:40], b"", "whole", "guaranteed"),
    "matching": (NOISE, MOVED, "matching", "guaranteed"),
    "parsing": (NOISE, MOVED, "parsing", "guaranteed"),
}


@pytest.mark.parametrize("name", FROZEN)
def test_a_frozen_sketch_rebuilds_its_file(name):
    new, old, scheme, sizing = FROZEN[name]
    sketch = SAMPLES / f"v1-{name}.sketch"
    facts = blockedit.info(sketch)
    assert (facts.version, facts.scheme, facts.sizing) == (1, scheme, sizing)
    assert blockedit.recover(old, sketch) == new
