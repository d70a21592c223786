"""A trace tells what the protocol did, and a picture shows it."""

from dataclasses import replace
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from typer.testing import CliRunner

from blockedit_proofs.cli.main import app
from blockedit_proofs.cli.trace import Traced, example
from blockedit_proofs.conformance.cases.building import TEXT, twin
from blockedit_proofs.drawing.canvas import Fill
from blockedit_proofs.drawing.cases import picture
from blockedit_proofs.inputs.scripts import noise
from blockedit_proofs.registry import contracts
from blockedit_proofs.tracing.levels import Fate
from blockedit_proofs.tracing.stored import traced
from blockedit_spec.edits import apply
from blockedit_spec.model import Budget, Delete, Insert, Move, Scheme


def fills(svg):
    return [box.get("fill") for box in ElementTree.fromstring(svg).findall(".//{*}rect")]


def trace(*arguments, code=0):
    done = CliRunner().invoke(app, ["trace", *map(str, arguments)], catch_exceptions=False)
    assert done.exit_code == code, done.output
    return done.output


@pytest.mark.parametrize("scheme", ["pruning", "matching", "parsing"])
def test_in_the_example_bob_needs_his_copy_and_recovers(scheme):
    x, script = example(Traced(scheme))
    run = traced(x, 8, script, Scheme(scheme))
    last = run.levels[-1]
    assert run.recovered
    assert 0 < last.needed <= last.sent < len(last.fates)
    assert len(repr(run).splitlines()) == len(run.levels) + 2
    assert fills(run._repr_svg_()).count(Fill.HATCHED) > len(run.levels)


@pytest.mark.parametrize(("moves", "recovered"), [(8, True), (9, False)])
def test_bob_fails_just_when_a_level_needs_more_than_was_sent(moves, recovered):
    script = tuple(Move(307 + 900 * i, 607 + 900 * i, 907 + 900 * i) for i in range(moves))
    run = traced(noise(3, 9000, 256), 8, script, Scheme.PRUNING, Budget(1, 0))
    assert all(level.needed <= level.sent for level in run.levels) == run.recovered == recovered


def test_a_forged_block_is_wrong_and_costs_two():
    script = (Delete(150, 15), Insert(150, twin(TEXT[150:165])))
    run = traced(TEXT, 8, script, Scheme.PRUNING)
    last = run.levels[-1]
    assert (last.fates[10], last.count(Fate.FOUND), last.needed) == (Fate.WRONG, 199, 2)
    honest = replace(run, levels=traced(TEXT, 8, (), Scheme.PRUNING).levels)
    assert (fills(run.svg()).count(Fill.DARK), fills(honest.svg()).count(Fill.DARK)) == (2, 1)


def test_two_files_are_traced_and_drawn(tmp_path):
    new, old, drawn = tmp_path / "new", tmp_path / "old", tmp_path / "run.svg"
    new.write_bytes(bytes(TEXT))
    old.write_bytes(bytes(apply((Move(100, 900, 2000),), TEXT)))
    assert trace(new, old, "-o", drawn).startswith("pruning on 3,000 bytes, k = 1, t = 0: Bob rec")
    assert Fill.HATCHED in fills(drawn.read_text("utf-8"))
    assert "is no .svg file" in trace(new, old, "-o", old, code=2)
    assert len(old.read_bytes()) == len(TEXT)


@pytest.mark.parametrize(
    ("data", "scheme", "cause"),
    [
        (b"ab" * 500, "parsing", "B-distinct"),
        (b"", "parsing", "too short"),
        (b"abc", "matching", "too short"),
        (bytes(2000), "partition", "too long"),
        (None, "pruning", "cannot read"),
    ],
)
def test_what_cannot_be_traced_gets_one_line(data, scheme, cause, tmp_path):
    if data is not None:
        (tmp_path / "file").write_bytes(data)
    (line,) = trace(tmp_path / "file", tmp_path / "file", "--scheme", scheme, code=2).splitlines()
    assert cause in line


@pytest.mark.parametrize("scheme", ["pruning", "partition"])
def test_empty_files_are_traced(scheme, tmp_path):
    (tmp_path / "file").touch()
    trace(tmp_path / "file", tmp_path / "file", "--scheme", scheme, "-o", tmp_path / "run.svg")
    assert fills((tmp_path / "run.svg").read_text("utf-8"))


@pytest.mark.parametrize(
    "id",
    [
        *("lemma-3.7", "lemma-3.11", "theorem-3.16", "lemma-4.7", "lemma-4.8", "lemma-4.9"),
        *("lemma-4.12", "theorem-4.3", "pruning-homes", "pruning-steps", "pruning-round-trip"),
    ],
)
def test_the_cases_of_a_contract_have_pictures(id):
    contract, drawn = contracts()[id], []

    @settings(max_examples=5)
    @given(contract.strategy.filter(contract.statement.hypotheses))
    def draw(case):
        drawn.append(len(fills(picture(case))))

    draw()
    assert max(drawn) > 8
