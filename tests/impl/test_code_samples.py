"""Codewords of format version 1 must decode for ever. Never rewrite these files; add to them."""

from hashlib import shake_128
from pathlib import Path

import pytest

import blockedit
from blockedit import Bits
from blockedit_spec.model import Delete, Move
from splicing import MARKER, edited

SAMPLES = Path(__file__).parent.parent / "samples"
NOISE = shake_128(b"blockedit").digest(3000)

# Each was made with k = 2 and t = 9.
MESSAGES = {
    "pruning": (NOISE, "pruning", False),
    "pruning-masked-compact": (MARKER + NOISE, "pruning", False),
    "pruning-bits": (Bits(NOISE, 23_997), "pruning", False),
    "pruning-empty": (b"", "pruning", True),
    "matching": (MARKER + NOISE[:200], "matching", True),
    "parsing": (bytes(200), "parsing", True),
    "parsing-bits": (Bits(bytes(200), 1599), "parsing", True),
}


@pytest.mark.parametrize("name", MESSAGES)
def test_a_frozen_codeword_decodes_whole_and_damaged(name):
    message, scheme, carries_file = MESSAGES[name]
    word = (SAMPLES / f"v1-{name}.coded").read_bytes()
    length = len(word)
    if isinstance(message, Bits):
        length = 8 * len(word) - -message.length % 8
        word = Bits(word, length)
    facts = blockedit.info(word)
    assert (facts.version, facts.scheme, facts.carries_file) == (1, scheme, carries_file)
    assert blockedit.decode(word) == message
    assert (
        blockedit.decode(edited(word, Move(5, length // 2, length - 33), Delete(77, 9))) == message
    )
