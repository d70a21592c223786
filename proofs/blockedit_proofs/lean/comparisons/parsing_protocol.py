"""The two stages of Section 4, on short strings in which nearly every window has a rival."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from hypothesis import strategies as st

from blockedit_proofs.contracts.parsing import crowded
from blockedit_proofs.contracts.twins.parsing import fixed_blocks, only_forwards
from blockedit_proofs.inputs.distinct import distinct_bits, hostile_scripts
from blockedit_proofs.inputs.scripts import short_strings
from blockedit_proofs.lean.comparison import Comparison
from blockedit_spec.capacity.parsing import Plan, Shape, budget_plan, window_size
from blockedit_spec.container import Sketch
from blockedit_spec.model import Budget, Delete, Header, Insert, Move, Scheme, Sizing
from blockedit_spec.parsing import protocol, stage_one, stage_two, stored
from blockedit_spec.parsing.stage_one import Draft, Triple
from blockedit_spec.statements.parsing import HASH, Exchange, mismatched
from blockedit_spec.strings import Symbols, digest, windows

Arguments = tuple[Any, ...]


@st.composite
def exchanges(draw: st.DrawFn) -> Exchange:
    """A shift register's output, and edits of it."""
    window = draw(st.sampled_from([7, 9, 5]))
    case = crowded(window, window << draw(st.integers(0, 2)), (), draw(st.integers(1, 31)))
    return replace(case, script=draw(hostile_scripts(case.x, 2, 90)))


def of_exchange(arguments: Callable[[Exchange], Arguments]) -> st.SearchStrategy[Arguments]:
    """Arguments that follow from an exchange."""
    return exchanges().map(arguments)


def hers(case: Exchange) -> tuple[Triple, ...]:
    """V."""
    return stage_one.triples(case.shape, case.x)


def filled(case: Exchange) -> Draft:
    """Bob's draft after Stage I."""
    return stage_one.fill(case.shape, hers(case), case.y)


def top_rows(case: Exchange) -> list[tuple[int, ...]]:
    """The rows of x's prefixes at the top size."""
    return [row for row in stage_two.prefix_rows(case.shape, case.shape.top, case.x) if row]


def to_match(case: Exchange) -> tuple[Shape, int, tuple[Symbols, ...], Symbols]:
    """The arguments of the top level's matching."""
    return case.shape, case.shape.top, stage_two.to_prefixes(case.shape, top_rows(case)), case.y


def replacing(shape: Shape, x: Symbols, y: Symbols) -> Exchange:
    """An exchange with these two strings."""
    return Exchange(shape, x, (Delete(0, len(x)), Insert(0, y)))


@st.composite
def jumbled(draw: st.DrawFn) -> tuple[Shape, list[Triple]]:
    """V in some order, perhaps with one triple changed, missing or added."""
    case = draw(exchanges())
    first, *rest = draw(st.permutations(hers(case)))
    changes = [
        [replace(first, length=first.length + 1)],
        [replace(first, following=first.prefix)],
        [first, replace(first, length=0)],
        [],
    ]
    return case.shape, draw(st.just([first]) | st.sampled_from(changes)) + rest


@st.composite
def received(draw: st.DrawFn) -> Arguments:
    """What Bob has. Stage I or a level of Stage II may have too few syndromes."""
    case = crowded(9, 9 << draw(st.integers(1, 2)), (), draw(st.integers(1, 31)))
    move = draw(st.builds(Move, st.integers(0, 99), st.integers(200, 299), st.integers(400, 499)))
    case = replace(case, script=draw(st.just((move,)) | hostile_scripts(case.x, 1, 30)))
    differing = set(hers(case)) ^ set(stage_one.triples(case.shape, case.y))
    k, short = draw(st.sampled_from([(1, 0), (1, 0), (0, 0), (1, 4)]))
    set_count = max(2 * len(differing) - short, 0)
    plan = replace(budget_plan(case.shape, Budget(k, 0)), set_count=set_count)
    return plan, HASH, protocol.sketch(plan, HASH, case.x), case.y


@st.composite
def stored_cases(draw: st.DrawFn) -> tuple[Header, Symbols]:
    """Bits that are sketched, carried or refused. At this length only k = 0 is worth a sketch."""
    length = draw(st.sampled_from([900, 100]))
    x = distinct_bits(draw(st.integers(0, 99)), length, window_size(length))
    x = draw(st.sampled_from([x, x, x[:50] + x[:-50]]))
    return Header(Scheme.PARSING, Sizing.GUARANTEED, 1, length, Budget(0, 0), digest(x, 1)), x


def attempt(header: Header, x: Symbols) -> Sketch | str | None:
    """`stored.sketch`, with a refusal as a value."""
    try:
        return stored.sketch(header, x)
    except stored.NotDistinct:
        return "refused"


@st.composite
def stored_copies(draw: st.DrawFn) -> tuple[Sketch, Symbols]:
    """A sketch, and x with or without its last bit."""
    made, x = draw(
        stored_cases()
        .map(lambda case: (attempt(*case), case[1]))
        .filter(lambda case: isinstance(case[0], Sketch))
    )
    assert isinstance(made, Sketch)
    return made, draw(st.sampled_from([x, x[:-1]]))


def stage(
    name: str, arguments: st.SearchStrategy[Arguments], spec: Any, planted: Any, samples: int = 15
) -> Comparison:
    """A comparison with few samples, since each parses a string."""
    return Comparison(f"Parsing.{name}", arguments, spec, planted, samples)


DRAFT = st.lists(st.sampled_from([0, 1, None]), max_size=4)

COMPARISONS = (
    stage(
        "windowString",
        st.tuples(short_strings(2, 0, 20), st.integers(1, 6)),
        stage_one.window_string,
        lambda x, size: [int("".join(map(str, u[::-1])), 2) for u in windows(x, size)],
    ),
    stage("parse", of_exchange(lambda it: (it.shape, it.y)), stage_one.parse, fixed_blocks, 40),
    stage(
        "triplesAt",
        of_exchange(lambda it: (it.shape, it.y, fixed_blocks(it.shape, it.y))),
        stage_one.triples_at,
        lambda shape, x, cuts: stage_one.triples_at(shape, x, cuts)[:-1],
    ),
    stage(
        "triples",
        of_exchange(lambda it: (it.shape, it.y)),
        stage_one.triples,
        lambda shape, x: stage_one.triples(shape, x[:-1]),
    ),
    stage(
        "toRows",
        of_exchange(lambda it: (replace(it.shape, length=31), 2 * hers(it))),
        stage_one.to_rows,
        lambda shape, v: stage_one.to_rows(replace(shape, length=32), v),
    ),
    stage(
        "fromRow",
        st.tuples(st.just(Shape(999, 40, 2, 40)), st.tuples(*2 * [st.integers(0, 2**64 - 1)])),
        stage_one.from_row,
        lambda shape, row: stage_one.from_row(shape, row[::-1]),
    ),
    stage(
        "inOrder",
        jumbled(),
        stage_one.in_order,
        lambda shape, v: stage_one.in_order(replace(shape, length=shape.length + 1), v),
        40,
    ),
    stage(
        "fill",
        of_exchange(lambda it: (it.shape, hers(it), it.y + it.x[: len(it.x) // 2])),
        stage_one.fill,
        lambda shape, chain, y: stage_one.fill(shape, chain, y[: shape.length]),
    ),
    stage(
        "prefixRows",
        of_exchange(lambda it: (it.shape, it.shape.window, filled(it)[:-9] + it.x[-9:])),
        stage_two.prefix_rows,
        lambda shape, size, draft: stage_two.prefix_rows(shape, size, (*draft, 1)),
        40,
    ),
    stage(
        "toPrefixes",
        of_exchange(lambda it: (it.shape, top_rows(it))),
        stage_two.to_prefixes,
        lambda shape, rows: stage_two.to_prefixes(replace(shape, window=shape.window + 1), rows),
    ),
    stage("match", of_exchange(to_match), stage_two.match, only_forwards, 40),
    stage(
        "evaluate",
        of_exchange(lambda it: (*to_match(it)[:3], stage_two.match(*to_match(it)), it.y)),
        stage_two.evaluate,
        lambda shape, *rest: stage_two.evaluate(replace(shape, length=shape.length + 1), *rest),
    ),
    stage(
        "badBlocks",
        of_exchange(lambda it: (filled(it), it.x, it.shape.top)),
        stage_two.bad_blocks,
        lambda draft, x, size: stage_two.bad_blocks(draft, x, size + 1),
    ),
    stage(
        "mismatched",
        of_exchange(lambda it: (it.shape, it.x, it.y)),
        lambda shape, x, y: mismatched(replacing(shape, x, y)),
        lambda shape, x, y: mismatched(replacing(shape, x, y), only_forwards),
    ),
    stage(
        "sketch",
        of_exchange(lambda it: (it.plan, HASH, it.x)),
        protocol.sketch,
        lambda plan, h, x: protocol.sketch(replace(plan, set_count=plan.set_count - 1), h, x),
    ),
    stage(
        "firstDraft",
        received(),
        protocol.first_draft,
        lambda plan, h, elements, y: protocol.first_draft(plan, h, elements, y[1:]),
    ),
    stage(
        "trace",
        received(),
        lambda *arguments: list(protocol.trace(*arguments)),
        lambda plan, h, elements, y: list(protocol.trace(plan, h, elements, y, only_forwards)),
    ),
    stage(
        "result",
        st.tuples(st.just(Plan(Shape(4, 2, 2, 4), 0, (1, 2))), st.lists(DRAFT, max_size=4)),
        protocol.result,
        lambda plan, drafts: protocol.result(plan, [(), *drafts]),
        40,
    ),
    stage(
        "Stored.sketch",
        stored_cases(),
        attempt,
        lambda header, x: attempt(header, x[::-1]),
    ),
    stage(
        "Stored.recover",
        stored_copies(),
        stored.recover,
        lambda made, y: stored.recover(made, y[:-1]),
        8,
    ),
)
