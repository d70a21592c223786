"""The exact step of `pruning`, and the syndromes that follow it."""

from collections.abc import Callable
from typing import Any

from blockedit_proofs.solvers.arguments.spending import affordable, deleted, inserted, k, made, t
from blockedit_proofs.solvers.arguments.windows import apart, disjoint, several
from blockedit_proofs.solvers.proof import Goal, Goals, Proof
from blockedit_proofs.solvers.symbolic.numbers import natural, numbers
from blockedit_proofs.solvers.symbolic.truth import all_of, negated
from blockedit_spec.capacity.pruning import (
    Level,
    bad_bound,
    compact_syndromes,
    guaranteed_syndromes,
    homeless_bound,
    novel_bound,
)
from blockedit_spec.pruning.step import Conflict, kills

Killer = Callable[[Conflict, Any, Any], Any]


def killed_homes(most: int = 3, killer: Killer = kills) -> Goals:
    """One more disjoint window than `most` cannot all be killed."""
    size, first, rival = numbers("size first rival")
    homes = several("home", most + 1)
    all_killed = all_of(killer(Conflict(first, rival), home, size) for home in homes)
    yield Goal("some home survives", [size >= 1, disjoint(homes, size)], [~all_killed])


def disjoint_steps(killer: Killer = kills, leftmost: bool = True) -> Goals:
    """A window of a later step survived this one, and was in a conflict already."""
    size, first, rival, later = numbers("size first rival later")
    step, given = Conflict(first, rival), [size >= 1, first < rival]
    yield Goal(
        "a step kills its own", given, [killer(step, first, size), killer(step, rival, size)]
    )
    survivor = [*given, negated(killer(step, later, size)), (first <= later) | (not leftmost)]
    yield Goal("later steps", survivor, [apart(later, first, size), apart(later, rival, size)])


def syndromes(short: int = 0, compact_short: int = 0) -> Goals:
    """The tail, the count of bad values, and both sizings."""
    length, size = numbers("length size")
    for last in (False, True):
        level = Level(length, size, last)
        yield Goal("the tail", [size >= 1, length >= 0], [level.values <= level.blocks + 1])
    homeless, steps, killed, erased, wrong, tail = numbers(
        "homeless steps killed erased wrong tail"
    )
    given = [
        affordable(),
        size >= 1,
        natural(erased, wrong),
        tail <= 1,
        homeless <= homeless_bound(made, deleted, size),
    ]
    exact = [
        steps <= novel_bound(made, inserted, size),
        killed <= 3 * steps,
        erased + wrong <= homeless + killed,
    ]
    covered = [
        erased + wrong <= bad_bound(made, inserted, deleted, size),
        inserted // size + deleted // size <= t // size,
        erased + 2 * wrong + tail <= guaranteed_syndromes(k, t, size) - short,
    ]
    yield Goal("guaranteed", [*given, *exact], covered)
    enough = homeless + tail <= compact_syndromes(k, t, size) - compact_short
    yield Goal("compact, without a collision", given, [enough])


def on_both_sides(conflict: Conflict, start: Any, size: Any) -> Any:
    """A step that also kills to the left of its first window."""
    return kills(conflict, start, size) | negated(apart(start, conflict.first, size))


def only_the_pair(conflict: Conflict, start: Any, size: Any) -> Any:
    """A step that spares the neighbours."""
    return kills(conflict, start, 1)


PROOFS = (
    Proof(
        "step-three-homes",
        "For every block size and conflict, a step kills at most three disjoint windows.",
        killed_homes,
        {"two homes": {"most": 2}, "the step kills leftwards too": {"killer": on_both_sides}},
        supports=("pruning-steps", "pruning-bad-blocks"),
        on_paper="Homes are such windows, by `invariant-homes`.",
        runs=(kills,),
    ),
    Proof(
        "step-disjoint",
        "A step kills both its windows, and a survivor that is not to the left of the first is"
        " disjoint from both.",
        disjoint_steps,
        {"neighbours are spared": {"killer": only_the_pair}, "any order": {"leftmost": False}},
        supports=("pruning-steps", "pruning-bad-blocks"),
        on_paper="Killing makes no new conflict, so later steps lie to the right of the leftmost."
        " One window of each step is novel, by the definition of a faithful seed.",
        runs=(kills,),
    ),
    Proof(
        "syndromes-pruning",
        "For every budget, length and block size, a level's syndromes cover D + 3W bad values and"
        " the tail, however t is split. Compact ones cover D erasures and the tail.",
        syndromes,
        {"one syndrome fewer": {"short": 1}, "one compact syndrome fewer": {"compact_short": 1}},
        supports=("pruning-bad-blocks", "pruning-round-trip"),
        on_paper="A block whose home survives is filled correctly. The induction over the levels.",
        runs=(bad_bound, guaranteed_syndromes, compact_syndromes),
        assumes=("pruning-homes", "pruning-steps"),
    ),
)
