"""The sizes of the code. Lengths are in bits, unless a name says otherwise."""

from dataclasses import dataclass

from blockedit_spec.capacity import pruning
from blockedit_spec.capacity.headers import element_count, within_limits
from blockedit_spec.capacity.limits import ELEMENT_BYTES, MAX_PAPER_BITS
from blockedit_spec.model import Budget, Header, Scheme, Sizing

MARKER = 0x00000000_B10CED17
MARKER_BITS = 64
WORD_BITS = 32
NUMBER_BITS = 24
COLUMNS = 10
PACKET_BITS = 800

MAX_PACKETS = 2**NUMBER_BITS - 1
MAX_SPARE_RATIO = 16
"""Spare packets for each that holds payload. It ties a decoder's work to its input's length."""

TEXT_BYTES = 7
"""How many bytes of the payload's text go into one element."""

MASK_DEGREE = 128
"""The generator behind the mask of `parsing` works in GF(2¹²⁸)."""


def lost_bound(k: int, deleted: int, packet_bits: int) -> int:
    """How many packets k edits can cut or delete."""
    return pruning.homeless_bound(k, deleted, packet_bits)


def forged_bound(k: int, inserted: int, packet_bits: int) -> int:
    """How many well-formed packets, other than the encoder's, k edits can make."""
    return pruning.novel_bound(k, inserted, packet_bits)


def spare_packets(k: int, t: int, packet_bits: int) -> int:
    """N − K: one for each packet that is lost and one for each that is forged."""
    return 6 * k + t // packet_bits


def stripped_edits(k: int) -> int:
    """How many edits lead from the message part to the received word without its packets."""
    return 7 * k


def stripped_changes(k: int, t: int, packet_length: int) -> int:
    """How much those edits insert and delete, in the unit of t and of `packet_length`."""
    return t + 6 * k * packet_length


def divided_up(total: int, size: int) -> int:
    """⌈total / size⌉."""
    return (total + size - 1) // size


@dataclass(frozen=True)
class Shape:
    """A codeword has `total` packets (N), and the first `rows` (K) hold the payload."""

    rows: int
    total: int

    @property
    def spare(self) -> int:
        """N − K."""
        return self.total - self.rows

    @property
    def allowed(self) -> bool:
        """Whether a well-formed packet may declare it."""
        return 1 <= self.rows <= self.total <= (1 + MAX_SPARE_RATIO) * self.rows


def shape_for(elements: int, spare: int, columns: int) -> Shape:
    """The least allowed shape with room for a payload and this many spare packets."""
    rows = max(1, divided_up(elements, columns), divided_up(spare, MAX_SPARE_RATIO))
    return Shape(rows, rows + spare)


def stored_shape(elements: int, budget: Budget, symbol_bits: int) -> Shape:
    """The shape of a stored codeword."""
    spare = spare_packets(budget.k, budget.t * symbol_bits, PACKET_BITS)
    return shape_for(elements, spare, COLUMNS)


@dataclass(frozen=True)
class Request:
    """What an encoder is asked for. `length` and `budget.t` count symbols."""

    length: int
    symbol_bits: int
    budget: Budget
    sizing: Sizing

    def covered(self, scheme: Scheme) -> Budget:
        """The sketch's budget. `pruning` strips nothing, so it needs no more than was asked."""
        if scheme is Scheme.PRUNING:
            return self.budget
        k, t = self.budget.k, self.budget.t
        return Budget(stripped_edits(k), stripped_changes(k, t, PACKET_BITS // self.symbol_bits))

    @property
    def schemes(self) -> tuple[Scheme, ...]:
        """The schemes that reach this length and budget, and have this sizing."""
        if self.sizing is Sizing.AGAINST:
            return ()
        small = self.length * self.symbol_bits <= MAX_PAPER_BITS
        paper = (Scheme.MATCHING, Scheme.PARSING) * (small and self.sizing is Sizing.GUARANTEED)
        offered = (Scheme.PRUNING, *paper)
        return tuple(each for each in offered if within_limits(self.length, self.covered(each)))

    def elements(self, scheme: Scheme) -> int:
        """The payload's length, leaving out its headers: the sketch, or else the message."""
        length, bits, covered = self.length, self.symbol_bits, self.covered(scheme)
        count: int | None
        if scheme is Scheme.PRUNING:
            count = pruning.best_plan(length, bits, covered, self.sizing).elements
        else:
            count = element_count(Header(scheme, self.sizing, bits, length, covered, b"", (0,)))
        size = divided_up(length * bits, 8)
        if count is None or count * ELEMENT_BYTES >= size:
            return divided_up(size, TEXT_BYTES)
        return count

    def shortest_scheme(self) -> Scheme:
        """The scheme whose payload takes the fewest packets; of equals, the first."""

        def packets(scheme: Scheme) -> int:
            return stored_shape(self.elements(scheme), self.budget, self.symbol_bits).total

        return min(self.schemes, key=packets)


def may_wrap(scheme: Scheme, budget: Budget, header: Header) -> bool:
    """Whether a codeword over this scheme and for this budget may hold a sketch with the header."""
    request = Request(header.length, header.symbol_bits, budget, header.sizing)
    return (
        scheme in request.schemes
        and header.scheme in (scheme, Scheme.WHOLE)
        and header.budget == request.covered(scheme)
    )
