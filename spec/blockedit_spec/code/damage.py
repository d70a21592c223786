"""What edits to a codeword do to its message part, once the packets are stripped (Lemma 5.6)."""

from collections.abc import Iterator
from itertools import groupby

from blockedit_spec.code.framing import Framing, find_packets, without
from blockedit_spec.edits import origins
from blockedit_spec.model import Delete, Edit, Insert, Move, Script
from blockedit_spec.strings import Symbols


def projected(script: Script, length: int, message_length: int) -> Iterator[Edit]:
    """The deletions and moves, as they act on the message's own bits and no others."""
    for done, edit in enumerate(script):
        own = [0 <= origin < message_length for origin in origins(script[:done], length)]
        match edit:
            case Delete(at, size):
                yield Delete(sum(own[:at]), sum(own[at : at + size]))
            case Move(start, middle, end):
                yield Move(sum(own[:start]), sum(own[:middle]), sum(own[:end]))


def side_effects(own: list[bool], kept: set[int], received: Symbols) -> Iterator[Edit]:
    """Delete the message's bits that went with a forged packet; insert the other bits that stay."""
    at = 0
    for in_place, run in groupby(range(len(received)), lambda i: own[i] and i in kept):
        places = list(run)
        swallowed = 0 if in_place else sum(own[i] for i in places)
        staying = tuple(received[i] for i in places if i in kept)
        if swallowed:
            yield Delete(at, swallowed)
        if staying and not in_place:
            yield Insert(at, staying)
        at += len(staying)


def stripped_script(
    framing: Framing, script: Script, length: int, message_length: int, received: Symbols
) -> Script:
    """Edits that turn the message part into the received word without its packets.

    `script` made `received` out of a codeword of `length` bits.
    """
    own = [0 <= origin < message_length for origin in origins(script, length)]
    places = tuple(range(len(received)))
    kept = set(without(places, find_packets(framing, received), framing.packet_bits))
    return (*projected(script, length, message_length), *side_effects(own, kept, received))
