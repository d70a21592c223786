"""How a packet is spelt, so that it can be found at any bit offset."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from blockedit_spec.algebra.field import GOLDILOCKS, Field
from blockedit_spec.algebra.reed_solomon import Row
from blockedit_spec.capacity import code as capacity
from blockedit_spec.capacity.code import Shape, divided_up
from blockedit_spec.strings import Symbols, blocks, from_bits, joined, padded, to_bits


@dataclass(frozen=True)
class Framing:
    """A packet is the marker, then words that each end in a 1.

    The marker stands for the paper's buf. It opens with a word's length of zeros and then a 1, it
    ends in a 1, and what follows the zeros is no longer than they are.
    """

    marker: Symbols
    number_bits: int
    columns: int
    field: Field

    @cached_property
    def word_bits(self) -> int:
        """The length of a word, which is that of the marker's run of zeros."""
        return self.marker.index(1)

    @cached_property
    def element_bits(self) -> int:
        """How many bits hold any element."""
        return self.field.prime.bit_length()

    @cached_property
    def packet_bits(self) -> int:
        """The length of every packet."""
        data = 3 * self.number_bits + self.columns * self.element_bits
        return len(self.marker) + divided_up(data, self.word_bits - 1) * self.word_bits

    @property
    def most_packets(self) -> int:
        """N has to fit into a number, and each packet needs a locator."""
        return min(2**self.number_bits - 1, self.field.positions)


STORED = Framing(
    to_bits([capacity.MARKER], capacity.MARKER_BITS),
    capacity.NUMBER_BITS,
    capacity.COLUMNS,
    GOLDILOCKS,
)
"""The framing of every stored codeword."""


@dataclass(frozen=True)
class Packet:
    """One row of the outer code, with its index and the shape of that code."""

    shape: Shape
    index: int
    row: Row


def is_valid(framing: Framing, packet: Packet) -> bool:
    """Whether the numbers are in range."""
    return (
        packet.shape.allowed
        and packet.index < packet.shape.total <= framing.most_packets
        and all(element < framing.field.prime for element in packet.row)
    )


def write_packet(framing: Framing, packet: Packet) -> Symbols:
    """The marker; then K, N, i, the elements and zeros, with a 1 at the end of each word."""
    numbers = (packet.shape.rows, packet.shape.total, packet.index)
    data = to_bits(numbers, framing.number_bits) + to_bits(packet.row, framing.element_bits)
    size = framing.word_bits - 1
    return framing.marker + joined([(*word, 1) for word in blocks(padded(data, size), size)])


def read_packet(framing: Framing, bits: Symbols) -> Packet | None:
    """The valid packet that is spelt exactly so, if any. Such bits are *well-formed*."""
    if len(bits) != framing.packet_bits:
        return None
    data = joined([word[:-1] for word in blocks(bits[len(framing.marker) :], framing.word_bits)])
    split = 3 * framing.number_bits
    rows, total, index = from_bits(data[:split], framing.number_bits)
    row = from_bits(data[split:], framing.element_bits)[: framing.columns]
    packet = Packet(Shape(rows, total), index, row)
    return packet if is_valid(framing, packet) and write_packet(framing, packet) == bits else None


def occurrences(marker: Symbols, bits: Symbols) -> tuple[int, ...]:
    """Every position at which the marker starts."""
    pattern, text = bytes(marker), bytes(bits)
    starts = [-1]
    while (start := text.find(pattern, starts[-1] + 1)) >= 0:
        starts.append(start)
    return tuple(starts[1:])


def find_packets(framing: Framing, bits: Symbols) -> dict[int, Packet]:
    """The well-formed packets, by where they start (Algorithm 5.2, steps 1 and 2)."""
    return {
        start: packet
        for start in occurrences(framing.marker, bits)
        if (packet := read_packet(framing, bits[start : start + framing.packet_bits]))
    }


def without(string: Symbols, starts: Iterable[int], size: int) -> Symbols:
    """The string without the windows of this size that start at these positions."""
    removed = {start + offset for start in starts for offset in range(size)}
    return tuple(symbol for position, symbol in enumerate(string) if position not in removed)


def stripped(framing: Framing, bits: Symbols) -> Symbols:
    """The word without its well-formed packets. Any other marker stays (Algorithm 5.2, step 2)."""
    return without(bits, find_packets(framing, bits), framing.packet_bits)
