"""The spec and the implementation write the same codewords, and read the same packets."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import blockedit
from blockedit import BeyondBudget, Bits
from blockedit.code import framing, generator, keys, markers
from blockedit_proofs.inputs.attacks import aimed_script
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.capacity.code import Shape
from blockedit_spec.code import codeword as spec
from blockedit_spec.code.framing import STORED, Packet, find_packets, stripped, write_packet
from blockedit_spec.code.mask import generated, keyed, least_key
from blockedit_spec.code.packets import spelt, to_packets
from blockedit_spec.code.payload import write_payload
from blockedit_spec.container import SCHEMES
from blockedit_spec.edits import apply
from blockedit_spec.model import Budget, Scheme, Sizing
from blockedit_spec.strings import joined, packed, to_bits, unpacked
from splicing import MARKER

noise = st.lists(st.integers(0, 1), max_size=70).map(tuple)


def stored(bits):
    return np.frombuffer(packed(bits, 1), np.uint8)


def as_bits(bits):
    return Bits(packed(bits, 1), len(bits))


@st.composite
def marked_bits(draw):
    """Bits in which keys 0, 1, 2, … would each leave a marker, at any alignment."""
    bits = draw(noise)
    for key in range(draw(st.integers(0, 4))):
        bits = keyed(keyed(bits, key, 64) + STORED.marker, key, 64) + draw(noise)
    return bits


@st.composite
def packet_like(draw):
    """A packet whose numbers may be just out of range, and perhaps with one bit flipped."""
    rows = draw(st.sampled_from([0, 1, 2, 2**24 - 1]))
    total = draw(st.sampled_from([1, 2, 17, 18, 2**24 - 1]))
    element = draw(st.sampled_from([0, 2**63, GOLDILOCKS.prime - 1, GOLDILOCKS.prime]))
    packet = Packet(Shape(rows, total), draw(st.sampled_from([0, 1, total])), (7,) * 9 + (element,))
    bits = list(write_packet(STORED, packet))
    for place in draw(st.lists(st.sampled_from([0, 63, 95, 400, 798, 799]), max_size=1)):
        bits[place] ^= 1
    return tuple(bits)


@settings(max_examples=30)
@given(marked_bits(), st.integers(0, 2), st.integers(0, 2000), st.sampled_from(list(Scheme)[1:]))
def test_bit_strings_get_the_same_codeword(message, k, t, scheme):
    expected = spec.encode(message, Budget(k, t), symbol_bits=1, scheme=scheme)
    assert blockedit.encode(as_bits(message), k=k, t=t, scheme=scheme) == as_bits(expected)


@settings(max_examples=15)
@given(
    st.sampled_from([b"", MARKER]),
    st.integers(0, 1600),
    st.integers(0, 1),
    st.integers(0, 20),
    st.booleans(),
)
@example(MARKER, 1500, 1, 8, False)
@example(b"", 1500, 1, 8, True)
@example(b"", 0, 0, 9000, False)
def test_files_get_the_same_codeword(front, length, k, t, compact):
    message = front + Random(length).randbytes(length)
    sizing = Sizing.COMPACT if compact else Sizing.GUARANTEED
    expected = spec.encode(tuple(message), Budget(k, t), sizing=sizing)
    assert blockedit.encode(message, k=k, t=t, compact=compact) == bytes(expected)


@given(marked_bits())
def test_the_least_key_is_the_same(bits):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(markers, "SPAN", 16)
        patch.setattr(keys, "SPAN", 16)
        patch.setattr(keys, "FIRST_KEYS", 2)
        assert keys.least_key(stored(bits), len(bits)) == least_key(STORED.marker, bits)
        assert markers.has_marker(stored(bits), len(bits)) == (least_key(STORED.marker, bits) > 0)


@pytest.mark.parametrize("offset", range(17))
def test_a_marker_counts_at_every_offset_but_not_in_the_padding(offset):
    bits = (1,) * offset + STORED.marker
    assert markers.has_marker(stored(bits), len(bits))
    assert not markers.has_marker(stored(bits), len(bits) - 1)


@settings(max_examples=120)
@given(st.lists(st.one_of(noise, packet_like(), st.just(STORED.marker)), max_size=6).map(joined))
def test_the_same_packets_are_found_and_stripped(bits):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(markers, "SPAN", 128)
        found = framing.find_packets(stored(bits), len(bits))
    columns = (found.starts.tolist(), found.numbers.tolist(), found.rows.tolist())
    assert find_packets(STORED, bits) == {
        start: Packet(Shape(rows, total), index, tuple(row))
        for start, (rows, total, index), row in zip(*columns, strict=True)
    }
    assert tuple(framing.stripped(stored(bits), len(bits), found.starts)) == stripped(STORED, bits)


def test_the_stream_is_the_same(monkeypatch):
    monkeypatch.setattr(generator, "LONGEST_RUN", 4)
    expected = packed(generated((0,) * 9000, b"digest", 5), 1)
    assert generator.stream(b"digest", 5, len(expected)).tobytes() == expected


def outcome(bits):
    try:
        return blockedit.decode(as_bits(bits))
    except BeyondBudget:
        return None


@settings(max_examples=25)
@given(st.integers(0, 2**32))
def test_aimed_edits_within_the_budget_are_survived_by_both(seed):
    message, budget = (*STORED.marker, 1, 0, 1), Budget(2, 1700)
    coded = blockedit.encode(as_bits(message), k=budget.k, t=budget.t)
    bits = unpacked(coded, 1, coded.length)
    shape = find_packets(STORED, bits)[len(message)].shape
    received = apply(aimed_script(STORED, bits, shape, budget, seed), bits)
    assert outcome(received) == as_bits(message)
    assert spec.decode(received) == spec.Message(message, 1)


def payload_faults():
    """Payloads that arrive in perfect packets, and that no encoder writes."""
    contents = spec.read_contents(to_bits(blockedit.encode(b"message", k=0, t=0), 8))
    shape, payload = write_payload(contents)
    yield "a huge text", shape, (2**63, *payload[1:])
    yield "no text", shape, (0, *payload[1:])
    yield "a text that is too long", shape, (payload[0] + 1, *payload[1:])
    yield "an eighth byte", shape, (payload[0], payload[1] + 2**56, *payload[2:])
    yield "version 0", shape, (payload[0], payload[1] % 2**48, *payload[2:])
    yield "the first unknown scheme", shape, (payload[0], payload[1] + 3 * 2**40, *payload[2:])
    yield "an unknown scheme", shape, (payload[0], payload[1] + 9 * 2**40, *payload[2:])
    beyond = (len(SCHEMES) - SCHEMES.index(contents.scheme)) * 2**40
    yield "the first unknown scheme", shape, (payload[0], payload[1] + beyond, *payload[2:])
    yield "no zeros at the end", shape, (*payload[:-1], 1)
    yield "a row too many", Shape(shape.rows + 1, shape.total + 1), payload
    yield "another digest", *write_payload(replace(contents, digest=bytes(32)))
    yield "another key", *write_payload(replace(contents, mask=2**63))
    yield "another budget", *write_payload(replace(contents, budget=Budget(1, 0)))
    yield "no scheme", *write_payload(replace(contents, scheme=Scheme.WHOLE))


def test_both_refuse_a_payload_that_no_encoder_writes():
    for fault, shape, payload in payload_faults():
        received = to_bits(b"message", 8) + spelt(STORED, to_packets(STORED, shape, payload))
        assert (spec.decode(received), outcome(received)) == (None, None), fault
