"""Files, pipes and names that have tripped up other tools."""

import os
import stat
import subprocess
import threading
from random import Random

import pytest

import blockedit
from commandline import BLOCKEDIT, fails, succeeds

NEW = Random(0).randbytes(200_000)
OLD = NEW[50_000:] + NEW[:50_000]
SKETCH = blockedit.sketch(NEW, k=1, t=8)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, data in (("new", NEW), ("old", OLD), ("sketch", SKETCH)):
        (tmp_path / name).write_bytes(data)
    return tmp_path


def listing(folder):
    return sorted(path.name for path in folder.iterdir())


def test_dash_for_every_input_and_output():
    assert succeeds("sketch", "-", "-o", "-", "-k1", "-t8", input=NEW).stdout == SKETCH
    assert succeeds("recover", "-", "sketch", "-o", "-", input=OLD).stdout == NEW
    assert succeeds("recover", "old", "-", "-o", "-", input=SKETCH).stdout == NEW
    coded = succeeds("encode", "-", "-o", "-", input=NEW).stdout
    assert succeeds("decode", "-", "-o", "-", input=coded[9:]).stdout == NEW
    assert "only one input" in fails(2, "recover", "-", "-", "-o", "out", input=b"")


def test_fifos_with_more_data_than_is_kept_in_memory(folder):
    large, received = Random(1).randbytes(5 * 2**20), []
    os.mkfifo("in")
    os.mkfifo("out")
    ends = [
        threading.Thread(target=(folder / "in").write_bytes, args=[large[1:]], daemon=True),
        threading.Thread(
            target=lambda: received.append((folder / "out").read_bytes()), daemon=True
        ),
    ]
    for end in ends:
        end.start()
    blockedit.recover_to("in", blockedit.sketch(large, k=1, t=1, compact=True), "out")
    for end in ends:
        end.join()
    assert received == [large]
    assert stat.S_ISFIFO((folder / "out").stat().st_mode)


def test_a_closed_reader():
    reader, writer = os.pipe()
    os.close(reader)
    assert "closed" in fails(2, "recover", "old", "sketch", "-o", "-", stdout=writer)
    os.close(writer)


@pytest.mark.parametrize(
    "old", [Random(2).randbytes(200_000), NEW[3000:], b""], ids=["other", "past", "empty"]
)
def test_a_wrong_old_file(folder, old):
    (folder / "old").write_bytes(old)
    message = fails(1, "recover", "old", "sketch", "-o", "out")
    assert "old is beyond" in message
    assert "larger -k and -t" in message
    assert listing(folder) == ["new", "old", "sketch"]


def test_converted_line_ends_are_named_as_a_likely_cause():
    text = b"".join(b"line %d\n" % i for i in range(5000))
    sketch = blockedit.sketch(text, k=1, t=8, compact=True)
    with pytest.raises(blockedit.BeyondBudget, match="CRLF"):
        blockedit.recover(text.replace(b"\n", b"\r\n"), sketch)
    with pytest.raises(blockedit.BeyondBudget, match="-k and -t; blockedit publish"):
        blockedit.recover(text.replace(b"\n", b" \n"), sketch)


def test_a_failed_recovery_writes_nothing_to_a_pipe():
    command = [*BLOCKEDIT, "recover", "-", "sketch", "-o", "-"]
    done = subprocess.run(command, input=NEW[3000:], capture_output=True, check=False)
    assert (done.returncode, done.stdout) == (1, b"")


@pytest.mark.parametrize("link", [None, os.symlink, os.link], ids=["same", "symlink", "hard link"])
@pytest.mark.filterwarnings("ignore:.*other hard links")
def test_the_output_is_an_input(folder, link):
    def alias(name):
        if link is not None:
            link(name, f"{name}-alias")
        return name if link is None else f"{name}-alias"

    new, old = alias("new"), alias("old")
    for force, write in [
        (f, w) for f in (False, True) for w in (blockedit.sketch_to, blockedit.encode_to)
    ]:
        with pytest.raises(blockedit.UnusableInput, match="is also an input"):
            write("new", new, force=force)
    with pytest.raises(blockedit.UnusableInput, match="--force"):
        blockedit.recover_to("old", "sketch", old)
    with pytest.raises(blockedit.BeyondBudget):
        blockedit.recover_to("old", blockedit.sketch(NEW[::-1], k=1), old, force=True)
    assert ((folder / "new").read_bytes(), (folder / "old").read_bytes()) == (NEW, OLD)
    (folder / "old").chmod(0o640)
    blockedit.recover_to("old", "sketch", old, force=True)
    assert (folder / old).read_bytes() == NEW
    assert stat.S_IMODE((folder / old).stat().st_mode) == 0o640
    assert (folder / old).is_symlink() == (link is os.symlink)


def test_odd_names(folder):
    name = os.fsdecode("é 文件 [bold]x".encode() + b"\xff\n")
    done = succeeds("recover", "old", "sketch", "-o", name)
    assert (folder / name).read_bytes() == NEW
    assert r"é 文件 [bold]x\xff\n" in done.stdout.decode()
    assert r"é 文件 [bold]x\xff\n is not" in fails(2, "info", name)
    succeeds("sketch", name, "-o", "文", env={**os.environ, "PYTHONIOENCODING": "ascii"})


def test_swapped_arguments(folder):
    assert "old is not a sketch, but sketch is" in fails(2, "recover", "sketch", "old", "-o", "out")
    blockedit.encode_to(NEW, "coded")
    message = fails(2, "recover", "old", "coded", "-o", "out")
    assert "coded looks like a codeword" in message
    assert "decode" in message
    assert "sketch is a sketch" in fails(2, "decode", "sketch", "-o", "out")


@pytest.mark.parametrize(
    ("source", "output", "cause"),
    [
        ("missing", "out", "cannot read missing: no such file"),
        (".", "out", "cannot read .: is a directory"),
        ("new", "nowhere/out", "cannot write nowhere/out: there is no folder .*nowhere"),
        ("new", ".", "cannot write '.': that is no name for a file"),
        ("new", "folder/", "no name for a file"),
        ("new", "", "no name for a file"),
        ("new", "a\0b", "no name for a file"),
        ("new", "old", "old exists"),
    ],
)
def test_unusable_paths(folder, source, output, cause):
    with pytest.raises(blockedit.UnusableInput, match=cause):
        blockedit.sketch_to(source, output)
    assert listing(folder) == ["new", "old", "sketch"]


@pytest.mark.parametrize(
    ("size", "options", "cause"),
    [(2**34 + 1, {}, "use --compact"), (2**41 + 1, {"compact": True}, "split it")],
)
def test_past_a_limit_the_refusal_comes_before_any_reading(folder, size, options, cause):
    os.truncate("new", size)
    for write in (blockedit.sketch_to, blockedit.encode_to):
        with pytest.raises(blockedit.UnusableInput, match=cause):
            write("new", "out", **options)


def test_past_the_limit_of_against_the_advice_can_be_followed(folder):
    os.truncate("old", 2**34 + 1)
    with pytest.raises(blockedit.UnusableInput, match="in place of --against"):
        blockedit.sketch("new", against="old")
