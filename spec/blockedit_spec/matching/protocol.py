"""Alice's and Bob's sides of Construction 3.8, for any plan and any hash."""

from collections.abc import Sequence
from dataclasses import dataclass

from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.reed_solomon import correct, syndromes
from blockedit_spec.capacity.limits import COLUMN_BITS
from blockedit_spec.capacity.matching import Level, Plan
from blockedit_spec.matching.hashing import WindowHash
from blockedit_spec.matching.matchings import Matcher, Matching, matching_among, three_rounds
from blockedit_spec.strings import Symbols, blocks, joined, number, padded, to_bits

Held = tuple[Symbols | None, ...]
"""x̃, Bob's version of x, block by block. None is a block of stars."""


def with_padding(plan: Plan, bits: Symbols) -> Symbols:
    """x or y with the plan's zeros appended. The same edits still turn one into the other."""
    return bits + (0,) * plan.padding


def block_hashes(h: WindowHash, x: Symbols, level: Level) -> tuple[int, ...]:
    """v[i], for the padded x."""
    return tuple(h(block) for block in blocks(x, level.size))


def as_element(block: Symbols) -> int:
    """A block of the last level as a field element: its bits, then zeros."""
    assert len(block) <= COLUMN_BITS
    return number(padded(block, COLUMN_BITS))


def redundancy(values: tuple[int, ...], count: int) -> tuple[int, ...]:
    """`count` syndromes, or the values themselves if they are no more."""
    return values if count == len(values) else syndromes(GOLDILOCKS, values, count)


def decode(guess: Sequence[int | None], sent: Sequence[int]) -> tuple[int, ...] | None:
    """The values behind this redundancy, from a guess in which None is an erasure."""
    return tuple(sent) if len(sent) == len(guess) else correct(GOLDILOCKS, guess, sent)


def sketch(plan: Plan, h: WindowHash, x: Symbols) -> tuple[int, ...]:
    """Alice: v[1], then z[2] to z[L], then z_final."""
    x = with_padding(plan, x)
    hashes = [redundancy(block_hashes(h, x, level), level.sent) for level in plan.levels]
    contents = tuple(as_element(block) for block in blocks(x, plan.last_size))
    return joined([*hashes, redundancy(contents, plan.final)])


@dataclass(frozen=True)
class Step:
    """What Bob did at one level."""

    level: Level
    hashes: tuple[int, ...]
    before: Held
    doubted: tuple[int, ...]
    """S: the blocks that were stars or failed the hash test."""
    matching: Matching
    after: Held


def inherited(held: Held, level: Level) -> Held:
    """What Bob holds as he enters a level: stars at the first, else the halves of each block."""
    if level.number == 1:
        return (None,) * level.blocks
    halves = ((None, None) if block is None else blocks(block, level.size) for block in held)
    return tuple(half for pair in halves for half in pair)


def match_level(
    h: WindowHash,
    level: Level,
    hashes: tuple[int, ...],
    before: Held,
    y: Symbols,
    matcher: Matcher = three_rounds,
) -> Step:
    """Test each block, and match the doubted ones. Those left over become stars (finding E8)."""
    doubted = tuple(i for i, block in enumerate(before) if block is None or h(block) != hashes[i])
    matching = matching_among(doubted, matcher, hashes, h.of_windows(y, level.size), level.size)
    changes: dict[int, Symbols | None] = dict.fromkeys(doubted)
    changes.update((block, y[start : start + level.size]) for block, start in matching)
    after = tuple(changes.get(i, block) for i, block in enumerate(before))
    return Step(level, hashes, before, doubted, matching, after)


def trace(
    plan: Plan, h: WindowHash, x: Symbols, y: Symbols, matcher: Matcher = three_rounds
) -> tuple[Step, ...]:
    """Bob's steps when every v[i] reaches him correctly, as Lemmas 3.10 to 3.12 suppose."""
    x, y = with_padding(plan, x), with_padding(plan, y)
    steps: list[Step] = []
    for level in plan.levels:
        before = inherited(steps[-1].after if steps else (), level)
        steps.append(match_level(h, level, block_hashes(h, x, level), before, y, matcher))
    return tuple(steps)


def recover(
    plan: Plan, h: WindowHash, elements: Sequence[int], y: Symbols, matcher: Matcher = three_rounds
) -> Symbols | None:
    """Bob, who matches at level L too (finding E4). None if a code fails."""
    y = with_padding(plan, y)
    held: Held = ()
    for level in plan.levels:
        sent, elements = elements[: level.sent], elements[level.sent :]
        held = inherited(held, level)
        hashes = decode([None if block is None else h(block) for block in held], sent)
        if hashes is None:
            return None
        held = match_level(h, level, hashes, held, y, matcher).after
    contents = decode([None if block is None else as_element(block) for block in held], elements)
    if contents is None:
        return None
    pieces = [to_bits([element], COLUMN_BITS)[: plan.last_size] for element in contents]
    return joined(pieces)[: plan.length]
