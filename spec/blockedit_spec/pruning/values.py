"""What Bob wants to learn at each level, and when a seed lets him."""

from dataclasses import dataclass

from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.algebra.reed_solomon import Row
from blockedit_spec.capacity.pruning import Level
from blockedit_spec.strings import Symbols, blocks, from_bits, padded, to_bits, windows


@dataclass(frozen=True)
class Reader:
    """How windows are read at one level."""

    hash: Hash
    level: Level
    symbol_bits: int

    @property
    def columns(self) -> int:
        """How many field elements make up one value."""
        return self.level.columns(self.symbol_bits, self.hash.field.column_bits)

    def values(self, text: Symbols) -> tuple[Symbols, ...]:
        """The value of every window: its contents at the last level, else its left half's hash."""
        size = self.level.size
        if self.level.last:
            return windows(text, size)
        halves = self.hash.of_windows(text, size // 2)
        return tuple((halves[start],) for start in range(len(text) - size + 1))

    def row(self, value: Symbols) -> Row:
        """A value as field elements: contents are cut into columns, and a hash is one already."""
        if self.level.last:
            return from_bits(to_bits(value, self.symbol_bits), self.hash.field.column_bits)
        return value

    def block_hashes(self, x: Symbols) -> tuple[int, ...]:
        """The hash of each block of x."""
        return tuple(self.hash(block) for block in blocks(x, self.level.size))

    def block_rows(self, x: Symbols) -> tuple[Row, ...]:
        """The value of each block of x, and of its tail if that has one."""
        size = self.level.size
        values = self.values(padded(x, size))[::size]
        return tuple(self.row(value) for value in values[: self.level.values])


def is_faithful(reader: Reader, x: Symbols, text: Symbols) -> bool:
    """Whether each window of `text` that hashes like a block of x has that block's value.

    The text begins with x. It is x alone for a sketch, and the whole codeword for a code.
    """
    assert text[: len(x)] == x
    hashes = reader.hash.of_windows(text, reader.level.size)
    values = reader.values(text)
    starts = range(0, reader.level.blocks * reader.level.size, reader.level.size)
    wanted = {hashes[start]: values[start] for start in starts}
    return all(wanted.get(h, value) == value for h, value in zip(hashes, values, strict=True))
