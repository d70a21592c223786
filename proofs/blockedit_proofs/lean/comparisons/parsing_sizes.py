"""The sizes of `parsing`."""

from collections.abc import Callable
from dataclasses import replace
from operator import attrgetter
from typing import Any

from hypothesis import strategies as st

from blockedit_proofs.lean.comparison import Comparison, camel_case
from blockedit_proofs.lean.comparisons.capacity import BUDGET, POWER, SIZE, SMALL, WIDTH, around
from blockedit_spec.capacity import parsing
from blockedit_spec.capacity.limits import SEEDS
from blockedit_spec.capacity.logarithms import ceil_log, floor_log
from blockedit_spec.capacity.parsing import Cutter, Plan, Shape
from blockedit_spec.model import Budget, Header, Scheme, Sizing

THRESHOLD = st.integers(2, 80)
CUTTER = st.builds(Cutter, THRESHOLD, THRESHOLD)
SHAPE = st.builds(parsing.shape_for, POWER) | st.builds(
    Shape, POWER, THRESHOLD | around(63), THRESHOLD, st.integers(80, 999)
)
PLAN = st.builds(parsing.budget_plan, SHAPE, BUDGET)
HEADER = st.builds(
    Header,
    st.just(Scheme.PARSING),
    st.just(Sizing.GUARANTEED),
    WIDTH,
    POWER,
    BUDGET,
    st.just(b""),
    st.tuples(around(SEEDS - 1)) | st.sampled_from([(), (0, 0)]),
)


@st.composite
def barely_worthwhile(draw: st.DrawFn) -> tuple[Plan]:
    """A plan whose elements are about as long as x."""
    count = draw(st.integers(1, 9))
    return (Plan(Shape(draw(around(64 * count)), 9, 2, 9), 0, (count,)),)


def formula(spec: Callable[..., Any], *arguments: st.SearchStrategy[Any]) -> Comparison:
    """A formula, against itself with one more for its last argument."""
    return Comparison(
        f"Parsing.{camel_case(spec.__qualname__)}",
        st.tuples(*arguments),
        spec,
        lambda *values: spec(*values[:-1], values[-1] + 1),
    )


def derived(kind: type, name: str, planted: Callable[[Any], Any]) -> Comparison:
    """A property of a cutter, a shape or a plan."""
    drawn = {Cutter: CUTTER, Shape: SHAPE, Plan: PLAN}[kind]
    offered = f"Parsing.{kind.__name__}.{camel_case(name)}"
    return Comparison(offered, st.tuples(drawn), attrgetter(name), planted, samples=30)


def wider(shape: Shape) -> Shape:
    """The shape with one more bit in each window."""
    return replace(shape, window=shape.window + 1)


COMPARISONS = (
    formula(parsing.window_size, POWER),
    formula(parsing.reduced_alphabet, SIZE),
    formula(parsing.longest_block, THRESHOLD, SMALL),
    formula(parsing.left_context, THRESHOLD, SIZE),
    formula(parsing.right_context, THRESHOLD, SIZE),
    formula(parsing.gap_bound, SMALL),
    formula(parsing.starts_within, SMALL, SMALL, SIZE),
    formula(parsing.blocks_touched, SMALL, SMALL, SIZE),
    formula(parsing.unmatched_bound, SMALL, SMALL, SMALL, SIZE),
    formula(Cutter.loose_labels, st.builds(Cutter, st.integers(2, 9), SIZE), SMALL, SMALL),
    formula(Shape.blocks, SHAPE, SIZE),
    formula(parsing.printed_top, POWER),
    formula(parsing.shape_for, POWER),
    derived(Cutter, "levels", lambda it: floor_log(it.threshold)),
    derived(Cutter, "longest", lambda it: it.longest - (it.threshold - 1)),
    derived(Cutter, "left", lambda it: it.left - 1),
    derived(Cutter, "right", lambda it: it.right - 1),
    derived(Shape, "length_bits", lambda it: ceil_log(it.length)),
    derived(Shape, "triple_columns", lambda it: replace(it, length=0).triple_columns),
    derived(Shape, "prefix_columns", lambda it: wider(it).prefix_columns),
    derived(Shape, "sizes", lambda it: it.sizes[:-1]),
    derived(Shape, "shortest", lambda it: wider(it).shortest),
    derived(Shape, "longest", lambda it: it.longest - (it.window - 1)),
    derived(Plan, "levels", lambda it: it.levels[::-1]),
    derived(Plan, "set_elements", lambda it: it.set_count),
    derived(Plan, "elements", lambda it: it.set_elements + sum(it.counts)),
    Comparison(
        "Parsing.Shape.first", st.tuples(SHAPE), lambda it: it.cutters[0], lambda it: it.cutters[1]
    ),
    Comparison(
        "Parsing.Shape.second", st.tuples(SHAPE), lambda it: it.cutters[1], lambda it: it.cutters[0]
    ),
    Comparison(
        "Parsing.Shape.lostTriples",
        st.tuples(SHAPE, SMALL, POWER),
        Shape.lost_triples,
        lambda shape, gaps, loose: shape.lost_triples(gaps, loose) - gaps,
    ),
    Comparison(
        "Parsing.Shape.differenceBound",
        st.tuples(SHAPE, BUDGET),
        Shape.difference_bound,
        lambda shape, budget: 2 * shape.lost_triples(3 * budget.k, budget.t),
    ),
    Comparison(
        "Parsing.Shape.forgedBound",
        st.tuples(SHAPE, SMALL, POWER),
        Shape.forged_bound,
        lambda shape, k, inserted: parsing.starts_within(3 * k, inserted, shape.shortest),
    ),
    Comparison(
        "Parsing.Shape.badTopBound",
        st.tuples(SHAPE, SMALL, POWER, POWER),
        Shape.bad_top_bound,
        lambda shape, k, inserted, deleted: shape.bad_top_bound(k, deleted, inserted),
    ),
    Comparison(
        "Parsing.Plan.worthwhile",
        st.tuples(PLAN) | barely_worthwhile(),
        attrgetter("worthwhile"),
        lambda plan: 64 * plan.elements <= plan.shape.length,
    ),
    Comparison(
        "Parsing.budgetPlan",
        st.tuples(SHAPE, BUDGET),
        parsing.budget_plan,
        lambda shape, budget: parsing.budget_plan(shape, Budget(budget.k, budget.t // 2)),
    ),
    Comparison(
        "Parsing.headerPlan",
        st.tuples(HEADER),
        parsing.header_plan,
        lambda it: parsing.budget_plan(parsing.header_plan(it).shape, it.budget),
    ),
    Comparison(
        "Parsing.elementCount",
        st.tuples(HEADER),
        parsing.element_count,
        lambda header: parsing.element_count(replace(header, parameters=(0,))),
    ),
)
