"""What the stored code claims from end to end: Lemma 5.6, and Theorems 5.7 and 5.8."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from blockedit_spec.capacity import matching, parsing
from blockedit_spec.capacity.code import (
    MAX_PACKETS,
    PACKET_BITS,
    TEXT_BYTES,
    Request,
    divided_up,
    stored_shape,
)
from blockedit_spec.capacity.headers import element_count
from blockedit_spec.capacity.logarithms import ceil_log
from blockedit_spec.capacity.parsing import window_size
from blockedit_spec.code.codeword import Message, decode, encode, read_contents
from blockedit_spec.code.framing import STORED
from blockedit_spec.code.mask import NoMask
from blockedit_spec.edits import applicable, apply, within
from blockedit_spec.exchange import PAPER_SCHEMES
from blockedit_spec.model import Budget, Header, Scheme, Script, Sizing
from blockedit_spec.parsing.distinct import is_distinct
from blockedit_spec.pruning.stored import NoFaithfulSeed
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.statements.packets import stripping
from blockedit_spec.strings import Symbols, digest, to_bits

Decoder = Callable[[Symbols], Message | None]

HEADER_ELEMENTS = 20
"""More than the payload's text takes over the paper's schemes, a carried message aside."""

HEAD_ELEMENTS = 8
"""More than a sketch's head and checksum take over the paper's schemes."""

PARSING_CONSTANT, MATCHING_CONSTANT = 14_000, 14_000
"""Fitted to the cases of the two contracts on size. The paper names no constant."""


def payload_elements(bits: int, sketched: int | None) -> int:
    """The payload's length. A message is carried unless its sketch is shorter, head and all."""
    if sketched is None or bits < 64 * (sketched + HEAD_ELEMENTS):
        return divided_up(bits, 8 * TEXT_BYTES) + HEADER_ELEMENTS
    return sketched + HEADER_ELEMENTS


@dataclass(frozen=True)
class Encoded:
    """What the encoder is given."""

    message: Symbols
    symbol_bits: int
    scheme: Scheme
    budget: Budget

    @property
    def request(self) -> Request:
        """The same, for the capacity formulas."""
        return Request(len(self.message), self.symbol_bits, self.budget, Sizing.GUARANTEED)

    @property
    def most_packets(self) -> int:
        """How many packets the size formulas allow for."""
        bits = len(self.message) * self.symbol_bits
        elements = payload_elements(bits, self.request.elements(self.scheme))
        return stored_shape(elements, self.budget, self.symbol_bits).total

    def encode(self) -> Symbols:
        """Run the encoder."""
        return encode(self.message, self.budget, symbol_bits=self.symbol_bits, scheme=self.scheme)


@lru_cache(maxsize=64)
def codeword_of(sent: Encoded) -> Symbols:
    """The encoder's result."""
    return sent.encode()


@dataclass(frozen=True)
class Transmitted:
    """A message, and the edits that its codeword suffers."""

    sent: Encoded
    script: Script

    @cached_property
    def received(self) -> Symbols:
        """The bits that the decoder is given."""
        return to_bits(apply(self.script, codeword_of(self.sent)), self.sent.symbol_bits)


def are_symbols(string: Symbols, symbol_bits: int) -> bool:
    """Whether the string consists of bits, or of bytes, as it is said to."""
    return symbol_bits in (1, 8) and set(string) <= set(range(2**symbol_bits))


def is_encoded(sent: Encoded) -> bool:
    """The scheme and the packets reach this far, and one of the encoder's seeds will do."""
    taken = are_symbols(sent.message, sent.symbol_bits) and sent.scheme in sent.request.schemes
    try:
        return taken and sent.most_packets <= MAX_PACKETS and bool(codeword_of(sent))
    except (NoMask, NoFaithfulSeed):
        return False


def within_budget(case: Transmitted) -> bool:
    """The encoder returned a codeword, and the edits apply to it and are within budget."""
    sent = case.sent
    return (
        within(case.script, sent.budget)
        and is_encoded(sent)
        and applicable(case.script, len(codeword_of(sent)))
        and are_symbols(apply(case.script, codeword_of(sent)), sent.symbol_bits)
    )


def has_seed(sent: Encoded) -> bool:
    """If the formulas call for a sketch, one of the scheme's seeds will do. Else x is carried."""
    contents = read_contents(codeword_of(sent))
    if contents is not None and contents.sketch.header.scheme is sent.scheme:
        return True
    x, covered = codeword_of(sent)[: len(sent.message)], sent.request.covered(sent.scheme)
    header = Header(sent.scheme, Sizing.GUARANTEED, 1, len(x), covered, digest(x, 1))
    called_for = element_count(replace(header, parameters=(0,))) is not None
    return not called_for or PAPER_SCHEMES[sent.scheme].sketch(header, x) is not None


def over(scheme: Scheme) -> Callable[[Transmitted], bool]:
    """The hypotheses of a theorem about bit strings under one scheme."""

    def holds(case: Transmitted) -> bool:
        """The symbols are bits, the theorem's scheme has a seed, and the budget is kept."""
        named = case.sent.scheme is scheme and case.sent.symbol_bits == 1
        return named and within_budget(case) and has_seed(case.sent)

    return holds


def decoded(case: Transmitted, decoder: Decoder) -> Fact:
    """Whether the decoder, which is told nothing, returns the message."""
    expected = Message(case.sent.message, case.sent.symbol_bits)
    return Fact("the result is the message", decoder(case.received) == expected)


def bob_is_served(case: Transmitted) -> Verdict:
    """Whether Bob gets what his own theorem asks for: a copy within his sketch's budget."""
    sent, codeword = case.sent, codeword_of(case.sent)
    contents, covered = read_contents(case.received), sent.request.covered(sent.scheme)
    return (
        Fact(
            "his sketch arrives", contents is not None and contents.sketch.header.budget == covered
        ),
        *stripping(STORED, codeword, len(sent.message), case.script),
        Bound("added bits", len(codeword) - len(sent.message), sent.most_packets * PACKET_BITS),
    )


@statement("lemma-5.6", given=within_budget)
def the_message_is_decoded(case: Transmitted, subject: Decoder = decode) -> Verdict:
    """Over any scheme, and wherever the edits land, a codeword within budget gives its message."""
    return (decoded(case, subject),)


@statement("theorem-5.7", given=over(Scheme.PARSING))
def the_code_over_parsing(case: Transmitted, subject: Decoder = decode) -> Verdict:
    """For any message, the code meets the hypotheses of Theorem 4.3, and corrects (k, t) edits."""
    length = len(case.sent.message)
    distinct = is_distinct(codeword_of(case.sent)[:length], window_size(length))
    return (
        Fact("the message part is B-distinct", distinct),
        *bob_is_served(case),
        decoded(case, subject),
    )


@statement("theorem-5.8", given=over(Scheme.MATCHING))
def the_code_over_matching(case: Transmitted, subject: Decoder = decode) -> Verdict:
    """For any message, the code meets the hypotheses of Theorem 3.16, and corrects (k, t) edits."""
    return (*bob_is_served(case), decoded(case, subject))


def in_paper_range(case: Request) -> bool:
    """The symbols are bits, 2¹⁰ ≤ n ≤ 2³², k ≥ 1, and k log n + t ≤ n/4."""
    n, k, t = case.length, case.budget.k, case.budget.t
    sized = 2**10 <= n <= 2**32 and case.symbol_bits == 1
    return sized and k >= 1 and t >= 0 and 4 * (k * ceil_log(n) + t) <= n


def added_bits(case: Request, sketched: int | None) -> int:
    """The packets' length, around a sketch of this many elements or the message if that is less."""
    return stored_shape(payload_elements(case.length, sketched), case.budget, 1).total * PACKET_BITS


@statement("theorem-5.7-size", given=in_paper_range)
def the_size_over_parsing(case: Request) -> Verdict:
    """Over `parsing`, the code adds at most C·(k log n log log log n + t) bits."""
    plan = parsing.budget_plan(parsing.shape_for(case.length), case.covered(Scheme.PARSING))
    log_n = ceil_log(case.length)
    order = case.budget.k * log_n * ceil_log(ceil_log(log_n)) + case.budget.t
    return (Bound("added bits", added_bits(case, plan.elements), PARSING_CONSTANT * order),)


@statement("theorem-5.8-size", given=in_paper_range)
def the_size_over_matching(case: Request) -> Verdict:
    """Over `matching`, the code adds at most C·(k log n + t)·log²(n / (k log n + t)) bits."""
    plan = matching.plan_for(case.length, case.covered(Scheme.MATCHING))
    touched = case.budget.k * ceil_log(case.length) + case.budget.t
    order = touched * ceil_log(divided_up(case.length, touched)) ** 2
    added = added_bits(case, None if plan is None else plan.elements)
    return (Bound("added bits", added, MATCHING_CONSTANT * order),)
