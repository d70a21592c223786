"""Cases for the stored code: real packets of 800 bits, over each scheme."""

from functools import lru_cache
from random import Random

from hypothesis import strategies as st

from blockedit_proofs.contract import Contract, Twin, about
from blockedit_proofs.contracts import fast
from blockedit_proofs.contracts.fast import FastEncoded
from blockedit_proofs.contracts.twins.code import aligned_decoder, packets_alone, without_bob
from blockedit_proofs.inputs.attacks import aimed_script, forgery, primed
from blockedit_proofs.inputs.scripts import noise, scripts
from blockedit_spec.capacity.code import Shape
from blockedit_spec.code.codeword import read_contents
from blockedit_spec.code.framing import STORED, find_packets
from blockedit_spec.model import Budget, Delete, Move, Scheme
from blockedit_spec.statement import Statement
from blockedit_spec.statements import code as claims
from blockedit_spec.statements.code import Encoded, Transmitted, codeword_of
from blockedit_spec.strings import from_bits, to_bits

TRAP, SPRING = primed(STORED, [forgery(STORED, Shape(1, 3), Random(seed)) for seed in range(3)])
"""A message with no marker, and the move that makes three packets of it."""

MESSAGES = ((), (1,), (0,) * 300, STORED.marker * 3 + (1, 0, 1), noise(1, 333))
BUDGETS = (Budget(1, 0), Budget(2, 900))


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


@lru_cache(maxsize=64)
def holds_a_sketch(sent: Encoded) -> bool:
    """Whether the packets hold a sketch, and not the message."""
    contents = read_contents(to_bits(codeword_of(sent), sent.symbol_bits))
    return contents is not None and contents.sketch.header.scheme is not Scheme.WHOLE


def bob_repairs(case: Transmitted) -> bool:
    """Whether the message part is damaged, and only its sketch is there to mend it."""
    part = to_bits(codeword_of(case.sent)[: len(case.sent.message)], case.sent.symbol_bits)
    return case.received[: len(part)] != part and holds_a_sketch(case.sent)


def untouched(kind: type[Encoded], scheme: Scheme, length: int) -> Transmitted:
    """With k = 0 nothing is allowed for stripping, so that shorter messages are sketched."""
    return Transmitted(kind(noise(3, length), 1, scheme, Budget(0, 0)), ())


def moved_at_full_scale() -> Transmitted:
    """Zeros, which need the mask, and a move that cuts them twice and cuts one packet."""
    sent = FastEncoded((0,) * 2**19, 1, Scheme.PARSING, Budget(1, 0))
    return Transmitted(sent, (Move(70_001, 300_002, 2**19 + 1234),))


def twins(statement: Statement[Transmitted], *, repairs: bool) -> tuple[Twin[Transmitted], ...]:
    """The decoders to reject. Only a case in which Bob repairs something shows up the last."""
    decoders = {"packets are aligned": aligned_decoder, "only the packets are read": packets_alone}
    if repairs:
        decoders["Bob's step is left out"] = without_bob
    return tuple(Twin(fault, about(statement, decoder)) for fault, decoder in decoders.items())


REPAIRED = {"Bob mends the message part": bob_repairs}
PACKETS = "Indexed packets replace the code of Theorem 2.9."

CONTRACTS = (
    Contract(
        claims.the_message_is_decoded,
        st.one_of(in_bytes(), in_bits(Scheme.PRUNING, Scheme.MATCHING, Scheme.PARSING)),
        twins(claims.the_message_is_decoded, repairs=True),
        samples=15,
        tight=lambda: [*sprung(Scheme.PRUNING), packets_to_the_middle()],
        large=lambda: [moved_at_full_scale()],
        fast=fast.decode,
        occasions=REPAIRED,
        gaps="The spec mends a message part only over `pruning`. Over `parsing` the implementation"
        " does, at 2¹⁹ bits. Over `matching` the packets carry these messages; see `theorem-5.8`.",
    ),
    Contract(
        claims.the_code_over_parsing,
        in_bits(Scheme.PARSING),
        twins(claims.the_code_over_parsing, repairs=True),
        samples=15,
        tight=lambda: [*sprung(Scheme.PARSING), untouched(Encoded, Scheme.PARSING, 2000)],
        large=lambda: [moved_at_full_scale()],
        fast=fast.decode,
        occasions=REPAIRED,
        gaps="Where the spec runs with an edit, the packets carry the message. One case of 2¹⁹ bits"
        " is sketched, and runs through the implementation. Stage I is not needed at that length;"
        f" `pytest --long` needs it at 8 MiB. {PACKETS}",
    ),
    Contract(
        claims.the_code_over_matching,
        in_bits(Scheme.MATCHING),
        twins(claims.the_code_over_matching, repairs=False),
        samples=15,
        tight=lambda: sprung(Scheme.MATCHING),
        large=lambda: [untouched(FastEncoded, Scheme.MATCHING, 480_000)],
        fast=fast.decode,
        occasions={"the packets hold a sketch": lambda case: holds_a_sketch(case.sent)},
        gaps="No case has both a sketch and an edit, so a decoder without Bob's step passes: within"
        " the format's limit on length, the packets carry the message whenever k ≥ 1. One case"
        " with k = 0 is sketched, and runs through the implementation. `pytest --long` lifts the"
        f" limit, and decodes 11 MiB after a move. {PACKETS}",
    ),
)
