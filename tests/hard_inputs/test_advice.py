"""Defaults, numbers and refusals, as a person meets them."""

from pathlib import Path
from random import Random

import pytest
import typer

import blockedit
from blockedit import BeyondBudget
from blockedit.cli.arguments import parse_count, parse_size
from blockedit.cli.commands import run

NOISE = Random(0).randbytes(100_000)
TEXT = b"".join(b"line %d\n" % i for i in range(10_000))


def to_crlf(data):
    return data.replace(b"\n", b"\r\n")


@pytest.mark.parametrize(
    ("length", "options"), [(0, {}), (5000, {"bits": True}), (40_000, {"compact": True})]
)
def test_a_default_codeword_survives_the_loss_of_any_one_sector(length, options):
    coded = bytes(blockedit.encode(NOISE[:length], **options))
    for at in range(0, len(coded), 4096):
        zeroed = coded[:at] + bytes(len(coded[at : at + 4096])) + coded[at + 4096 :]
        assert bytes(blockedit.decode(zeroed)) == NOISE[:length]


@pytest.mark.parametrize(
    ("new", "old", "cause"),
    [
        (NOISE, NOISE[3000:], "3,000 bytes shorter than the new file, .* -t of at least 3,000;"),
        (NOISE, NOISE[::-1] + bytes(9), "9 bytes longer"),
        (NOISE, NOISE[::-1] + bytes(8), r"8 bytes\); check"),
        (to_crlf(TEXT), TEXT, "its lines end in LF, so if"),
    ],
    ids=["shorter", "longer", "within t", "line ends"],
)
def test_a_refused_copy_is_told_the_least_t(new, old, cause):
    with pytest.raises(BeyondBudget, match=cause):
        blockedit.recover(old, blockedit.sketch(new, k=1, t=8, compact=True))


@pytest.mark.parametrize(
    ("file", "mishap", "cause"),
    [
        (
            NOISE,
            lambda c: c[:-2050],
            "cut short by 2,050 bytes.* first 100,000 bytes may be intact",
        ),
        (NOISE, lambda c: c[:70_000], "no packets.* first 70,000 bytes may be intact"),
        (NOISE, lambda c: c[9000:], "9,000 bytes shorter than it was written; find another"),
        (NOISE, to_crlf, "text mode"),
        (TEXT, to_crlf, "text mode"),
        (to_crlf(TEXT), lambda c: c.replace(b"\r\n", b"\n"), "text mode"),
    ],
    ids=["cut in packets", "cut before", "no start", "binary", "to CRLF", "to LF"],
)
def test_a_refused_codeword_is_told_the_likely_cause(file, mishap, cause):
    with pytest.raises(BeyondBudget, match=cause):
        blockedit.decode(mishap(blockedit.encode(file, k=2, t=64, compact=True)))


def test_a_sketch_sent_in_text_mode_is_told_so():
    with pytest.raises(blockedit.UnusableInput, match="text mode"):
        blockedit.recover(NOISE, to_crlf(blockedit.sketch(NOISE, k=4, t=900, compact=True)))


@pytest.mark.parametrize("file", [NOISE, TEXT], ids=["noise", "text"])
@pytest.mark.parametrize("seed", range(4))
def test_what_only_the_old_file_has_needs_no_budget(file, seed):
    rng = Random(seed)
    old = blockedit.damage(file, k=seed, t=30 * seed, seed=seed)
    for _ in range(1 + seed):
        at = rng.randrange(len(old))
        old = old[:at] + rng.randbytes(40_000) + old[at:]
    found = blockedit.measure(file, old)
    sketch = blockedit.sketch(file, k=found.k, t=found.missing, compact=True)
    assert len(sketch) == found.missing_size < found.compact_size / 5
    assert blockedit.recover(old, sketch) == file


def test_measure_prints_the_smaller_budget(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("new").write_bytes(TEXT[50_000:])
    Path("old").write_bytes(TEXT)
    assert run(["measure", "new", "old"]) == 0
    assert "blockedit sketch new -o new.sketch -k 1 -t 0 --compact\n" in capsys.readouterr().out


@pytest.mark.parametrize("text", ["1.000", "1.500", "12.000 bytes"])
def test_a_size_that_countries_read_differently_is_refused(text):
    with pytest.raises(typer.BadParameter, match="may mean"):
        parse_size(text)


@pytest.mark.parametrize(
    ("text", "taken", "size"), [("1.500k", "1.5", 1536), ("1,500k", "1500", 1500 * 1024)]
)
def test_with_a_prefix_it_keeps_its_released_meaning_and_warns(text, taken, size):
    with pytest.warns(blockedit.BlockeditWarning, match=f"may mean 1.5 or 1500; taking {taken}$"):
        assert parse_size(text) == size


def test_plain_numbers_are_taken():
    sizes = {"1,000": 1000, "1.5k": 1536, "0.125k": 128, "1.1250k": 1152, "1,000,000": 10**6}
    assert {text: parse_size(text) for text in sizes} == sizes
    assert [parse_count(text) for text in ("1,000", "1_000", " 7", "-1")] == [1000, 1000, 7, -1]
    for text in ("1.000", "1,00", "1,5", "4k", ""):
        with pytest.raises(typer.BadParameter, match="whole number"):
            parse_count(text)


@pytest.mark.parametrize("command", ["sketch", "encode"])
@pytest.mark.parametrize(
    ("options", "ending"),
    [
        (["-t", "10k"], "10,240 changed bytes (-k is the default for this size)."),
        (["-k", "1,000"], "changed bytes (-t is the default for this size)."),
        (["-k", "1", "-t", "2"], "1 edit and 2 changed bytes."),
    ],
)
def test_the_report_says_which_part_was_the_default(command, options, ending, tmp_path, capsys):
    (tmp_path / "new").write_bytes(b"text")
    assert run([command, str(tmp_path / "new"), "-o", str(tmp_path / "out"), *options]) == 0
    assert capsys.readouterr().out.endswith(f"{ending}\n")
