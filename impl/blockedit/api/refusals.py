"""Why a copy or a codeword is too damaged, as far as that can be told."""

from contextlib import suppress

import numpy as np

from blockedit.api.options import unit
from blockedit.api.reports import CodewordInfo
from blockedit.code.framing import Found
from blockedit.edits.line_ends import converted, gained_returns, line_end
from blockedit.errors import BeyondBudget, BlockeditError, UnusableInput
from blockedit.files.source import Input
from blockedit.formats.codeword import PACKET_BYTES
from blockedit.formats.sketch import BadSketch, read_sketch
from blockedit_spec.capacity.code import MARKER, MARKER_BITS
from blockedit_spec.model import Header, Sizing

NO_BUDGET = "; blockedit publish and pull need no budget"
TEXT_MODE = "its line ends seem converted, as by a transfer in text mode; fetch it in binary"


def _changed_by(change: int, symbol_bits: int) -> str:
    return f"{abs(change):,} {unit(symbol_bits)} {'longer' if change > 0 else 'shorter'}"


def _line_ends(old: Input, gained_bytes: int) -> str:
    if gained_bytes > 0 and line_end(old.data) == "CRLF":
        return "; its lines end in CRLF, so if the new file's end in LF, convert it first"
    if converted(old.data, gained_bytes):
        return "; its lines end in LF, so if the new file's end in CRLF, convert it first"
    return ""


def too_far(old: Input, header: Header) -> BeyondBudget:
    """The error for a copy that a sketch does not serve."""
    bits, budget = header.symbol_bits, header.budget
    change = old.length(bits) - header.length
    shows = abs(change) > budget.t
    hint = _line_ends(old, change * bits // 8) if shows else ""
    length = f"it is {_changed_by(change, bits)} than the new file"
    if header.sizing is Sizing.AGAINST:
        return BeyondBudget(
            f"{old.name} is too far from the files that the sketch was made against"
            f"{f' ({length})' * shows}; "
            f"ask for a sketch made against it, or for one with a budget{hint}{NO_BUDGET}"
        )
    least = f": {length}, which takes a -t of at least {abs(change):,}" * shows
    or_guaranteed = ", or one without --compact" * (header.sizing is Sizing.COMPACT and not shows)
    return BeyondBudget(
        f"{old.name} is beyond the sketch's budget ({budget.k:,} edits, {budget.t:,} {unit(bits)})"
        f"{least}; check that it is the right file, "
        f"or ask for a sketch with a larger -k and -t{or_guaranteed}{hint}{NO_BUDGET}"
    )


def _packets_gained_returns(coded: Input) -> bool:
    """A marker has no line end, so it survives the conversion."""
    end = bytes(coded.data[-(2**16) :])
    return gained_returns(end.partition(MARKER.to_bytes(MARKER_BITS // 8))[2])


def _may_be_intact(size: int) -> str:
    return f"its first {size:,} bytes may be intact, since most codewords begin with their file"


def no_payload(coded: Input, packets: Found) -> BlockeditError:
    """The error for a word whose packets tell nothing."""
    # Only now: a few edits can dress a codeword up as a sketch, and it must still decode.
    with suppress(BadSketch):
        read_sketch(coded.data)
        return UnusableInput(
            f"{coded.name} is a sketch, not a codeword; use blockedit recover with an old copy"
        )
    beyond = f"{coded.name} is damaged beyond its budget"
    if _packets_gained_returns(coded):
        return BeyondBudget(f"{beyond}: {TEXT_MODE}")
    if not len(packets.starts):
        intact = f"; if it was cut short, {_may_be_intact(len(coded.data))}" * bool(coded.data)
        return BeyondBudget(
            f"{coded.name} holds no packets: it is not a codeword, or all its redundancy is lost"
            f"{intact}"
        )
    (*_, first), (_, total, last) = packets.numbers[[0, -1]].tolist()
    begins = max(0, int(packets.starts[0]) // 8 - first * PACKET_BYTES)
    missing = int(packets.starts[-1]) // 8 + (total - last) * PACKET_BYTES - len(coded.data)
    count = len(np.unique(packets.numbers[:, 2]))
    cause = f"too many of its {total:,} packets are lost or forged, with {count:,} found"
    if missing > 0:
        cause = f"it seems cut short by {missing:,} bytes, and {cause}"
    return BeyondBudget(f"{beyond}: {cause}; {_may_be_intact(begins)}")


def too_damaged(coded: Input, found: CodewordInfo) -> BeyondBudget:
    """The error for a word whose packets arrived, and do not suffice."""
    bits, change = 1 if found.bits else 8, found.length_change
    said = (
        f"{coded.name} is damaged beyond its budget ({found.k:,} edits, {found.t:,} {unit(bits)})"
    )
    if change:
        said += f": it is {_changed_by(change, bits)} than it was written"
    text = coded.data if change > 0 else coded.data[: max(0, found.length + change) * bits // 8]
    advice = TEXT_MODE if converted(text, change * bits // 8) else "find another copy"
    return BeyondBudget(f"{said}; {advice}")
