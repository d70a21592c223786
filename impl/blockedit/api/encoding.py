"""`encode`."""

import io

from blockedit.api.describing import describe_codeword
from blockedit.api.options import (
    checked_length,
    choose_budget,
    choose_scheme,
    refuse_to_overwrite,
)
from blockedit.api.releasing import releasing
from blockedit.api.reports import CodewordInfo
from blockedit.bits import Bits
from blockedit.code import encoder
from blockedit.errors import UnusableInput
from blockedit.files.background import written_meanwhile
from blockedit.files.output import Destination, Draft, drafted
from blockedit.files.source import Source, opened
from blockedit_spec.capacity.code import Request
from blockedit_spec.model import Sizing

SECTOR = 4096
"""The commonest damage is one sector lost, which deletes this much and inserts as much."""


def _encode(
    file: Source,
    draft: Draft,
    k: int | None,
    t: int | None,
    compact: bool,
    scheme: str | None,
    bits: bool,
) -> CodewordInfo:
    sizing = Sizing.COMPACT if compact else Sizing.GUARANTEED
    asked = None if scheme is None else choose_scheme(scheme, sizing)
    symbol_bits = 1 if bits or isinstance(file, Bits) else 8
    with opened(file, "the file") as message:
        length = checked_length(message, symbol_bits, sizing)
        budget = choose_budget(k, t, length, symbol_bits, least_t=2 * SECTOR)
        # Nearly every codeword begins with the message as it is.
        with written_meanwhile(message.data[: length * symbol_bits // 8], draft):
            request = Request(length, symbol_bits, budget, sizing)
            made = encoder.encode(message, request, asked or request.shortest_scheme())
        made.complete(draft)
        message.check_unchanged()
    return describe_codeword(made.shape, made.contents, damaged=False)


@releasing
def encode(
    file: Source,
    *,
    k: int | None = None,
    t: int | None = None,
    compact: bool = False,
    scheme: str | None = None,
    bits: bool = False,
) -> bytes:
    """A codeword that gives `file` back after any k edits and t changed bytes, anywhere in it.

    A budget that is left out is chosen from the length, and a scheme that is left out is the
    shortest. `compact` adds much less, but forged damage can defeat it. With `bits`, or if `file`
    is a `Bits` object, t counts bits, edits may start at any bit, and the result is `Bits` too.
    """
    buffer = io.BytesIO()
    made = _encode(file, Draft(buffer), k, t, compact, scheme, bits)
    if made.bits:
        return Bits(buffer.getvalue(), 8 * made.size - -made.length % 8)
    return buffer.getvalue()


@releasing
def encode_to(
    file: Source,
    output: Destination,
    *,
    k: int | None = None,
    t: int | None = None,
    compact: bool = False,
    scheme: str | None = None,
    bits: bool = False,
    force: bool = False,
) -> CodewordInfo:
    """Like `encode`, but write to a path or stream. `force` replaces an existing file."""
    if isinstance(file, Bits) and file.length % 8:
        raise UnusableInput(
            f"no file can hold the codeword of {file.length:,} bits; use blockedit.encode"
        )
    refuse_to_overwrite(output, [file])
    with drafted(output, force, [file]) as draft:
        return _encode(file, draft, k, t, compact, scheme, bits)
