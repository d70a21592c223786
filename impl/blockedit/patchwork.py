"""A string described as ranges of other strings, so that it need never be held whole."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from blockedit.machine.jit import kernel
from blockedit.machine.threads import spans
from blockedit.machine.words import Indices, Symbols, copy

STRIP = 2**21


@kernel
def _paste(
    strip: Symbols, start: int, data: Symbols, targets: Indices, sources: Indices, lengths: Indices
) -> None:
    for i in range(len(targets)):
        first, end = max(targets[i], start), min(targets[i] + lengths[i], start + len(strip))
        if first < end:
            copy(strip, first - start, data, sources[i] + first - targets[i], end - first)


@dataclass(frozen=True)
class Patches:
    """data[source : source + length] stands at each target. Targets increase and do not overlap."""

    data: Symbols
    targets: Indices
    sources: Indices
    lengths: Indices

    @staticmethod
    def of_blocks(data: Symbols, blocks: Indices, sources: Indices, size: int) -> "Patches":
        """Patches for whole blocks, with neighbours that come from one range joined."""
        begins = np.ones(len(blocks), np.bool_)
        begins[1:] = (np.diff(blocks) != 1) | (np.diff(sources) != size)
        first = np.flatnonzero(begins)
        lengths = np.diff(first, append=len(blocks)) * size
        return Patches(data, blocks[first] * size, sources[first], lengths)

    def joined(self, other: "Patches") -> "Patches":
        """These and other patches of the same data."""
        targets = np.concatenate([self.targets, other.targets])
        order = np.argsort(targets, kind="stable")
        sources = np.concatenate([self.sources, other.sources])
        lengths = np.concatenate([self.lengths, other.lengths])
        return Patches(self.data, targets[order], sources[order], lengths[order])

    def touching(self, start: int, stop: int) -> slice:
        """Which of them reach into [start, stop)."""
        first, end = np.searchsorted(self.targets, (start + 1, stop)).tolist()
        return slice(
            first - (first > 0 and self.targets[first - 1] + self.lengths[first - 1] > start), end
        )


def read(layers: Sequence[Patches], start: int, stop: int) -> memoryview | None:
    """The symbols in a range: later layers on top, zeros in the gaps. None if it is all gap."""
    near = [(layer, layer.touching(start, stop)) for layer in layers]
    near = [(layer, some) for layer, some in near if some.start < some.stop]
    if not near:
        return None
    top, first = near[-1][0], near[-1][1].start
    offset = start - int(top.targets[first])
    if offset >= 0 and offset + stop - start <= top.lengths[first]:
        return top.data[top.sources[first] + offset :][: stop - start].data
    strip = np.zeros(stop - start, np.uint8)
    for layer, some in near:
        _paste(
            strip, start, layer.data, layer.targets[some], layer.sources[some], layer.lengths[some]
        )
    return strip.data


def strips(layers: Sequence[Patches], length: int) -> Iterator[Symbols]:
    """The whole string, piece by piece."""
    for start, stop in spans(length, STRIP):
        strip = read(layers, start, stop)
        yield np.zeros(stop - start, np.uint8) if strip is None else np.asarray(strip)
