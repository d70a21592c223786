"""Whether the file that a pull would replace has anything to do with the result."""

import numpy as np

from blockedit.algebra.hashing.blocks import block_hashes, seed_of
from blockedit.algebra.hashing.scanning import BlockTable, Stretch
from blockedit.algebra.hashing.windows import HashedText
from blockedit.files.output import Sink
from blockedit.machine.threads import spans
from blockedit.machine.words import Words
from blockedit.strings import to_symbols
from blockedit_spec.capacity.limits import PRIME
from blockedit_spec.capacity.published import Head

MOST_BLOCKS, STRETCH = 2**18, 2**20


class Likeness:
    """A sink that passes x on, and keeps the hashes of its blocks. A large x has larger blocks."""

    def __init__(self, sink: Sink, head: Head) -> None:
        self.sink, self.seed = sink, seed_of(head.digest, 0)
        self.size = min(2**20, max(head.last_size, head.length // MOST_BLOCKS))
        self.hashes: list[Words] = []
        self.rest = b""

    def write(self, data: bytes | memoryview) -> None:
        """Add to the draft."""
        self.sink.write(data)
        lead = -len(self.rest) % self.size
        self.rest += data[:lead]
        if len(data) >= lead:
            for part in (self.rest, data[lead:]):
                self.hashes.append(block_hashes(to_symbols(part, 8), self.size, self.seed))
            self.rest = bytes(data[len(data) - (len(data) - lead) % self.size :])

    def restart(self) -> None:
        """Throw the draft away."""
        self.sink.restart()
        self.hashes, self.rest = [], b""

    def shares_a_block(self, other: memoryview) -> bool:
        """Whether a block of x occurs in it. Runs of one byte count only if x is mostly such."""
        hashes = np.concatenate([np.zeros(0, np.uint64), *self.hashes])
        ones = int(block_hashes(np.ones(self.size, np.uint8), self.size, self.seed)[0])
        runs = np.isin(hashes, np.array([byte * ones % PRIME for byte in range(256)], np.uint64))
        if 2 * np.count_nonzero(runs) <= len(hashes):
            hashes = hashes[~runs]
        table, data = BlockTable(hashes, self.size, self.seed), to_symbols(other, 8)
        texts = (
            HashedText(data[start : stop + self.size], self.seed)
            for start, stop in spans(len(data), STRETCH)
        )
        return any(len(Stretch(text, 0, len(text), 0).hits(table).starts) for text in texts)
