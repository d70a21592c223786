"""Cases for the stored code: real packets of 800 bits, over each scheme."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from hypothesis import strategies as st

from blockedit_proofs.contract import Contract, Exhaustive, Twin, about
from blockedit_proofs.inputs.attacks import aimed_script, forgery, primed
from blockedit_proofs.inputs.scripts import noise, scripts
from blockedit_spec.capacity.code import Request, Shape
from blockedit_spec.capacity.logarithms import ceil_log
from blockedit_spec.code.codeword import Message, decode, read_contents
from blockedit_spec.code.framing import STORED, find_packets, occurrences
from blockedit_spec.model import Budget, Delete, Move, Scheme, Sizing
from blockedit_spec.statement import Bound, Statement, Verdict
from blockedit_spec.statements import code as claims
from blockedit_spec.statements.code import Encoded, Transmitted, codeword_of
from blockedit_spec.strings import Symbols, from_bits, to_bits

TRAP, SPRING = primed(STORED, [forgery(STORED, Shape(1, 3), Random(seed)) for seed in range(3)])
"""A message with no marker, and the move that makes three packets of it."""

MESSAGES = ((), (1,), (0,) * 300, STORED.marker * 3 + (1, 0, 1), noise(1, 333))
BUDGETS = (Budget(1, 0), Budget(2, 900))
CARRIED = (
    "At the lengths that the spec can run, the packets carry the message whole, so Bob's own step "
    "is not exercised: the contract checks that his theorem's hypotheses are met. Indexed packets "
    "replace the code of Theorem 2.9."
)
FITTED = (
    "The constant is fitted, and finitely many cases cannot show an O(·). Packets have 800 bits "
    "and elements 64, whatever n is. These are the size formulas; no encoder runs beyond 2²⁶ bits."
)


@st.composite
def in_bits(draw: st.DrawFn, *schemes: Scheme) -> Transmitted:
    """A few awkward messages, under edits that are aimed at the packets."""
    message, budget = draw(st.sampled_from(MESSAGES)), draw(st.sampled_from(BUDGETS))
    sent = Encoded(message, 1, draw(st.sampled_from(schemes)), budget)
    codeword = codeword_of(sent)
    shape = find_packets(STORED, codeword)[len(message)].shape
    return Transmitted(
        sent, aimed_script(STORED, codeword, shape, budget, draw(st.integers(0, 999)))
    )


@st.composite
def in_bytes(draw: st.DrawFn) -> Transmitted:
    """A message that is long enough for a sketch, and needs a key."""
    sent = long_message()
    return Transmitted(sent, draw(scripts(len(codeword_of(sent)), sent.budget, 256)))


def long_message() -> Encoded:
    """Over `pruning`, 1,500 bytes are enough for Bob to rely on the received word."""
    message = (*noise(2, 1500, 256), *from_bits(STORED.marker, 8))
    return Encoded(message, 8, Scheme.PRUNING, Budget(1, 8))


def sprung(scheme: Scheme) -> list[Transmitted]:
    """The trap's move, and the loss of the last bit."""
    sent = Encoded(TRAP, 1, scheme, Budget(1, 1))
    last_bit = Delete(len(codeword_of(sent)) - 1, 1)
    return [Transmitted(sent, (SPRING,)), Transmitted(sent, (last_bit,))]


def packets_to_the_middle() -> Transmitted:
    """A move from the middle of one packet to the middle of the message."""
    return Transmitted(long_message(), (Move(700, 1650, 2450),))


def is_sketched(case: Transmitted) -> bool:
    """Whether the packets hold a sketch, and not the message."""
    sent = case.sent
    contents = read_contents(to_bits(codeword_of(sent), sent.symbol_bits))
    return contents is not None and contents.sketch.header.scheme is not Scheme.WHOLE


def aligned_decoder(received: Symbols) -> Message | None:
    """The decoder that expects the packets a whole number of bytes from the end."""
    starts = occurrences(STORED.marker, received)
    return decode(received) if (len(received) - starts[0]) % 8 == 0 else None


def theorem(statement: Statement[Transmitted], scheme: Scheme) -> Contract[Transmitted]:
    """The contract of Theorem 5.7 or 5.8."""
    return Contract(
        statement,
        in_bits(scheme),
        (Twin("packets are aligned", about(statement, aligned_decoder)),),
        samples=15,
        tight=lambda: sprung(scheme),
        gaps=CARRIED,
    )


def request(length: int, k: int, t: int) -> Request:
    """A request in bits."""
    return Request(length, 1, Budget(k, t), Sizing.GUARANTEED)


def grid() -> Iterator[Request]:
    """Lengths, edits and changed bits across their whole ranges."""
    for power in range(10, 33):
        for k in (8**i for i in range(power // 3)):
            yield from (request(2**power, k, 8**i - 1) for i in range(power // 3 + 1))


@st.composite
def requests(draw: st.DrawFn) -> Request:
    """Any length, with budgets of every magnitude."""
    length = draw(st.integers(2**10, 2 ** draw(st.integers(10, 32))))
    most = max(length >> draw(st.integers(3, 30)), 64)
    k = draw(st.integers(1, most // ceil_log(length)))
    return request(length, k, draw(st.integers(0, most)))


def size(statement: Statement[Request]) -> Contract[Request]:
    """The contract on a theorem's redundancy. Its twin shows that the constant is not padded."""

    def halved(case: Request) -> Verdict:
        parts = statement.conclusion(case)
        return tuple(replace(p, small=2 * p.small) for p in parts if isinstance(p, Bound))

    return Contract(
        statement,
        requests(),
        (Twin("half the constant", replace(statement, conclusion=halved)),),
        exhaustive=Exhaustive("n a power of two up to 2³²; k and t + 1 powers of eight", grid),
        gaps=FITTED,
    )


CONTRACTS = (
    Contract(
        claims.the_message_is_decoded,
        st.one_of(in_bytes(), in_bits(Scheme.PRUNING, Scheme.MATCHING, Scheme.PARSING)),
        (Twin("packets are aligned", about(claims.the_message_is_decoded, aligned_decoder)),),
        samples=15,
        tight=lambda: [*sprung(Scheme.PRUNING), packets_to_the_middle()],
        occasions={"Bob relies on the received word": is_sketched},
        gaps="Only over `pruning` are these messages long enough to be sketched.",
    ),
    theorem(claims.the_code_over_parsing, Scheme.PARSING),
    theorem(claims.the_code_over_matching, Scheme.MATCHING),
    size(claims.the_size_over_parsing),
    size(claims.the_size_over_matching),
)
