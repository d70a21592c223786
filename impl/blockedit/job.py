"""What Alice is asked to sketch."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from blockedit.files.digests import Digest
from blockedit.formats.sketch import Sketch
from blockedit.machine.words import Symbols
from blockedit_spec.model import Budget, Header, Scheme, Sizing


def nothing_follows(_: Sketch) -> Symbols:
    """The suffix of a sketch that is not part of a codeword."""
    return np.zeros(0, np.uint8)


def anything_goes(start: int, stop: int) -> None:
    """The vetting of a string that is not part of a codeword."""


class Job(NamedTuple):
    """A string, and the copies that its sketch must serve."""

    x: Symbols
    symbol_bits: int
    digest: Digest
    budget: Budget
    scheme: Scheme = Scheme.PRUNING
    sizing: Sizing = Sizing.GUARANTEED
    copies: Sequence[Symbols] = ()
    suffix: Callable[[Sketch], Symbols] = nothing_follows
    """What will follow x when the sketch is part of a codeword."""
    vet: Callable[[int, int], None] = anything_goes
    """It may raise to end the job. Before a sketch is made, it gets ranges that cover x and start
    at multiples of 64: if possible, just as they come into the cache for the sketch's own sake."""

    def header(self, parameters: tuple[int, ...] = ()) -> Header:
        """The header of its sketch."""
        shape = (self.scheme, self.sizing, self.symbol_bits, len(self.x))
        return Header(*shape, self.budget, self.digest(), parameters)
