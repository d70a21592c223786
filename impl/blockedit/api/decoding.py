"""`decode`."""

import io
from dataclasses import replace

from blockedit.api.describing import describe_reading, naming
from blockedit.api.refusals import no_payload, too_damaged
from blockedit.api.releasing import releasing
from blockedit.api.reports import CodewordInfo
from blockedit.bits import Bits
from blockedit.code import decoder
from blockedit.errors import UnusableInput
from blockedit.files.output import Destination, Draft, drafted
from blockedit.files.source import Source, opened


def _decode(coded: Source, draft: Draft, whole_bytes: bool) -> CodewordInfo:
    with opened(coded, "the codeword") as stored, naming(stored):
        word = decoder.Received.of(stored.data, stored.length(1))
        reading = decoder.read_word(word)
        if reading is None:
            raise no_payload(stored, word.found)
        found = describe_reading(reading)
        if whole_bytes and reading.contents.message_bits % 8:
            raise UnusableInput(
                f"{stored.name} holds {found.length:,} bits, which no file can; "
                "use blockedit.decode from Python"
            )
        written = decoder.decode(reading, draft)
        if written is None:
            raise too_damaged(stored, found)
        stored.check_unchanged()
    if written.first_difference is None:
        return replace(found, damaged=bool(found.damaged))
    position = written.first_difference // (1 if found.bits else 8)
    return replace(found, damaged=True, first_difference=position)


@releasing
def decode(coded: Source) -> bytes:
    """The file that a codeword was made of, as a `Bits` object if it was encoded as bits.

    Raises BeyondBudget if the damage is too great. The result has the SHA-256 that the packets
    state, which detects damage and does not authenticate a sender.
    """
    buffer = io.BytesIO()
    found = _decode(coded, Draft(buffer), whole_bytes=False)
    return Bits(buffer.getvalue(), found.length) if found.bits else buffer.getvalue()


@releasing
def decode_to(coded: Source, output: Destination, *, force: bool = False) -> CodewordInfo:
    """Like `decode`, but write to a path or stream, and report what was repaired."""
    with drafted(output, force, [coded]) as draft:
        return _decode(coded, draft, whole_bytes=True)
