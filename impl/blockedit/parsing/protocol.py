"""Alice's and Bob's sides of Theorem 4.3."""

from collections.abc import Iterator

import numpy as np

from blockedit.arithmetic.block_hashes import seed_of
from blockedit.errors import UnusableInput
from blockedit.formats.sketch import Sketch
from blockedit.job import Job
from blockedit.machine.words import Symbols, Words
from blockedit.parsing import stage_two
from blockedit.parsing.distinct import first_repeat
from blockedit.parsing.reconciliation import keys_of, set_syndromes
from blockedit.parsing.stage_one import Blocks, first_draft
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


def trace(plan: Plan, seed: int, elements: Words, y: Symbols) -> Iterator[Symbols]:
    """Bob: x̃ after Stage I and after each level of Stage II, for as long as he can go on."""
    shape, width = plan.shape, plan.shape.prefix_columns
    for_set, *codes = np.split(
        elements, plan.set_elements + np.cumsum([0, *plan.counts[:-1]]) * width
    )
    draft = first_draft(shape, seed, for_set.reshape(shape.triple_columns, -1).T, y)
    if draft is None:
        return
    yield draft
    text = stage_two.indexed(y)
    novel = plan.counts[-1] * shape.window // 2  # above t + 3kB, by the formula for that count
    for size, code in zip(shape.sizes, codes, strict=True):
        prefixes = stage_two.corrected_prefixes(shape, size, code.reshape(width, -1).T, draft)
        if prefixes is None:
            return
        if size == shape.window:
            draft = prefixes.ravel()[: shape.length]
        else:
            matches = stage_two.match(shape, size, prefixes, text, novel)
            draft = stage_two.evaluate(shape, size, prefixes, matches, y)
        yield draft


def recover(stored: Sketch, y: Symbols) -> Symbols | None:
    """Bob's result, before he checks its digest."""
    header, plan = stored.header, header_plan(stored.header)
    seed = seed_of(header.digest, header.parameters[0])
    drafts = enumerate(trace(plan, seed, stored.elements, np.ascontiguousarray(y)))
    return next((draft for done, draft in drafts if done == len(plan.levels)), None)
