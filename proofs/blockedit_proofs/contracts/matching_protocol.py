"""Cases for the protocol of Section 3, mostly under a hash that does its worst."""

from dataclasses import replace

from hypothesis import strategies as st

from blockedit_proofs.contract import (
    TOO_SHORT,
    Contract,
    Exhaustive,
    Twin,
    about,
    measuring,
    one_too_tight,
)
from blockedit_proofs.contracts.fast import FastExchange
from blockedit_proofs.contracts.matchings import NINETEEN_IN_27, blindly, first_hits, in_order
from blockedit_proofs.contracts.twins import matching as twins
from blockedit_proofs.inputs.runs import (
    HONEST,
    LEAN,
    every_run,
    forged,
    layered,
    reversed_pieces,
    runs,
    schemed,
)
from blockedit_proofs.inputs.scripts import long_strings, noise, scripts
from blockedit_spec.capacity.matching import PRINTED, Constants, plan_for
from blockedit_spec.edits import cost
from blockedit_spec.matching.matchings import greedy_matching
from blockedit_spec.model import Budget, Delete, Insert, Move
from blockedit_spec.statements import matching_levels as levels
from blockedit_spec.statements import matching_protocol as whole
from blockedit_spec.statements.matching_levels import Run
from blockedit_spec.statements.matching_protocol import Exchange, Sized


@st.composite
def sizes(draw: st.DrawFn) -> Sized:
    """Lengths up to 2⁸⁰, with budgets of every order of magnitude that leaves a level."""
    bits = draw(st.integers(10, 80))
    length = draw(st.integers(2 ** (bits - 1) + 1, 2**bits))
    scale = length // 72 >> draw(st.integers(0, bits))
    k = draw(st.integers(1, max(scale // bits, 1)))
    return Sized(length, Budget(k, draw(st.integers(0, scale))))


@st.composite
def exchanges(draw: st.DrawFn) -> Exchange:
    """One move under lean constants, or a string so short that the printed ones carry it."""
    lean = draw(st.booleans())
    x = draw(long_strings(2, 4100, 5000) if lean else long_strings(2, 0, 300))
    script = draw(scripts(len(x), Budget(1, 0) if lean else Budget(3, 20)))
    return Exchange(x, script, LEAN if lean else PRINTED)


def a_match_is_wrong(case: Run) -> bool:
    """Whether Bob fills some block wrongly."""
    return any(case.wrong(step) for step in case.steps)


def a_wrong_block_passes(case: Run) -> bool:
    """Whether half of a wrong block passes the next level's hash test."""
    return any(set(case.wrong(step)) - set(step.doubted) for step in case.steps)


def stars_could_overrun(case: Run) -> bool:
    """Whether the last level has more blocks than Lemma 3.12 lets Bob miss."""
    plan = case.plan
    return plan.blocks(plan.depth) > 36 * plan.depth * plan.unit


def printed_codes_need_a_guess(case: Run) -> bool:
    """Whether hashes and contents both have fewer syndromes than values, as printed."""
    last = case.plan.levels[-1]
    return whole.is_printed(case.constants) and max(last.sent, case.plan.final) < last.blocks


def is_sketched(case: Exchange) -> bool:
    """Whether the elements are shorter than x."""
    plan = plan_for(len(case.x), cost(case.script), case.constants)
    return plan is not None and plan.worthwhile


SMALL_RUNS = runs(LEAN, 100, 400, Budget(3, 16))
LAYERED_RUNS = st.builds(layered, st.integers(0, 999), st.integers(12, 40))
EVERY_RUN = Exhaustive(
    "one string of 16 bits, the worst hash; every script within (1, 3)", every_run
)
SCALED = "In most cases level 1 has 2K blocks, not 36K, so that short strings have many levels."
WRONG = {"a match is wrong": a_match_is_wrong}

THREE_CUTS = Run(noise(0, 128), (Move(20, 52, 100),), replace(LEAN, blocks=4, widest=16), HONEST)
SEVEN_WRONG = forged(noise(0, 192), (Move(29, 78, 120),), replace(LEAN, blocks=6, widest=16), 218)
ROUND_BY_ROUND = Run(
    NINETEEN_IN_27.x + noise(0, 48),
    (Move(0, 144, 432), Move(0, 96, 288), Move(0, 64, 192)),
    replace(LEAN, blocks=5, widest=16),
    HONEST,
)
STRANGER_IN_FRONT = forged((0,) * 400, (Insert(0, (1,)),), replace(LEAN, blocks=9, widest=12), 0)
PILING_UP = Run(noise(0, 4464), (Move(416, 681, 1106),), replace(PRINTED, widest=31), HONEST)
FOUR_LEVELS = forged(noise(1, 3400), (Move(700, 1501, 2902),), replace(PRINTED, widest=12), 0)
SIX_LEVELS = Run(noise(2, 16384), (Move(999, 5000, 9001),), replace(PRINTED, widest=15), HONEST)
SHORT_SKETCHES = (
    Exchange(noise(3, 4100), (Move(300, 1700, 3333),), LEAN),
    Exchange(noise(4, 8200), (Delete(4000, 9),), LEAN),
)

CONTRACTS = (
    Contract(
        levels.the_optimum_misses_little,
        SMALL_RUNS,
        (
            one_too_tight(levels.the_optimum_misses_little, "blocks of S missed"),
            Twin(
                "only aligned windows are matched",
                measuring(
                    levels.the_optimum_misses_little,
                    "blocks of S missed",
                    twins.missed_when_aligned,
                ),
            ),
        ),
        samples=60,
        exhaustive=EVERY_RUN,
        tight=lambda: [THREE_CUTS],
        attained=("blocks of S missed",),
        gaps=f"{SCALED} Above {levels.ORACLE_BLOCKS} blocks in S, the proof's own matching stands"
        " in for the optimum, which can only be larger.",
    ),
    Contract(
        levels.bob_matches_many,
        SMALL_RUNS | LAYERED_RUNS,
        (
            Twin("one round", about(levels.bob_matches_many, greedy_matching)),
            Twin("two rounds", about(levels.bob_matches_many, twins.two_rounds)),
            Twin("hashes are ignored", about(levels.bob_matches_many, blindly)),
        ),
        samples=60,
        exhaustive=EVERY_RUN,
        tight=lambda: [ROUND_BY_ROUND, layered(0, 32)],
        occasions=WRONG,
        gaps=SCALED,
    ),
    Contract(
        levels.few_blocks_are_wrong,
        SMALL_RUNS | SMALL_RUNS.map(schemed),
        (
            Twin("windows may overlap freely", about(levels.few_blocks_are_wrong, first_hits)),
            Twin(
                "no factor i",
                replace(levels.few_blocks_are_wrong, conclusion=twins.errors_do_not_pile_up),
                numeric=True,
            ),
        ),
        samples=100,
        exhaustive=EVERY_RUN,
        tight=lambda: [STRANGER_IN_FRONT, SEVEN_WRONG, schemed(PILING_UP)],
        occasions={**WRONG, "a wrong block passes a hash test": a_wrong_block_passes},
        gaps=f"{SCALED} The closest cases are at level 1. Under a hash that plans ahead, errors"
        f" pile up beyond 3D, but only to about half of 3iD. {TOO_SHORT}",
    ),
    Contract(
        levels.few_blocks_are_missing,
        runs(PRINTED, 1800, 4000, Budget(1, 11)),
        (
            Twin("no matching", about(levels.few_blocks_are_missing, twins.no_matches)),
            Twin("matches may not cross", about(levels.few_blocks_are_missing, in_order)),
        ),
        samples=8,
        tight=lambda: [FOUR_LEVELS, layered(0, 32), reversed_pieces(16)],
        occasions={"there are more blocks than the bound": stars_could_overrun},
        gaps="No case can come near at level 1, where the bound is all 36K blocks and three rounds"
        " miss at most 8/27 of the intact ones. One case misses that many. At later levels no"
        " known case comes near.",
    ),
    Contract(
        whole.bob_recovers_x,
        runs(Constants(1, 6, 4), 300, 800, Budget(2, 10)),
        (
            Twin("no matching", about(whole.bob_recovers_x, twins.no_matches)),
            Twin("matches may not cross", about(whole.bob_recovers_x, in_order)),
        ),
        samples=15,
        tight=lambda: [
            *(Run(e.x, e.script, LEAN, HONEST) for e in SHORT_SKETCHES),
            SIX_LEVELS,
            layered(0, 32),
        ],
        occasions={
            **WRONG,
            "the sketch is shorter than x": lambda case: case.plan.worthwhile,
            "the printed codes need Bob's guesses": printed_codes_need_a_guess,
        },
        gaps="Two cases have the printed constants. The others have less parity, and count only if"
        " it covers the trace. The two bounds add up those of Lemmas 3.11 and 3.12, and no known"
        " case comes near them. Reed–Solomon codes stand in for Theorem 2.8.",
    ),
    Contract(
        whole.the_sketch_is_short,
        sizes(),
        (
            Twin(
                "one logarithm", about(whole.the_sketch_is_short, twins.one_logarithm), numeric=True
            ),
            Twin(
                "every hash is sent",
                measuring(whole.the_sketch_is_short, "elements", twins.every_hash),
            ),
        ),
        samples=300,
        exhaustive=Exhaustive(
            "n = 2¹⁰ to 2⁶⁴ in powers of two, k up to 3, and t = 0, 1 or 1,000",
            lambda: (
                Sized(2**bits, Budget(k, t))
                for bits in range(10, 65)
                for k in (1, 2, 3)
                for t in (0, 1, 1000)
            ),
        ),
        gaps="Both constants are derived, for elements of log n bits. A stored element has 64 bits"
        " whatever n is, and the header adds one seed.",
    ),
    Contract(
        whole.both_sides_are_fast,
        st.builds(replace, runs(Constants(1, 6, 4), 100, 500, Budget(2, 10)), hash=st.just(HONEST)),
        (
            Twin(
                "every pair of windows is compared",
                about(whole.both_sides_are_fast, twins.rescanning),
            ),
        ),
        samples=20,
        tight=lambda: [Run(noise(5, 900), (Move(70, 301, 602),), replace(LEAN, widest=19), HONEST)],
        gaps="An operation is a line of the spec, and the constant is fitted, under scaled parity."
        " Theorem 3.2 bounds the number of seeds.",
    ),
    Contract(
        whole.the_exchange_works,
        exchanges(),
        (
            Twin(
                "the copy is not needed",
                replace(whole.the_exchange_works, conclusion=twins.recovers_from_zeros),
            ),
            Twin(
                "matches may not cross",
                replace(whole.the_exchange_works, conclusion=twins.recovers_without_crossing),
            ),
        ),
        samples=12,
        tight=lambda: SHORT_SKETCHES,
        large=lambda: [FastExchange(noise(6, 2**19), (Move(70_001, 300_002, 450_003),), PRINTED)],
        occasions={
            "scaled constants give a sketch": lambda case: case.constants == LEAN,
            "the printed constants give a sketch": lambda case: (
                case.constants == PRINTED and is_sketched(case)
            ),
            "x is sent whole": lambda case: not is_sketched(case),
        },
        gaps="Under the printed constants a sketch is shorter than x only at lengths that are slow"
        " for the spec. One such case runs through the implementation. The others send x whole,"
        " or have scaled parity and count only if it covers the trace. The bound on size is far"
        " off at these lengths: Lemma 3.14 carries it, and Lemma 3.15 the running time.",
    ),
)
