"""The exchange over the paper's schemes. Over `pruning`, `conform` tests it."""

from hypothesis import strategies as st

from blockedit_proofs.inputs.scripts import noise
from blockedit_proofs.lean.comparison import Comparison
from blockedit_spec import exchange
from blockedit_spec.container import Sketch
from blockedit_spec.model import Budget, Scheme
from blockedit_spec.parsing.stored import NotDistinct
from blockedit_spec.strings import Symbols, from_bits, to_bits


def sketched(x: Symbols, budget: Budget, symbol_bits: int, scheme: Scheme) -> Sketch | None:
    """`exchange.sketch`, with a refusal as None."""
    try:
        return exchange.sketch(x, budget, symbol_bits=symbol_bits, scheme=scheme)
    except NotDistinct:
        return None


@st.composite
def requests(draw: st.DrawFn) -> tuple[Symbols, Budget, int, Scheme]:
    """At these lengths only `parsing` sketches anything, and only for k = 0."""
    width = draw(st.sampled_from([8, 1]))
    bits = draw(st.sampled_from([noise(3, 2000), noise(4, 2000), noise(5, 96), (0,) * 96]))
    scheme = draw(st.sampled_from([Scheme.PARSING, Scheme.PARSING, Scheme.MATCHING]))
    return from_bits(bits, width), Budget(0, 0), width, scheme


@st.composite
def receptions(draw: st.DrawFn) -> tuple[Sketch, Symbols, bool]:
    """A sketch, and x with or without its last symbol, in its own symbols or as bits."""
    request = draw(requests().filter(lambda request: any(request[0])))
    (x, _, width, _), made, as_bits = request, sketched(*request), draw(st.booleans())
    assert made is not None
    y = draw(st.sampled_from([x, x, x[:-1]]))
    return made, to_bits(y, width) if as_bits else y, as_bits


COMPARISONS = (
    Comparison(
        "Exchange.sketch",
        requests(),
        sketched,
        lambda x, budget, width, _: sketched(x, budget, width, Scheme.MATCHING),
        samples=12,
    ),
    Comparison(
        "Exchange.recover",
        receptions(),
        lambda made, y, as_bits: exchange.recover(made, y, y_is_bits=as_bits),
        lambda made, y, _: exchange.recover(made, y, y_is_bits=True),
        samples=16,
    ),
)
