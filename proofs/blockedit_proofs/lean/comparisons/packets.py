"""Framing, packets and stripping, on damaged codewords of small framings."""

from dataclasses import replace

from hypothesis import strategies as st

from blockedit_proofs.inputs.attacks import SMALL, TINY, damaged
from blockedit_proofs.inputs.scripts import short_strings
from blockedit_proofs.lean.comparison import Comparison
from blockedit_spec.capacity.code import Shape
from blockedit_spec.code import framing, packets
from blockedit_spec.code.damage import stripped_script
from blockedit_spec.code.framing import STORED, Packet
from blockedit_spec.statements.packets import Damaged

FRAMING = st.tuples(st.sampled_from([TINY, SMALL, STORED, replace(STORED, number_bits=40)]))
BITS, NUMBER = short_strings(2, 0, 30), st.integers(0, 3)
SHAPE = st.builds(Shape, st.integers(1, 2), st.integers(2, 3))
BALLOTS = st.lists(st.builds(Packet, SHAPE, st.integers(0, 1), st.tuples(NUMBER)), max_size=6)
PACKET = st.builds(Packet, SHAPE, NUMBER, st.tuples(st.integers(0, 31)))
ONE = st.tuples(st.sampled_from([TINY, SMALL]), PACKET)
DAMAGED = damaged()
WORD = DAMAGED.map(lambda case: (case.sent.framing, case.received))


@st.composite
def spellings(draw: st.DrawFn) -> tuple[framing.Framing, tuple[int, ...]]:
    """A packet's bits, perhaps with one flipped or lost."""
    frame, packet = draw(ONE)
    bits = framing.write_packet(frame, packet)
    at = draw(st.integers(0, len(bits) - 1))
    middle = draw(st.sampled_from([(bits[at],), (1 - bits[at],), ()]))
    return frame, bits[:at] + middle + bits[at + 1 :]


def rows_to_complete(case: Damaged) -> tuple[framing.Framing, Shape, object]:
    """The arguments with which the decoder calls `completed`."""
    shape = case.sent.shape
    return case.sent.framing, shape, packets.received_rows(shape, case.found.values())


def to_strip(case: Damaged) -> tuple[object, ...]:
    """The arguments of `stripped_script`."""
    sent = case.sent
    return sent.framing, case.script, len(sent.codeword), len(sent.x), case.received


COMPARISONS = (
    Comparison("Code.stored", st.just(()), lambda: STORED, lambda: replace(STORED, columns=9)),
    Comparison("Framing.wordBits", FRAMING, lambda f: f.word_bits, lambda f: len(f.marker) // 2),
    Comparison(
        "Framing.elementBits", FRAMING, lambda f: f.element_bits, lambda f: f.field.column_bits
    ),
    Comparison(
        "Framing.packetBits",
        FRAMING,
        lambda frame: frame.packet_bits,
        lambda frame: replace(frame, number_bits=frame.number_bits + 1).packet_bits,
    ),
    Comparison(
        "Framing.mostPackets", FRAMING, lambda f: f.most_packets, lambda f: 2**f.number_bits - 1
    ),
    Comparison(
        "isValid", ONE, framing.is_valid, lambda f, p: framing.is_valid(f, replace(p, index=0))
    ),
    Comparison(
        "writePacket", ONE, framing.write_packet, lambda f, p: (*framing.write_packet(f, p)[:-1], 0)
    ),
    Comparison(
        "readPacket",
        spellings(),
        framing.read_packet,
        lambda frame, bits: framing.read_packet(frame, frame.marker + bits[len(frame.marker) :]),
        samples=150,
    ),
    Comparison(
        "occurrences",
        st.tuples(short_strings(2, 1, 3), BITS),
        framing.occurrences,
        lambda marker, bits: framing.occurrences(marker, bits[:-1]),
    ),
    Comparison(
        "findPackets",
        WORD,
        lambda frame, bits: list(framing.find_packets(frame, bits).items()),
        lambda frame, bits: list(framing.find_packets(frame, bits[:-1]).items()),
    ),
    Comparison(
        "without",
        st.tuples(BITS, st.lists(st.integers(0, 30), max_size=3), NUMBER),
        framing.without,
        lambda bits, starts, size: framing.without(bits, starts, size + 1),
    ),
    Comparison(
        "stripped",
        WORD,
        framing.stripped,
        lambda f, bits: framing.without(bits, framing.occurrences(f.marker, bits), f.packet_bits),
    ),
    Comparison(
        "completed",
        DAMAGED.map(rows_to_complete),
        packets.completed,
        lambda frame, shape, rows: packets.completed(frame, Shape(shape.total, shape.total), rows),
    ),
    Comparison(
        "toPackets",
        DAMAGED.map(lambda case: (case.sent.framing, case.sent.shape, case.sent.payload)),
        packets.to_packets,
        lambda frame, shape, payload: packets.to_packets(frame, shape, payload)[:-1],
    ),
    Comparison(
        "spelt",
        st.tuples(st.just(SMALL), BALLOTS),
        packets.spelt,
        lambda frame, some: packets.spelt(frame, dict.fromkeys(some[::-1])),
    ),
    Comparison(
        "votes",
        st.tuples(BALLOTS, SHAPE),
        lambda some, shape: packets.votes(some).get(shape, 0),
        lambda some, shape: sum(packet.shape == shape for packet in some),
    ),
    Comparison(
        "elected",
        st.tuples(BALLOTS),
        packets.elected,
        lambda some: max(tally := packets.votes(some), key=tally.__getitem__, default=None),
    ),
    Comparison(
        "receivedRows",
        st.tuples(SHAPE, BALLOTS),
        packets.received_rows,
        lambda shape, some: packets.received_rows(shape, {p.index: p for p in some}.values()),
    ),
    Comparison(
        "fromPackets",
        DAMAGED.map(lambda case: (case.sent.framing, list(case.found.values())))
        | st.tuples(st.just(SMALL), BALLOTS),
        packets.from_packets,
        lambda frame, some: packets.from_packets(frame, some[1:]),
    ),
    Comparison(
        "strippedScript",
        DAMAGED.map(to_strip),
        stripped_script,
        lambda frame, script, length, own, got: stripped_script(
            frame, script, length, own + 1, got
        ),
    ),
)
