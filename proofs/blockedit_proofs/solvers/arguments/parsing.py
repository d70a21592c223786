"""The capacities of `parsing`: that they cover Section 4's bounds, and what they add up to."""

from itertools import pairwise
from typing import Any

from blockedit_proofs.solvers.arguments.spending import affordable, deleted, inserted, k, made, t
from blockedit_proofs.solvers.proof import Goal, Goals, Proof
from blockedit_proofs.solvers.symbolic.numbers import function, numbers
from blockedit_proofs.solvers.symbolic.rebinding import rebound
from blockedit_proofs.solvers.symbolic.truth import all_of
from blockedit_spec.capacity import parsing
from blockedit_spec.capacity.limits import ELEMENT_BYTES
from blockedit_spec.capacity.logarithms import ceil_log
from blockedit_spec.capacity.parsing import Cutter, Shape, gap_bound, shape_for, unmatched_bound
from blockedit_spec.model import Budget

LOGS = range(17, 65)


class AnyCutter(Cutter):
    """A partition with unknown contexts and an unknown longest block. `width` tells two apart."""

    left = property(lambda self: function("left")(self.width))
    right = property(lambda self: function("right")(self.width))
    longest = property(lambda self: function("longest")(self.width))


class AnyShape(Shape):
    """Unknown parameters. One unknown block size stands for all that lie between the outer two."""

    cutters = property(lambda s: (AnyCutter(s.window, 1), AnyCutter(s.second_threshold, 2)))
    sizes = property(lambda s: (s.top, *numbers("size"), s.window))


def uncapped_plan(shape: Shape, budget: Budget) -> Any:
    """The plan before each level's count is capped at its number of values."""
    return rebound(parsing, min=lambda count, values: count).budget_plan(shape, budget)


def syndromes(cost: int = 2, set_cost: int = 2) -> Goals:
    """Each code corrects what the bounds of Section 4 allow for any script within the budget."""
    shape: Any = AnyShape(*numbers("length window second_threshold top"))
    plan, (first, second) = uncapped_plan(shape, Budget(k, t)), shape.cutters
    constants = [n for c in (first, second) for n in (c.threshold, c.left, c.right, c.longest)]
    given = [affordable(), all_of(n >= 1 for n in (*constants, *shape.sizes))]

    def labels(gaps: Any, loose: Any) -> Any:
        return first.loose_labels(gaps, loose + gaps * (shape.window - 1))

    gaps = gap_bound(made)
    differing = shape.lost_triples(gaps, deleted) + shape.lost_triples(gaps, inserted)
    claims = [
        labels(gaps, deleted) + labels(gaps, inserted) <= labels(2 * gap_bound(k), t),
        set_cost * differing <= plan.set_count,
    ]
    yield Goal("the set V", given, claims)
    size, count = plan.levels[1][0], plan.counts[2]
    claims = [
        inserted // size + deleted // size <= t // size,
        cost * unmatched_bound(made, inserted, deleted, size) <= count,
    ]
    yield Goal("a lower level", given, claims)
    bad = shape.bad_top_bound
    spent = [bad(made, inserted, deleted), bad(made, inserted, t), bad(made, t, t), bad(k, t, t)]
    rising = [less <= more for less, more in pairwise(spent)]
    yield Goal("the top level, by t_del", given, [rising[0]])
    yield Goal("the top level, by t_in", given, [rising[1]])
    forged = shape.forged_bound(made, t) <= shape.forged_bound(k, t)
    yield Goal("the top level, by k", given, [forged, rising[2]])
    yield Goal("the top level", [*given, *rising], [cost * spent[0] <= plan.counts[0]])


def size(per_edit: int = 1600, per_bit: int = 16) -> Goals:
    """The sum of all codes. Once ⌈log n⌉ is fixed, it is linear in k and t."""
    for log in LOGS:
        bits = 8 * ELEMENT_BYTES * uncapped_plan(shape_for(1 << log), Budget(k, t)).elements
        bound = per_edit * k * ceil_log(ceil_log(log)) * log + per_bit * t
        yield Goal(f"⌈log n⌉ = {log}", [k >= 1, t >= 0], [bits <= bound])


PROOFS = (
    Proof(
        "syndromes-parsing",
        "For every budget and all parameters, the code for V and that of each level cover the"
        " bounds of Section 4, however t is split.",
        syndromes,
        {"an error costs three": {"cost": 3}, "a triple costs three": {"set_cost": 3}},
        supports=("theorem-4.3",),
        on_paper="A bad block spoils one prefix of the next level. The induction over the levels."
        " A level whose count is capped needs no guess.",
        runs=(parsing.budget_plan, Shape.lost_triples, Shape.bad_top_bound, unmatched_bound),
        assumes=("lemma-4.12", "theorem-4.13", "construction-4.11"),
    ),
    Proof(
        "size-parsing",
        "For every budget with k ≥ 1 and each power of two n from 2¹⁷ to 2⁶⁴, the elements take at"
        " most 1600·k·log n·log log log n + 16t bits, with every logarithm rounded up.",
        size,
        {"half as much for an edit": {"per_edit": 800}, "one bit for a bit": {"per_bit": 1}},
        supports=("theorem-4.3-size", "theorem-5.7-size"),
        on_paper="No other n above 2¹⁶ needs more than the next power of two: the counts depend on"
        " ⌈log n⌉ alone, and a triple is widest there. The two constants are fitted to this range,"
        " so nothing follows about the limit.",
        runs=(parsing.budget_plan,),
        transcribes="The plan without its caps, as a bound on the plan.",
    ),
)
