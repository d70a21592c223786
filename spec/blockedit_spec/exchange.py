"""Document exchange from end to end, under any scheme."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from blockedit_spec.capacity.headers import within_limits
from blockedit_spec.container import Sketch, write_sketch
from blockedit_spec.model import Budget, Header, Scheme, Sizing
from blockedit_spec.pruning import stored as pruning
from blockedit_spec.strings import Symbols, digest, packed, unpacked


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
    made = pruning.sketch(header, x, copies, suffix)
    stored = packed(x, symbol_bits)
    if made is None or len(write_sketch(made)) > len(stored):
        return Sketch(replace(header, scheme=Scheme.WHOLE), carried=stored)
    return made


def recover(received: Sketch, y: Symbols) -> Symbols | None:
    """Bob's result: a string with the sketch's digest, or None."""
    header = received.header
    x: Symbols | None
    if header.scheme is Scheme.WHOLE:
        x = unpacked(received.carried, header.symbol_bits, header.length)
    else:
        x = pruning.recover(received, y)
    return x if x is not None and digest(x, header.symbol_bits) == header.digest else None
