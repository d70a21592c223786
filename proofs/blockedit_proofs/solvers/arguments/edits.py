"""D and W, by induction over the script.

Follow a family of disjoint windows through one edit. At most three are cut, some lie inside the
deleted range, and the rest arrive intact and disjoint. For D the family is the homes. For W it is
novel windows of y, followed backwards: none can arrive in x.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from blockedit_proofs.solvers.arguments.windows import apart, disjoint, several
from blockedit_proofs.solvers.proof import Goal, Goals, Proof
from blockedit_proofs.solvers.symbolic.numbers import natural, numbers
from blockedit_proofs.solvers.symbolic.rebinding import rebound
from blockedit_proofs.solvers.symbolic.strings import String, string
from blockedit_proofs.solvers.symbolic.truth import all_of, any_of, choice, every_path
from blockedit_spec import edits
from blockedit_spec.capacity.pruning import homeless_bound, novel_bound
from blockedit_spec.model import Delete, Edit, Insert, Move


def edited(edit: Edit, x: String) -> Any:
    """`apply_edit` on an unknown string. Its assertion becomes a hypothesis of each goal."""
    code = rebound(edits, len=lambda s: s.length, tuple=lambda s: s, in_range=lambda *_: True)
    return code.apply_edit(edit, x)


@dataclass(frozen=True)
class Route:
    """Where an edit cuts, what it drops, and where it takes the rest. The solver checks this."""

    cuts: tuple[Any, ...]
    dropped: Any
    """How many symbols vanish, from the first cut on."""
    destination: Callable[[Any], Any]

    def is_cut(self, start: Any, size: Any) -> Any:
        """Whether a cut falls inside the window."""
        return any_of((start < cut) & (cut < start + size) for cut in self.cuts)

    def is_dropped(self, start: Any, size: Any) -> Any:
        """Whether the window vanishes whole."""
        return (self.cuts[0] <= start) & (start + size <= self.cuts[0] + self.dropped)


def opening(at: Any, length: Any) -> Route:
    """The route of an insertion."""
    return Route((at,), 0, lambda start: choice(start < at, start, start + length))


def closing(at: Any, length: Any) -> Route:
    """The route of a deletion."""
    return Route((at, at + length), length, lambda start: choice(start < at, start, start - length))


def exchange(first: Any, middle: Any, end: Any) -> Route:
    """The route of a move."""

    def destination(start: Any) -> Any:
        inside = choice(start < middle, start + end - middle, start - middle + first)
        return choice((first <= start) & (start < end), inside, start)

    return Route((first, middle, end), 0, destination)


def followed(name: str, given: Any, route: Route, ends: tuple[Any, Any], cut: int) -> Goals:
    """What becomes of windows on their way from one of two strings to the other."""
    source, target = ends
    size, one, other, offset = numbers("size one other offset")
    given = given & (size >= 1)

    def spared(start: Any) -> Any:
        inside = (start >= 0) & (start + size <= source.length)
        return inside & ~route.is_cut(start, size) & ~route.is_dropped(start, size)

    there = route.destination(one)
    intact = [
        (there >= 0) & (there + size <= target.length),
        target.at(there + offset) == source.at(one + offset),
    ]
    yield Goal(f"{name}: the rest arrive", [given, spared(one), offset >= 0, offset < size], intact)
    pair = [given, spared(one), spared(other), apart(one, other, size)]
    yield Goal(f"{name}: still disjoint", pair, [apart(there, route.destination(other), size)])
    family = several("window", cut + 1)
    all_cut = all_of(route.is_cut(start, size) for start in family)
    yield Goal(f"{name}: few are cut", [given, disjoint(family, size)], [~all_cut])


def counted(bound: Callable[[Any, Any, Any], Any]) -> Goals:
    """How many windows fit into a dropped range, and the sum over the script."""
    size, count, first, end, start = numbers("size count first end start")
    packed = [size >= 1, count >= 0, end >= first + count * size]
    yield Goal("packing: base", [count == 0, end == first], [end >= first + count * size])
    yield Goal(
        "packing: step", [*packed, start >= end], [start + size >= first + (count + 1) * size]
    )
    k, total, length, lost, cut = numbers("k total length lost cut")
    yield Goal("script: base", [size >= 1], [bound(0, 0, size) >= 0])
    given = [
        size >= 1,
        natural(k, total, length, count),
        lost <= bound(k, total, size),
        cut <= 3,
        count * size <= length,
    ]
    yield Goal("script: step", given, [lost + cut + count <= bound(k + 1, total + length, size)])


def induction(backwards: bool, bound: Callable[[Any, Any, Any], Any], cut: int = 3) -> Goals:
    """Each kind of edit, then the count."""
    x, new = string("x"), string("new")
    at, length, middle, end = numbers("at length middle end")
    kinds = (
        (Insert(at, new), opening(at, new.length), closing(at, new.length)),
        (Delete(at, length), closing(at, length), opening(at, length)),
        (Move(at, middle, end), exchange(at, middle, end), exchange(at, at + end - middle, end)),
    )
    for edit, there, back in kinds:
        given = every_path(edits.in_range, edit, x.length) & (new.length >= 0)
        y = edited(edit, x)
        route, ends = (back, (y, x)) if backwards else (there, (x, y))
        yield from followed(type(edit).__name__, given, route, ends, cut)
    yield from counted(bound)


def homes(bound: Callable[[Any, Any, Any], Any] = homeless_bound, cut: int = 3) -> Goals:
    """D."""
    return induction(False, bound, cut)


def novelties(bound: Callable[[Any, Any, Any], Any] = novel_bound, cut: int = 3) -> Goals:
    """W."""
    return induction(True, bound, cut)


TWINS: dict[str, dict[str, Any]] = {
    "an edit cuts only two windows": {"cut": 2},
    "the bound leaves out t": {"bound": lambda k, t, size: homeless_bound(k, 0, size)},
}

PROOFS = (
    Proof(
        "invariant-homes",
        "An insertion, deletion or move on any string cuts at most three disjoint windows, and"
        " keeps those it does not delete intact and disjoint. Base and step of the count D.",
        homes,
        TWINS,
        supports=("pruning-homes", "packets-lost"),
        on_paper="The induction over the script, with the homes as the windows.",
        runs=(edits.apply_edit, edits.in_range, homeless_bound),
        transcribes="Slicing and joining tuples.",
    ),
    Proof(
        "invariant-novel",
        "Of disjoint windows after any edit, all but three and those inside an insertion were"
        " there before, intact and disjoint. Base and step of the count W.",
        novelties,
        TWINS,
        supports=("pruning-novel", "packets-forged"),
        on_paper="The induction over the script, from its end. No novel window is in x.",
        runs=(edits.apply_edit, edits.in_range, novel_bound),
        transcribes="Slicing and joining tuples.",
    ),
)
