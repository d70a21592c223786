"""`demo`."""

import io
from dataclasses import dataclass, replace
from hashlib import sha256

import typer

import blockedit
from blockedit.cli import edits, wording
from blockedit.cli.arguments import Json
from blockedit.files.names import shown
from blockedit_spec.model import Script


@dataclass(frozen=True)
class Copy:
    """A damaged copy, and whether the sketch turned it back into the file."""

    damage: str
    length: int
    repaired: bool
    edits: Script


@dataclass(frozen=True)
class Demo:
    """One file, one sketch and its damaged copies."""

    file: str
    length: int
    sha256: str
    k: int
    t: int
    sketch_size: int
    copies: list[Copy]
    published_size: int
    downloaded: int
    """What a pull of the published file took for the last copy."""


def _perform() -> Demo:
    from blockedit.edits.applying import applied
    from blockedit.edits.showcase import BUDGET, library_file, mishaps
    from blockedit.strings import to_symbols

    path, data = library_file()
    sketch, copies = blockedit.sketch(data, k=BUDGET.k, t=BUDGET.t), []
    for story, script in mishaps(data):
        copy = b"".join(map(bytes, applied(script, to_symbols(data, 8))))
        try:
            repaired = blockedit.recover(copy, sketch) == data
        except blockedit.BeyondBudget:
            repaired = False
        copies.append(Copy(story, len(copy), repaired, script))
    digest = sha256(data).hexdigest()
    size = blockedit.publish(data, published := io.BytesIO()).size
    pulled = blockedit.pull(published.getvalue(), io.BytesIO(), copies=copy, sha256=digest)
    sketched = BUDGET.k, BUDGET.t, len(sketch), copies
    return Demo(shown(path), len(data), digest, *sketched, size, pulled.downloaded)


def _show(done: Demo) -> None:
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    console = Console(highlight=False, markup=False, emoji=False)
    table = Table.grid(Column(style="bold", no_wrap=True), Column(overflow="fold"), padding=(0, 2))
    table.add_row("File", f"{done.file}\n{wording.amount(done.length, False)}\n")
    size = f"{done.sketch_size:,} bytes, {done.sketch_size / done.length:.1%} of the file"
    promise = f"It repairs any copy within {wording.budget(done.k, done.t, False)}."
    table.add_row("Sketch", Text.assemble((size, "bold cyan"), f"\n{promise}\n"))
    for number, copy in enumerate(done.copies, 1):
        verdict = ("repaired, byte for byte", "green") if copy.repaired else ("NOT REPAIRED", "red")
        steps = "".join(f"{line}\n" for line in edits.listed(copy.edits, False))
        story = f"{copy.damage[0].upper()}{copy.damage[1:]}.\n"
        outcome = f"{copy.length:,} bytes + the sketch: "
        table.add_row(
            f"Copy {number}", Text.assemble(story, (steps, "dim"), outcome, verdict, "\n")
        )
    console.print(table)
    if all(copy.repaired for copy in done.copies):
        console.print(
            "One sketch, made before any damage, repaired all three copies.", style="bold"
        )
        read = f"{done.downloaded:,} of {done.published_size:,} published bytes"
        console.print(f"With no budget, pull repaired copy 3 from {read}.")
        console.print("Try it on a file of yours: blockedit publish FILE -o FILE.zst")


def demo(as_json: Json = False) -> None:
    """Damage a real file in three ways, and repair all three from one sketch."""
    done = _perform()
    if as_json:
        copies = [edits.for_json(copy, False) for copy in done.copies]
        wording.report(replace(done, copies=copies), (), as_json)
    else:
        _show(done)
    if not all(copy.repaired for copy in done.copies):
        raise typer.Exit(1)
