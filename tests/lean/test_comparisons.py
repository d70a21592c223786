"""Each function of the Lean model equals the spec's, on draws that would show a difference."""

import pytest
from hypothesis import Phase, given, settings

from blockedit_proofs.conformance.program import Program
from blockedit_proofs.lean.comparison import as_json
from blockedit_proofs.registry import gathered

COMPARISONS = gathered("blockedit_proofs.lean.comparisons", "COMPARISONS")


@pytest.fixture(scope="module")
def model(adapter):
    program = Program(adapter)
    program.start()
    yield program
    program.finish()


@pytest.mark.parametrize("comparison", COMPARISONS, ids=lambda comparison: comparison.id)
def test_the_model_equals_the_spec_and_not_its_planted_variant(model, comparison):
    caught = False

    @settings(max_examples=comparison.samples, phases=[Phase.generate, Phase.shrink])
    @given(comparison.arguments)
    def compare(arguments):
        nonlocal caught
        value = comparison.of_model(model, arguments)
        assert value == as_json(comparison.spec(*arguments))
        caught = caught or value != as_json(comparison.planted(*arguments))

    compare()
    assert caught, "no draw told the planted variant from the model"


def test_every_function_that_the_adapter_offers_is_compared(model):
    offered = model.request("functions", {})["output"]["names"]
    assert sorted(offered) == sorted(comparison.id for comparison in COMPARISONS)
