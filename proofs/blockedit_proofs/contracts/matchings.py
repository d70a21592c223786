"""Cases for the tools of Section 3: collision-free hashes and greedy matchings."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

from hypothesis import strategies as st

from blockedit_proofs.contract import Contract, Exhaustive, Twin, about, measuring, one_too_tight
from blockedit_proofs.inputs.scripts import all_strings, scripts, short_strings
from blockedit_spec.algebra.field import SMALL_FIELDS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.edits import apply
from blockedit_spec.matching.hashing import (
    GeneratedHash,
    generated_hashes,
    hash_bits,
    is_collision_free,
)
from blockedit_spec.matching.matchings import Match, greedy_matching, greedy_rounds, three_rounds
from blockedit_spec.matching.oracle import maximum_matching
from blockedit_spec.model import Budget
from blockedit_spec.statements import matchings as claims
from blockedit_spec.statements.matchings import OverField, Pair, Windowed
from blockedit_spec.strings import Symbols, joined, to_bits, windows

F17, F97, *_ = SMALL_FIELDS


@st.composite
def windowed(draw: st.DrawFn, longest: int) -> Windowed:
    """A short bit string, and any size of window that it has."""
    x = draw(short_strings(2, 1, longest))
    return Windowed(x, draw(st.integers(1, len(x))))


def every_windowed(longest: int) -> Iterator[Windowed]:
    """Every bit string up to a length, with every size of window."""
    for length in range(1, longest + 1):
        for x, size in product(all_strings(length), range(1, length + 1)):
            yield Windowed(x, size)


def unchecked_hash(x: Symbols, size: int) -> GeneratedHash:
    """The first seed, whether or not it collides."""
    return next(generated_hashes(size, hash_bits(len(x))))


def first_seed_fails(case: Windowed) -> bool:
    """Whether the search has something to reject."""
    return not is_collision_free(unchecked_hash(case.x, case.size), case.x, case.size)


def seeds_that_collide_without_powers(case: OverField) -> int:
    """How many seeds are bad for the hash α·Σ uᵢ, which gives every position the same weight."""
    prime, found = case.field.prime, set(windows(case.x, case.size))
    return sum(len({seed * sum(u) % prime for u in found}) < len(found) for seed in range(prime))


def some_seed_collides(case: OverField) -> bool:
    """Whether a seed other than 0 and ±1, under which hardly anything is told apart, is bad."""
    hashes = (Hash(case.field, seed) for seed in range(2, case.field.prime - 1))
    return not all(is_collision_free(h, case.x, case.size) for h in hashes)


@st.composite
def pairs(draw: st.DrawFn) -> Pair:
    """Up to ten blocks. y is unrelated to x or an edit of it, and the hash often collides."""
    size = draw(st.integers(1, 4))
    x = draw(short_strings(2, size, 10 * size))
    edited = scripts(len(x), Budget(3, 2 * size)).map(lambda script: apply(script, x))
    y = draw(short_strings(2, size, 10 * size) | edited)
    return Pair(x, y, size, draw(st.just(2**size) | st.integers(1, 2**size)))


def every_pair() -> Iterator[Pair]:
    """Three blocks are the fewest for which the greedy matching can be as bad as the lemma."""
    for x, length in product(all_strings(6), range(2, 7)):
        yield from (Pair(x, y, 2, 4) for y in all_strings(length))


def first_hits(block_hashes: Sequence[int], window_hashes: Sequence[int], _: int) -> list[Match]:
    """Each block takes the first window with its hash, however many others took it."""
    first = {value: start for start, value in reversed(list(enumerate(window_hashes)))}
    return [(block, first[value]) for block, value in enumerate(block_hashes) if value in first]


def in_order(block_hashes: Sequence[int], window_hashes: Sequence[int], size: int) -> list[Match]:
    """The greedy matching, less the matches that cross: what suffices without transpositions."""
    kept: list[Match] = []
    for match in greedy_matching(block_hashes, window_hashes, size):
        if not kept or match[1] > kept[-1][1]:
            kept.append(match)
    return kept


def blindly(block_hashes: Sequence[int], window_hashes: Sequence[int], size: int) -> list[Match]:
    """Each block takes its own position, whatever is there."""
    return list(zip(range(len(block_hashes)), range(0, len(window_hashes), size), strict=False))


def misses_the_optimum(case: Pair) -> bool:
    """Whether the greedy matching is smaller than the best."""
    arguments = (*case.hashes(), case.size)
    return len(greedy_matching(*arguments)) < len(maximum_matching(*arguments))


def needs_three_rounds(case: Pair) -> bool:
    """Whether the last round adds a match."""
    arguments = (*case.hashes(), case.size)
    return len(greedy_rounds(2, *arguments)) < len(three_rounds(*arguments))


ONE_IN_THREE = Pair((0, 1, 0, 0, 1, 1), (0, 0, 1, 1, 0, 1), 2, 4)
# Each block of a group also occurs across two blocks of later groups, which y puts in front.
_GROUPS = [
    to_bits(bytes.fromhex(group), 8)
    for group in (
        "9983 c4aa 6479 0c79 6071 1ec3 985c 47f0 0791",
        "9998 5c4a 0647 f0c7 6607 91ec",
        "6660 712a 191e c31e",
        "a999 8302 35c4 aa18 6064 7994 2f0c 79ad",
    )
]
NINETEEN_IN_27 = Pair(joined(_GROUPS), joined(_GROUPS[::-1]), 16, 2**16)
REVERSED = Pair(to_bits(b"abcd", 8), to_bits(b"dcba", 8), 8, 2**8)
ONE_WINDOW = Pair((0,) * 8, (0, 0), 2, 4)
EVERY_PAIR = Exhaustive("blocks of 2, no collisions; every x of 6 bits and y of 2 to 6", every_pair)

CONTRACTS = (
    Contract(
        claims.a_hash_is_found,
        windowed(10),
        (Twin("the seed is not checked", about(claims.a_hash_is_found, unchecked_hash)),),
        samples=15,
        exhaustive=Exhaustive("every string of up to 4 bits", partial(every_windowed, 4)),
        occasions={"the first seed collides": first_seed_fails},
        gaps="The operation count's constant is fitted. The search is polynomial because the seed"
        " is short; it is not counted. Stored sketches use the polynomial hash instead.",
    ),
    Contract(
        claims.few_seeds_collide,
        st.builds(
            lambda case, field: OverField(case.x, case.size, field),
            windowed(16),
            st.sampled_from([F17, F97]),
        ),
        (
            one_too_tight(claims.few_seeds_collide, "seeds with a collision"),
            Twin(
                "no powers of the seed",
                measuring(
                    claims.few_seeds_collide,
                    "seeds with a collision",
                    seeds_that_collide_without_powers,
                ),
            ),
        ),
        exhaustive=Exhaustive(
            "the field of 17; every string of up to 6 bits",
            lambda: (OverField(case.x, case.size, F17) for case in every_windowed(6)),
        ),
        attained=("seeds with a collision",),
        occasions={"an ordinary seed collides": some_seed_collides},
        gaps="Stored sketches try 64 seeds of a fixed field. That one of those is good is not"
        " shown; if none is, Alice sends x.",
    ),
    Contract(
        claims.greedy_gets_a_third,
        pairs(),
        (
            one_too_tight(claims.greedy_gets_a_third, "1/3 of the optimum"),
            Twin("windows may overlap", about(claims.greedy_gets_a_third, first_hits)),
            Twin("matches may not cross", about(claims.greedy_gets_a_third, in_order)),
            Twin("hashes are ignored", about(claims.greedy_gets_a_third, blindly)),
        ),
        samples=200,
        exhaustive=EVERY_PAIR,
        tight=lambda: [ONE_IN_THREE, NINETEEN_IN_27, REVERSED],
        attained=("1/3 of the optimum", "overlap degree"),
        occasions={"greedy misses the optimum": misses_the_optimum},
        gaps="The paper lets the greedy step take any free match. One order is run.",
    ),
    Contract(
        claims.three_rounds_get_two_thirds,
        pairs(),
        (
            one_too_tight(claims.three_rounds_get_two_thirds, "19/27 of the optimum"),
            Twin(
                "two rounds", about(claims.three_rounds_get_two_thirds, partial(greedy_rounds, 2))
            ),
            Twin(
                "four rounds", about(claims.three_rounds_get_two_thirds, partial(greedy_rounds, 4))
            ),
        ),
        samples=200,
        exhaustive=EVERY_PAIR,
        tight=lambda: [ONE_WINDOW, NINETEEN_IN_27],
        attained=("19/27 of the optimum", "overlap degree"),
        occasions={"the third round adds a match": needs_three_rounds},
        gaps="The lemma prints 2/3. Its proof gives 19/27, which is what is checked.",
    ),
)
