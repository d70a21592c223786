"""Folders written as dictionaries, and tars that no publisher would write."""

import io
import os
import stat
import tarfile
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

import blockedit
from blockedit.files.output import Draft
from blockedit.pulling.publisher import write_published

FOLDER, FIFO = "folder", "fifo"


class Link(NamedTuple):
    target: str


class Program(NamedTuple):
    contents: bytes


def plant(root, tree):
    """Make a folder. A value is a file's bytes, a Program, a Link, FOLDER or FIFO."""
    root.mkdir(exist_ok=True)
    for name, what in tree.items():
        (path := root / name).parent.mkdir(parents=True, exist_ok=True)
        if isinstance(what, Link):
            path.symlink_to(what.target)
        elif isinstance(what, Program):
            path.write_bytes(what.contents)
            path.chmod(0o755)
        elif isinstance(what, bytes):
            path.write_bytes(what)
        else:
            (os.mkfifo if what == FIFO else os.mkdir)(path)
    return root


def _paths(root):
    for above, folders, files in os.walk(root):
        yield from (Path(above, name) for name in folders + files)


def tree_of(root):
    """The inverse of `plant`. It lists a folder only if that is empty."""
    tree = {}
    for path in _paths(root):
        name, mode = str(path.relative_to(root)), path.lstat().st_mode
        if stat.S_ISLNK(mode):
            tree[name] = Link(os.readlink(path))  # noqa: PTH115
        elif stat.S_ISREG(mode):
            tree[name] = Program(path.read_bytes()) if mode & 0o100 else path.read_bytes()
        elif not stat.S_ISDIR(mode):
            tree[name] = FIFO
        elif not any(path.iterdir()):
            tree[name] = FOLDER
    return tree


def stamps(root):
    """All that shows a change to a folder or to anything in it."""
    found = {path: path.lstat() for path in [root, *_paths(root)]}
    facts = {p: (s.st_ino, s.st_mode, s.st_uid, s.st_mtime_ns) for p, s in found.items()}
    return facts, tree_of(root)


def published_folder(root, **options):
    blockedit.publish(root, buffer := io.BytesIO(), **options)
    return buffer.getvalue()


def member(name, contents=b"", **fields):
    """One entry of a tar, with any fields."""
    entry = tarfile.TarInfo(name)
    entry.size = len(contents)
    for field, value in fields.items():
        setattr(entry, field, value)
    return entry.tobuf(tarfile.PAX_FORMAT) + contents + bytes(-len(contents) % 512)


def forged(*members, end=bytes(1024), patterns=()):
    """A sound published file of a folder, whose tar is these bytes."""
    tar, buffer = b"".join(members) + end, io.BytesIO()
    write_published(
        memoryview(tar), sha256(tar).digest, Draft(buffer), folder=True, patterns=patterns, index=0
    )
    return buffer.getvalue()
