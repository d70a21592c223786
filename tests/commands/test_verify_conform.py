"""`blockedit-verify conform` passes our two adapters, and fails everything that is wrong."""

import json
import re
import sys
from xml.etree import ElementTree

import pytest
from typer.testing import CliRunner

import planted
from blockedit_proofs.cli.main import app
from blockedit_proofs.conformance import fuzzing, store
from verifying import verify

VECTORS = store.shipped()
SLOW_IN_THE_SPEC = {
    "matching/sketch-shortest",
    "matching/recover-shortest-moved",
    "matching/recover-shortest-rotated",
    "code/encode-matching",
    "code/decode-matching-same",
    *(v.id for v in VECTORS if "-wrong-guess-" in v.id),
    # The test of the shipped files puts these to the same functions.
    *(v.id for v in VECTORS if v.id.startswith(("pruning/sketch-", "code/encode-"))),
}


def adapter(name):
    if name in ("spec", "impl"):
        return [sys.executable, "-m", f"blockedit_proofs.conformance.adapters.{name}"]
    return [sys.executable, planted.__file__, name]


def conform(code, command, *options):
    done = CliRunner().invoke(
        app, ["conform", *map(str, options), "--", *command], catch_exceptions=False
    )
    assert done.exit_code == code, done.output
    return done.output


def report(code, command, *options):
    return json.loads(conform(code, command, "--json", *options))


def only(ids):
    return [f"--only={id}" for id in ids]


def having(status, found):
    return {each["id"]: each["detail"] for each in found["vectors"] if each["status"] == status}


def test_the_implementation_passes_every_vector():
    assert report(0, adapter("impl"))["counts"]["passed"] == len(VECTORS)


@pytest.mark.parametrize("slow", [False, pytest.param(True, marks=pytest.mark.long)])
def test_the_spec_passes_every_vector(slow):
    ids = [vector.id for vector in VECTORS if (vector.id in SLOW_IN_THE_SPEC) == slow]
    assert list(having("passed", report(0, adapter("spec"), *only(ids)))) == ids


@pytest.mark.parametrize("bug", planted.BUGS)
def test_a_planted_bug_fails_in_its_layer(bug):
    assert report(1, adapter(bug), "--fail-fast")["failing_layers"] == [planted.BUGS[bug][0]]


def test_a_decoder_without_pruning_fails_on_a_whole_sketch_too():
    id = "pruning/recover-against-forged-beside-1"
    assert list(having("failed", report(1, adapter("no-pruning"), "--only", id))) == [id]


@pytest.mark.parametrize("id", ["pruning/recover-long", "code/decode-long"])
def test_a_decoder_that_only_fills_in_erasures_fails_above_the_last_level(id):
    ids = [f"{id}-wrong-guess-{size}" for size in (15, 480)]
    found = report(1, adapter("erasures-only"), *only(ids))
    assert [*having("passed", found), "but", *having("failed", found)] == [ids[0], "but", ids[1]]


def test_the_format_gets_most_of_the_fuzzing_and_the_split_is_printed():
    targets = sorted({(vector.layer, vector.op) for vector in VECTORS})
    parts = fuzzing.shares(targets)
    assert sorted(parts) == targets
    assert sum(parts[each] for each in parts if each[1] == "recover") == pytest.approx(0.16)
    assert sum(parts.values()) == pytest.approx(1)
    text = conform(0, adapter("only-hashes"), "--seconds", 0.2)
    assert re.search(r"^  hash +[\d,]+ cases in +[\d.]+ s$", text, re.M)


def test_the_lowest_of_several_failing_layers_is_named():
    text = conform(1, adapter("other-locators"), *only(["syndromes", "field"]))
    assert "FAILED syndromes/" in text
    assert "one possible cause: locators in natural order" in text
    assert text.endswith("FAILED. Lowest failing layer: field.\n")


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("true", "exited with code 0"),
        ("cat", "a reply needs an object `output`"),
        ("yes", "not JSON"),
    ],
)
def test_programs_that_are_no_adapters_fail(command, cause, tmp_path):
    done = verify(f"blockedit-verify conform -- {command}", tmp_path)
    assert (done.returncode, done.stderr) == (1, "")
    assert cause in done.stdout


def test_rejecting_everything_fails():
    failed = having("failed", report(1, adapter("rejects-everything")))
    assert list(failed) == [vector.id for vector in VECTORS if vector.expect == "output"]


def test_skips_are_counted_and_nothing_run_is_a_failure():
    counts = report(0, adapter("only-hashes"))["counts"]
    hashes = sum(vector.op == "hash" for vector in VECTORS)
    assert (counts["passed"], counts["skipped"]) == (hashes, len(VECTORS) - hashes)
    assert "No vector passed" in conform(1, adapter("declares-nothing"))
    assert "unknown operations" in conform(1, adapter("misspells"))


@pytest.mark.parametrize(("name", "cause"), [("crashes", "code 3"), ("chatters", "not JSON")])
def test_a_breakdown_fails_its_vector_and_the_program_is_restarted(name, cause):
    found = report(1, adapter(name), *only(["hash", "seeds"]))
    failed = having("failed", found)
    assert list(failed) == ["hash/bits", "hash/bits-rolling"]
    assert all(cause in detail for detail in failed.values())
    assert len(having("passed", found)) == len(found["vectors"]) - 2


@pytest.mark.parametrize(("name", "tries"), [("always-crashes", 10), ("always-hangs", 2)])
def test_a_breakdown_is_no_rejection_and_patience_ends(name, tries):
    wait = 0.2 if name == "always-hangs" else 60
    counts = report(1, adapter(name), "--only", "*/invalid-*", "--timeout", wait)["counts"]
    assert (counts["passed"], counts["failed"]) == (0, tries)
    assert counts["abandoned"] > 100


def test_a_single_case_is_shown_in_full():
    text = conform(1, adapter("numbers-for-words"), "--only", "field/locator-0")
    assert 'locator: expected "1", got 1' in text
    assert 'request: {"id": 1, "op": "locator", "input": {"position": 0}}' in text


def test_known_failures_are_excused_until_they_are_stale(tmp_path):
    known = tmp_path / "known"
    options = ["--only", "hash", "--known-failures", known]
    known.write_text("# strings of bits\nhash/bits*  # both\n\nseeds/first\n")
    assert len(having("known", report(0, adapter("crashes"), *options))) == 2
    known.write_text("hash/bits*\nhash/decimal\nhash/gone\n")
    stale = report(1, adapter("crashes"), *options)["stale"]
    assert stale == {"hash/decimal": "it passes", "hash/gone": "it names no vector"}


def test_the_junit_report(tmp_path):
    path = tmp_path / "report.xml"
    conform(1, adapter("chatters"), "--only", "hash", "--junit", path)
    suite = ElementTree.parse(path).find("testsuite")
    failed = [case.get("name") for case in suite if case.find("failure") is not None]
    assert (failed, suite.get("failures")) == (["bits", "bits-rolling"], "2")
    assert int(suite.get("tests")) == len(suite) > 10
    conform(1, ["true"], "--junit", path)
    assert ElementTree.parse(path).find("testsuite").get("failures") == "1"


def test_fuzzing_finds_and_shrinks_what_the_vectors_miss():
    found = report(1, adapter("passes-the-vectors"), "--seconds", 120)
    assert (found["counts"]["failed"], found["failing_layers"]) == (0, ["hash"])
    (find,) = found["finds"]
    assert 40 <= find["input"]["size"] < 100
    assert len(find["input"]["string"]) <= 2 + 2 * find["input"]["size"]


@pytest.mark.parametrize(
    ("command", "options", "cause"),
    [
        ("./missing", [], "cannot run"),
        ("cat", ["--only", "hash/decimals"], "did you mean hash/decimal?"),
        ("cat", ["--seconds", "nan"], "--seconds"),
        ("cat", ["--timeout", "0"], "--timeout"),
        ("cat", ["--known-failures", "missing"], "cannot read"),
        ("cat", ["--junit", "missing/report.xml"], "cannot write"),
    ],
)
def test_wrong_usage(command, options, cause):
    (line,) = conform(2, [command], *options).splitlines()
    assert cause in line
