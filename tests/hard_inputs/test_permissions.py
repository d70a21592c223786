"""An output is never more open than its source, or than the file that it replaces."""

import errno
import os
import stat
import struct
from functools import partial
from pathlib import Path
from random import Random

import pytest

import blockedit
from blockedit import BlockeditWarning
from blockedit.files.access import ACL
from blockedit.files.output import drafted

NEW = Random(0).randbytes(20_000)
OLD = NEW[5000:] + NEW[:5000]
STRANGER = 1234

WRITERS = {
    "new": [
        partial(blockedit.sketch_to, "new"),
        partial(blockedit.encode_to, "new"),
        partial(blockedit.damage_to, "new", k=1, t=1),
    ],
    "old": [partial(blockedit.recover_to, "old", "sketch")],
    "coded": [partial(blockedit.decode_to, "coded")],
}
update = partial(blockedit.recover_to, "old", "sketch", "old", force=True)
as_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    before = os.umask(0o022)
    Path("new").write_bytes(NEW)
    Path("old").write_bytes(OLD)
    Path("sketch").write_bytes(blockedit.sketch(NEW, k=1, t=8))
    Path("coded").write_bytes(blockedit.encode(NEW, k=1, t=8))
    yield
    os.umask(before)


def mode(path):
    return stat.S_IMODE(Path(path).stat().st_mode)


def set_acl(path, stranger, group=0, others=0, name=ACL):
    rows = (1, 6, -1), (2, stranger, STRANGER), (4, group, -1), (16, 6, -1), (32, others, -1)
    acl = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *row) for row in rows)
    try:
        os.setxattr(path, name, acl)
    except (OSError, AttributeError):
        pytest.skip("this file system has no ACLs")
    return acl


def refuse(*_):
    raise OSError(errno.EPERM, "Operation not permitted")


@pytest.mark.parametrize("given", [0o600, 0o640, 0o444, 0o755, 0o6755], ids=oct)
@pytest.mark.parametrize("source", WRITERS)
def test_a_new_output_has_the_permissions_of_its_source(source, given):
    Path(source).chmod(given)
    for number, write in enumerate(WRITERS[source]):
        write(f"out{number}")
        assert mode(f"out{number}") == given & 0o777


def test_a_stream_passes_on_the_permissions_of_its_file_and_bytes_those_of_the_umask():
    Path("new").chmod(0o600)
    with Path("new").open("rb") as stream:
        blockedit.sketch_to(stream, "from-stream")
    blockedit.sketch_to(NEW, "from-bytes")
    assert (mode("from-stream"), mode("from-bytes")) == (0o600, 0o644)


@pytest.mark.parametrize(("sketch", "expected"), [(0o644, 0o775), (0o640, 0o770), (0o600, 0o700)])
def test_what_a_private_sketch_carries_stays_private(sketch, expected):
    Path("old").chmod(0o775)
    Path("sketch").chmod(sketch)
    blockedit.recover_to("old", "sketch", "out")
    assert mode("out") == expected


@pytest.mark.parametrize(("output", "sources"), [("out", ["new"]), ("old", [])])
def test_a_draft_is_private_from_its_first_moment(output, sources):
    with drafted(output, True, sources):
        assert [mode(draft) for draft in Path().glob(".*")] == [0o600]


def test_a_new_output_has_the_acl_of_its_source_and_not_of_its_folder():
    acl = set_acl("new", stranger=4)
    Path("old").chmod(0o640)
    set_acl(".", stranger=6, name="system.posix_acl_default")
    blockedit.sketch_to("new", "with")
    blockedit.sketch_to("old", "without")
    assert os.getxattr("with", ACL) == acl
    assert (mode("without"), ACL in os.listxattr("without")) == (0o640, False)


@pytest.mark.filterwarnings("error")
def test_a_replaced_file_keeps_its_acl_and_attributes():
    acl = set_acl("old", stranger=6)
    os.setxattr("old", "user.tag", b"v")
    update()
    assert Path("old").read_bytes() == NEW
    assert (os.getxattr("old", ACL), os.getxattr("old", "user.tag")) == (acl, b"v")


@pytest.mark.parametrize(("stranger", "expected"), [(6, 0o644), (0, 0o600)])
def test_without_its_acl_a_file_gives_only_what_everybody_had(stranger, expected, monkeypatch):
    set_acl("old", stranger, group=4, others=4)
    os.setxattr("old", "user.tag", b"v")
    monkeypatch.setattr(os, "setxattr", refuse)
    with pytest.warns(BlockeditWarning, match=r"old could not keep its attribute 'user.tag', ACL"):
        update()
    assert mode("old") == expected


@as_root
@pytest.mark.filterwarnings("error")
def test_a_replaced_file_keeps_its_owners_and_special_bits():
    os.chown("old", STRANGER, STRANGER)
    Path("old").chmod(0o6750)
    update()
    status = Path("old").stat()
    assert (status.st_uid, status.st_gid, mode("old")) == (STRANGER, STRANGER, 0o6750)


@as_root
@pytest.mark.parametrize(("given", "expected"), [(0o6750, 0o700), (0o664, 0o644), (0o604, 0o600)])
def test_another_group_gains_nothing(given, expected, monkeypatch):
    os.chown("old", STRANGER, STRANGER)
    Path("old").chmod(given)
    monkeypatch.setattr(os, "fchown", refuse)
    blockedit.recover_to("old", "sketch", "out")
    with pytest.warns(BlockeditWarning, match="could not keep its owner, group"):
        update()
    assert mode("out") == mode("old") == expected


def test_a_file_system_without_permissions_is_reported(monkeypatch):
    real = os.fchmod
    monkeypatch.setattr(os, "fchmod", lambda descriptor, _: real(descriptor, 0o755))
    Path("new").chmod(0o600)
    with pytest.warns(BlockeditWarning, match="out is more open than its source"):
        blockedit.sketch_to("new", "out")


def test_a_folder_that_cannot_be_written_is_named(monkeypatch):
    monkeypatch.setattr(os, "open", refuse)
    with pytest.raises(blockedit.UnusableInput, match=f"the folder {Path.cwd()} takes no new file"):
        update()
