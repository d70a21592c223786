"""Document exchange from end to end, under any scheme."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Protocol

from blockedit_spec.capacity.headers import lengths_agree, within_limits
from blockedit_spec.capacity.limits import MAX_PAPER_BITS
from blockedit_spec.container import Sketch, write_sketch
from blockedit_spec.matching import stored as matching
from blockedit_spec.model import Budget, Header, Scheme, Sizing
from blockedit_spec.parsing import stored as parsing
from blockedit_spec.pruning import stored as pruning
from blockedit_spec.strings import Symbols, digest, from_bits, packed, to_bits, unpacked


class PaperScheme(Protocol):
    """A module with one of the paper's protocols. It sees every string as bits."""

    def sketch(self, header: Header, bits: Symbols, /) -> Sketch | None:
        """Alice's message, or None if x had better be carried."""

    def recover(self, stored: Sketch, y_bits: Symbols, /) -> Symbols | None:
        """Bob's result, before he checks its digest."""


PAPER_SCHEMES: dict[Scheme, PaperScheme] = {
    Scheme.MATCHING: matching,
    Scheme.PARSING: parsing,
}


def nothing_follows(_: Sketch) -> Symbols:
    """The suffix of a sketch that is not part of a codeword."""
    return ()


def sketch(
    x: Symbols,
    budget: Budget,
    *,
    symbol_bits: int = 8,
    scheme: Scheme = Scheme.PRUNING,
    sizing: Sizing = Sizing.GUARANTEED,
    copies: Sequence[Symbols] = (),
    suffix: Callable[[Sketch], Symbols] = nothing_follows,
) -> Sketch:
    """Alice's message. It carries x whole where the scheme's sketch would be longer than x."""
    assert within_limits(len(x), budget)
    assert scheme is Scheme.PRUNING or sizing is Sizing.GUARANTEED
    assert (sizing is Sizing.AGAINST) == bool(copies)
    assert not copies or budget == Budget(0, 0)
    header = Header(scheme, sizing, symbol_bits, len(x), budget, digest(x, symbol_bits))
    if scheme is Scheme.PRUNING:
        made = pruning.sketch(header, x, copies, suffix)
    else:
        assert len(x) * symbol_bits <= MAX_PAPER_BITS
        made = PAPER_SCHEMES[scheme].sketch(header, to_bits(x, symbol_bits))
    stored = packed(x, symbol_bits)
    if made is None or len(write_sketch(made)) > len(stored):
        return Sketch(replace(header, scheme=Scheme.WHOLE), carried=stored)
    return made


def _recover_from_bits(received: Sketch, y_bits: Symbols) -> Symbols | None:
    header = received.header
    if not lengths_agree(header, len(y_bits)):
        return None
    bits = PAPER_SCHEMES[header.scheme].recover(received, y_bits)
    return None if bits is None else from_bits(bits, header.symbol_bits)


def recover(received: Sketch, y: Symbols, *, y_is_bits: bool = False) -> Symbols | None:
    """Bob's result: a string with the sketch's digest, or None.

    The paper's schemes can take y as bits, of any number, even if x consists of bytes.
    """
    header = received.header
    x: Symbols | None
    if header.scheme is Scheme.WHOLE:
        x = unpacked(received.carried, header.symbol_bits, header.length)
    elif header.scheme is Scheme.PRUNING:
        assert header.symbol_bits == 1 or not y_is_bits
        x = pruning.recover(received, y)
    else:
        x = _recover_from_bits(received, y if y_is_bits else to_bits(y, header.symbol_bits))
    return x if x is not None and digest(x, header.symbol_bits) == header.digest else None
