"""Cases for the masks. The generators are so small that every seed is tried."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

from hypothesis import strategies as st

from blockedit_proofs.contract import Contract, Exhaustive, Twin, about, measuring, one_too_tight
from blockedit_proofs.inputs.scripts import all_strings, short_strings
from blockedit_spec.capacity.limits import MAX_PAPER_BITS
from blockedit_spec.code.mask import least_key, marker_chance, repeat_chance
from blockedit_spec.parsing.distinct import is_distinct
from blockedit_spec.randomness.binary_field import BinaryField
from blockedit_spec.randomness.generators import Powering
from blockedit_spec.statement import Bound, Statement, Verdict
from blockedit_spec.statements import masks as claims
from blockedit_spec.statements.masks import Marked, Scrambled
from blockedit_spec.strings import Symbols

SMALL_GENERATOR = Powering(BinaryField(6))
MARKER = (0, 0, 0, 0, 0, 1)
SCALED = (
    "The generator is the powering one, in place of the cited construction. It works in GF(2⁶) "
    "here, on 6 to 8 bits, with B = 5 or 6; `mask-seeds` carries the formula to the stored sizes."
)


def every_message() -> Iterator[Marked]:
    """As long as the keys outnumber the windows, or up to 9 bits."""
    for marker in ((0, 0, 1), (0, 0, 1, 1)):
        yield from (Marked(bits, marker) for size in range(10) for bits in all_strings(size))


def aligned_only(marker: Symbols, bits: Symbols) -> int:
    """The key that looks at aligned windows alone, as a code for bytes might."""
    size = len(marker)
    aligned = [bits[at : at + size] for at in range(0, len(bits), size)]
    return max((least_key(marker, window) for window in aligned), default=0)


def scrambled() -> st.SearchStrategy[Scrambled]:
    """Messages with so few windows that the union bound says something."""
    bits = short_strings(2, 6, 8)
    return st.builds(Scrambled, bits, st.just(MARKER), st.just(SMALL_GENERATOR), st.integers(5, 6))


def all_zeros() -> list[Scrambled]:
    """The message that the seeds with a zero in them leave as it is."""
    return [Scrambled((0,) * length, MARKER, SMALL_GENERATOR, 6) for length in (7, 8)]


def as_if_uniform(statement: Statement[Scrambled]) -> Twin[Scrambled]:
    """The twin that leaves the generator's bias out of the union bound."""
    unbiased = Powering(BinaryField(64))

    def conclusion(case: Scrambled) -> Verdict:
        length = len(case.bits)
        limit = repeat_chance(unbiased, length, case.size)
        limit += marker_chance(unbiased, length, len(case.marker))
        parts = statement.conclusion(case)
        return tuple(replace(part, large=limit) for part in parts if isinstance(part, Bound))

    return Twin("the bias is left out", replace(statement, conclusion=conclusion), numeric=True)


def without_a_mask(statement: Statement[Scrambled], bound: str) -> Twin[Scrambled]:
    """The twin in which every seed leaves the message as it is."""
    return Twin("no mask", measuring(statement, bound, lambda c: not is_distinct(c.bits, c.size)))


def one_word_would_do() -> Twin[int]:
    """The twin whose generator works in GF(2⁶⁴)."""
    true = claims.the_stored_generator_is_large_enough
    conclusion: Callable[..., Verdict] = true.conclusion
    smaller = partial(conclusion, generator=Powering(BinaryField(64)))
    return Twin("a field of 64 bits", replace(true, conclusion=smaller), numeric=True)


def says_something(case: Scrambled) -> bool:
    """Whether the bound is below a half."""
    length = len(case.bits)
    repeats = repeat_chance(case.generator, length, case.size)
    return 0 < repeats < Fraction(1, 2) - marker_chance(case.generator, length, len(case.marker))


CONTRACTS = (
    Contract(
        claims.a_small_key_leaves_no_marker,
        st.builds(Marked, short_strings(2, 0, 66), st.just(MARKER)),
        (
            one_too_tight(claims.a_small_key_leaves_no_marker, "the key"),
            Twin("aligned windows only", about(claims.a_small_key_leaves_no_marker, aligned_only)),
        ),
        exhaustive=Exhaustive(
            "the markers 001 and 0011; every message of up to 9 bits", every_message
        ),
        attained=("the key",),
        occasions={"the key is above 1": lambda case: least_key(case.marker, case.bits) > 1},
        gaps="The markers have 3 to 6 bits, and the stored one has 64.",
    ),
    *(
        Contract(
            statement,
            scrambled(),
            (as_if_uniform(statement), without_a_mask(statement, bound)),
            samples=20,
            tight=all_zeros,
            occasions={"the bound is below a half": says_something},
            gaps=SCALED,
        )
        for statement, bound in (
            (claims.most_seeds_make_it_distinct, "seeds that leave a repeat"),
            (claims.most_seeds_also_remove_the_marker, "seeds that leave a repeat or a marker"),
        )
    ),
    Contract(
        claims.the_stored_generator_is_large_enough,
        st.integers(1, MAX_PAPER_BITS),
        (one_word_would_do(),),
        exhaustive=Exhaustive("every length up to 1,024", lambda: range(1, 1025)),
        tight=lambda: [2**power for power in range(11, MAX_PAPER_BITS.bit_length())],
        gaps="The share is of all 2²⁵⁶ seeds. The encoder tries 64, which SHA-256 picks, and "
        "refuses if none will do; that it never has to is not proved.",
    ),
)
