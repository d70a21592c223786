"""A scratch copy of the project, in which forks run tests under limits of time and memory."""

import gc
import json
import os
import resource
import shutil
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from importlib import import_module, invalidate_caches
from multiprocessing import get_context
from pathlib import Path
from typing import Any, NoReturn

import pytest
from _pytest.config import default_plugins

SOURCES = ("spec", "impl", "proofs")
PRELOADED = ("numpy", "numba", "flint", "hypothesis.strategies", "typer", "rich.console")
MEMORY_BYTES = 6 * 2**30
FILE_BYTES = 2**31
IMPORT_SECONDS = 15
PATIENCE = 6
"""A test that waits without computing is stopped after this many times its processor limit."""


def processor_time() -> float:
    """Seconds used by this process and its finished children."""
    return sum(os.times()[:4])


class Recorder:
    """The pytest plugin that picks the tests, limits each one, and writes down how it went."""

    def __init__(self, log: Path, limits: dict[str, float], others: float | None) -> None:
        self.log, self.limits, self.others, self.failed = log, limits, others, False

    def write(self, test: str, outcome: str, seconds: float = 0) -> None:
        """One line, which outlasts a crash."""
        with self.log.open("a") as log:
            log.write(json.dumps([test, outcome, seconds]) + "\n")

    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        """Keep the tests that have a limit, in the order of the limits."""
        named = {item.nodeid: item for item in items}
        if self.others is None:
            items[:] = [named[test] for test in self.limits if test in named]
        else:
            items[:] = [item for item in items if item.nodeid not in self.limits]

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        """A file that does not even import has failed."""
        if report.failed:
            self.write(report.nodeid, "failed")

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        """Setting up and tearing down count too."""
        self.failed |= report.failed

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Any:
        """The timers end the process, which also works inside a kernel."""
        self.write(item.nodeid, "began")
        if probe := sys.modules.get("_probe"):
            probe.SEEN.clear()
        self.failed, began = False, processor_time()
        allow(self.others or self.limits[item.nodeid])
        result = yield
        self.write(item.nodeid, "failed" if self.failed else "passed", processor_time() - began)
        allow(IMPORT_SECONDS)
        return result


def allow(seconds: float) -> None:
    """End this process after so much more processor time."""
    signal.setitimer(signal.ITIMER_PROF, seconds)
    signal.setitimer(signal.ITIMER_REAL, PATIENCE * seconds)


@dataclass(frozen=True)
class Sandbox:
    """The copy has its own kernel cache and its own temporary folder."""

    root: Path

    @staticmethod
    def copy_of(project: Path, root: Path) -> "Sandbox":
        """A new copy. This process also loads the libraries, so that no fork has to."""
        for folder in (*SOURCES, "tests"):
            shutil.copytree(project / folder, root / folder)
        shutil.copy(project / "pyproject.toml", root)
        for name in PRELOADED:
            import_module(name)
        for plugin in default_plugins:
            import_module(f"_pytest.{plugin}")
        return Sandbox(root)

    @contextmanager
    def changed(self, path: str, source: str) -> Iterator[None]:
        """One file has another text for a while. It is on disk, so commands see it too."""
        file = self.root / path
        original = file.read_text("utf-8")

        def write(text: str) -> None:
            file.write_text(text, "utf-8")
            for stale in file.parent.glob(f"__pycache__/{file.stem}.*"):
                stale.unlink()

        write(source)
        try:
            yield
        finally:
            write(original)

    def _enter(self) -> None:
        gc.freeze()  # pytest collects garbage, which would walk and copy the inherited heap.
        os.setsid()
        os.chdir(self.root)
        for descriptor in range(3):
            os.dup2(os.open(os.devnull, os.O_RDWR), descriptor)
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
        resource.setrlimit(resource.RLIMIT_FSIZE, (FILE_BYTES, FILE_BYTES))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        sys.path[:0] = sources = [str(self.root / folder) for folder in SOURCES]
        os.environ["PYTHONPATH"] = os.pathsep.join(sources)
        os.environ["XDG_CACHE_HOME"] = str(self.root / "cache")
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # Compiling would take most of the time.
        os.environ.pop("PYTHONPYCACHEPREFIX", None)  # `changed` must find the stale files.
        sys.dont_write_bytecode, sys.pycache_prefix = False, None
        for name in [name for name in sys.modules if name.startswith("blockedit")]:
            del sys.modules[name]
        invalidate_caches()

    def _fork(self, batches: Sequence[tuple[list[str], Recorder]], options: list[str]) -> NoReturn:
        self._enter()
        for files, recorder in batches:
            allow(IMPORT_SECONDS)
            quiet = ["--tb=no", "--assert=plain", "--basetemp=tmp", "--disable-plugin-autoload"]
            quiet += ["-o", "addopts=--import-mode=importlib"]  # The project's own need xdist.
            if status := pytest.main([*files, *quiet, *options], [recorder]):
                os._exit(status)
        os._exit(0)

    def run(
        self, batches: Sequence[tuple[list[str], dict[str, float]]], others: float | None = None
    ) -> tuple[int, list[tuple[str, str, float]]]:
        """Run the named tests of each batch of files, up to the first failure.

        With `others`, run all but the named tests instead, each for at most so many seconds.
        The result is the exit status, and the log of tests, outcomes and seconds.
        """
        log = self.root / "log"
        log.write_text("")
        recorded = [(files, Recorder(log, limits, others)) for files, limits in batches]
        options = [] if others else ["--exitfirst"]
        fork = get_context("fork").Process(target=self._fork, args=(recorded, options))
        fork.start()
        assert fork.pid is not None
        try:
            os.waitid(os.P_PID, fork.pid, os.WEXITED | os.WNOWAIT)
        finally:
            with suppress(ProcessLookupError):  # Commands that it started may still be running.
                os.killpg(fork.pid, signal.SIGKILL)
            fork.join()
        return fork.exitcode or 0, [tuple(json.loads(e)) for e in log.read_text().splitlines()]
