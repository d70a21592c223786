"""`encode` and `decode`."""

import io
from contextlib import suppress
from dataclasses import replace

from blockedit.api.options import (
    checked_length,
    choose_budget,
    choose_scheme,
    refuse_to_overwrite,
    unit,
)
from blockedit.api.reports import CodewordInfo, describe_codeword, describe_reading, naming
from blockedit.bits import Bits
from blockedit.errors import BeyondBudget, BlockeditError, UnusableInput
from blockedit.files.background import written_meanwhile
from blockedit.files.output import Destination, Draft, drafted
from blockedit.files.source import Input, Source, opened
from blockedit.formats.sketch import BadSketch, read_sketch
from blockedit_spec.capacity.code import PACKET_BITS, Request
from blockedit_spec.model import Sizing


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
        request = Request(length, symbol_bits, choose_budget(k, t, length, symbol_bits), sizing)
        # Nearly every codeword begins with the message as it is.
        with written_meanwhile(message.data[: length * symbol_bits // 8], draft):
            from blockedit.code import encoder

            made = encoder.encode(message, request, asked or request.shortest_scheme())
        made.complete(draft)
        message.check_unchanged()
    return describe_codeword(made.shape, made.contents, damaged=False)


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
        return Bits(buffer.getvalue(), made.length + made.packets * PACKET_BITS)
    return buffer.getvalue()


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
    with drafted(output, force) as draft:
        return _encode(file, draft, k, t, compact, scheme, bits)


def _no_payload(coded: Input, packets: int) -> BlockeditError:
    # Only now: a few edits can dress a codeword up as a sketch, and it must still decode.
    with suppress(BadSketch):
        read_sketch(coded.data)
        return UnusableInput(
            f"{coded.name} is a sketch, not a codeword; use blockedit recover with an old copy"
        )
    if not packets:
        return BeyondBudget(
            f"{coded.name} holds no packets: it is not a codeword, or all its redundancy is lost"
        )
    return BeyondBudget(
        f"{coded.name} is damaged beyond its budget: too many of its packets are lost or forged"
    )


def _too_damaged(coded: Input, found: CodewordInfo) -> BeyondBudget:
    budget = f"{found.k:,} edits, {found.t:,} {unit(1 if found.bits else 8)}"
    return BeyondBudget(f"{coded.name} is damaged beyond its budget ({budget}); find another copy")


def _decode(coded: Source, draft: Draft, whole_bytes: bool) -> CodewordInfo:
    from blockedit.code import decoder  # it loads NumPy, which `encode` may not need

    with opened(coded, "the codeword") as stored, naming(stored):
        word = decoder.Received.of(stored.data, stored.length(1))
        reading = decoder.read_word(word)
        if reading is None:
            raise _no_payload(stored, len(word.found.starts))
        found = describe_reading(reading)
        if whole_bytes and reading.contents.message_bits % 8:
            raise UnusableInput(
                f"{stored.name} holds {found.length:,} bits, which no file can; "
                "use blockedit.decode from Python"
            )
        written = decoder.decode(reading, draft)
        if written is None:
            raise _too_damaged(stored, found)
        stored.check_unchanged()
    if written.first_difference is None:
        return replace(found, damaged=bool(found.damaged))
    position = written.first_difference // (1 if found.bits else 8)
    return replace(found, damaged=True, first_difference=position)


def decode(coded: Source) -> bytes:
    """The file that a codeword was made of, as a `Bits` object if it was encoded as bits.

    Raises BeyondBudget if the damage is too great. The result has the SHA-256 that the packets
    state, which detects damage and does not authenticate a sender.
    """
    buffer = io.BytesIO()
    found = _decode(coded, Draft(buffer), whole_bytes=False)
    return Bits(buffer.getvalue(), found.length) if found.bits else buffer.getvalue()


def decode_to(coded: Source, output: Destination, *, force: bool = False) -> CodewordInfo:
    """Like `decode`, but write to a path or stream, and report what was repaired."""
    with drafted(output, force) as draft:
        return _decode(coded, draft, whole_bytes=True)
