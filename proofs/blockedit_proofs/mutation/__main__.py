"""The command. Run it from the root of the repository."""

import json
import shutil
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from math import inf
from multiprocessing import get_context
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory, mkdtemp
from time import monotonic
from typing import Annotated

import typer

from blockedit_proofs.mutation import RESULTS
from blockedit_proofs.mutation.figures import figures
from blockedit_proofs.mutation.mutants import Mutant, mutants_of
from blockedit_proofs.mutation.sandbox import Sandbox
from blockedit_proofs.mutation.survey import Surveyed, survey
from blockedit_proofs.mutation.trial import Fate, Trials


class Package(StrEnum):
    """What is mutated."""

    SPEC = "spec"
    IMPL = "impl"


FOLDERS = {Package.SPEC: "spec/blockedit_spec", Package.IMPL: "impl/blockedit"}
SUITES = {
    Package.SPEC: ("spec/test_*", "agreement/**/test_*", "proofs/test_contracts"),
    Package.IMPL: (
        "impl/test_*",
        "agreement/**/test_*",
        "commands/test_[!v]*",
        "hard_inputs/test_*",
    ),
}
KEPT = Path(".mutation")
"""What the survey found, and the compiled kernels. Delete it to survey again."""


@dataclass
class Run:
    """What the workers inherit when they are forked."""

    scratch: Path
    seconds: float
    sample: list[Mutant]
    tests: list[Surveyed]


_runs: list[Run] = []


@cache
def _trials() -> Trials:
    """This worker's own sandbox."""
    (run,) = _runs
    sandbox = Sandbox.copy_of(run.scratch / "project", Path(mkdtemp(dir=run.scratch)))
    (sandbox.root / "cache").symlink_to(run.scratch / "cache")
    return Trials(sandbox, run.tests, run.seconds)


def _survey(file: str) -> list[Surveyed]:
    return survey(_trials().sandbox, list(FOLDERS.values()), file, KEPT.resolve())


def _try(place: int) -> tuple[Fate, str]:
    return _trials().fate(_runs[0].sample[place])


def main(
    package: Package,
    sample: Annotated[int, typer.Option(min=1, help="How many mutants to draw.")] = 400,
    seed: Annotated[int, typer.Option(help="Seed of the draw.")] = 0,
    seconds: Annotated[float, typer.Option(min=1, help="Time for one mutant's tests.")] = 15,
    jobs: Annotated[int, typer.Option(min=1, help="How many mutants to try at once.")] = 2,
    minutes: Annotated[
        float, typer.Option(min=0, help="Cut the sample short after this long.")
    ] = inf,
    only: Annotated[
        str, typer.Option(help="Mutate just the files whose path holds this, and record nothing.")
    ] = "",
) -> None:
    """Try a random sample of a package's mutants against the tests, and record the figures."""
    if not Path(FOLDERS[package]).is_dir():
        raise typer.BadParameter("run this from the root of the repository")
    deadline = monotonic() + 60 * minutes
    (KEPT / "cache").mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory() as name:
        scratch = Path(name)
        project = Sandbox.copy_of(Path.cwd(), scratch / "project").root
        every = [each for each in mutants_of(project, FOLDERS[package]) if only in each.path]
        if not every:
            raise typer.BadParameter(f"no mutant has {only!r} in its path")
        run = Run(scratch, seconds, Random(seed).sample(every, min(sample, len(every))), [])
        _runs.append(run)
        found = (project.glob(f"tests/{pattern}.py") for pattern in SUITES[package])
        files = sorted(file.relative_to(project).as_posix() for each in found for file in each)

        shutil.copytree(KEPT / "cache", scratch / "cache")
        with ProcessPoolExecutor(jobs, get_context("fork")) as pool:
            surveyed = [test for tests in pool.map(_survey, files) for test in tests]
        shutil.copytree(scratch / "cache", KEPT / "cache", dirs_exist_ok=True)
        run.tests = [test for test in surveyed if test.passed]
        typer.echo(f"{len(every):,} mutants; {len(run.tests):,} of {len(surveyed):,} tests in use")
        if not run.tests:
            raise SystemExit(f"no test passed on the unchanged code; delete {KEPT} and try again")

        fates = []
        with ProcessPoolExecutor(jobs, get_context("fork")) as pool:
            results = pool.map(_try, range(len(run.sample)))
            for mutant, (fate, _) in zip(run.sample, results, strict=True):
                fates.append((mutant.operator, fate.value))
                if fate is not Fate.KILLED:
                    typer.echo(f"{len(fates)}. {fate}: {mutant}")
                if monotonic() > deadline:  # The mutants so far are a random sample too.
                    pool.shutdown(cancel_futures=True)
                    break
    report = {"mutants": len(every), "seed": seed, "seconds": seconds, **figures(fates)}
    report |= {"tests_used": len(run.tests), "tests_left_out": len(surveyed) - len(run.tests)}
    typer.echo(json.dumps(report, indent=2))
    if not only:
        recorded = json.loads(RESULTS.read_text()) if RESULTS.exists() else {}
        RESULTS.write_text(json.dumps(recorded | {package.value: report}, indent=2) + "\n")


if __name__ == "__main__":
    typer.run(main)
