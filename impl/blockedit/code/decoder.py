"""From a received word to its message."""

from dataclasses import dataclass, replace
from hashlib import sha256

import numpy as np

from blockedit.code.framing import Found, find_packets, stripped
from blockedit.code.masks import named_mask
from blockedit.code.packets import Arrival, from_packets
from blockedit.exchange.receiving import rebuild
from blockedit.files.output import Sink
from blockedit.formats.codeword import Contents, read_payload
from blockedit.formats.sketch import Sketch
from blockedit.machine.words import Symbols
from blockedit.strings import to_symbols
from blockedit_spec.capacity.code import PACKET_BITS, divided_up
from blockedit_spec.capacity.headers import lengths_agree
from blockedit_spec.model import Scheme


@dataclass(frozen=True)
class Received:
    """What was received: the first `bits` bits of stored bytes, and the packets among them."""

    data: memoryview
    bits: int
    found: Found

    @staticmethod
    def of(data: memoryview, bits: int, last: int | None = None) -> "Received":
        """Look for the packets: anywhere, or where the `last` few would stand."""
        return Received(data, bits, find_packets(to_symbols(data, 8), bits, last))


@dataclass(frozen=True)
class Reading:
    """A word whose payload has arrived."""

    word: Received
    arrival: Arrival
    contents: Contents

    @property
    def gained_bits(self) -> int:
        """How much longer it is than the codeword was."""
        return self.word.bits - self.contents.message_bits - self.arrival.shape.total * PACKET_BITS

    @property
    def packets_intact(self) -> bool:
        """Whether the word ends in its packets, each as it was and where it was."""
        in_place = self.arrival.in_order_from == self.contents.message_bits
        return in_place and not (self.arrival.lost or self.gained_bits)


def read_word(word: Received) -> Reading | None:
    """The word with its payload, if that arrives and makes sense."""
    arrival = from_packets(word.found)
    contents = arrival and read_payload(arrival.shape, arrival.payload)
    return Reading(word, arrival, contents) if arrival and contents else None


def read_end(data: memoryview, bits: int) -> Reading | None:
    """A word that ends in all its packets, in order and in place, without a look at the rest.

    Packets further in get no vote, so a decoder must not rely on this.
    """
    totals = Received.of(data, bits, 1).found.numbers[:, 1]
    reading = read_word(Received.of(data, bits, int(totals[0]))) if len(totals) else None
    return reading if reading and reading.packets_intact else None


class Unmasking:
    """A sink for the masked message. It passes the message on, and compares it with the word."""

    def __init__(self, reading: Reading, sink: Sink) -> None:
        self.word, self.contents, self.sink = reading.word, reading.contents, sink
        self.mask = named_mask(
            self.contents.scheme,
            self.contents.mask,
            self.contents.digest,
            self.contents.message_bits,
        )
        self.restart()

    def restart(self) -> None:
        """Throw the draft away."""
        self.sink.restart()
        self.written, self.digest = 0, sha256()
        self._differs_at = min(self.word.bits, self.contents.message_bits)

    def write(self, data: bytes | memoryview) -> None:
        """Add to the draft."""
        strip = to_symbols(data, 8)
        if 8 * self.written < self._differs_at:
            self._compare(strip)
        if self.contents.masked:
            data = self.mask.applied(strip, self.written).data
            self.digest.update(data)
        self.sink.write(data)
        self.written += len(strip)

    def _compare(self, strip: Symbols) -> None:
        received = to_symbols(self.word.data[self.written :], 8, len(strip))
        unequal = received != strip[: len(received)]
        if unequal.any():
            at = int(unequal.argmax())
            position = 8 * (self.written + at + 1) - int(received[at] ^ strip[at]).bit_length()
            self._differs_at = min(self._differs_at, position)

    @property
    def first_difference(self) -> int | None:
        """The first bit of the message part that the word does not have in its place."""
        return self._differs_at if self._differs_at < self.contents.message_bits else None

    @property
    def verified(self) -> bool:
        """Whether the message has the payload's digest, given that the masked one has its own."""
        own = self.digest.digest() if self.contents.masked else self.contents.sketch.header.digest
        return own == self.contents.digest


def _rebuild(reading: Reading, sink: Sink) -> bool:
    """Bob's side, for the masked message."""
    word, sketch = reading.word, reading.contents.sketch
    header, nothing = sketch.header, np.zeros(0, np.uint8)
    if header.scheme is Scheme.WHOLE:
        return rebuild(sketch, nothing, sink)
    # Most codewords are undamaged, and a digest is much cheaper than a recovery.
    as_it_stands = Sketch(replace(header, scheme=Scheme.WHOLE), carried=word.data)
    if reading.packets_intact and rebuild(as_it_stands, nothing, sink):
        return True
    if header.scheme is Scheme.PRUNING:
        length = divided_up(word.bits, header.symbol_bits)
        return rebuild(sketch, to_symbols(word.data, header.symbol_bits, length), sink)
    if not lengths_agree(header, word.bits - len(word.found.starts) * PACKET_BITS):
        return False  # before a word of any size is unpacked
    rest = stripped(to_symbols(word.data, 8), word.bits, word.found.starts)
    return rebuild(sketch, rest, sink, y_is_bits=True)


def decode(reading: Reading, sink: Sink) -> Unmasking | None:
    """Write the message. Unless this returns None, the sink holds one with the payload's digest."""
    unmasking = Unmasking(reading, sink)
    return unmasking if _rebuild(reading, unmasking) and unmasking.verified else None
