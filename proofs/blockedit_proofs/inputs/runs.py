"""Runs of the protocol of Section 3, mostly under a hash that does its worst."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

from hypothesis import strategies as st

from blockedit_proofs.inputs.scripts import all_scripts, long_strings, noise, scripts
from blockedit_proofs.inputs.worst_hash import Forger, Schemer
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.capacity.logarithms import log
from blockedit_spec.capacity.matching import PRINTED, Constants, plan_for
from blockedit_spec.edits import cost
from blockedit_spec.matching.protocol import with_padding
from blockedit_spec.model import Budget, Move, Script
from blockedit_spec.statements.matching_levels import Run
from blockedit_spec.strings import Symbols, blocks, joined, to_bits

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


def schemed(run: Run) -> Run:
    """The same run, under the hash that makes errors pile up."""
    plan = plan_for(len(run.x), cost(run.script), run.constants)
    if plan is None:
        return run
    return replace(run, hash=Schemer(with_padding(plan, run.x), 0, with_padding(plan, run.y), plan))


def reversal(pieces: list[Symbols], constants: Constants) -> Run:
    """x is these pieces, and moves put them in the opposite order."""
    ends = list(accumulate(len(piece) for piece in reversed(pieces)))
    moves = zip(pieces, reversed(ends[1:]), strict=False)
    return Run(joined(pieces), tuple(Move(0, len(p), end) for p, end in moves), constants, HONEST)


def layered(seed: int, size: int) -> Run:
    """Under the printed constants, 108 intact blocks of which the rounds match 36, 60 and 76.

    Each block of a group also occurs across two blocks of later groups, which y puts in front.
    """
    groups = [noise(seed, 32 * size)]
    for quarters in (1, 2, 3):
        groups.append(joined(blocks(joined(groups)[quarters * size // 4 :], size)[::2]))
    return reversal(groups[::-1], PRINTED)


def reversed_pieces(k: int) -> Run:
    """Three levels under the printed constants, for k + 1 pieces of which no two stay in order."""
    size = 16 * PRINTED.blocks * 2**3 * k // (k + 1)
    return reversal([noise(seed, size) for seed in range(k + 1)], replace(PRINTED, widest=16))
