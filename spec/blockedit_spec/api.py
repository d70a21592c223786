"""The spec's entry points. Each checks its arguments, and calls the function that defines it."""

from collections.abc import Iterable

from blockedit_spec import distance, edits, exchange
from blockedit_spec.capacity.code import Request
from blockedit_spec.capacity.headers import within_limits
from blockedit_spec.capacity.limits import MAX_PAPER_BITS
from blockedit_spec.code import codeword
from blockedit_spec.container import read_sketch, write_sketch
from blockedit_spec.model import Budget, Edit, Scheme, Sizing
from blockedit_spec.parsing import partition as parsing
from blockedit_spec.spelling import Spelt, as_script, as_symbols, sized, spelt_like
from blockedit_spec.strings import to_bits

PROTOCOLS = (Scheme.PRUNING, Scheme.MATCHING, Scheme.PARSING)


def as_scheme(scheme: str) -> Scheme:
    """The scheme of this name, if it has a protocol."""
    if scheme not in PROTOCOLS:
        raise ValueError(f"scheme must be one of {', '.join(PROTOCOLS)}, not {scheme!r}")
    return Scheme(scheme)


def as_budget(budget: Budget) -> Budget:
    """The budget, if the format covers it."""
    if not (isinstance(budget, Budget) and type(budget.k) is type(budget.t) is int):
        raise TypeError(f"a budget is Budget(k, t) with two integers, not {budget!r}")
    if not within_limits(0, budget):
        raise ValueError(f"{budget} is negative, or beyond the format's limits")
    return budget


def apply(script: Iterable[Edit], x: Spelt) -> Spelt:
    """x after each edit in turn (Definition 2.4)."""
    symbols = as_symbols(x)
    return spelt_like(x, edits.apply(as_script(script, len(symbols)), symbols))


def edit_distance(x: Spelt, y: Spelt) -> int:
    """The fewest insertions and deletions of single symbols from x to y (Definition 2.1)."""
    return distance.edit_distance(as_symbols(x), as_symbols(y, "y"))


def partition(threshold: int, x: Spelt) -> tuple[int, ...]:
    """The cuts of x, from 0 to its length (Construction 4.6)."""
    if not isinstance(threshold, int) or threshold < 2:
        raise ValueError(f"the threshold must be an integer from 2 up, not {threshold!r}")
    return parsing.partition(threshold, as_symbols(x))


def sketch(
    x: Spelt, budget: Budget, *, scheme: str = "pruning", symbol_bits: int | None = None
) -> bytes:
    """Alice's message, as it is stored."""
    (symbols, width), chosen = sized(x, symbol_bits), as_scheme(scheme)
    if chosen is not Scheme.PRUNING and len(symbols) * width > MAX_PAPER_BITS:
        raise ValueError(f"{chosen} takes up to {MAX_PAPER_BITS:,} bits")
    made = exchange.sketch(symbols, as_budget(budget), symbol_bits=width, scheme=chosen)
    return write_sketch(made)


def recover(sketch: bytes, y: Spelt) -> Spelt | None:
    """Bob's result: x, or None if his copy is too far from it."""
    if not isinstance(sketch, bytes | bytearray):
        raise TypeError(f"a sketch is bytes, not {type(sketch).__name__}")
    received = read_sketch(bytes(sketch))
    x = exchange.recover(received, sized(y, received.header.symbol_bits, "y")[0])
    return None if x is None else spelt_like(y, x)


def encode(
    message: Spelt, budget: Budget, *, scheme: str = "pruning", symbol_bits: int | None = None
) -> Spelt:
    """The codeword (Algorithm 5.1)."""
    (symbols, width), chosen = sized(message, symbol_bits, "message"), as_scheme(scheme)
    if chosen not in Request(len(symbols), width, as_budget(budget), Sizing.GUARANTEED).schemes:
        raise ValueError(f"a code over {chosen} does not reach this length and budget")
    return spelt_like(message, codeword.encode(symbols, budget, symbol_bits=width, scheme=chosen))


def decode(received: Spelt) -> Spelt | None:
    """The message (Algorithm 5.2), or None if the damage is too great."""
    symbols, width = sized(received, None, "received")
    message = codeword.decode(to_bits(symbols, width))
    if message is None:
        return None
    if message.symbol_bits == width:
        return spelt_like(received, message.symbols)
    return spelt_like(b"" if message.symbol_bits == 8 else "", message.symbols)
