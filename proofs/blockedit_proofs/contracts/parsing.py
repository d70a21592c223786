"""Cases for the two stages of Section 4, mostly with parameters scaled down."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import product

from hypothesis import strategies as st

from blockedit_proofs.contract import TOO_SHORT, Contract, Exhaustive, Twin, about, measuring
from blockedit_proofs.contracts.twins import parsing as twins
from blockedit_proofs.inputs.distinct import (
    crowded_bits,
    distinct_bits,
    forgery,
    hostile_scripts,
    small_shapes,
)
from blockedit_proofs.inputs.scripts import all_scripts
from blockedit_spec.capacity.parsing import Shape, gap_bound, shape_for, unmatched_bound
from blockedit_spec.model import Budget, Delete, Insert, Move, Script
from blockedit_spec.parsing.stage_one import triples
from blockedit_spec.statements import parsing as claims
from blockedit_spec.statements.parsing import Exchange, Sized


@st.composite
def exchanges(draw: st.DrawFn, shortest: int, longest: int) -> Exchange:
    """Random B-distinct bits, and edits that repeat parts of them."""
    shape = draw(small_shapes(shortest, longest))
    x = distinct_bits(draw(st.integers(0, 999)), shape.length, shape.window)
    return Exchange(shape, x, draw(hostile_scripts(x, 2, 200)))


def crowded(window: int, top: int, script: Script, state: int = 1) -> Exchange:
    """A string so long for its B that nearly every new window passes for another."""
    x = crowded_bits(window, state)
    return Exchange(Shape(len(x), window, 2, top), x, script)


@st.composite
def crowded_exchanges(draw: st.DrawFn) -> Exchange:
    """Short crowded strings, where Stage II's matching goes astray most."""
    window = draw(st.sampled_from([5, 7, 9]))
    case = crowded(window, window << draw(st.integers(0, 2)), (), draw(st.integers(1, 31)))
    return replace(case, script=draw(hostile_scripts(case.x, 2, 40)))


def every_edit(window: int, top: int) -> Iterator[Exchange]:
    """One edit of one crowded string."""
    case = crowded(window, top, ())
    return (replace(case, script=script) for script in all_scripts(len(case.x), Budget(1, 2)))


def at_full_scale(length: int, script: Script) -> Exchange:
    """Random bits under the paper's own parameters."""
    shape = shape_for(length)
    return Exchange(shape, distinct_bits(0, length, shape.window), script)


def forged(length: int) -> Exchange:
    """The insertion that spoils the most top blocks for its length."""
    case = at_full_scale(length, ())
    return replace(case, script=forgery(case.shape, case.x, case.shape.top))


def every_size() -> Iterator[Sized]:
    """Both ends of each range of n in which ⌈log n⌉ is constant."""
    for log, k in product(range(10, 65), (1, 2, 7, 100, 10**4)):
        for n in (2 ** (log - 1) + 1, 2**log):
            yield from (Sized(n, Budget(k, t)) for t in (0, 100, n // 1000, n // 16))


def most_triples_must_stay(case: Exchange) -> bool:
    """Whether the bound is below half of V."""
    k, _, shrunk = case.spent
    return 0 < 2 * case.shape.lost_triples(gap_bound(k), shrunk) < len(triples(case.shape, case.x))


def some_top_block_must_be_good(case: Exchange) -> bool:
    """Whether there are edits, and the bound is below the number of top blocks."""
    return 0 < case.shape.bad_top_bound(*case.spent) < case.shape.blocks(case.shape.top)


def has_twin_blocks(case: Exchange) -> bool:
    """Whether two blocks of y have the same prefix and length."""
    names = [(each.prefix, each.length) for each in triples(case.shape, case.y)]
    return len(set(names)) < len(names)


def printed_count(case: Exchange) -> Fraction:
    """2k + t/b, the paper's bound on what one matching misses."""
    k, grown, shrunk = case.spent
    return 2 * k + Fraction(grown + shrunk, case.shape.top)


def most_blocks_must_be_found(case: Exchange) -> bool:
    """Whether the bound is below half of the blocks."""
    return 2 * unmatched_bound(*case.spent, case.shape.top) < case.shape.blocks(case.shape.top)


def stage_one_is_needed(case: Exchange) -> bool:
    """Whether there are edits, and the first code of Stage II cannot give the prefixes alone."""
    shape = case.shape
    return bool(case.script) and case.plan.counts[0] < shape.blocks(shape.top)


ROTATION = (Move(100, 9_000, 30_001),)
LONG_DELETION = (Delete(100, 28_000),)
"""About as long as it can be while both bounds still say something."""
SCALED = (
    "Most cases scale B, T′ and the top block size down; the paper's own values run up to"
    " n = 2¹⁶. The bound is derived from Lemma 4.8, not fitted. A long deletion reaches about half"
    " of its term in t. No known case comes near its term in k, which takes every context at its"
    " longest."
)

CONTRACTS = (
    Contract(
        claims.the_sets_differ_little,
        exchanges(500, 8000),
        (
            Twin(
                "blocks of a fixed size", about(claims.the_sets_differ_little, twins.fixed_blocks)
            ),
            Twin("no cuts", about(claims.the_sets_differ_little, twins.one_block)),
        ),
        samples=40,
        exhaustive=Exhaustive(
            "B = 4, T′ = 2; one string of 18 bits, and every script within (1, 2)",
            lambda: every_edit(4, 4),
        ),
        tight=lambda: [
            crowded(16, 256, (Delete(0, 1),)),
            at_full_scale(2**16, ROTATION),
            crowded(16, 256, LONG_DELETION),
        ],
        occasions={"most triples must stay": most_triples_must_stay},
        gaps=f"{SCALED} V has a triple for the last block too (E17). {TOO_SHORT}",
    ),
    Contract(
        claims.stage_one_fills_most_blocks,
        exchanges(500, 8000),
        (
            Twin(
                "no last triple",
                about(claims.stage_one_fills_most_blocks, twins.without_the_last_block),
            ),
            Twin("no search", about(claims.stage_one_fills_most_blocks, twins.in_place)),
        ),
        samples=40,
        tight=lambda: [
            at_full_scale(4000, ()),
            crowded(16, 256, ROTATION),
            forged(2**16),
            crowded(16, 256, LONG_DELETION),
        ],
        occasions={
            "the bound is below the number of top blocks": some_top_block_must_be_good,
            "Bob has two candidates for a block": has_twin_blocks,
        },
        gaps=f"{SCALED} It has t/TT′ where the paper has t/T″ (E18). Only on long strings is it"
        " below the number of top blocks, so the bad blocks of the partition are counted too.",
    ),
    Contract(
        claims.one_matching_finds_most_blocks,
        crowded_exchanges() | exchanges(100, 2000),
        (
            Twin(
                "matches keep their order",
                about(claims.one_matching_finds_most_blocks, twins.only_forwards),
            ),
        ),
        samples=200,
        exhaustive=Exhaustive(
            "B = b = 4; one string of 18 bits, and every script within (1, 2)",
            lambda: every_edit(4, 4),
        ),
        tight=lambda: [
            crowded(7, 14, (Move(1, 63, 104),), state=0b1111100),
            crowded(9, 9, (Move(0, 250, 500),)),
        ],
        occasions={
            "more than the printed 2k + t/b": lambda c: claims.mismatched(c) > printed_count(c),
            "most blocks must be found": most_blocks_must_be_found,
        },
        gaps="This replaces the count in the proof of Theorem 4.3 (E19). The bound is derived,"
        f" not fitted, and no known case with an edit meets it. {TOO_SHORT}",
    ),
    Contract(
        claims.bob_recovers_x,
        exchanges(1500, 4000),
        (
            Twin("Bob's matching is switched off", about(claims.bob_recovers_x, twins.no_matches)),
            Twin("matches keep their order", about(claims.bob_recovers_x, twins.only_forwards)),
            Twin(
                "Stage I is left out",
                replace(claims.bob_recovers_x, conclusion=twins.starts_from_y),
            ),
        ),
        samples=20,
        tight=lambda: [
            crowded(9, 72, (Insert(7, (0,) * 30),)),
            at_full_scale(20_000, ()),
            at_full_scale(2**16, ROTATION),
            crowded(17, 17 << 6, (Move(100, 60_000, 130_001),)),
        ],
        occasions={
            "Bob relies on his matching": lambda case: (
                case.plan.counts[-1] < case.shape.blocks(case.shape.window) // 2
            ),
            "there are edits, and Bob relies on Stage I": stage_one_is_needed,
            "there are edits, and the sketch is shorter than x": lambda case: (
                bool(case.script) and case.plan.worthwhile
            ),
        },
        gaps="Reed–Solomon codes stand in for Theorem 2.8, and V is reconciled through hashed"
        " locators. Most cases scale the parameters down. With an edit, Stage I is needed only in"
        " one scaled case; a test of the implementation needs it at 1 MiB. The codes allow two"
        " syndromes for each of 12k blocks, and no known case comes near that.",
    ),
    Contract(
        claims.both_sides_are_fast,
        exchanges(200, 2000),
        (Twin("every block tries every place", about(claims.both_sides_are_fast, twins.by_trial)),),
        samples=10,
        tight=lambda: [Exchange(Shape(2000, 24, 2, 48), distinct_bits(0, 2000, 24), ())],
        gaps="An operation is a line of the spec. The constant is fitted, at scaled parameters."
        " Root finding tries its shifts in a fixed order, for which no worst-case bound is shown.",
    ),
    Contract(
        claims.the_sketch_is_short,
        st.builds(
            Sized,
            st.integers(2**24, 2**64),
            st.builds(Budget, st.integers(1, 300), st.integers(0, 2**20)),
        ),
        (
            Twin(
                "t is free",
                replace(claims.the_sketch_is_short, conclusion=twins.without_the_term_in_t),
                numeric=True,
            ),
            Twin(
                "Stage I is left out",
                measuring(claims.the_sketch_is_short, "bits", twins.bits_without_stage_one),
            ),
        ),
        exhaustive=Exhaustive("each ⌈log n⌉ from 10 to 64, with 20 budgets", every_size),
        gaps="The constants are fitted for n ≤ 2⁶⁴. They describe the derived capacities, and no"
        " sketch is sized by them.",
    ),
)
