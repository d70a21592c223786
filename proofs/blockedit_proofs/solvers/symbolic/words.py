"""Unknown machine words: as bit-vectors, and as integers for when products would swamp those."""

import operator
from dataclasses import dataclass
from typing import Any

import z3

from blockedit_proofs.solvers.symbolic.numbers import Ring, comparison, forward, function
from blockedit_proofs.solvers.symbolic.truth import choice

WORD = 2**64


class Bits(Ring):
    """An unsigned bit-vector. Z3's own comparisons and right shift are signed."""

    __and__, __or__, __xor__ = forward(operator.and_), forward(operator.or_), forward(operator.xor)
    __lshift__, __rshift__ = forward(operator.lshift), forward(z3.LShR)
    __lt__, __le__ = comparison(z3.ULT), comparison(z3.ULE)
    __gt__, __ge__ = comparison(z3.UGT), comparison(z3.UGE)

    def bit_length(self) -> "Bits":
        """One more than the place of the highest set bit."""
        length = self.lifted(0)
        for place in range(self.term.size()):
            length = z3.If(z3.Extract(place, place, self.term) == 1, self.lifted(place + 1), length)
        return Bits(length)

    def widened(self) -> Any:
        """The same number, with room to add a few more without overflow."""
        return Bits(z3.ZeroExt(4, self.term))


def bit_vectors(names: str, width: int = 64) -> list[Any]:
    """One unknown bit-vector for each name."""
    return [Bits(z3.BitVec(name, width)) for name in names.split()]


def below(a: Bits, b: Bits) -> Any:
    """What `machine.words.below` compiles to."""
    return choice(a < b, Bits(a.lifted(WORD - 1)), 0)


@dataclass(frozen=True)
class Residue:
    """A 64-bit word, as an integer `lift` that is congruent to it.

    `most` is an upper bound on a lift that is known not to be negative. While it is below 2⁶⁴
    nothing has wrapped around, and the solver is spared a remainder.
    """

    lift: Any
    most: int | None = WORD - 1

    @property
    def word(self) -> "Residue":
        """The same, with the word itself for a lift."""
        fits = self.most is not None and self.most < WORD
        return self if fits else Residue(self.lift % WORD)

    def _growing(self, operation: Any, other: "Residue") -> "Residue":
        most = None if self.most is None or other.most is None else operation(self.most, other.most)
        return Residue(operation(self.lift, other.lift), most)

    def __add__(self, other: "Residue") -> "Residue":
        return self._growing(operator.add, other)

    def __mul__(self, other: "Residue") -> "Residue":
        return self._growing(operator.mul, other)

    def __sub__(self, other: "Residue") -> "Residue":
        return Residue(self.lift - other.lift, None)

    def __lshift__(self, places: Any) -> "Residue":
        return self * Residue(1 << int(places), 1 << int(places))

    def __rshift__(self, places: Any) -> "Residue":
        word = self.word
        return Residue(word.lift // (1 << int(places)), (word.most or 0) >> int(places))

    def __and__(self, mask: Any) -> "Residue":
        if int(mask) & int(mask) + 1:
            raise TypeError("only a mask of low bits is a remainder")
        return Residue(self.word.lift % (int(mask) + 1), int(mask))

    def __or__(self, other: "Residue") -> "Residue":
        """The sum, if one has only high bits and the other only low ones. Otherwise unknown."""
        high, low = self.word.lift, other.word.lift
        apart = (high % 2**32 == 0) & (low < 2**32)
        return Residue(choice(apart, high + low, function("or")(high * WORD + low) % WORD))


def high_product(a: Residue, b: Residue) -> Residue:
    """What `machine.words.high_product` compiles to."""
    return Residue(a.word.lift * b.word.lift // WORD)
