"""rdiff, rsync, par2 and zstd on the current pair, each at the best of several settings."""

import re
import shutil
from dataclasses import dataclass
from importlib import metadata
from itertools import product
from pathlib import Path

import blockedit
from benchmarks.processes import REPEATS, Command, Cost, best, once, printed
from benchmarks.samples import NEW, OLD, OUT, confirm, size_of

BLOCK_SIZES = [2**bits for bits in range(8, 18)]
MOST_PAR2_BLOCKS = 2**15
RDIFF_HASHES = (("-H", "md4", "-R", "rollsum"), ("-H", "blake2", "-R", "rabinkarp"))


@dataclass(frozen=True)
class Run:
    """One tool at one setting."""

    name: str
    cost: Cost
    size: int


def _rdiff_settings() -> list[Command]:
    return [(*hashes, "-b", block) for hashes, block in product(RDIFF_HASHES, (0, 2**12, 2**16))]


def _words(setting: Command) -> str:
    return " ".join(map(str, setting))


def fastest(runs: list[Run]) -> Run:
    """The run that took the least time."""
    return min(runs, key=lambda run: run.cost.seconds)


def rdiff_signature() -> Run:
    """The signature alone."""
    runs = []
    for setting in _rdiff_settings():
        cost = best(["rdiff", *setting, "signature", NEW, "signature"], "signature")
        runs.append(Run(f"`rdiff {_words(setting)} signature`", cost, size_of("signature")))
    return fastest(runs)


def rdiff_round_trip(setting: Command) -> Run:
    """One run of signature, delta and patch."""
    cost = best(["rdiff", *setting, "signature", OLD, "signature"], "signature", repeats=1)
    cost += best(["rdiff", "delta", "signature", NEW, "delta"], "delta", repeats=1)
    cost += best(["rdiff", "patch", OLD, "delta", OUT], "out", repeats=1)
    confirm()
    name = f"`rdiff {_words(setting)}` signature + delta + patch"
    return Run(name, cost, size_of("signature", "delta"))


def rdiff_fastest_setting() -> Command:
    """By one round trip at each."""
    return min(_rdiff_settings(), key=lambda setting: rdiff_round_trip(setting).cost.seconds)


def rdiff_least_size() -> int:
    """Signature and delta together, with the shortest safe checksums and the best block size."""
    sizes = []
    for block in BLOCK_SIZES:
        once(
            ["rdiff", "-f", *RDIFF_HASHES[0], "-S", -1, "-b", block, "signature", OLD, "signature"]
        )
        once(["rdiff", "-f", "delta", "signature", NEW, "delta"])
        sizes.append(size_of("signature", "delta"))
    return min(sizes)


def _rsync(*options: str | int) -> Command:
    shutil.copyfile(OLD, OUT)
    return ["rsync", "-I", "--no-whole-file", "--stats", *options, NEW, OUT]


def _traffic(*options: str | int) -> int:
    counts = re.findall(r"Total bytes (?:sent|received): ([\d,]+)", printed(_rsync(*options)))
    confirm()
    return sum(int(count.replace(",", "")) for count in counts)


def rsync() -> Run:
    """Bring a copy of the old file up to date. The size is the traffic in both directions."""
    return Run("`rsync`, both ends", once(_rsync()), _traffic())


def rsync_compressed() -> Cost:
    """The same with `-z`, at its best of a few runs."""
    costs = [once(_rsync("-z")) for _ in range(REPEATS)]
    confirm()
    return min(costs, key=lambda cost: cost.seconds)


def rsync_least_size() -> int:
    """The traffic with compression, at the best block size."""
    return min(_traffic("-z", "-B", block) for block in BLOCK_SIZES)


def zstd_patch(level: int = 9) -> Run:
    """A patch made with both files in hand."""
    shared: Command = ["zstd", "-q", "--long=31", f"--patch-from={OLD}"]
    cost = best([*shared, f"-{level}", "-T0", NEW, "-o", "patch"], "patch", repeats=1)
    cost += best([*shared, "-d", "patch", "-o", OUT], "out", repeats=1)
    confirm()
    return Run(f"`zstd -{level} --patch-from`, both ways", cost, size_of("patch"))


def par2() -> Path:
    """par2cmdline-turbo's own program. Its package's command would add Python's start."""
    try:
        return Path(
            str(metadata.distribution("par2cmdline-turbo").locate_file("par2/binaries/par2"))
        )
    except metadata.PackageNotFoundError:
        raise SystemExit("benchmarks: pip install par2cmdline-turbo first") from None


def par2_commands(k: int, t: int) -> list[Command]:
    """Recovery files for the blocks that k edits and t bytes can cost, at several block sizes."""
    least = NEW.stat().st_size // MOST_PAR2_BLOCKS
    return [
        [par2(), "create", "-q", f"-s{block}", f"-c{3 * k + t // block}", "-n1", NEW]
        for block in (least, 4 * least, 32 * least)
    ]


def par2_run(command: Command, cost: Cost) -> Run:
    """The run of one of those commands, with the size of its files."""
    best(command, "*.par2", repeats=1)
    return Run(f"`par2 create {_words(command[3:-1])}`", cost, size_of("*.par2"))


def par2_check(command: Command, k: int, t: int) -> None:
    """Its files must really repair a damaged copy.

    Damage to the recovery files themselves, which a codeword also survives, is not counted.
    """
    protected = Path("protected")
    shutil.copyfile(NEW, protected)
    best([*command[:-1], protected], "*.par2", repeats=1)
    blockedit.damage_to(NEW, protected, k=k, t=t, seed=1, force=True)
    once([par2(), "repair", "-q", "-p", "protected.par2"])
    confirm(protected)
