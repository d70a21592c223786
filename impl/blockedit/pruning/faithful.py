"""Alice's check that a window which hashes like a block has that block's value."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from blockedit.algebra.hashing.blocks import parent_hashes
from blockedit.algebra.hashing.repeats import ZeroRuns, without_repeats
from blockedit.algebra.hashing.scanning import BlockTable, Stretch
from blockedit.algebra.hashing.windows import HashedText
from blockedit.machine.threads import in_parallel, spans
from blockedit.machine.words import Symbols, Words
from blockedit.pruning.windows import contents_differ
from blockedit_spec.capacity.pruning import Level, Plan

STRETCH = 2**20

BLOCK_BYTES, SPARE_BLOCKS = 30, 2**22
"""What a block takes in a table, and for how many there is room however short the file is."""


@dataclass(frozen=True)
class _Blocks:
    """One level of x. The last has no `lefts`: its values are read from x itself."""

    table: BlockTable
    lefts: Words | None

    def betrayed_by(self, stretch: Stretch, runs: ZeroRuns, x: Symbols) -> bool:
        hits, size = stretch.hits(self.table, runs), self.table.size
        if self.lefts is None:
            text = stretch.text.data
            return bool(contents_differ(text, hits.starts, x, hits.blocks * size, size).any())
        return bool((stretch.hashes(hits.starts, size // 2) != self.lefts[hits.blocks]).any())


def _batches(plan: Plan) -> Iterator[list[Level]]:
    """Levels from the bottom up, in groups whose tables fit into about the size of the file."""
    batch: list[Level] = []
    room = plan.length // BLOCK_BYTES + SPARE_BLOCKS
    for level in reversed(plan.matched_levels):
        if batch and sum(each.blocks for each in (*batch, level)) > room:
            yield batch
            batch = []
        batch.append(level)
    if batch:
        yield batch


def _tables(x: HashedText, levels: Sequence[Level]) -> list[_Blocks]:
    size = levels[0].size if levels[0].last else levels[0].size // 2
    hashes = x.windows(np.arange(len(x) // size) * size, size)
    keyed = []
    for level in levels:
        lefts = None
        while size < level.size:
            lefts = hashes[::2].copy()
            hashes, size = parent_hashes(hashes, size, x.seed), 2 * size
        keyed.append((hashes, size, lefts))

    def build(entry: tuple[Words, int, Words | None]) -> _Blocks:
        return _Blocks(BlockTable(entry[0], entry[1], x.seed), entry[2])

    return list(in_parallel("Tabling blocks", build, keyed))


def _holds_on(text: HashedText, x: Symbols, tables: Sequence[_Blocks]) -> bool:
    sizes = [blocks.table.size for blocks in tables]
    reach = max((size for size in sizes if size <= STRETCH), default=0)
    runs = ZeroRuns(text.data)

    def betrayed(span: tuple[int, int]) -> bool:
        stretch = Stretch(text, span[0], without_repeats(text.data, *span, sizes[-1]), reach)
        return any(blocks.betrayed_by(stretch, runs, x) for blocks in tables)

    return not any(in_parallel("Checking the seed", betrayed, spans(len(text), STRETCH)))


def is_faithful(plan: Plan, x: Symbols, seed: int, suffix: Symbols) -> bool:
    """Whether the seed is faithful on every window of x and of what follows it."""
    texts = [HashedText(x, seed)]
    if len(suffix) and plan.matched_levels:
        overlap = x[max(0, len(x) - plan.matched_levels[0].size) :]
        texts.append(HashedText(np.concatenate([overlap, suffix]), seed))

    def holds_at(levels: Sequence[Level]) -> bool:
        tables = _tables(texts[0], levels)
        return all(_holds_on(text, x, tables) for text in texts)

    return all(map(holds_at, _batches(plan)))
