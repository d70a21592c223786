"""The sizes of the `matching` scheme."""

from dataclasses import replace
from operator import attrgetter

from hypothesis import strategies as st

from blockedit_proofs.lean.comparison import Comparison
from blockedit_spec.capacity import matching
from blockedit_spec.capacity.limits import SEEDS
from blockedit_spec.capacity.matching import PRINTED, Constants, Plan, plan_for, stored_plan
from blockedit_spec.model import Budget, Header, Scheme, Sizing
from blockedit_spec.statements.matching_protocol import is_printed, log_squared_bound

COUNT, PARITY = st.integers(1, 12), st.integers(0, 180)
LENGTH = st.integers(8, 40).flatmap(lambda bits: st.integers(2 ** (bits - 1), 2**bits))
BUDGET = st.builds(Budget, st.integers(0, 3), st.integers(0, 99))
WIDEST = st.integers(8, 63)
CONSTANTS = st.builds(Constants, widest=WIDEST) | st.builds(
    Constants, st.integers(1, 18), PARITY, PARITY, WIDEST
)
PLAN = st.builds(Plan, LENGTH, COUNT, COUNT, CONSTANTS)
AT_LEVEL = PLAN.flatmap(lambda plan: st.tuples(st.just(plan), st.integers(1, plan.depth)))
BORDERLINE = st.builds(
    lambda plan, more: replace(plan, length=plan.elements * 64 + more), PLAN, st.integers(-1, 1)
)
HEADER = st.builds(
    Header,
    st.just(Scheme.MATCHING),
    st.just(Sizing.GUARANTEED),
    st.sampled_from([1, 8]),
    LENGTH,
    BUDGET,
    st.just(b""),
    st.sampled_from([(0,), (SEEDS - 1,), (SEEDS,), (), (0, 0)]),
)

COMPARISONS = (
    Comparison("Matching.printed", st.tuples(), Constants, lambda: replace(PRINTED, widest=64)),
    Comparison(
        "Matching.unit", st.tuples(COUNT, PARITY, COUNT), matching.unit, lambda k, t, b: k + t // b
    ),
    Comparison(
        "Matching.hashSyndromes",
        st.tuples(PARITY, COUNT, COUNT),
        matching.hash_syndromes,
        lambda *factors: matching.hash_syndromes(*factors) - 1,
    ),
    Comparison(
        "Matching.finalSyndromes",
        st.tuples(PARITY, COUNT, COUNT),
        matching.final_syndromes,
        lambda *factors: matching.final_syndromes(*factors) - 1,
    ),
    Comparison("Matching.Plan.blocks", AT_LEVEL, Plan.blocks, lambda p, i: p.blocks(i - 1)),
    Comparison(
        "Matching.Plan.lastSize",
        st.tuples(PLAN),
        attrgetter("last_size"),
        lambda plan: plan.length // plan.blocks(plan.depth),
    ),
    Comparison(
        "Matching.Plan.padding",
        st.tuples(PLAN),
        attrgetter("padding"),
        lambda plan: -plan.length % plan.blocks(1),
    ),
    Comparison(
        "Matching.Plan.level",
        AT_LEVEL,
        Plan.level,
        lambda plan, number: replace(plan.level(number), sent=plan.blocks(number)),
    ),
    Comparison(
        "Matching.Plan.levels", st.tuples(PLAN), attrgetter("levels"), lambda p: p.levels[:-1]
    ),
    Comparison(
        "Matching.Plan.final",
        st.tuples(PLAN),
        attrgetter("final"),
        lambda plan: matching.final_syndromes(plan.constants.final_parity, plan.unit, plan.depth),
    ),
    Comparison(
        "Matching.Plan.elements",
        st.tuples(PLAN),
        attrgetter("elements"),
        lambda plan: plan.elements - plan.final,
    ),
    Comparison(
        "Matching.Plan.worthwhile",
        st.tuples(PLAN | BORDERLINE),
        attrgetter("worthwhile"),
        lambda plan: plan.elements * 64 <= plan.length,
    ),
    Comparison(
        "Matching.planFor",
        st.tuples(LENGTH, BUDGET, CONSTANTS),
        plan_for,
        lambda n, budget, constants: plan_for(n, Budget(budget.k, 0), constants),
        samples=200,
    ),
    Comparison(
        "Matching.storedPlan",
        st.tuples(HEADER, CONSTANTS),
        stored_plan,
        lambda header, constants: stored_plan(replace(header, symbol_bits=1), constants),
    ),
    Comparison(
        "Matching.elementCount",
        st.tuples(HEADER),
        matching.element_count,
        lambda header: matching.element_count(replace(header, parameters=header.parameters[:1])),
        samples=150,
    ),
    Comparison("Matching.isPrinted", st.tuples(CONSTANTS), is_printed, PRINTED.__eq__),
    Comparison(
        "Matching.logSquaredBound",
        st.tuples(LENGTH, BUDGET),
        log_squared_bound,
        lambda length, budget: log_squared_bound(length, Budget(budget.k, 0)),
    ),
)
