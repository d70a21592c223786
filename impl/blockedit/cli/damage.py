"""`damage`."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

import blockedit
from blockedit.cli import edits, wording
from blockedit.cli.arguments import (
    AsBits,
    Changed,
    Edits,
    Force,
    Json,
    Output,
    checked_size,
    destination,
    parse_count,
    sources,
)

if TYPE_CHECKING:
    from blockedit.api.edits import DamageInfo


def _damaged(done: "DamageInfo", output: str, k: int, t: int) -> Iterator[str]:
    size, spent = wording.amount(done.length, done.bits), wording.budget(done.k, done.t, done.bits)
    yield f"Wrote {wording.output_name(output)}: {size}, after {spent} (--seed {done.seed})."
    if done.k < k:
        yield "That is less than the budget, because the file is too short for a move."
    elif done.t < t:
        why = "a file must be whole bytes" if k else "it allows no edit"
        yield f"That is less than the budget, because {why}."
    yield from edits.listed(done.edits, done.bits)


def damage(
    file: Annotated[str, typer.Argument(metavar="FILE", help="The file; - is standard input.")],
    output: Output,
    k: Edits,
    t: Changed,
    seed: Annotated[
        int | None,
        typer.Option(metavar="N", parser=parse_count, help="Equal seeds give equal damage."),
    ] = None,
    bits: AsBits = False,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """Write a copy of FILE with random edits that spend a whole budget."""
    assert k is not None
    assert t is not None
    (source,) = sources(file)
    done = blockedit.damage_to(
        source, destination(output), k=k, t=checked_size(t, bits), seed=seed, bits=bits, force=force
    )
    facts = edits.for_json(done, done.bits) if as_json else done
    wording.report(facts, _damaged(done, output, k, t), as_json, output)
