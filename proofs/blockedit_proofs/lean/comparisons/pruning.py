"""The hash, `pruning` and `pull`, over fields so small that collisions are common."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from hypothesis import strategies as st

from blockedit_proofs.contracts.pruning import edited, first_hit_wins, kill_only_the_pair
from blockedit_proofs.inputs.scripts import noise, scripts
from blockedit_proofs.lean.comparison import Comparison
from blockedit_spec import edits
from blockedit_spec.algebra.field import GOLDILOCKS, SMALL_FIELDS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.capacity.pruning import Level, Plan
from blockedit_spec.capacity.published import hosted_plan
from blockedit_spec.model import Budget, Header, Scheme, Script, Sizing
from blockedit_spec.pruning import damage, protocol, step, stored
from blockedit_spec.pruning.values import Reader, is_faithful
from blockedit_spec.pulling.protocol import descend, index_of
from blockedit_spec.statements.pulling import collides
from blockedit_spec.strings import Symbols, digest

WIDTH = 3


@dataclass(frozen=True)
class Case:
    """Two strings, a plan for the first, and one level of that plan."""

    x: Symbols
    y: Symbols
    h: Hash
    plan: Plan
    level: Level

    @property
    def reader(self) -> Reader:
        """How that level reads windows."""
        return Reader(self.h, self.level, WIDTH)

    @property
    def hashes(self) -> tuple[int, ...]:
        """What Bob knows at that level."""
        return self.reader.block_hashes(self.x)

    @property
    def live(self) -> tuple[step.Window, ...]:
        """The windows that he starts with."""
        return step.candidates(self.reader, self.hashes, self.y)


@st.composite
def cases(draw: st.DrawFn) -> Case:
    """No string has more blocks than the smallest field has locators."""
    field, size = draw(st.sampled_from([*SMALL_FIELDS[:3], GOLDILOCKS])), draw(st.integers(2, 4))
    x = noise(draw(st.integers(0, 999)), 32 - draw(st.integers(0, 32)), 2**WIDTH)
    y = edits.apply(draw(scripts(len(x), Budget(2, 8), 2**WIDTH)), x)
    plan = hosted_plan(len(x), WIDTH, size, draw(st.integers(0, 12)))
    level, _ = draw(st.sampled_from(plan.levels[::-1]))
    return Case(x, y, Hash(field, draw(st.integers(0, 999)) % field.prime), plan, level)


def on(arguments: Callable[[Case], tuple[Any, ...]]) -> st.SearchStrategy[tuple[Any, ...]]:
    """These arguments, for any case."""
    return cases().map(arguments)


def origins(script: Script, length: int) -> list[int | None]:
    """The model says none where the spec says FRESH."""
    return [None if at == edits.FRESH else at for at in edits.origins(script, length)]


def at_last_level(case: Case) -> tuple[Any, ...]:
    """A reader for the last level, and its rows."""
    reader = Reader(case.h, case.plan.levels[-1][0], WIDTH)
    return reader, reader.block_rows(case.x)


def above_last_level(case: Case) -> tuple[Any, ...]:
    """A reader for the level above the last, and its hashes and rows."""
    reader = Reader(case.h, Level(len(case.x), 2 * case.plan.last_size, False), WIDTH)
    return reader, reader.block_hashes(case.x), reader.block_rows(case.x)


def received(case: Case) -> tuple[Any, ...]:
    """What Bob has."""
    return case.plan, case.h, protocol.sketch(case.plan, case.h, case.x), case.y


def at_the_reach(length: int) -> tuple[Any, ...]:
    """A copy of 256 zeros would give Bob all 4,096, but he tries only from 384 on."""
    x, h = (0,) * 4096, Hash(GOLDILOCKS, 2)
    plan = Plan(len(x), 8, 128, (1, 1, 2, 4, 8, 0, 0))
    return plan, h, protocol.sketch(plan, h, x), x[:length]


def to_choose_for(case: Case) -> tuple[Any, ...]:
    """A header against the copy, or for a budget."""
    x, against = case.x * 3, case.h.seed % 2 == 0
    sizing, copies = (Sizing.AGAINST, [case.y * 3]) if against else (Sizing.COMPACT, [])
    return Header(Scheme.PRUNING, sizing, 8, len(x), Budget(0, 0), digest(x, 8)), x, copies


PLACE, SIZE = st.integers(0, 9), st.integers(1, 4)

COMPARISONS = (
    Comparison("Hash.of", on(lambda it: (it.h, it.x)), Hash.__call__, lambda h, u: h(u[::-1])),
    Comparison(
        "Hash.ofPrefixes",
        on(lambda it: (it.h, it.x)),
        Hash.of_prefixes,
        lambda h, u: h.of_prefixes(u)[1:],
    ),
    Comparison(
        "Hash.ofRest",
        on(lambda it: (it.h, it.h(it.x), it.h(it.y), it.level.size)),
        Hash.of_rest,
        lambda h, whole, front, size: h.of_rest(whole, front, size - 1),
    ),
    Comparison(
        "Hash.ofWindows",
        on(lambda it: (it.h, it.y, it.level.size)),
        Hash.of_windows,
        lambda h, u, size: h.of_windows(u[:-1], size),
    ),
    Comparison(
        "origins",
        edited().map(lambda it: (it.script, len(it.x))),
        origins,
        lambda script, length: origins(script[:-1], length),
    ),
    Comparison(
        "homes",
        edited().map(lambda it: (it.script, len(it.x), it.size)),
        damage.homes,
        lambda script, length, size: damage.homes(script[:-1], length, size),
    ),
    Comparison(
        "novelWindows",
        edited().map(lambda it: (it.x, it.y, it.size)),
        damage.novel_windows,
        lambda x, y, size: damage.novel_windows(x[:-1], y, size),
    ),
    Comparison(
        "mostDisjoint",
        st.tuples(st.lists(PLACE), SIZE),
        damage.most_disjoint,
        lambda starts, size: damage.most_disjoint(starts, size + 1),
    ),
    Comparison(
        "Reader.columns",
        on(lambda it: (it.reader,)),
        lambda reader: reader.columns,
        lambda reader: reader.level.columns(WIDTH),
    ),
    Comparison(
        "Reader.values",
        on(lambda it: (it.reader, it.y)),
        Reader.values,
        lambda reader, text: reader.values(text[:-1]),
    ),
    Comparison(
        "Reader.row",
        on(lambda it: (it.reader, it.x[: it.level.size])),
        Reader.row,
        lambda reader, value: reader.row(value[::-1]),
    ),
    Comparison(
        "Reader.blockHashes",
        on(lambda it: (it.reader, it.x)),
        Reader.block_hashes,
        lambda reader, x: reader.block_hashes((*x, 0)),
    ),
    Comparison(
        "Reader.blockRows",
        on(lambda it: (it.reader, it.x)),
        Reader.block_rows,
        lambda reader, x: reader.block_rows(x)[: reader.level.blocks],
    ),
    Comparison(
        "isFaithful",
        on(lambda it: (it.reader, it.x, it.x + it.y[::-1])),
        is_faithful,
        lambda reader, x, _: is_faithful(reader, x, x),
        samples=100,
    ),
    Comparison(
        "isFaithfulFor",
        on(lambda it: (it.plan, it.h, it.x, it.x + it.y[::-1])),
        protocol.is_faithful_for,
        lambda plan, *rest: protocol.is_faithful_for(
            hosted_plan(plan.length, WIDTH, plan.last_size, 0), *rest
        ),
        samples=100,
    ),
    Comparison(
        "candidates",
        on(lambda it: (it.reader, it.hashes, it.y)),
        step.candidates,
        lambda reader, hashes, y: step.candidates(reader, hashes[1:], y),
    ),
    Comparison(
        "leftmostConflict",
        on(lambda it: (it.live,)),
        step.leftmost_conflict,
        lambda live: step.leftmost_conflict(live[::-1]),
    ),
    Comparison(
        "kills",
        st.tuples(st.builds(step.Conflict, PLACE, PLACE), PLACE, SIZE),
        step.kills,
        lambda conflict, start, size: step.kills(conflict, start, size + 1),
    ),
    Comparison("prune", on(lambda it: (it.live, it.level.size)), step.prune, kill_only_the_pair),
    Comparison(
        "exactStep", on(lambda it: (it.reader, it.hashes, it.y)), step.exact_step, first_hit_wins
    ),
    Comparison(
        "planAgainst",
        on(lambda it: (it.h, it.x, WIDTH, it.plan.last_size, [it.x, it.y])),
        protocol.plan_against,
        lambda h, x, width, size, copies: protocol.plan_against(h, x, width, size, copies[:1]),
    ),
    Comparison(
        "halves",
        on(above_last_level),
        protocol.halves,
        lambda reader, hashes, rows: protocol.halves(reader, hashes, rows[: len(hashes)]),
    ),
    Comparison(
        "contents",
        on(at_last_level),
        protocol.contents,
        lambda reader, rows: protocol.contents(reader, rows[: reader.level.blocks]),
    ),
    Comparison(
        "Pruning.sketch",
        on(lambda it: (it.plan, it.h, it.x)),
        protocol.sketch,
        lambda plan, h, x: protocol.sketch(plan, h, x)[:-1],
    ),
    Comparison(
        "Pruning.recover",
        on(received),
        protocol.recover,
        lambda plan, h, elements, y: protocol.recover(plan, h, elements, y, first_hit_wins),
        samples=100,
    ),
    Comparison(
        "Stored.recoverInReach",
        on(received) | st.sampled_from([383, 384]).map(at_the_reach),
        stored.recover_in_reach,
        protocol.recover,
    ),
    Comparison(
        "Stored.choosePlan",
        on(to_choose_for),
        stored.choose_plan,
        lambda header, x, copies: stored.choose_plan(header, x, [x] * len(copies)),
        samples=20,
    ),
    Comparison(
        "Pulling.collides",
        on(lambda it: (it.reader, it.x, it.y)),
        collides,
        lambda reader, x, _: collides(reader, x, x),
        samples=100,
    ),
    Comparison(
        "Pulling.indexOf",
        on(lambda it: (it.plan, it.h, it.x)),
        index_of,
        lambda plan, h, x: [level[::-1] for level in index_of(plan, h, x)],
    ),
    Comparison(
        "Pulling.descend",
        on(lambda it: (it.plan, it.h, index_of(it.plan, it.h, it.x), it.y)),
        descend,
        lambda plan, h, index, y: descend(plan, h, index, y, first_hit_wins),
    ),
)
