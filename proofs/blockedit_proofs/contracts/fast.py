"""The implementation in the spec's terms, for cases too long for the spec's own constructions."""

import blockedit
from blockedit import Bits
from blockedit_spec.code.codeword import Message
from blockedit_spec.container import Sketch, read_sketch
from blockedit_spec.edits import cost
from blockedit_spec.statements.code import Encoded
from blockedit_spec.statements.matching_protocol import Exchange
from blockedit_spec.strings import Symbols


def stored(bits: Symbols) -> Bits:
    """The bits, as the library takes them."""
    return Bits.from_string("".join(map(str, bits)))


def symbols(result: bytes) -> Symbols:
    """The bits or bytes that the library returned."""
    return tuple(map(int, str(result)) if isinstance(result, Bits) else result)


def decode(received: Symbols) -> Message | None:
    """The implementation's decoder."""
    try:
        result = blockedit.decode(stored(received))
    except blockedit.BeyondBudget:
        return None
    return Message(symbols(result), 1 if isinstance(result, Bits) else 8)


class FastEncoded(Encoded):
    """A message that the implementation encodes."""

    def encode(self) -> Symbols:
        """Run the encoder."""
        message = stored(self.message) if self.symbol_bits == 1 else bytes(self.message)
        k, t = self.budget.k, self.budget.t
        return symbols(blockedit.encode(message, k=k, t=t, scheme=self.scheme))


class FastExchange(Exchange):
    """A pair that the implementation exchanges. It knows only the printed constants."""

    def with_copy(self, y: Symbols) -> tuple[Sketch | None, Symbols | None]:
        """The sketch and Bob's result."""
        budget = cost(self.script)
        made = blockedit.sketch(stored(self.x), k=budget.k, t=budget.t, scheme="matching")
        try:
            return read_sketch(made), symbols(blockedit.recover(stored(y), made))
        except blockedit.BeyondBudget:
            return read_sketch(made), None
