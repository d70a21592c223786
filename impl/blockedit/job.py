"""What Alice is asked to sketch."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from blockedit.formats.sketch import Sketch
from blockedit.machine.words import Symbols
from blockedit_spec.model import Budget, Header, Scheme, Sizing


def nothing_follows(_: Sketch) -> Symbols:
    """The suffix of a sketch that is not part of a codeword."""
    return np.zeros(0, np.uint8)


@dataclass(frozen=True)
class Job:
    """A string, and the copies that its sketch must serve."""

    x: Symbols
    symbol_bits: int
    digest: Callable[[], bytes]
    """The digest of x. It may be computed in the background, so ask as late as possible."""
    budget: Budget
    scheme: Scheme = Scheme.PRUNING
    sizing: Sizing = Sizing.GUARANTEED
    copies: Sequence[Symbols] = ()
    suffix: Callable[[Sketch], Symbols] = nothing_follows
    """What will follow x when the sketch is part of a codeword."""

    def header(self, parameters: tuple[int, ...] = ()) -> Header:
        """The header of its sketch."""
        shape = (self.scheme, self.sizing, self.symbol_bits, len(self.x))
        return Header(*shape, self.budget, self.digest(), parameters)
