"""`sketch` and `recover`."""

import io
import os
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import replace
from hashlib import sha256

from blockedit.api.describing import describe_sketch, parsed
from blockedit.api.options import (
    checked_length,
    choose_budget,
    choose_scheme,
    listed,
    refuse_to_overwrite,
    replaces,
)
from blockedit.api.refusals import too_far
from blockedit.api.releasing import releasing
from blockedit.api.reports import SketchInfo
from blockedit.bits import Bits
from blockedit.errors import UnusableInput
from blockedit.exchange.receiving import rebuild
from blockedit.exchange.sending import make_sketch
from blockedit.files.digests import digest_later
from blockedit.files.output import Destination, Draft, drafted
from blockedit.files.source import Input, Source, opened
from blockedit.formats.sketch import MAGIC, sketch_parts
from blockedit.job import Job
from blockedit.strings import to_symbols
from blockedit_spec.model import Budget, Header, Sizing


def _sketch(
    new: Source,
    draft: Draft,
    k: int | None,
    t: int | None,
    compact: bool,
    against: list[Source],
    scheme: str,
    bits: bool,
) -> SketchInfo:
    if against and (compact or k is not None or t is not None):
        raise UnusableInput("--against sets the size by itself; drop -k, -t and --compact")
    sizing = Sizing.AGAINST if against else Sizing.COMPACT if compact else Sizing.GUARANTEED
    chosen, symbol_bits = choose_scheme(scheme, sizing), 1 if bits or isinstance(new, Bits) else 8
    with ExitStack() as stack:
        inputs = [stack.enter_context(opened(new, "the new file"))]
        inputs += [stack.enter_context(opened(old, "the old file")) for old in against]
        lengths = [checked_length(each, symbol_bits, sizing) for each in inputs]
        budget = Budget(0, 0) if against else choose_budget(k, t, lengths[0], symbol_bits)
        x, *copies = (
            to_symbols(i.data, symbol_bits, n) for i, n in zip(inputs, lengths, strict=True)
        )
        digest = digest_later(inputs[0].data)
        made = make_sketch(Job(x, symbol_bits, digest, budget, chosen, sizing, copies))
        for part in sketch_parts(made):
            draft.write(part)
        for each in inputs:
            each.check_unchanged()
    return describe_sketch(made)


@releasing
def sketch(
    new: Source,
    *,
    k: int | None = None,
    t: int | None = None,
    compact: bool = False,
    against: Source | Iterable[Source] = (),
    scheme: str = "pruning",
    bits: bool = False,
) -> bytes:
    """A sketch that rebuilds `new` from any copy within k edits and t changed bytes.

    A budget that is left out is chosen from the length. `compact` gives a much shorter sketch,
    which a forged copy can defeat. `against` serves just the copies named. With `bits`, or if
    `new` is a `Bits` object, t counts bits and edits may start at any bit.
    """
    buffer = io.BytesIO()
    _sketch(new, Draft(buffer), k, t, compact, listed(against), scheme, bits)
    return buffer.getvalue()


@releasing
def sketch_to(
    new: Source,
    output: Destination,
    *,
    k: int | None = None,
    t: int | None = None,
    compact: bool = False,
    against: Source | Iterable[Source] = (),
    scheme: str = "pruning",
    bits: bool = False,
    force: bool = False,
) -> SketchInfo:
    """Like `sketch`, but write to a path or stream. `force` replaces an existing file."""
    copies = listed(against)
    refuse_to_overwrite(output, [new, *copies])
    with drafted(output, force, [new]) as draft:
        return _sketch(new, draft, k, t, compact, copies, scheme, bits)


def _is_current(copy: Input, header: Header) -> bool:
    same_length = 8 * len(copy.data) == header.length * header.symbol_bits
    return same_length and sha256(copy.data).digest() == header.digest


def _recover(
    old: Source, sketch: Source, draft: Draft, whole_bytes: bool, in_place: bool = False
) -> SketchInfo:
    with opened(old, "the old file") as copy, opened(sketch, "the sketch") as stored:
        if stored.data[: len(MAGIC)] != MAGIC and copy.data[: len(MAGIC)] == MAGIC:
            raise UnusableInput(
                f"{stored.name} is not a sketch, but {copy.name} is; give the old file first"
            )
        received = parsed(stored)
        header = received.header
        if whole_bytes and header.length * header.symbol_bits % 8:
            raise UnusableInput(
                f"{stored.name} is for {header.length:,} bits, which no file can hold; "
                "use blockedit.recover from Python"
            )
        if in_place and _is_current(copy, header):
            copy.check_unchanged()
            draft.discard()
            return replace(describe_sketch(received), left_alone=True)
        y = to_symbols(copy.data, header.symbol_bits, copy.length(header.symbol_bits))
        if not rebuild(received, y, draft):
            raise too_far(copy, header)
        copy.check_unchanged()
    return describe_sketch(received)


@releasing
def recover(old: Source, sketch: Source) -> bytes:
    """The file that the sketch was made of, as a `Bits` object if it was sketched as bits.

    Raises BeyondBudget if `old` is too far from it. The result has the sketch's SHA-256.
    """
    buffer = io.BytesIO()
    found = _recover(old, sketch, Draft(buffer), whole_bytes=False)
    return Bits(buffer.getvalue(), found.length) if found.bits else buffer.getvalue()


@releasing
def recover_to(
    old: Source, sketch: Source, output: Destination, *, force: bool = False
) -> SketchInfo:
    """Like `recover`, but write to a path or stream.

    With `force`, that may be `old` itself, which is left alone if it is already current.
    """
    # A stream may stand anywhere in its file, so only a path shows that the file is current.
    in_place = isinstance(old, str | os.PathLike) and replaces(output, [old])
    with drafted(output, force, [old, sketch]) as draft:
        return _recover(old, sketch, draft, whole_bytes=True, in_place=in_place)
