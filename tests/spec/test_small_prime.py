"""Guaranteed sizing where collisions are common."""

from collections import Counter

from hypothesis import assume, given, settings

from blockedit_proofs.contracts.pruning import all_levels, protocol_conflicts
from blockedit_spec.model import Sizing
from blockedit_spec.pruning.protocol import recover, sketch
from blockedit_spec.statements.pruning import seed_is_faithful


def test_guaranteed_sizing_recovers_where_compact_sizing_fails():
    seen = Counter()

    def recovers(case, sizing):
        plan = case.plan(sizing)
        return recover(plan, case.hash, sketch(plan, case.hash, case.x), case.y) == case.x

    @given(all_levels())
    @settings(max_examples=80)
    def check(case):
        assume(seed_is_faithful(case))
        assert recovers(case, Sizing.GUARANTEED)
        if protocol_conflicts(case):
            seen.update(conflicts=1, compact_failures=not recovers(case, Sizing.COMPACT))

    check()
    assert seen["conflicts"] >= 10
    assert seen["compact_failures"] >= 1
