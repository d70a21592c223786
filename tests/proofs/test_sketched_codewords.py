"""Theorems 1.2 and 1.3 with the printed constants, on codewords whose packets hold a sketch."""

from random import Random

import numpy as np
import pytest

import blockedit
from blockedit.code import decoder
from blockedit.exchange import paper
from blockedit.parsing import protocol, stage_one
from blockedit_spec.capacity import code, headers, parsing
from blockedit_spec.model import Scheme

pytestmark = pytest.mark.long


def sketch_in(codeword):
    word = decoder.Received.of(memoryview(codeword), 8 * len(codeword))
    return decoder.read_word(word).contents.sketch


def moved(codeword, length):
    """One move, which cuts the message twice and takes half of the packets into its middle."""
    start, middle, end = length // 7, length // 2 + 3, (length + len(codeword)) // 2 + 41
    return codeword[:start] + codeword[middle:end] + codeword[start:middle] + codeword[end:]


def test_a_codeword_over_matching_is_sketched_and_survives_a_move(monkeypatch):
    # Format 1 stops at 8 MiB, where the sketch is still longer than the message.
    for module in (code, headers, paper):
        monkeypatch.setattr(module, "MAX_PAPER_BITS", 2**27)
    message = Random(0).randbytes(11 * 2**20)
    codeword = blockedit.encode(message, k=1, t=0, scheme="matching")
    sketch = sketch_in(codeword)
    assert sketch.header.scheme is Scheme.MATCHING
    assert 8 * len(sketch.elements) < len(message)
    assert blockedit.decode(moved(codeword, len(message))) == message


def test_a_codeword_over_parsing_needs_stage_one_and_survives_a_move(monkeypatch):
    message = Random(1).randbytes(2**22) * 2  # only the mask makes it B-distinct
    codeword = blockedit.encode(message, k=1, t=0, scheme="parsing")
    header = sketch_in(codeword).header
    plan = parsing.header_plan(header)
    assert header.scheme is Scheme.PARSING
    assert all(count < plan.shape.blocks(size) for size, count in plan.levels)
    received = moved(codeword, len(message))
    assert blockedit.decode(received) == message

    blank = np.full(8 * len(message), stage_one.BLANK, np.uint8)
    monkeypatch.setattr(protocol, "first_draft", lambda *_: blank)
    with pytest.raises(blockedit.BeyondBudget):
        blockedit.decode(received)
