import json
import marshal
import os
import shlex
import sys
from importlib.util import find_spec
from random import Random

import pytest
import typer

import blockedit
from blockedit import Delete, Insert, Move
from blockedit.cli.demo import demo
from blockedit.edits import showcase
from blockedit_spec import edits
from commandline import fails, succeeds

NOISE = Random(0).randbytes(100_000)


@pytest.fixture
def new(tmp_path):
    path = tmp_path / "my [bold]file"
    path.write_bytes(NOISE)
    return path


def from_json(record):
    if record["kind"] == "insert":
        return Insert(record["at"], bytes.fromhex(record["symbols"]))
    return {"delete": Delete, "move": Move}[record.pop("kind")](**record)


def replay(report):
    return bytes(edits.apply(tuple(map(from_json, report["edits"])), tuple(NOISE)))


def test_damage_and_measure_through_pipes(new):
    done = succeeds("damage", "-", "-o", "-", "-k", 25, "-t", "1k", "--json", input=NOISE)
    report = json.loads(done.message)
    assert (report["k"], report["t"], len(report["edits"])) == (25, 1024, 25)
    assert replay(report) == done.stdout == blockedit.damage(new, k=25, t=1024, seed=report["seed"])
    measured = succeeds("measure", new, "-", "--json", input=done.stdout)
    assert replay(json.loads(measured.stdout)) == done.stdout


def test_damage_says_what_it_spent_and_cuts_a_long_list_short(new, tmp_path):
    options = ("-k", 25, "-t", 101, "--seed", 7, "--bits")
    said = succeeds("damage", new, "-o", tmp_path / "old", *options).stdout.decode()
    assert "25 edits and 100 changed bits (--seed 7)" in said
    assert "whole bytes" in said
    assert "5 more edits" in said


def test_damage_spares_its_input(new):
    assert "also an input" in fails(2, "damage", new, "-o", new, "-k", 1, "-t", 1, "--force")
    assert new.read_bytes() == NOISE


def test_the_line_that_measure_prints_makes_the_sketch(new):
    old = NOISE[50_000:] + NOISE[:50_000]
    said = succeeds("measure", new, "-", input=old).stdout.decode()
    assert "1 edit and 0 changed bytes" in said
    assert "move 50,000 bytes at 0 forward to 100,000" in said
    (line,) = (line for line in said.splitlines() if "blockedit sketch" in line)
    succeeds(*shlex.split(line)[1:])
    sketch = new.with_suffix(".sketch").read_bytes()
    assert f"That sketch: {len(sketch):,} bytes" in said
    assert blockedit.recover(old, sketch) == NOISE


def test_measure_blames_line_ends(new):
    text = b"".join(b"line %d\n" % number for number in range(1000))
    new.write_bytes(text)
    said = succeeds("measure", new, "-", input=text.replace(b"\n", b"\r\n")).stdout.decode()
    assert "LF in the new file and CRLF in the old one" in said
    assert "carrying the whole file" in said


def test_the_demo_fits_a_screen_and_leaves_nothing(tmp_path):
    plain = {**os.environ, "COLUMNS": "80", "PYTHONIOENCODING": "ascii", "TMPDIR": str(tmp_path)}
    said = succeeds("demo", cwd=tmp_path, env=plain).stdout.decode()
    assert said.count("repaired, byte for byte") == 3
    assert len(said.splitlines()) <= 24
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("module", showcase.MODULES)
@pytest.mark.parametrize("sources", [True, False])
def test_the_demo_uses_a_real_sketch(module, sources, tmp_path, monkeypatch, capsys):
    if not sources:
        code = find_spec(module).loader.get_code(module)
        (tmp_path / "compiled.pyc").write_bytes(marshal.dumps(code))
        monkeypatch.setattr(sys, "path", [*sys.path, str(tmp_path)])
    monkeypatch.setattr(showcase, "MODULES", ("not_installed", module if sources else "compiled"))
    demo(as_json=True)
    report = json.loads(capsys.readouterr().out)
    assert report["file"].endswith(".py" if sources else ".pyc")
    assert report["sketch_size"] < report["length"] / 8
    assert [copy["repaired"] for copy in report["copies"]] == [True] * 3
    for copy in report["copies"]:
        assert edits.within(tuple(map(from_json, copy["edits"])), showcase.BUDGET)


def test_the_demo_fails_if_a_repair_is_wrong(monkeypatch, capsys):
    monkeypatch.setattr(blockedit, "recover", lambda copy, _: copy)
    with pytest.raises(typer.Exit) as ended:
        demo()
    assert ended.value.exit_code == 1
    assert capsys.readouterr().out.count("NOT REPAIRED") == 3
