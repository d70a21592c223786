"""The outer code, which stands in for Theorem 2.9's: indexed rows of a Reed–Solomon code."""

from collections.abc import Collection, Iterable, Sequence

from blockedit_spec.algebra.reed_solomon import Row, correct_rows
from blockedit_spec.capacity.code import Shape
from blockedit_spec.code.framing import Framing, Packet, write_packet
from blockedit_spec.strings import Symbols, blocks, joined, padded

Payload = tuple[int, ...]


def completed(framing: Framing, shape: Shape, rows: Sequence[Row | None]) -> tuple[Row, ...] | None:
    """The rows in reach of these that give N − K zero syndromes in each column."""
    zeros = (0,) * (shape.spare * framing.columns)
    return correct_rows(framing.field, rows, zeros, framing.columns)


def to_packets(framing: Framing, shape: Shape, payload: Payload) -> tuple[Packet, ...]:
    """K rows of payload and zeros, then the spare rows, found as if they had been erased."""
    assert shape.allowed
    assert shape.total <= framing.most_packets
    assert 0 < len(payload) <= shape.rows * framing.columns
    known = blocks(padded(payload, shape.rows * framing.columns), framing.columns)
    rows = completed(framing, shape, known + (None,) * shape.spare)
    assert rows is not None
    return tuple(Packet(shape, index, row) for index, row in enumerate(rows))


def spelt(framing: Framing, packets: Iterable[Packet]) -> Symbols:
    """The paper's sketch part: the packets, one after another."""
    return joined([write_packet(framing, packet) for packet in packets])


def votes(packets: Iterable[Packet]) -> dict[Shape, int]:
    """For each shape, how many different indices declare it. Copies therefore count once."""
    voters = {(packet.shape, packet.index) for packet in packets}
    return {shape: sum(shape == other for other, _ in voters) for shape, _ in voters}


def elected(packets: Iterable[Packet]) -> Shape | None:
    """The one shape with the most votes, if it has at least K. No runner-up is ever tried."""
    tally = votes(packets)
    most = max(tally.values(), default=0)
    leaders = [shape for shape, count in tally.items() if count == most]
    return leaders[0] if len(leaders) == 1 and most >= leaders[0].rows else None


def received_rows(shape: Shape, packets: Iterable[Packet]) -> tuple[Row | None, ...]:
    """The row at each index. None is an erasure: no packet has the index, or two disagree."""
    offers: list[set[Row]] = [set() for _ in range(shape.total)]
    for packet in packets:
        if packet.shape == shape:
            offers[packet.index].add(packet.row)
    return tuple(min(rows) if len(rows) == 1 else None for rows in offers)


def from_packets(framing: Framing, packets: Collection[Packet]) -> tuple[Shape, Payload] | None:
    """The shape and the payload with its zeros, or None (Algorithm 5.2, step 3)."""
    shape = elected(packets)
    if shape is None:
        return None
    rows = completed(framing, shape, received_rows(shape, packets))
    return None if rows is None else (shape, joined(rows[: shape.rows]))
