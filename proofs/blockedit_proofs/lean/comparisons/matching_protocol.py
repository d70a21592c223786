"""The protocol of Section 3, with so little parity that its codes sometimes fail."""

from dataclasses import replace
from functools import partial
from math import floor
from typing import Any

from hypothesis import strategies as st

from blockedit_proofs.inputs.runs import HONEST, LEAN
from blockedit_proofs.inputs.scripts import long_strings, noise, scripts, short_strings
from blockedit_proofs.lean.comparison import Comparison
from blockedit_spec.algebra.field import SMALL_FIELDS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.capacity.matching import Constants
from blockedit_spec.container import Sketch
from blockedit_spec.edits import apply, cost
from blockedit_spec.matching import protocol, stored
from blockedit_spec.matching.matchings import greedy_matching
from blockedit_spec.model import Budget
from blockedit_spec.statements.matching_levels import Run, damage, protocol_applies
from blockedit_spec.statements.matching_protocol import Exchange, codes_suffice
from blockedit_spec.strings import Symbols, number

HASHES = st.just(HONEST) | st.builds(Hash, st.sampled_from(SMALL_FIELDS), st.integers(2, 16))
PARITY = st.sampled_from([4, 2, 1, 0])
CONSTANTS = st.builds(Constants, st.integers(1, 2), PARITY, PARITY, st.integers(15, 24))
VALUES = st.lists(st.integers(0, 9), min_size=1, max_size=8).map(tuple)


@st.composite
def runs(draw: st.DrawFn) -> Run:
    """Runs of one to four levels. In the small fields, Bob fills some blocks wrongly."""
    x = draw(long_strings(2, 130, 250) | st.builds(noise, st.integers(0, 99), st.just(200)))
    return Run(x, draw(scripts(len(x), Budget(2, 6))), draw(CONSTANTS), draw(HASHES))


@st.composite
def steps(draw: st.DrawFn) -> tuple[Run, protocol.Step]:
    """A run, and one of its steps."""
    run = draw(runs())
    return run, draw(st.sampled_from(run.steps))


@st.composite
def protected(draw: st.DrawFn) -> tuple[Symbols, int]:
    """Values, and how many elements protect them."""
    values = draw(VALUES)
    return values, draw(st.integers(0, len(values)))


@st.composite
def guesses(draw: st.DrawFn) -> tuple[list[int | None], Symbols]:
    """A guess with errors and erasures, and the redundancy of the right values."""
    values, count = draw(protected())
    guess = [draw(st.sampled_from([value, value, value, value + 1, None])) for value in values]
    return guess, protocol.redundancy(values, count)


@st.composite
def exchanges(draw: st.DrawFn) -> Exchange:
    """Lengths on both sides of that at which a sketch becomes worthwhile."""
    x = draw(long_strings(2, 400, 1000))
    constants = replace(LEAN, hash_parity=draw(st.integers(0, 1)), final_parity=0)
    return Exchange(x, draw(scripts(len(x), Budget(draw(st.integers(0, 1)), 0))), constants)


def received(case: Exchange) -> tuple[Sketch | None, Symbols, Constants]:
    """What Bob is given."""
    made = stored.sketch(case.header, case.x, case.constants)
    return made, apply(case.script, case.x), case.constants


def entered(run: Run, step: protocol.Step) -> tuple[Any, ...]:
    """The arguments of `inherited`."""
    above = run.steps[: step.level.number - 1]
    return above[-1].after if above else (), step.level


def matched(run: Run, step: protocol.Step) -> tuple[Any, ...]:
    """The arguments of `match_level`."""
    return run.hash, step.level, step.hashes, step.before, protocol.with_padding(run.plan, run.y)


ANY_RUN = st.builds(
    replace, runs(), constants=st.builds(Constants, st.integers(1, 19), widest=st.integers(1, 64))
)

COMPARISONS = (
    Comparison(
        "Matching.withPadding",
        runs().map(lambda run: (run.plan, run.y)),
        protocol.with_padding,
        lambda plan, y: (0,) * plan.padding + y,
        samples=15,
    ),
    Comparison(
        "Matching.blockHashes",
        steps().map(lambda both: (both[0].hash, both[0].x, both[1].level)),
        protocol.block_hashes,
        lambda h, x, level: protocol.block_hashes(h, x[1:], level),
        samples=15,
    ),
    Comparison(
        "Matching.asElement", st.tuples(short_strings(2, 1, 63)), protocol.as_element, number
    ),
    Comparison(
        "Matching.redundancy",
        protected(),
        protocol.redundancy,
        lambda values, count: protocol.redundancy((*values, 0), count),
    ),
    Comparison(
        "Matching.decode",
        guesses(),
        protocol.decode,
        lambda guess, sent: protocol.decode([value or 0 for value in guess], sent),
        samples=150,
    ),
    Comparison(
        "Matching.sketch",
        runs().map(lambda run: (run.plan, run.hash, run.x)),
        protocol.sketch,
        lambda plan, h, x: protocol.sketch(plan, h, (*x[:-1], 1 - x[-1])),
        samples=20,
    ),
    Comparison(
        "Matching.inherited",
        steps().map(lambda both: entered(*both)),
        protocol.inherited,
        lambda held, level: protocol.inherited(held[::-1], level)[::-1],
        samples=30,
    ),
    Comparison(
        "Matching.matchLevel",
        steps().map(lambda both: matched(*both)),
        protocol.match_level,
        partial(protocol.match_level, matcher=greedy_matching),
    ),
    Comparison(
        "Matching.trace",
        runs().map(lambda run: (run.plan, run.hash, run.x, run.y)),
        protocol.trace,
        partial(protocol.trace, matcher=greedy_matching),
    ),
    Comparison(
        "Matching.recover",
        runs().map(lambda r: (r.plan, r.hash, protocol.sketch(r.plan, r.hash, r.x), r.y)),
        protocol.recover,
        partial(protocol.recover, matcher=greedy_matching),
    ),
    Comparison(
        "Matching.Stored.sketch",
        exchanges().map(lambda case: (case.header, case.x, case.constants)),
        stored.sketch,
        lambda header, x, constants: stored.sketch(replace(header, digest=b""), x, constants),
        samples=15,
    ),
    Comparison(
        "Matching.Stored.recover",
        exchanges().map(received).filter(lambda given: given[0] is not None),
        stored.recover,
        lambda made, y, constants: stored.recover(made, y[:-1], constants),
        samples=8,
    ),
    Comparison(
        "Matching.damage",
        runs().map(lambda run: (run.script, len(run.x))),
        lambda script, length: floor(damage(script, length)),
        lambda script, length: 3 * len(script) + cost(script).t // length.bit_length(),
        samples=20,
    ),
    Comparison(
        "Matching.Run.Applies",
        st.tuples(runs() | ANY_RUN),
        protocol_applies,
        lambda run: protocol_applies(replace(run, hash=HONEST)),
    ),
    Comparison(
        "Matching.Run.wrong",
        st.tuples(runs()),
        lambda run: [run.wrong(step) for step in run.steps],
        lambda run: [run.wrong(step)[:1] for step in run.steps],
    ),
    Comparison(
        "Matching.Run.codesSuffice",
        st.tuples(runs()),
        codes_suffice,
        lambda run: codes_suffice(replace(run, constants=replace(run.constants, final_parity=9))),
    ),
)
