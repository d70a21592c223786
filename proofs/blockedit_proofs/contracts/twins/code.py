"""Decoders for Section 5 that lack an idea."""

from blockedit_spec.code.codeword import Message, decode, read_contents
from blockedit_spec.code.framing import STORED, find_packets, occurrences, stripped
from blockedit_spec.code.packets import spelt
from blockedit_spec.model import Scheme
from blockedit_spec.strings import Symbols, digest


def aligned_decoder(received: Symbols) -> Message | None:
    """The decoder that expects the packets a whole number of bytes from the end."""
    starts = occurrences(STORED.marker, received)
    return decode(received) if (len(received) - starts[0]) % 8 == 0 else None


def packets_alone(received: Symbols) -> Message | None:
    """The decoder that throws away everything but the packets."""
    return decode(spelt(STORED, find_packets(STORED, received).values()))


def without_bob(received: Symbols) -> Message | None:
    """The decoder that gives up on a sketch, unless the stripped word is the message part."""
    contents = read_contents(received)
    if contents is None:
        return None
    header = contents.sketch.header
    intact = digest(stripped(STORED, received), 1) == header.digest
    return decode(received) if header.scheme is Scheme.WHOLE or intact else None
