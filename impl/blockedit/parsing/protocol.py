"""Alice's and Bob's sides of Theorem 4.3."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from blockedit.algebra.hashing.blocks import seed_of
from blockedit.errors import UnusableInput
from blockedit.formats.sketch import Sketch
from blockedit.job import Job
from blockedit.machine.words import Symbols, Words
from blockedit.parsing import stage_two
from blockedit.parsing.distinct import first_repeat
from blockedit.parsing.reconciliation import keys_of, set_syndromes
from blockedit.parsing.stage_one import BLANK, Blocks, first_draft
from blockedit_spec.capacity.limits import SEEDS
from blockedit_spec.capacity.parsing import Plan, header_plan


def _refuse_repeats(x: Symbols, window: int) -> None:
    if (repeat := first_repeat(x, window)) is not None:
        raise UnusableInput(
            f"the scheme parsing needs input in which no {window} bits repeat, but those at bit "
            f"offsets {repeat[0]:,} and {repeat[1]:,} are equal; use the default scheme, pruning"
        )


def elements_of(plan: Plan, seed: int, v: Words, x: Symbols) -> Words:
    """The syndromes of V, then those of each level. Each code is stored column by column."""
    codes = [set_syndromes(v, seed, plan.set_count)]
    codes += [stage_two.prefix_syndromes(plan.shape, *level, x) for level in plan.levels]
    return np.concatenate([code.T.ravel() for code in codes])


def sketch(job: Job, x: Symbols) -> Sketch | None:
    """The sketch under the first seed that separates V, or None if x had better be carried."""
    plan, x = header_plan(job.header()), np.ascontiguousarray(x)
    _refuse_repeats(x, plan.shape.window)
    if not plan.worthwhile:
        return None
    v = Blocks.of(plan.shape, x).rows(plan.shape)
    for index in range(SEEDS):
        seed = seed_of(job.digest(), index)
        if len(np.unique(keys_of(v, seed))) == len(v):
            return Sketch.of(job.header((index,)), elements_of(plan, seed, v, x))
    return None


def _codes(plan: Plan, elements: Words) -> list[Words]:
    """The syndromes of V, then those of each level, as rows."""
    width = plan.shape.prefix_columns
    for_set, *codes = np.split(
        elements, plan.set_elements + np.cumsum([0, *plan.counts[:-1]]) * width
    )
    return [
        for_set.reshape(plan.shape.triple_columns, -1).T,
        *(code.reshape(width, -1).T for code in codes),
    ]


def _refined(plan: Plan, codes: list[Words], draft: Symbols, y: Symbols) -> Iterator[Symbols]:
    """x̃ after each of the last levels of Stage II, one for each code, until one fails."""
    shape, text = plan.shape, stage_two.Text.of(y)
    novel = plan.counts[-1] * shape.window // 2  # above t + 3kB, by the formula for that count
    for size, code in zip(shape.sizes[-len(codes) :], codes, strict=True):
        prefixes = stage_two.corrected_prefixes(shape, size, code, draft)
        if prefixes is None:
            return
        if size == shape.window:
            draft = prefixes.ravel()[: shape.length]
        else:
            matches = stage_two.match(shape, size, prefixes, text, novel)
            draft = stage_two.evaluate(shape, size, prefixes, matches, y)
        yield draft


def trace(plan: Plan, seed: int, elements: Words, y: Symbols) -> Iterator[Symbols]:
    """Bob: x̃ after Stage I and after each level of Stage II, for as long as he can go on."""
    for_set, *codes = _codes(plan, elements)
    draft = first_draft(plan.shape, seed, for_set, y)
    if draft is not None:
        yield draft
        yield from _refined(plan, codes, draft, y)


def recover(stored: Sketch, y: Symbols) -> Symbols | None:
    """Bob's result, before he checks its digest.

    A level with a syndrome for each prefix needs no draft, so he starts at the last such level.
    That leaves Stage I to small budgets. Under large ones, finding its keys would take minutes.
    """
    header, plan, y = stored.header, header_plan(stored.header), np.ascontiguousarray(y)
    full = [i for i, (size, count) in enumerate(plan.levels) if count == plan.shape.blocks(size)]
    if full:
        codes = _codes(plan, stored.elements)[1 + full[-1] :]
        blank = np.full(plan.shape.length, BLANK, np.uint8)
        drafts, steps = _refined(plan, codes, blank, y), len(codes)
    else:
        seed = seed_of(header.digest, header.parameters[0])
        drafts, steps = trace(plan, seed, stored.elements, y), 1 + len(plan.levels)
    return next(islice(drafts, steps - 1, None), None)
