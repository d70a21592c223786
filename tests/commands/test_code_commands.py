"""`encode`, `decode`, and `info` on codewords."""

import json
import os
from hashlib import file_digest
from random import Random

import pytest

import blockedit
from blockedit import UnusableInput
from blockedit.code import encoder, markers
from blockedit.formats import codeword
from commandline import fails, succeeds

FILE = Random(0).randbytes(50_000)


@pytest.fixture
def coded(tmp_path):
    path = tmp_path / "coded"
    blockedit.encode_to(FILE, path, k=2, t=600)
    return path


def test_a_cut_codeword_is_repaired_and_reported(tmp_path):
    (tmp_path / "file").write_bytes(FILE)
    made = succeeds("encode", "file", "-o", "coded", "-k", 2, "-t", "1k", cwd=tmp_path)
    assert b"Budget: 2 edits and 1,024 changed bytes." in made.stdout
    (tmp_path / "cut").write_bytes((tmp_path / "coded").read_bytes()[512:-512])
    done = succeeds("decode", "cut", "-o", "out", cwd=tmp_path)
    assert (tmp_path / "out").read_bytes() == FILE
    for words in (b"first at byte 0", b"6 of ", b"1,024 bytes too short"):
        assert words in done.stdout
    assert b"1,024 bytes too short" in succeeds("info", "cut", cwd=tmp_path).stdout


def test_pipes_carry_the_data_and_reports_go_to_standard_error():
    made = succeeds("encode", "-", "-o", "-", "--bits", "--compact", input=b"short")
    assert "carries the whole file" in made.message
    done = succeeds("decode", "-", "-o", "-", "--json", input=made.stdout)
    found = json.loads(done.message)
    assert (done.stdout, found["bits"], found["damaged"]) == (b"short", True, False)


def test_info_reads_only_the_end_of_a_whole_codeword(coded, monkeypatch):
    scanned, find = [], markers._find
    monkeypatch.setattr(markers, "_find", lambda *given: scanned.append(given[3]) or find(*given))
    found = blockedit.info(coded)
    assert (found.kind, found.damaged) == ("codeword", None)
    assert min(scanned) >= found.length - 1


@pytest.mark.parametrize(
    ("kept", "cause"),
    [(slice(20_000, None), "beyond its budget (2 edits, 600 bytes)"), (slice(999), "no packets")],
)
def test_beyond_the_budget_is_exit_1_and_no_file(coded, kept, cause):
    coded.write_bytes(coded.read_bytes()[kept])
    assert cause in fails(1, "decode", coded, "-o", coded.with_name("out"))
    assert list(coded.parent.iterdir()) == [coded]


def test_mixed_up_files_are_named(coded):
    sketch, out = coded.with_name("the-sketch"), coded.with_name("out")
    blockedit.sketch_to(FILE, sketch)
    assert "the-sketch is a sketch, not a codeword" in fails(2, "decode", sketch, "-o", out)
    assert "coded looks like a codeword" in fails(2, "recover", coded, coded, "-o", out)
    with pytest.raises(UnusableInput, match="not a blockedit sketch or codeword"):
        blockedit.info(FILE)
    with pytest.raises(UnusableInput, match="cut short"):
        blockedit.info(sketch.read_bytes()[:-1])
    with pytest.raises(UnusableInput, match="too damaged"):
        blockedit.info(coded.read_bytes()[-200:])


def test_encode_will_not_replace_its_input_but_decode_may(coded):
    before = coded.read_bytes()
    with pytest.raises(UnusableInput, match="also an input"):
        blockedit.encode_to(coded, coded, force=True)
    with pytest.raises(UnusableInput, match="exists"):
        blockedit.decode_to(coded, coded)
    assert coded.read_bytes() == before
    blockedit.decode_to(coded, coded, force=True)
    assert coded.read_bytes() == FILE


def test_an_input_that_changes_is_refused(coded, monkeypatch):
    def sketch_and_append(job, make_sketch=encoder.make_sketch):
        with coded.open("ab") as file:
            file.write(b"more")
        return make_sketch(job)

    monkeypatch.setattr(encoder, "make_sketch", sketch_and_append)
    with pytest.raises(UnusableInput, match="changed while it was read"):
        blockedit.encode_to(coded, coded.with_name("out"))
    assert list(coded.parent.iterdir()) == [coded]


def test_a_later_format_is_named(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(codeword, "VERSION", 2)
        later = blockedit.encode(b"file")
    for read in (blockedit.decode, blockedit.info):
        with pytest.raises(UnusableInput, match="version 2, which needs a newer"):
            read(later)


@pytest.mark.long
def test_offsets_beyond_32_bits(tmp_path):
    file, coded = tmp_path / "file", tmp_path / "coded"
    with file.open("wb") as sparse:
        for at in (0, 2**31 - 3, 2**32 - 3, 2**32 + 10):
            os.pwrite(sparse.fileno(), b"a mark.", at)
    succeeds("encode", file, "-o", coded, "--compact", "-k", 3, "-t", 600)
    with coded.open("r+b") as stored:
        os.pwrite(stored.fileno(), b"XX", 2**32 + 1)
        stored.truncate(coded.stat().st_size - 512)
    done = succeeds("decode", coded, "-o", coded, "--force", "--json")
    assert json.loads(done.stdout)["first_difference"] == 2**32 + 1
    with file.open("rb") as one, coded.open("rb") as other:
        assert file_digest(one, "sha256").digest() == file_digest(other, "sha256").digest()
    coded.unlink()
