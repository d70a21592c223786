"""What Alice is asked to sketch."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from blockedit.files.digests import Digest
from blockedit.formats.sketch import Sketch
from blockedit_spec.model import Budget, Header, Scheme, Sizing


def nothing_follows(_: Sketch) -> memoryview:
    """The suffix of a sketch that is not part of a codeword."""
    return memoryview(b"")


@dataclass(frozen=True)
class Job:
    """A string, and the copies that its sketch must serve."""

    x: memoryview
    symbol_bits: int
    digest: Digest
    budget: Budget
    scheme: Scheme = Scheme.PRUNING
    sizing: Sizing = Sizing.GUARANTEED
    copies: Sequence[memoryview] = ()
    suffix: Callable[[Sketch], memoryview] = nothing_follows
    """What will follow x when the sketch is part of a codeword."""

    def header(self, parameters: tuple[int, ...] = ()) -> Header:
        """The header of its sketch."""
        shape = (self.scheme, self.sizing, self.symbol_bits, len(self.x))
        return Header(*shape, self.budget, self.digest(), parameters)
