"""The packet layer: the vote, the spare packets, and what they add to a sketch."""

from collections.abc import Callable
from typing import Any

from blockedit_proofs.solvers.arguments.spending import affordable, deleted, inserted, k, made, t
from blockedit_proofs.solvers.proof import Goal, Goals, Proof
from blockedit_proofs.solvers.symbolic.numbers import greatest, natural, numbers
from blockedit_proofs.solvers.symbolic.rebinding import rebound
from blockedit_proofs.solvers.symbolic.truth import choice, every_path
from blockedit_spec.capacity import code
from blockedit_spec.capacity.code import PACKET_BITS, Request
from blockedit_spec.model import Budget, Scheme, Sizing


def index_cost(lost: Any, forged: Any) -> Any:
    """The syndromes for one index, whose packet is lost (1) or not, and has so many forgeries."""
    offers = 1 - lost + forged
    return choice(offers == 1, 2 * lost, 1)


def syndromes(spare: Callable[[Any, Any, Any], Any] = code.spare_packets) -> Goals:
    """Each loss and each forgery costs one spare packet, and one vote of the honest lead."""
    lost, forged, used, gone, fakes = numbers("lost forged used gone fakes")
    yield Goal("indices: base", [used == 0, natural(lost, forged)], [used <= lost + forged])
    one_more = [used <= lost + forged, natural(gone, fakes), gone <= 1]
    paid = used + index_cost(gone, fakes) <= lost + gone + forged + fakes
    yield Goal("indices: step", one_more, [paid])
    size, elements, columns = numbers("size elements columns")
    shape = rebound(code, max=greatest).shape_for(elements, spare(k, t, size), columns)
    given = [
        affordable(),
        (size >= 1) & (columns >= 1) & (elements >= 0),
        lost <= code.lost_bound(made, deleted, size),
        forged <= code.forged_bound(made, inserted, size),
    ]
    claims = [
        inserted // size + deleted // size <= t // size,
        lost + forged <= shape.spare,
        forged + shape.rows <= shape.total - lost,
    ]
    yield Goal("the spare packets", given, claims)
    fits = [every_path(lambda: shape.allowed), elements <= shape.rows * columns]
    yield Goal("the shape", [natural(k, t), given[1]], fits)


def redundancy(per_element: int = 80, growth: int = 4807) -> Goals:
    """The packets are linear in the payload and the budget, and so is the sketch's budget."""
    elements, log, length = numbers("elements log length")
    shape = rebound(code, max=greatest).stored_shape(elements, Budget(k, t), 1)
    bound = per_element * elements + 5100 * k + t + t // 16 + PACKET_BITS
    given = [natural(k, t, elements)]
    yield Goal("the packets", given, [shape.total * PACKET_BITS <= bound])
    for scheme in (Scheme.MATCHING, Scheme.PARSING):
        covered = Request(length, 1, Budget(k, t), Sizing.GUARANTEED).covered(scheme)
        grown = covered.k * log + covered.t <= growth * k * log + t
        yield Goal(f"the budget of {scheme}", [*given, log >= 1], [grown])


PROOFS = (
    Proof(
        "syndromes-packets",
        "For every budget and packet length, the spare packets cover all losses and forgeries,"
        " the honest shape leads by a vote for each of its rows, and it is allowed and holds the"
        " payload.",
        syndromes,
        {"one spare packet fewer": {"spare": lambda *budget: code.spare_packets(*budget) - 1}},
        supports=("packets-vote", "lemma-5.5"),
        on_paper="The induction over the indices. Only forged packets vote for another shape.",
        runs=(code.spare_packets, code.lost_bound, code.forged_bound, code.shape_for),
        transcribes="What `received_rows` makes of the packets that claim one index.",
        assumes=("packets-lost", "packets-forged"),
    ),
    Proof(
        "size-code",
        "For every budget, the packets around e elements take at most 80e + 5100k + 17t/16 + 800"
        " bits, and stripping raises k log n + t by a constant factor at most.",
        redundancy,
        {"79 bits for an element": {"per_element": 79}, "stripping is free": {"growth": 7}},
        supports=("theorem-5.7-size", "theorem-5.8-size"),
        on_paper="Putting in the sketch's size gives the form of Theorems 1.2 and 1.3. The"
        " contracts' own constants are fitted, and not proved. Packets have a fixed length, so"
        " this is about the stored code, whose n is bounded.",
        runs=(code.stored_shape, Request.covered),
    ),
)
