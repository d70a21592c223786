"""Cases for the protocol of Section 3, mostly under a hash that does its worst."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hypothesis import strategies as st

from blockedit_proofs.contract import TOO_SHORT, Contract, Exhaustive, Twin, about, one_too_tight
from blockedit_proofs.contracts.matchings import NINETEEN_IN_27, first_hits
from blockedit_proofs.inputs.scripts import all_scripts, long_strings, noise, scripts
from blockedit_proofs.inputs.worst_hash import Forger
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.capacity.logarithms import log
from blockedit_spec.capacity.matching import PRINTED, Constants, plan_for
from blockedit_spec.edits import cost
from blockedit_spec.matching.matchings import Match, greedy_matching, three_rounds
from blockedit_spec.matching.protocol import with_padding
from blockedit_spec.model import Budget, Delete, Insert, Move, Script
from blockedit_spec.statement import Fact, Verdict
from blockedit_spec.statements import matching_levels as levels
from blockedit_spec.statements import matching_protocol as whole
from blockedit_spec.statements.matching_levels import Run
from blockedit_spec.statements.matching_protocol import Exchange, Sized
from blockedit_spec.strings import Symbols, to_bits

LEAN = Constants(blocks=1, hash_parity=2, final_parity=1)
"""So little parity that the sketch of one move in 4,033 bits is shorter than they are."""
HONEST = Hash(GOLDILOCKS, 0x9E3779B97F4A7C15)


def forged(x: Symbols, script: Script, constants: Constants, salt: int) -> Run:
    """A run under the worst hash."""
    plan = plan_for(len(x), cost(script), constants)
    return Run(x, script, constants, Forger(x if plan is None else with_padding(plan, x), salt))


@st.composite
def runs(draw: st.DrawFn, constants: Constants, shortest: int, longest: int, budget: Budget) -> Run:
    """Runs whose last blocks have log n to 2 log n bits, three in four under the worst hash."""
    x = draw(long_strings(2, shortest, longest))
    script = draw(scripts(len(x), budget))
    narrow = replace(constants, widest=2 * log(len(x)) - 1)
    salt = draw(st.integers(0, 999))
    return forged(x, script, narrow, salt) if salt % 4 < 3 else Run(x, script, narrow, HONEST)


def every_run() -> Iterator[Run]:
    """x is a de Bruijn string, so that no two of its windows are equal."""
    x, constants = to_bits([0x09AF], 16), replace(LEAN, widest=4)
    return (forged(x, script, constants, 0) for script in all_scripts(len(x), Budget(1, 3)))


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


def no_matches(*_: object) -> list[Match]:
    """Bob's matching, switched off."""
    return []


def rescanning(block_hashes: Sequence[int], window_hashes: Sequence[int], size: int) -> list[Match]:
    """The right matching, after a look at every pair of windows."""
    hashes = [value for value in window_hashes if any(value == other for other in window_hashes)]
    return three_rounds(block_hashes, hashes, size)


def one_logarithm(length: int, budget: Budget) -> int:
    """The bound of Lemma 3.14 without its square."""
    scale = budget.k * log(length) + budget.t
    return 288 * scale * (length // scale).bit_length()


def recovers_from_zeros(case: Exchange) -> Verdict:
    """That Bob's copy does not matter."""
    return (Fact("Bob's result is x", case.with_copy((0,) * len(case.x))[1] == case.x),)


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


SMALL_RUNS = runs(LEAN, 100, 400, Budget(3, 16))
EVERY_RUN = Exhaustive(
    "one string of 16 bits, the worst hash; every script within (1, 3)", every_run
)
SCALED = "Level 1 has 2K blocks where the paper has 36K, so that short strings have many levels."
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
        (one_too_tight(levels.the_optimum_misses_little, "blocks of S missed"),),
        samples=60,
        exhaustive=EVERY_RUN,
        tight=lambda: [THREE_CUTS],
        attained=("blocks of S missed",),
        gaps=f"{SCALED} Above {levels.ORACLE_BLOCKS} blocks in S, the proof's own matching stands"
        " in for the optimum, which can only be larger.",
    ),
    Contract(
        levels.bob_matches_many,
        SMALL_RUNS,
        (Twin("one round", about(levels.bob_matches_many, greedy_matching)),),
        samples=60,
        exhaustive=EVERY_RUN,
        tight=lambda: [ROUND_BY_ROUND],
        occasions=WRONG,
        gaps=SCALED,
    ),
    Contract(
        levels.few_blocks_are_wrong,
        SMALL_RUNS,
        (Twin("windows may overlap freely", about(levels.few_blocks_are_wrong, first_hits)),),
        samples=100,
        exhaustive=EVERY_RUN,
        tight=lambda: [STRANGER_IN_FRONT, SEVEN_WRONG],
        occasions={**WRONG, "a wrong block passes a hash test": a_wrong_block_passes},
        gaps=f"{SCALED} The closest cases are at level 1, so the factor i is hardly tested."
        f" {TOO_SHORT}",
    ),
    Contract(
        levels.few_blocks_are_missing,
        runs(PRINTED, 1800, 4000, Budget(1, 11)),
        (Twin("no matching", about(levels.few_blocks_are_missing, no_matches)),),
        samples=8,
        tight=lambda: [FOUR_LEVELS],
        occasions={"there are more blocks than the bound": stars_could_overrun},
        gaps="No known case comes near the bound.",
    ),
    Contract(
        whole.bob_recovers_x,
        runs(Constants(1, 6, 4), 300, 800, Budget(2, 10)),
        (Twin("no matching", about(whole.bob_recovers_x, no_matches)),),
        samples=15,
        tight=lambda: [*(Run(e.x, e.script, LEAN, HONEST) for e in SHORT_SKETCHES), SIX_LEVELS],
        occasions={
            **WRONG,
            "the sketch is shorter than x": lambda case: case.plan.worthwhile,
            "the printed codes need Bob's guesses": printed_codes_need_a_guess,
        },
        gaps="One case has the printed constants. The others have less parity, and count only if"
        " it covers the trace. Reed–Solomon codes stand in for Theorem 2.8.",
    ),
    Contract(
        whole.the_sketch_is_short,
        sizes(),
        (Twin("one logarithm", about(whole.the_sketch_is_short, one_logarithm)),),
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
        (Twin("every pair of windows is compared", about(whole.both_sides_are_fast, rescanning)),),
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
                replace(whole.the_exchange_works, conclusion=recovers_from_zeros),
            ),
        ),
        samples=12,
        tight=lambda: SHORT_SKETCHES,
        occasions={
            "the sketch is shorter than x": lambda case: case.constants == LEAN,
            "x is sent whole": lambda case: case.constants == PRINTED,
        },
        gaps="Under the printed constants a sketch is shorter than x only at lengths that are slow"
        " for the spec. So the cases with those constants send x whole, and the others have scaled"
        " parity and count only if it covers the trace. The test suite runs the"
        " printed constants at such a length. Lemma 3.15 carries the running time.",
    ),
)
