"""`decode`."""

import io
from contextlib import suppress
from dataclasses import replace

from blockedit.api.describing import describe_reading, naming
from blockedit.api.options import (
    unit,
)
from blockedit.api.reports import CodewordInfo
from blockedit.bits import Bits
from blockedit.code import decoder
from blockedit.errors import BeyondBudget, BlockeditError, UnusableInput
from blockedit.files.output import Destination, Draft, drafted
from blockedit.files.source import Input, Source, opened
from blockedit.formats.sketch import BadSketch, read_sketch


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
    with drafted(output, force, [coded]) as draft:
        return _decode(coded, draft, whole_bytes=True)
