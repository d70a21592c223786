"""`publish` and `pull`, as a user runs them."""

import json
import re
import resource
import shutil
import signal
import subprocess
import sys
import threading
from hashlib import sha256
from pathlib import Path
from random import Random

import pytest

from commandline import BLOCKEDIT, fails, succeeds
from hosting import forget_the_network, hosting, prose, published, scratched

NEW = prose(8, 300_000)
OLD = scratched(NEW, 20)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    forget_the_network(monkeypatch)
    monkeypatch.chdir(tmp_path)
    Path("my [bold]file").write_bytes(OLD)


def test_publish_describe_and_pull():
    said = succeeds("publish", "-", "-o", "new.zst", "--level", 3, "--index", "8k", input=NEW)
    assert sha256(NEW).hexdigest().encode() in said.stdout
    with hosting(Path("new.zst").read_bytes()) as server:
        assert sha256(NEW).hexdigest().encode() in succeeds("info", server.url).stdout
        server.log, server.sent = [], 0
        said = succeeds("pull", server.url, "my [bold]file", "--header", "X-Token: a:b").stdout
    cost = f"downloaded {server.sent:,} bytes in {len(server.log)} requests"
    assert re.fullmatch(rf"Wrote my \[bold]file, .*: {cost}, 9\d(\.\d)?% saved\.\n", said.decode())
    assert Path("my [bold]file").read_bytes() == NEW
    assert {headers["X-Token"] for _, headers in server.log} == {"a:b"}
    again = json.loads(succeeds("pull", "new.zst", "my [bold]file", "--json").stdout)
    assert (again["changed"], again["downloaded"], again["requests"]) == (False, 700, 1)


def test_pipes_and_a_server_without_ranges():
    with hosting(b"", lambda request: request.answer(200, published(NEW))) as server:
        done = succeeds("pull", server.url, "-", "--from", "-", input=OLD)
    assert done.stdout == NEW
    assert "does not send ranges" in done.message


@pytest.mark.skipif(not shutil.which("zstd"), reason="needs zstd")
@pytest.mark.parametrize("contents", [NEW, b""], ids=len)
def test_zstd_opens_a_published_file(contents):
    done = subprocess.run(
        ["zstd", "-d"], input=published(contents), capture_output=True, check=True
    )
    assert done.stdout == contents


def test_wrong_usage():
    assert "from 1 to 22" in fails(2, "publish", "my [bold]file", "-o", "out", "--level", 0)
    assert "is not a published file" in fails(2, "pull", "my [bold]file", "out")
    assert "NAME: VALUE" in fails(2, "pull", "my [bold]file", "out", "--header", "token")
    assert not Path("out").exists()


def test_other_commands_load_neither_zstd_nor_urllib3():
    command = [sys.executable, "-X", "importtime", *BLOCKEDIT[1:], "sketch", "my [bold]file"]
    loaded = subprocess.run([*command, "-o", "out"], capture_output=True, text=True, check=True)
    assert "typer" in loaded.stderr
    assert not re.search("zstd|urllib3", loaded.stderr)


def test_a_full_disk_leaves_the_old_file():
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000))

    Path("new.zst").write_bytes(published(NEW))
    succeeds("pull", "new.zst", "my [bold]file", "--dry-run")  # the limit must not meet the cache
    assert "too large" in fails(2, "pull", "new.zst", "my [bold]file", preexec_fn=limit)
    assert Path("my [bold]file").read_bytes() == OLD
    assert len(list(Path().iterdir())) == 2


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM])
def test_a_kill_while_writing_leaves_the_old_file_and_the_next_pull_finishes(number):
    new, halfway, dead = OLD + Random(0).randbytes(2**21), threading.Event(), threading.Event()

    def stall(request):
        request.answer(200, request.server.data, cut=2**20)
        halfway.set()
        dead.wait(60)

    with hosting(published(new), stall) as server:
        command = [*BLOCKEDIT, "pull", server.url, "my [bold]file"]
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
            while process.poll() is None and not dead.wait(0.02):
                if halfway.is_set() and any(path.stat().st_size for path in Path().glob(".*")):
                    process.send_signal(number)
                    process.wait()
        dead.set()
    assert process.returncode in (-number, 128 + number)
    assert Path("my [bold]file").read_bytes() == OLD
    succeeds("pull", "-", "my [bold]file", input=server.data)
    assert [path.read_bytes() for path in Path().iterdir()] == [new]
