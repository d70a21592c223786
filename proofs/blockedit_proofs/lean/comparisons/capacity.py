"""Logarithms, the sizes of `pruning` and the rules for headers."""

from dataclasses import replace

from hypothesis import strategies as st

from blockedit_proofs.lean.comparison import Comparison
from blockedit_spec.capacity import headers, logarithms, pruning
from blockedit_spec.capacity.limits import MAX_CHANGED, MAX_EDITS, MAX_LENGTH, POSITIONS, SEEDS
from blockedit_spec.capacity.pruning import TRIAL_LENGTH, Level, Plan
from blockedit_spec.capacity.published import hosted_plan
from blockedit_spec.model import Budget, Header, Scheme, Sizing


def around(*edges: int) -> st.SearchStrategy[int]:
    """These numbers and their neighbours."""
    return st.sampled_from([edge + step for edge in edges for step in (0, 1, -1)])


SMALL, SIZE, WIDTH = st.integers(0, 40), st.integers(1, 12), st.sampled_from([8, 1])
POWER = st.integers(1, 70).flatmap(lambda bits: around(2**bits))
LENGTH = st.integers(0, 5000) | st.integers(0, MAX_LENGTH) | around(15 * POSITIONS, 63 * POSITIONS)
BUDGET = st.builds(Budget, st.integers(0, 9), st.integers(0, 999))
SIZING = st.sampled_from([Sizing.GUARANTEED, Sizing.COMPACT])
LEVEL = st.builds(Level, SMALL, SIZE, st.booleans())
PLAN = st.builds(pruning.budget_plan, st.integers(0, 9999), WIDTH, SIZE, BUDGET, SIZING)


@st.composite
def any_header(draw: st.DrawFn) -> Header:
    """A header of `pruning` or `whole`, which is valid or has one field changed."""
    length, width, budget, sizing = draw(st.tuples(LENGTH, WIDTH, BUDGET, SIZING))
    parameters = list(pruning.best_plan(length, width, budget, sizing).parameters(SEEDS - 1))
    valid = Header(Scheme.PRUNING, sizing, width, length, budget, bytes(32), tuple(parameters))
    if draw(st.booleans()):
        valid = replace(valid, sizing=Sizing.AGAINST, budget=Budget(0, 0))
    parameters[draw(st.integers(0, len(parameters) - 1))] ^= 1
    changed = [
        replace(valid, parameters=tuple(parameters)),
        replace(valid, parameters=valid.parameters[: draw(st.sampled_from([1, -1]))]),
        replace(valid, scheme=Scheme.WHOLE, parameters=draw(st.sampled_from([(), (0,)]))),
        replace(valid, parameters=(SEEDS, *valid.parameters[1:])),
        replace(valid, budget=Budget(budget.k + 1, budget.t)),
    ]
    return draw(st.just(valid) | st.sampled_from(changed))


@st.composite
def near_the_reach(draw: st.DrawFn) -> tuple[Plan, int]:
    """A plan, and a copy that is just in its reach or just out of it."""
    plan = hosted_plan(draw(st.integers(10**5, 10**6)), draw(WIDTH), draw(SIZE), 2)
    return plan, draw(around(plan.length // 8 - plan.elements * 64 // plan.symbol_bits))


@st.composite
def near_the_length(draw: st.DrawFn) -> tuple[Header, int]:
    """A header, and a number of bits that differs from its own by about t symbols."""
    length, width, budget = draw(st.tuples(st.integers(1000, 2000), WIDTH, BUDGET))
    header = Header(Scheme.MATCHING, Sizing.GUARANTEED, width, length, budget, b"")
    return header, draw(around((length - budget.t) * width, (length + budget.t) * width))


def tied(last_size: int, count: int) -> Plan:
    """A plan of one level and one column, whose elements do not depend on its block size."""
    return Plan(0, 1, last_size, (count,))


BOUND = st.tuples(SMALL, SMALL, SIZE)
WHOLE = st.builds(
    Header, st.just(Scheme.WHOLE), SIZING, WIDTH, SMALL, BUDGET, st.just(b""), st.just(())
)

COMPARISONS = (
    Comparison("floorLog", st.tuples(POWER), logarithms.floor_log, logarithms.ceil_log),
    Comparison("ceilLog", st.tuples(POWER | around(1)), logarithms.ceil_log, logarithms.log),
    Comparison("log", st.tuples(POWER | around(1)), logarithms.log, logarithms.ceil_log),
    Comparison(
        "homelessBound",
        BOUND,
        pruning.homeless_bound,
        lambda k, t, size: pruning.homeless_bound(k, t + 1, size),
    ),
    Comparison(
        "novelBound",
        BOUND,
        pruning.novel_bound,
        lambda k, t, size: pruning.novel_bound(k, t + 1, size),
    ),
    Comparison(
        "badBound",
        st.tuples(SMALL, SMALL, SMALL, SIZE),
        pruning.bad_bound,
        lambda k, inserted, deleted, size: pruning.bad_bound(k, deleted, inserted, size),
    ),
    Comparison(
        "guaranteedSyndromes",
        BOUND,
        pruning.guaranteed_syndromes,
        lambda k, t, size: 2 * pruning.bad_bound(k, 0, t, size) + 1,
    ),
    Comparison("compactSyndromes", BOUND, pruning.compact_syndromes, pruning.homeless_bound),
    Comparison("Level.blocks", st.tuples(LEVEL), lambda at: at.blocks, lambda at: at.values),
    Comparison(
        "Level.values",
        st.tuples(LEVEL),
        lambda level: level.values,
        lambda level: replace(level, last=True).values,
    ),
    Comparison(
        "Level.columns",
        st.tuples(LEVEL, WIDTH, SIZE),
        Level.columns,
        lambda level, width, bits: level.columns(width, bits + 1),
    ),
    Comparison(
        "Pruning.levels",
        st.tuples(SMALL | LENGTH, SIZE),
        pruning.levels,
        lambda length, size: pruning.levels(length, size)[1:],
    ),
    Comparison(
        "Plan.matchedLevels",
        st.tuples(PLAN),
        lambda plan: plan.matched_levels,
        lambda plan: [level for level, count in plan.levels if count <= level.values],
    ),
    Comparison("Plan.elements", st.tuples(PLAN), lambda it: it.elements, lambda it: sum(it.counts)),
    Comparison(
        "Plan.parameters", st.tuples(PLAN, SMALL), Plan.parameters, lambda it, _: it.parameters(0)
    ),
    Comparison(
        "Plan.inReach", near_the_reach(), Plan.in_reach, lambda plan, size: plan.in_reach(size + 1)
    ),
    Comparison(
        "budgetPlan",
        st.tuples(LENGTH, WIDTH, SIZE, BUDGET, SIZING),
        pruning.budget_plan,
        lambda n, w, b, budget, sizing: pruning.budget_plan(n, w, b, Budget(budget.k, 0), sizing),
    ),
    Comparison(
        "lastSizes",
        st.tuples(LENGTH, WIDTH),
        pruning.last_sizes,
        lambda length, width: pruning.last_sizes(length + 1, width),
        samples=100,
    ),
    Comparison(
        "trialSizes",
        st.tuples(around(TRIAL_LENGTH, 55 * POSITIONS) | LENGTH, WIDTH),
        pruning.trial_sizes,
        lambda length, width: pruning.trial_sizes(length + 1, width),
    ),
    Comparison(
        "shortest",
        st.tuples(st.lists(st.builds(tied, SIZE, st.integers(0, 2)), min_size=1, max_size=5)),
        pruning.shortest,
        lambda plans: min(plans, key=lambda plan: plan.elements),
    ),
    Comparison(
        "bestPlan",
        st.tuples(LENGTH, WIDTH, BUDGET, SIZING),
        pruning.best_plan,
        lambda n, w, *rest: pruning.budget_plan(n, w, pruning.last_sizes(n, w)[0], *rest),
    ),
    Comparison(
        "declaredPlan",
        st.tuples(any_header()),
        pruning.declared_plan,
        lambda header: pruning.declared_plan(replace(header, sizing=Sizing.AGAINST)),
        samples=150,
    ),
    Comparison(
        "Pulling.hostedPlan",
        st.tuples(LENGTH, WIDTH, SIZE, SMALL),
        hosted_plan,
        lambda length, width, size, count: hosted_plan(length, width, size, count + 1),
    ),
    Comparison(
        "lengthsAgree",
        near_the_length(),
        headers.lengths_agree,
        lambda header, bits: headers.lengths_agree(header, bits + 1),
    ),
    Comparison(
        "withinLimits",
        st.tuples(around(MAX_LENGTH), st.builds(Budget, around(MAX_EDITS), around(MAX_CHANGED))),
        headers.within_limits,
        lambda length, budget: headers.within_limits(length + 1, budget),
    ),
    Comparison(
        "carriedBytes",
        st.tuples(WHOLE | any_header()),
        headers.carried_bytes,
        lambda header: min(headers.carried_bytes(header), header.length * header.symbol_bits // 8),
    ),
    Comparison(
        "elementCount",
        st.tuples(any_header()),
        headers.element_count,
        lambda header: headers.element_count(replace(header, budget=Budget(0, 0))),
    ),
)
