"""Cases for the packet layer, under framings so small that forgeries happen by chance."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import cache

from blockedit_proofs.contract import Contract, Exhaustive, Twin, about, measuring, one_too_tight
from blockedit_proofs.inputs import attacks
from blockedit_proofs.inputs.attacks import SMALL, three_errors, three_forgeries
from blockedit_spec.algebra.reed_solomon import syndromes_needed
from blockedit_spec.capacity.code import Shape
from blockedit_spec.code.framing import Framing, Packet, occurrences, write_packet
from blockedit_spec.code.packets import Payload, completed, elected, from_packets
from blockedit_spec.edits import cost, origins
from blockedit_spec.model import Budget, Insert
from blockedit_spec.statement import Bound, Statement, Verdict
from blockedit_spec.statements import packets as claims
from blockedit_spec.statements.packets import Damaged, Framed
from blockedit_spec.strings import joined

SCALED = "The framings are scaled down to packets of 25 and 39 bits, over p = 17 and p = 97."


@cache
def small_edits() -> tuple[Damaged, ...]:
    """Kept, so that the six contracts search each word for packets only once."""
    return tuple(attacks.small_edits())


def flood(shape: Shape) -> Damaged:
    """One insertion of seven packets of this shape, where the honest one is (1, 14)."""
    rivals = [write_packet(SMALL, Packet(shape, index, (0,))) for index in range(7)]
    script = (Insert(0, joined(rivals)),)
    return Damaged(Framed(SMALL, (), (1,), cost(script)), script)


def tight() -> list[Damaged]:
    """The cases that meet the counting bounds, and a row of markers with no packets."""
    forgeries = [three_forgeries(Shape(1, 7)), three_forgeries(Shape(1, 3))]
    markers = (Insert(0, SMALL.marker * 8),)
    bare = Damaged(Framed(SMALL, (), (1,), cost(markers)), markers)
    return [*forgeries, three_errors(), flood(Shape(1, 7)), flood(Shape(1, 14)), bare]


def forges(case: Damaged) -> bool:
    """Whether a packet is forged."""
    return any(packet not in case.sent.packets for packet in case.found.values())


def swallows(case: Damaged) -> bool:
    """Whether a packet holds bits of the message part."""
    came_from, size = origins(case.script, len(case.sent.codeword)), case.sent.framing.packet_bits
    held = (origin for start in case.found for origin in came_from[start : start + size])
    return any(0 <= origin < len(case.sent.x) for origin in held)


def first_packet_decides(
    framing: Framing, packets: Collection[Packet]
) -> tuple[Shape, Payload] | None:
    """The decoder that holds no vote."""
    first = next(iter(packets)).shape
    return from_packets(framing, [packet for packet in packets if packet.shape == first])


def first_row_wins(framing: Framing, packets: Collection[Packet]) -> tuple[Shape, Payload] | None:
    """The decoder that lets a forgery replace an honest row, and does not erase a dispute."""
    shape = elected(packets)
    if shape is None:
        return None
    known = {packet.index: packet.row for packet in list(packets)[::-1] if packet.shape == shape}
    rows = completed(framing, shape, [known.get(index) for index in range(shape.total)])
    return None if rows is None else (shape, joined(rows[: shape.rows]))


def lost_without_markers(case: Damaged) -> int:
    """How many packets a decoder misses that looks for each where the encoder put it."""
    sent = case.sent
    starts = range(len(sent.x), len(sent.codeword), sent.framing.packet_bits)
    return sum(
        case.found.get(at) != packet for at, packet in zip(starts, sent.packets, strict=True)
    )


def forged_without_a_form(case: Damaged) -> int:
    """How many packets are forged, if every marker opens one."""
    markers = occurrences(case.sent.framing.marker, case.received)
    return sum(case.found.get(start) not in case.sent.packets for start in markers)


def needed_without_indices(case: Damaged) -> int:
    """How many spare packets it takes if rows are numbered in the order of their arrival."""
    sent = [packet.row for packet in case.sent.packets]
    arrived = [*(packet.row for packet in case.found.values()), *[None] * len(sent)]
    return syndromes_needed(arrived[: len(sent)], sent)


def left_unstripped(case: Damaged) -> int:
    """The fewest changed bits between the message part and a word that keeps its packets."""
    return abs(len(case.received) - len(case.sent.x))


def stripping_is_free(name: str) -> Twin[Damaged]:
    """The twin in which the sketch needs no more than the user's own k, or the user's own t."""

    def conclusion(case: Damaged) -> Verdict:
        spent = cost(case.script)
        return tuple(
            replace(part, large=spent.k if name == "its edits" else spent.t)
            for part in claims.stripping_adds_few_edits.conclusion(case)
            if isinstance(part, Bound) and part.name == name
        )

    free = replace(claims.stripping_adds_few_edits, conclusion=conclusion)
    return Twin(f"{name}: no more", free, numeric=True)


def contract(
    statement: Statement[Damaged], *twins: Twin[Damaged], gaps: str = ""
) -> Contract[Damaged]:
    """A contract on the shared cases."""
    return Contract(
        statement,
        attacks.damaged(),
        twins,
        samples=100,
        exhaustive=Exhaustive(
            "a codeword of 179 bits: every edit of one bit, and every move on a grid of 11 bits",
            small_edits,
        ),
        tight=tight,
        occasions={"a packet is forged": forges, "a forged packet takes message bits": swallows},
        gaps=f"{SCALED} {gaps}".strip(),
    )


def counting(
    statement: Statement[Damaged], bound: str, fault: str, measure: Callable[[Damaged], int]
) -> Contract[Damaged]:
    """A contract whose bound one case meets exactly, and which `measure` exceeds."""
    twins = one_too_tight(statement, bound), Twin(fault, measuring(statement, bound, measure))
    return replace(contract(statement, *twins), attained=(bound,))


CONTRACTS = (
    contract(
        claims.packets_stand_apart,
        Twin(
            "the message is not masked",
            replace(claims.packets_stand_apart, hypotheses=claims.edits_are_affordable),
            extra=lambda: [Damaged(Framed(SMALL, SMALL.marker, (0,), Budget(0, 0)), ())],
        ),
    ),
    counting(claims.few_packets_are_lost, "lost packets", "no markers", lost_without_markers),
    counting(
        claims.few_packets_are_forged,
        "forged packets",
        "every marker opens a packet",
        forged_without_a_form,
    ),
    counting(
        claims.the_honest_shape_wins, "spare packets used", "no indices", needed_without_indices
    ),
    contract(
        claims.the_payload_arrives,
        Twin("no vote", about(claims.the_payload_arrives, first_packet_decides)),
        Twin("disputes are not erased", about(claims.the_payload_arrives, first_row_wins)),
        gaps="Indexed Reed–Solomon packets replace the code of Theorem 2.9.",
    ),
    contract(
        claims.stripping_adds_few_edits,
        stripping_is_free("its edits"),
        stripping_is_free("its changed bits"),
        Twin(
            "nothing is stripped",
            measuring(claims.stripping_adds_few_edits, "its changed bits", left_unstripped),
        ),
        gaps="No known case meets either bound, so 7 and 6 may be larger than they need be.",
    ),
)
