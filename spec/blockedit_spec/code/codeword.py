"""Algorithms 5.1 and 5.2, as they are stored: the real framing, over any scheme."""

from dataclasses import dataclass

from blockedit_spec import exchange
from blockedit_spec.capacity.code import MARKER_BITS, Request
from blockedit_spec.code.framing import STORED, find_packets, stripped
from blockedit_spec.code.mask import first_seed, generated, keyed, least_key
from blockedit_spec.code.packets import from_packets, spelt, to_packets
from blockedit_spec.code.payload import Contents, read_payload, write_payload
from blockedit_spec.container import Malformed, Sketch
from blockedit_spec.model import Budget, Scheme, Sizing
from blockedit_spec.strings import Symbols, digest, from_bits, to_bits


@dataclass(frozen=True)
class Message:
    """A decoder's result. It was not told whether the symbols are bytes or bits."""

    symbols: Symbols
    symbol_bits: int


def choose_mask(scheme: Scheme, bits: Symbols, checksum: bytes) -> int:
    """Algorithm 5.1, step 1. Only `parsing` needs the generator; the others need no marker."""
    if scheme is Scheme.PARSING:
        return first_seed(STORED.marker, bits, checksum)
    return least_key(STORED.marker, bits)


def masked(scheme: Scheme, mask: int, bits: Symbols, checksum: bytes) -> Symbols:
    """The bits with the mask put on, or taken off."""
    if scheme is Scheme.PARSING:
        return generated(bits, checksum, mask)
    return keyed(bits, mask, MARKER_BITS)


def encode(
    message: Symbols,
    budget: Budget,
    *,
    symbol_bits: int = 8,
    scheme: Scheme | None = None,
    sizing: Sizing = Sizing.GUARANTEED,
) -> Symbols:
    """Algorithm 5.1: the masked message, then the packets, in the message's own symbols."""
    request = Request(len(message), symbol_bits, budget, sizing)
    chosen = scheme or request.shortest_scheme()
    assert chosen in request.schemes
    bits, checksum = to_bits(message, symbol_bits), digest(message, symbol_bits)
    mask = choose_mask(chosen, bits, checksum)
    x = from_bits(masked(chosen, mask, bits, checksum), symbol_bits)

    def packets(sketch: Sketch) -> Symbols:
        contents = Contents(chosen, mask, budget, checksum, sketch)
        return from_bits(spelt(STORED, to_packets(STORED, *write_payload(contents))), symbol_bits)

    covered = request.covered(chosen)
    return x + packets(
        exchange.sketch(
            x, covered, symbol_bits=symbol_bits, scheme=chosen, sizing=sizing, suffix=packets
        )
    )


def read_contents(received: Symbols) -> Contents | None:
    """Algorithm 5.2, steps 1 to 4, on the received bits."""
    found = from_packets(STORED, find_packets(STORED, received).values())
    try:
        return None if found is None else read_payload(*found)
    except Malformed:
        return None


def decode(received: Symbols) -> Message | None:
    """Algorithm 5.2, on the received bits: a message with the packets' digest, or None."""
    contents = read_contents(received)
    if contents is None:
        return None
    symbol_bits = contents.sketch.header.symbol_bits
    if contents.scheme is Scheme.PRUNING:
        x = exchange.recover(contents.sketch, from_bits(received, symbol_bits))
    else:
        x = exchange.recover(contents.sketch, stripped(STORED, received), y_is_bits=True)
    if x is None:
        return None
    bits = masked(contents.scheme, contents.mask, to_bits(x, symbol_bits), contents.digest)
    right = digest(bits, 1) == contents.digest
    return Message(from_bits(bits, symbol_bits), symbol_bits) if right else None
