"""`sketch`, `recover` and `info` as commands. The manual's examples cover their wording."""

import json
import subprocess
import sys
from random import Random

import pytest
import typer

import blockedit
from blockedit.cli.arguments import parse_size
from commandline import BLOCKEDIT, fails, succeeds

NEW = Random(0).randbytes(50_000)


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("4096", 4096),
        ("4k", 4096),
        ("4 KiB", 4096),
        ("1.5M", 3 << 19),
        ("4kB", 4000),
        ("4,096 bytes", 4096),
        ("0", 0),
    ],
)
def test_sizes(text, size):
    assert parse_size(text) == size


@pytest.mark.parametrize("text", ["", "-1", "1.5", "1,5k", "4x", "k", "1e3"])
def test_no_sizes(text):
    with pytest.raises(typer.BadParameter):
        parse_size(text)


def test_reports_for_programs_and_the_notice_of_a_carried_file(tmp_path):
    options = {"cwd": tmp_path, "input": NEW}
    made = json.loads(
        succeeds("sketch", "-", "-o", "s", "--bits", "-t1k", "--json", **options).stdout
    )
    assert (made["bits"], made["t"], made["size"]) == (True, 1024, (tmp_path / "s").stat().st_size)
    assert json.loads(succeeds("info", "s", "--json", **options).stdout) == made
    assert (
        json.loads(succeeds("recover", "-", "s", "-o", "out", "--json", **options).stdout) == made
    )
    assert (
        b"carries the whole file" in succeeds("sketch", "-", "-fo", "s", "-t1M", **options).stdout
    )


def test_wrong_usage_is_one_line():
    assert "Missing option" in fails(2, "sketch", "new")
    assert "No such command" in fails(2, "skecth")


@pytest.mark.parametrize("name", ["sketch", "encode", "damage"])
def test_a_size_in_the_other_unit_is_refused(name):
    arguments = name, "-", "-o", "-", "-k", 1, "-t"
    assert "counts bits, not bytes" in fails(2, *arguments, "8 bytes", "--bits", input=NEW)
    assert "counts bytes, not bits" in fails(2, *arguments, "8 bits", input=NEW)
    assert succeeds(*arguments, "8 bits", "--bits", input=NEW).stdout


@pytest.mark.parametrize("name", ["sketch", "encode"])
def test_a_compact_writer_loads_no_compiler_once_compiled(name):
    expected = getattr(blockedit, name)(NEW, k=1, t=9, compact=True)
    facts = blockedit.info(expected)
    assert facts.scheme == "pruning"
    assert name == "sketch" or not facts.carries_file
    arguments = [name, "-", "-o", "-", "-k", "1", "-t", "9", "--compact"]
    command = [sys.executable, "-X", "importtime", *BLOCKEDIT[1:], *arguments]
    done = subprocess.run(command, input=NEW, capture_output=True, check=True)
    assert (done.stdout, b"pruning.levels" in done.stderr) == (expected, True)
    heavy = (b"numba", b"flint")
    assert not [library for library in heavy if library in done.stderr]
