"""The shipped vectors are the spec's, and the fuzzer's cases are fair."""

import json

import pytest
from hypothesis import given, settings
from jsonschema import Draft202012Validator
from typer.testing import CliRunner

from blockedit_proofs.cli.main import app
from blockedit_proofs.conformance import store
from blockedit_proofs.conformance.adapters import impl
from blockedit_proofs.conformance.admission import objection
from blockedit_proofs.conformance.cases import generated
from blockedit_proofs.conformance.drawing import drawn
from blockedit_proofs.conformance.operations import LAYERS, OPERATIONS
from blockedit_proofs.conformance.program import Declaration
from blockedit_proofs.conformance.serving import answer
from blockedit_proofs.conformance.wire import FEATURES, SCHEMES

VECTORS = store.shipped()


def test_the_shipped_files_are_what_the_spec_generates():
    fresh = store.files(generated(), share=True)
    shipped = {path.name: path.read_text() for path in store.SHIPPED.iterdir()}
    differing = sorted(name for name in fresh | shipped if fresh.get(name) != shipped.get(name))
    assert not differing, f"if the change is meant, run: {store.REPAIR}"


def test_what_they_cover():
    assert len({vector.id for vector in VECTORS}) == len(VECTORS) >= 300
    invalid = [v for v in VECTORS if v.expect == "reject" and not v.id.endswith("-recover")]
    assert len({json.dumps([vector.op, vector.input]) for vector in invalid}) == len(invalid) >= 60
    assert {vector.op for vector in VECTORS} == set(OPERATIONS)
    assert {vector.layer for vector in VECTORS} == set(LAYERS)
    for op in ("sketch", "encode"):
        traces = [v.trace.get("sketch", v.trace) for v in VECTORS if v.op == op and v.output]
        schemes = [trace["scheme"] for trace in traces]
        assert set(schemes) == {"whole", *SCHEMES}
        assert schemes.count("whole") < len(schemes) / 2


def test_every_vector_is_within_the_protocol():
    assert {v.id: reason for v in VECTORS if (reason := objection(v.op, v.input))} == {}


def steps(name):
    (vector,) = (v for v in VECTORS if v.id == f"pruning/recover-{name}")
    return vector.trace["levels"]


def test_the_hard_copies_are_hard():
    last = steps("tight-every-syndrome")[-1]
    assert len(last["erased"]) == last["count"] == 10
    # Block 9 is intact, so only pruning erases it.
    assert steps("guaranteed-forged-last-level")[-1]["erased"][0] == 9
    assert steps("guaranteed-forged-upper-level")[-2]["erased"][0] == 9
    last = steps("against-forged-in-place-0")[-1]
    assert 2 * len(last["wrong"]) == last["count"] > 0
    for size in (15, 30, 480):
        (level,) = (each for each in steps(f"long-wrong-guess-{size}") if each["size"] == size)
        assert (level["wrong"], len(level["erased"])) == ([7], 3)


def test_the_schema_fits_the_shipped_files_and_refuses_a_number_for_a_word():
    schema = json.loads((store.SHIPPED / "schema.json").read_text())
    Draft202012Validator.check_schema(schema)
    validator = Draft202012Validator(schema)
    files = [json.loads((store.SHIPPED / f"{layer}.json").read_text()) for layer in LAYERS]
    for stored in files:
        validator.validate(stored)
    field = files[LAYERS.index("field")]
    field["vectors"][0]["input"]["a"] = 6
    assert not validator.is_valid(field)


def test_the_export_is_plain_and_replaces_nothing_unasked(tmp_path):
    def export(*options):
        return CliRunner().invoke(app, ["vectors", "-o", str(tmp_path / "out"), *options]).exit_code

    assert export() == 0
    files = [json.loads((tmp_path / f"out/{layer}.json").read_text()) for layer in LAYERS]
    exported = [entry for stored in files for entry in stored["vectors"]]
    assert [(e["id"], e["input"], e.get("output")) for e in exported] == [
        (vector.id, vector.input, vector.output) for vector in VECTORS
    ]
    (tmp_path / "out/schema.json").write_text("mine")
    assert (export(), (tmp_path / "out/schema.json").read_text()) == (2, "mine")
    assert export("--force") == 0


@pytest.mark.parametrize("examples", [3, pytest.param(150, marks=pytest.mark.long)])
def test_the_implementation_passes_drawn_cases(examples):
    everything = Declaration("", list(OPERATIONS), list(SCHEMES), list(FEATURES), 1)
    targets = {(vector.layer, vector.op) for vector in VECTORS} - {("container", "recover")}
    tried = set()
    for layer, op in sorted(targets):

        @given(drawn(layer, op, everything))
        @settings(max_examples=examples)
        def passes(vector):
            if vector:
                assert objection(vector.op, vector.input) is None
                assert vector.fault(answer(impl.HANDLERS, vector.op, vector.input)) is None
                tried.add((vector.layer, vector.op))

        passes()
    assert tried == targets
