"""Alphabet reduction and landmarks (Lemmas 4.4 and 4.5)."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from blockedit_proofs.solvers.proof import Goal, Goals, Proof
from blockedit_proofs.solvers.symbolic.numbers import function, numbers
from blockedit_proofs.solvers.symbolic.truth import all_of, every_path, implies, negated
from blockedit_proofs.solvers.symbolic.words import bit_vectors
from blockedit_spec.parsing.landmarks import reduce_symbol

SYMBOL_BITS = 96
"""Stage I's symbols have 3⌈log n⌉ bits, so this covers n ≤ 2³²."""


def reduction(reduce: Callable[[Any, Any], Any] = reduce_symbol) -> Goals:
    """Three symbols in a row."""
    a, b, c, width = bit_vectors("a b c width", SYMBOL_BITS)
    first, second = every_path(reduce, a, b), every_path(reduce, b, c)
    yield Goal("neighbours stay unequal", [b != c], [first != second])
    narrow = [width >= 1, width <= SYMBOL_BITS, a >> width == 0, b >> width == 0]
    yield Goal("the alphabet shrinks", narrow, [first < 2 * width])


@dataclass(frozen=True)
class Terrain:
    """`landmarks`, as a condition on one position of a string of any length."""

    at: Callable[[Any], Any]
    length: Any

    def inner(self, i: Any) -> Any:
        """Whether a landmark may stand here."""
        return (i >= 2) & (i < self.length - 1)

    def maximum(self, i: Any) -> Any:
        """Whether an inner local maximum does."""
        return self.inner(i) & (self.at(i - 1) < self.at(i)) & (self.at(i) > self.at(i + 1))

    def landmark(self, i: Any) -> Any:
        """Whether a landmark does."""
        minimum = self.inner(i) & (self.at(i - 1) > self.at(i)) & (self.at(i) < self.at(i + 1))
        return self.maximum(i) | (minimum & negated(self.maximum(i - 1) | self.maximum(i + 1)))


def gaps(saved: int = 0, repetitive: bool = False) -> Goals:
    """Walk from a landmark, or from position 1, to the next. The symbols bound the distance."""
    length, alphabet, start, here = numbers("length alphabet start here")
    a = function("a")
    terrain = Terrain(a, length)
    landmark = terrain.landmark

    def well_formed(i: Any) -> Any:
        differs = implies(i >= 1, (a(i - 1) != a(i)) | repetitive)
        return implies((i >= 0) & (i < length), (a(i) >= 0) & (a(i) < alphabet) & differs)

    def invariant(i: Any) -> Any:
        rising, walked = a(i - 1) < a(i), i - start
        return all_of(
            [
                implies(landmark(i - 1), i - 1 == start),
                implies(negated(rising), walked <= alphabet - 1 - a(i)),
                implies(rising, (walked <= a(i) + landmark(start)) | landmark(i)),
                walked <= alphabet,
            ]
        )

    given = [
        all_of(well_formed(here + step) for step in range(-2, 3)),
        (start == 1) | landmark(start),
        (start < here) & (here < length),
    ]
    yield Goal("base", [*given, here == start + 1], [invariant(here)])
    walking = [*given, invariant(here)]
    yield Goal("step", [*walking, ~landmark(here), here + 1 < length], [invariant(here + 1)])
    gap = here - start
    yield Goal("at a landmark", [*walking, landmark(here)], [gap <= alphabet - saved])
    last_piece = length - start + (start == 1)
    yield Goal("at the end", [*walking, here == length - 1], [last_piece <= alphabet + 1])
    apart = [~landmark(here + 1), here >= 2, length - here >= 2]
    yield Goal("no piece is short", [landmark(here)], apart)


PROOFS = (
    Proof(
        "alphabet-reduction",
        f"For all symbols of up to {SYMBOL_BITS} bits, unequal neighbours reduce to unequal"
        " symbols, and w-bit symbols reduce to less than 2w.",
        reduction,
        {"only the index is kept": {"reduce": lambda a, b: reduce_symbol(a, b) >> 1}},
        supports=("lemma-4.4",),
        on_paper="`reduce_alphabet` applies the function to each pair of neighbours.",
        runs=(reduce_symbol,),
    ),
    Proof(
        "landmark-gap",
        "For every length and alphabet, base and step of an invariant that keeps landmarks 2 to"
        " |Σ| apart, and the outer pieces 2 to |Σ| + 1 long.",
        gaps,
        {"gaps are one shorter": {"saved": 1}, "neighbours may be equal": {"repetitive": True}},
        supports=("lemma-4.5",),
        on_paper="The induction along the string. A string of two symbols is one piece.",
        transcribes="`landmarks`, as a condition on one position.",
    ),
)
