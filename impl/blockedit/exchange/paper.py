"""The paper's two schemes, which see every string as bits."""

from typing import Protocol

from blockedit import matching
from blockedit.errors import UnusableInput
from blockedit.formats.sketch import Sketch
from blockedit.job import Job
from blockedit.machine.words import Symbols
from blockedit.parsing import protocol as parsing
from blockedit.strings import packed, to_symbols
from blockedit_spec.capacity.headers import lengths_agree
from blockedit_spec.capacity.limits import MAX_PAPER_BITS
from blockedit_spec.model import Scheme


class PaperScheme(Protocol):
    """A module with one of the paper's protocols."""

    def sketch(self, job: Job, bits: Symbols, /) -> Sketch | None:
        """Alice's message, or None if x had better be carried."""

    def recover(self, sketch: Sketch, y_bits: Symbols, /) -> Symbols | None:
        """Bob's result, before he checks its digest."""


PAPER_SCHEMES: dict[Scheme, PaperScheme] = {
    Scheme.MATCHING: matching,
    Scheme.PARSING: parsing,
}


def _as_bits(x: Symbols, symbol_bits: int) -> Symbols:
    return x if symbol_bits == 1 else to_symbols(x.data, 1)


def sketch(job: Job) -> Sketch | None:
    """Alice's message, or None if x had better be carried."""
    if job.scheme not in PAPER_SCHEMES:
        raise UnusableInput(f"the scheme {job.scheme} cannot be asked for")
    if len(job.x) * job.symbol_bits > MAX_PAPER_BITS:
        raise UnusableInput(
            f"the scheme {job.scheme} takes at most {MAX_PAPER_BITS // 2**23} MiB "
            f"({MAX_PAPER_BITS:,} bits); use the default scheme, pruning"
        )
    return PAPER_SCHEMES[job.scheme].sketch(job, _as_bits(job.x, job.symbol_bits))


def guess(sketch: Sketch, y: Symbols, y_symbol_bits: int) -> Symbols | None:
    """Bob's result, before he checks its digest."""
    header = sketch.header
    if not lengths_agree(header, len(y) * y_symbol_bits):
        return None
    bits = PAPER_SCHEMES[header.scheme].recover(sketch, _as_bits(y, y_symbol_bits))
    return bits if bits is None or header.symbol_bits == 1 else to_symbols(packed(bits, 1), 8)
