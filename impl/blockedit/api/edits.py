"""`damage` and `measure`."""

import io
import secrets
from dataclasses import dataclass

from blockedit.api.options import choose_budget, refuse_to_overwrite, whole_number
from blockedit.api.releasing import releasing
from blockedit.bits import Bits
from blockedit.edits.applying import applied, cost
from blockedit.edits.drawing import draw
from blockedit.edits.finding import find
from blockedit.edits.line_ends import differing_line_ends
from blockedit.edits.sizes import sketch_size
from blockedit.errors import UnusableInput
from blockedit.files.output import Destination, Draft, drafted
from blockedit.files.source import Source, opened
from blockedit.progress import stage
from blockedit.strings import packed, to_symbols
from blockedit_spec.model import Budget, Delete, Insert, Move, Script, Sizing

__all__ = [
    "DamageInfo",
    "Delete",
    "Insert",
    "Measurement",
    "Move",
    "damage",
    "damage_to",
    "measure",
]

MAX_SEED = 2**64 - 1


@dataclass(frozen=True, kw_only=True)
class DamageInfo:
    """What `damage_to` did. `t`, `length` and the edits count bits if `bits` is set."""

    k: int
    t: int
    bits: bool
    seed: int
    length: int
    """Of the damaged copy."""
    edits: Script


def _damage(
    source: Source, draft: Draft, k: int, t: int, seed: int | None, bits: bool, whole_bytes: bool
) -> DamageInfo:
    bits = bool(bits) or isinstance(source, Bits)
    symbol_bits = 1 if bits else 8
    seed = secrets.randbits(32) if seed is None else whole_number("the seed", seed, MAX_SEED)
    if k is None or t is None:
        raise UnusableInput("damage needs both k and t")
    budget = choose_budget(k, t, 0, symbol_bits)
    with opened(source, "the file") as file:
        x = to_symbols(file.data, symbol_bits, file.length(symbol_bits))
        multiple = 8 // symbol_bits if whole_bytes else 1
        if len(x) % multiple:
            raise UnusableInput(f"no file can hold {len(x):,} bits; use blockedit.damage")
        script, length = draw(seed, len(x), budget, symbol_bits, multiple), 0
        with stage("Writing", len(x)) as advance:
            for strip in applied(script, x):
                draft.write(packed(strip, symbol_bits))
                length += len(strip)
                advance(len(strip))
        file.check_unchanged()
    spent = cost(script)
    return DamageInfo(k=spent.k, t=spent.t, bits=bits, seed=seed, length=length, edits=script)


@releasing
def damage(file: Source, *, k: int, t: int, seed: int | None = None, bits: bool = False) -> bytes:
    """A copy after k random edits that insert and delete t bytes. Equal seeds give equal copies.

    With `bits`, t counts bits and edits start at any bit, but the copy is still whole bytes, which
    may leave up to 7 bits of t unspent. A `Bits` object gives a `Bits` object of any length.
    """
    buffer, any_length = io.BytesIO(), isinstance(file, Bits)
    done = _damage(file, Draft(buffer), k, t, seed, bits, whole_bytes=not any_length)
    return Bits(buffer.getvalue(), done.length) if any_length else buffer.getvalue()


@releasing
def damage_to(
    file: Source,
    output: Destination,
    *,
    k: int,
    t: int,
    seed: int | None = None,
    bits: bool = False,
    force: bool = False,
) -> DamageInfo:
    """Like `damage`, but write to a path or stream, and return the edits and the seed."""
    refuse_to_overwrite(output, [file])
    with drafted(output, force, [file]) as draft:
        return _damage(file, draft, k, t, seed, bits, whole_bytes=True)


@dataclass(frozen=True, kw_only=True)
class Measurement:
    """A budget that covers a pair. `t`, `length` and the edits count bits if `bits` is set."""

    k: int
    t: int
    bits: bool
    length: int
    """Of the new file."""
    sketch_size: int
    """In bytes, for this budget. A sketch that is longer than the file carries it."""
    compact_size: int
    missing: int
    """The part of t that the old file lacks. What it has in excess costs a compact sketch nothing,
    so one for k edits and this t serves this very pair, though the budget does not cover it."""
    missing_size: int
    """Of that compact sketch."""
    line_ends: tuple[str, str] | None
    """Those of the new and the old file, if one has "LF" and the other "CRLF"."""
    edits: Script
    """They turn the new file into the old one, and cost exactly k and t."""


@releasing
def measure(new: Source, old: Source, *, bits: bool = False) -> Measurement:
    """A budget under which a sketch of `new` serves `old`, and the edits behind it.

    It aims at a short sketch. It need not be the least budget, which is NP-hard to find.
    """
    bits = bool(bits) or isinstance(new, Bits)
    symbol_bits = 1 if bits else 8
    with opened(new, "the new file") as first, opened(old, "the old file") as second:
        x, y = (to_symbols(i.data, symbol_bits, i.length(symbol_bits)) for i in (first, second))
        script, ends = find(x, y, symbol_bits), differing_line_ends(first.data, second.data)
        first.check_unchanged()
        second.check_unchanged()
    spent = cost(script)
    missing = sum(edit.length for edit in script if isinstance(edit, Delete))
    return Measurement(
        k=spent.k,
        t=spent.t,
        bits=bits,
        length=len(x),
        sketch_size=sketch_size(len(x), symbol_bits, spent, Sizing.GUARANTEED),
        compact_size=sketch_size(len(x), symbol_bits, spent, Sizing.COMPACT),
        missing=missing,
        missing_size=sketch_size(len(x), symbol_bits, Budget(spent.k, missing), Sizing.COMPACT),
        line_ends=ends,
        edits=script,
    )
