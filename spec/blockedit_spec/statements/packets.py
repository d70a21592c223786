"""What the packet layer claims, under any framing. docs/code.md gives the argument."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property, lru_cache

from blockedit_spec.algebra.reed_solomon import syndromes_needed
from blockedit_spec.capacity.code import (
    Shape,
    forged_bound,
    lost_bound,
    shape_for,
    spare_packets,
    stripped_changes,
    stripped_edits,
)
from blockedit_spec.code.damage import stripped_script
from blockedit_spec.code.framing import Framing, Packet, find_packets, occurrences, stripped
from blockedit_spec.code.packets import (
    Payload,
    from_packets,
    received_rows,
    spelt,
    to_packets,
    votes,
)
from blockedit_spec.edits import applicable, apply, cost, deleted, inserted, within
from blockedit_spec.model import Budget, Script
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.strings import Symbols, padded

Gatherer = Callable[[Framing, Collection[Packet]], tuple[Shape, Payload] | None]


@dataclass(frozen=True)
class Framed:
    """A message part and a payload, protected for a budget that counts bits."""

    framing: Framing
    x: Symbols
    payload: Payload
    budget: Budget

    @cached_property
    def shape(self) -> Shape:
        """K and N."""
        spare = spare_packets(self.budget.k, self.budget.t, self.framing.packet_bits)
        return shape_for(len(self.payload), spare, self.framing.columns)

    @cached_property
    def packets(self) -> tuple[Packet, ...]:
        """The encoder's packets, which are the *honest* ones."""
        return to_packets(self.framing, self.shape, self.payload)

    @cached_property
    def codeword(self) -> Symbols:
        """The message part, then the packets."""
        return self.x + spelt(self.framing, self.packets)


@dataclass(frozen=True)
class Damaged:
    """A codeword, and the edits that it suffers."""

    sent: Framed
    script: Script

    @cached_property
    def received(self) -> Symbols:
        """The word after the edits."""
        return apply(self.script, self.sent.codeword)

    @cached_property
    def found(self) -> dict[int, Packet]:
        """Its well-formed packets, by where they start."""
        return find_packets(self.sent.framing, self.received)


def is_sound(framing: Framing) -> bool:
    """The marker has the form that `Framing` asks for, and rows lie in a field with locators."""
    marker = framing.marker
    return (
        set(marker) <= {0, 1}
        and marker[-1:] == (1,)
        and framing.word_bits >= 2
        and len(marker) <= 2 * framing.word_bits
        and framing.columns >= 1
        and framing.field.has_locators
    )


@lru_cache(maxsize=16)
def is_codeword(sent: Framed) -> bool:
    """The framing is sound and has room for the payload, and the message part has no marker."""
    framing = sent.framing
    return (
        is_sound(framing)
        and len(sent.payload) > 0
        and all(0 <= element < framing.field.prime for element in sent.payload)
        and sent.shape.total <= framing.most_packets
        and set(sent.x) <= {0, 1}
        and not occurrences(framing.marker, sent.x)
    )


def edits_are_affordable(case: Damaged) -> bool:
    """The edits apply to the codeword, are within its budget, and insert only bits."""
    return (
        within(case.script, case.sent.budget)
        and applicable(case.script, len(case.sent.codeword))
        and set(case.received) <= {0, 1}
    )


def within_budget(case: Damaged) -> bool:
    """A codeword suffers edits that its budget allows."""
    return is_codeword(case.sent) and edits_are_affordable(case)


@statement("packets-framing", given=within_budget)
def packets_stand_apart(case: Damaged) -> Verdict:
    """A codeword's only markers open its packets, and none ever starts inside a well-formed one."""
    sent, marker, size = case.sent, case.sent.framing.marker, case.sent.framing.packet_bits
    openings = tuple(range(len(sent.x), len(sent.codeword), size))
    markers = occurrences(marker, case.received)
    hidden = any(start < other < start + size for start in case.found for other in markers)
    return (
        Fact(
            "the markers are where the packets open", occurrences(marker, sent.codeword) == openings
        ),
        Fact("no well-formed packet hides a marker", not hidden),
    )


@statement("packets-lost", given=within_budget)
def few_packets_are_lost(case: Damaged) -> Verdict:
    """At most 3k + ⌊t_del / P⌋ honest packets are missing, where P is a packet's length."""
    lost = set(case.sent.packets) - set(case.found.values())
    limit = lost_bound(len(case.script), deleted(case.script), case.sent.framing.packet_bits)
    return (Bound("lost packets", len(lost), limit),)


@statement("packets-forged", given=within_budget)
def few_packets_are_forged(case: Damaged) -> Verdict:
    """At most 3k + ⌊t_in / P⌋ well-formed packets of the received word are not honest."""
    forged = sum(packet not in case.sent.packets for packet in case.found.values())
    limit = forged_bound(len(case.script), inserted(case.script), case.sent.framing.packet_bits)
    return (Bound("forged packets", forged, limit),)


@statement("packets-vote", given=within_budget)
def the_honest_shape_wins(case: Damaged) -> Verdict:
    """The honest shape leads every other by K votes, and N − K syndromes repair its rows."""
    shape, tally = case.sent.shape, votes(case.found.values())
    rival = max((count for other, count in tally.items() if other != shape), default=0)
    rows = received_rows(shape, case.found.values())
    needed = syndromes_needed(rows, [packet.row for packet in case.sent.packets])
    return (
        Bound("a rival's votes, plus K", rival + shape.rows, tally.get(shape, 0)),
        Bound("spare packets used", needed, shape.spare),
    )


@statement("lemma-5.5", given=within_budget)
def the_payload_arrives(case: Damaged, subject: Gatherer = from_packets) -> Verdict:
    """Within the budget, the decoder gets the payload, and so the sketch, that was sent."""
    sent = case.sent
    payload = padded(sent.payload, sent.shape.rows * sent.framing.columns)
    result = subject(sent.framing, list(case.found.values()))
    return (Fact("the payload is the encoder's", result == (sent.shape, payload)),)


def stripping(framing: Framing, codeword: Symbols, length: int, script: Script) -> Verdict:
    """How far a message part of this length is from what stripping leaves after the script."""
    received, spent = apply(script, codeword), cost(script)
    built = stripped_script(framing, script, len(codeword), length, received)
    left = stripped(framing, received)
    leads = applicable(built, length) and apply(built, codeword[:length]) == left
    changes = stripped_changes(spent.k, spent.t, framing.packet_bits)
    return (
        Fact("the built script leads to the stripped word", leads),
        Bound("its edits", cost(built).k, stripped_edits(spent.k)),
        Bound("its changed bits", cost(built).t, changes),
    )


@statement("packets-strip", given=within_budget)
def stripping_adds_few_edits(case: Damaged) -> Verdict:
    """Without its packets, the word is within 7k edits and t + 6kP bits of the message part."""
    return stripping(case.sent.framing, case.sent.codeword, len(case.sent.x), case.script)
