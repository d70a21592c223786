"""Cases for the `pruning` scheme, over fields so small that collisions are common."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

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
from blockedit_proofs.inputs.scripts import (
    all_scripts,
    all_strings,
    long_strings,
    noise,
    scripts,
    short_strings,
)
from blockedit_spec.algebra.field import SMALL_FIELDS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.algebra.reed_solomon import Row
from blockedit_spec.model import Budget, Delete, Insert, Move
from blockedit_spec.pruning.damage import homes, novel_windows
from blockedit_spec.pruning.step import Conflict, Window, candidates, leftmost_conflict, prune
from blockedit_spec.pruning.values import Reader
from blockedit_spec.statements import pruning as claims
from blockedit_spec.statements.pruning import AllLevels, Edited, Hashed, OneLevel
from blockedit_spec.strings import Symbols

F17, F97, F257, F7681 = SMALL_FIELDS
Seeded = TypeVar("Seeded", bound=Hashed)


@st.composite
def edited(draw: st.DrawFn) -> Edited:
    """Short strings over a large alphabet, so that every cut makes novel windows."""
    x = draw(short_strings(64, 0, 40))
    return Edited(x, draw(scripts(len(x), Budget(4, 12), 64)), draw(st.integers(1, 5)))


def every_script() -> Iterator[Edited]:
    """x has distinct symbols and inserted ones are new, which is the worst for both bounds."""
    for length, budget in ((12, Budget(1, 6)), (6, Budget(2, 3))):
        x = tuple(range(1, length + 1))
        for script in all_scripts(length, budget, alphabet=1):
            yield from (Edited(x, script, size) for size in (1, 2, 3))


def with_seeds(case: Seeded) -> Iterator[Seeded]:
    """The case under its own seed, then under the next few."""
    field = case.hash.field
    for step in range(min(field.prime, 40)):
        yield replace(case, hash=Hash(field, 2 + (case.hash.seed + step) % (field.prime - 2)))


def sparse(seed: int, length: int, period: int) -> Symbols:
    """A periodic string of 4-bit symbols. Its few windows let a small field be faithful."""
    return (noise(seed, period, 16) * length)[:length]


@st.composite
def one_level(draw: st.DrawFn) -> OneLevel:
    """A level under a faithful seed, where there is one among the first few."""
    field = draw(st.sampled_from([F17, F97, F257]))
    size = draw(st.sampled_from([2, 4, 6]))
    period = draw(st.integers(2, int(field.prime**0.5) * 2))
    x = sparse(draw(st.integers(0, 999)), draw(st.integers(size, 80)), period)
    script = draw(scripts(len(x), Budget(3, 24), 16))
    seed = draw(st.integers(0, field.prime - 1))
    case = OneLevel(x, script, size, Hash(field, seed), 4, last=draw(st.booleans()))
    return next(filter(claims.level_is_faithful, with_seeds(case)), case)


def every_level() -> Iterator[OneLevel]:
    """Seed 16 is −1, under which even bit strings this short collide."""
    for x in all_strings(6):
        for script in all_scripts(6, Budget(1, 2)):
            yield from (OneLevel(x, script, size, Hash(F17, 16), 1, size == 3) for size in (2, 3))


@st.composite
def all_levels(draw: st.DrawFn) -> AllLevels:
    """Strings with more blocks than syndromes, so that Bob's guesses matter."""
    if draw(st.integers(0, 3)):
        field, x = F257, sparse(draw(st.integers(0, 999)), 400, draw(st.integers(5, 24)))
    else:
        field, x = F7681, draw(long_strings(16, 150, 250))
    script = draw(scripts(len(x), Budget(2, 8), 16))
    case = AllLevels(x, script, 2, Hash(field, draw(st.integers(0, field.prime - 1))), 4)
    return next(filter(claims.seed_is_faithful, with_seeds(case)), case)


def conflicts(reader: Reader, case: Edited) -> tuple[Conflict, ...]:
    """The conflicts that Bob settles at one level."""
    return prune(candidates(reader, reader.block_hashes(case.x), case.y), reader.level.size)[1]


def level_conflicts(case: OneLevel) -> bool:
    """Whether two windows conflict."""
    return bool(conflicts(case.reader, case))


def protocol_conflicts(case: AllLevels) -> bool:
    """Whether two windows conflict at a level where Bob relies on his copy."""
    levels = case.plan().matched_levels
    return any(conflicts(Reader(case.hash, level, case.symbol_bits), case) for level in levels)


def needs_the_sketch_to_be_in_reach(case: AllLevels) -> bool:
    """Whether the copy is so short that Bob would refuse it, but for the sketch's length."""
    return len(case.x) > 8 * len(case.y)


def without_an_aligned_home(case: Edited) -> int:
    """How many blocks have no home, if y too is cut into blocks."""
    return sum(
        at is None or at % case.size > 0 for at in homes(case.script, len(case.x), case.size)
    )


def all_novel_windows(case: Edited) -> int:
    """How many windows are novel, whether they overlap or not."""
    return len(novel_windows(case.x, case.y, case.size))


def first_hit_wins(reader: Reader, hashes: Sequence[int], y: Symbols) -> tuple[Row | None, ...]:
    """The step without pruning: one forged window spoils every block that hashes like it."""
    found = {window.hash: window.value for window in reversed(candidates(reader, hashes, y))}
    guesses = tuple(reader.row(found[h]) if h in found else None for h in hashes)
    return guesses + (None,) * (reader.level.values - reader.level.blocks)


def kill_only_the_pair(
    live: Sequence[Window], size: int
) -> tuple[tuple[Window, ...], tuple[Conflict, ...]]:
    """Pruning that spares the neighbours, so that steps overlap."""
    steps = []
    while (step := leftmost_conflict(live)) is not None:
        live = [window for window in live if window.start not in (step.first, step.rival)]
        steps.append(step)
    return tuple(live), tuple(steps)


# Under seed 2 the window (0, 2) hashes like the block (1, 0).
FORGED = ((1, 0) * 100, (Insert(0, (0, 2)),), 2, Hash(F257, 2), 4)
# A move makes the window (0, 2) where two homes meet, to the right of the home of (1, 0).
THREE_HOMES = OneLevel((1, 0, 5, 5, 2, 9, 7, 0), (Move(4, 6, 8),), 2, Hash(F97, 2), 4, last=True)
THREE_CUTS = Edited(tuple(range(12)), (Move(1, 5, 9),), 2)
EVERY_SCRIPT = Exhaustive(
    "blocks of 1 to 3; every script within (1, 6) on 12 distinct symbols, and (2, 3) on 6",
    every_script,
)
EVERY_LEVEL = Exhaustive(
    "p = 17, seed 16, blocks of 2 and 3; every 6-bit string and script within (1, 2)", every_level
)

CONTRACTS = (
    Contract(
        claims.few_blocks_are_homeless,
        edited(),
        (
            one_too_tight(claims.few_blocks_are_homeless, "blocks without a home"),
            Twin(
                "homes are aligned",
                measuring(
                    claims.few_blocks_are_homeless, "blocks without a home", without_an_aligned_home
                ),
            ),
        ),
        samples=300,
        exhaustive=EVERY_SCRIPT,
        tight=lambda: [THREE_CUTS],
        attained=("blocks without a home",),
    ),
    Contract(
        claims.few_windows_are_novel,
        edited(),
        (
            one_too_tight(claims.few_windows_are_novel, "disjoint novel windows"),
            Twin(
                "the windows may overlap",
                measuring(
                    claims.few_windows_are_novel, "disjoint novel windows", all_novel_windows
                ),
            ),
        ),
        samples=300,
        exhaustive=EVERY_SCRIPT,
        tight=lambda: [THREE_CUTS],
        attained=("disjoint novel windows",),
    ),
    Contract(
        claims.each_step_is_paid_for,
        one_level(),
        (
            one_too_tight(claims.each_step_is_paid_for, "homes killed by one step"),
            Twin("neighbours are spared", about(claims.each_step_is_paid_for, kill_only_the_pair)),
            Twin(
                "no step is taken", about(claims.each_step_is_paid_for, lambda live, _: (live, ()))
            ),
        ),
        samples=300,
        exhaustive=EVERY_LEVEL,
        tight=lambda: [THREE_HOMES],
        attained=("homes killed by one step",),
        occasions={"windows conflict": level_conflicts},
    ),
    Contract(
        claims.few_values_are_bad,
        one_level(),
        (Twin("no pruning", about(claims.few_values_are_bad, first_hit_wins)),),
        samples=300,
        exhaustive=EVERY_LEVEL,
        tight=lambda: [OneLevel(*FORGED, last=True)],
        occasions={"windows conflict": level_conflicts},
        gaps="No known case meets D + 3W, so the constant may be larger than it need be."
        f" {TOO_SHORT} The same goes for the searched ones.",
    ),
    Contract(
        claims.bob_recovers_x,
        all_levels(),
        (Twin("no pruning", about(claims.bob_recovers_x, first_hit_wins)),),
        samples=60,
        tight=lambda: [AllLevels(*FORGED), replace(AllLevels(*FORGED), script=(Delete(0, 200),))],
        occasions={
            "Bob relies on his copy": lambda case: len(case.plan().matched_levels) > 1,
            "windows conflict": protocol_conflicts,
            "only the sketch puts the copy in reach": needs_the_sketch_to_be_in_reach,
        },
    ),
)
