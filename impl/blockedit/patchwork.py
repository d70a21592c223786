"""A string described as ranges of other strings, so that it need never be held whole."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from blockedit.machine.jit import kernel
from blockedit.machine.words import Indices, Symbols, copy

STRIP, LONG = 2**21, 2**17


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
    def of_ranges(data: Symbols, targets: Indices, sources: Indices, lengths: Indices) -> "Patches":
        """Patches for these ranges, with neighbours that come from one range joined."""
        begins = np.ones(len(targets), np.bool_)
        begins[1:] = (np.diff(targets) != lengths[:-1]) | (np.diff(sources) != lengths[:-1])
        first = np.flatnonzero(begins)
        return Patches(data, targets[first], sources[first], np.add.reduceat(lengths, first))

    @staticmethod
    def of_blocks(data: Symbols, blocks: Indices, sources: Indices, size: int) -> "Patches":
        """Patches for whole blocks."""
        return Patches.of_ranges(data, blocks * size, sources, np.broadcast_to(size, len(blocks)))

    def joined(self, other: "Patches") -> "Patches":
        """These and other patches of the same data."""
        both = np.hstack([(each.targets, each.sources, each.lengths) for each in (self, other)])
        return Patches.of_ranges(self.data, *both[:, np.argsort(both[0], kind="stable")])

    def touching(self, start: int, stop: int) -> slice:
        """Which of them reach into [start, stop)."""
        first, end = np.searchsorted(self.targets, (start + 1, stop)).tolist()
        return slice(
            first - (first > 0 and self.targets[first - 1] + self.lengths[first - 1] > start), end
        )


def read(layers: Sequence[Patches], start: int, stop: int) -> Symbols | None:
    """The symbols in a range: later layers on top, zeros in the gaps. None if it is all gap."""
    near = [(layer, layer.touching(start, stop)) for layer in layers]
    near = [(layer, some) for layer, some in near if some.start < some.stop]
    if not near:
        return None
    top, first = near[-1][0], near[-1][1].start
    offset = start - int(top.targets[first])
    if offset >= 0 and offset + stop - start <= top.lengths[first]:
        return top.data[top.sources[first] + offset :][: stop - start]
    strip = np.zeros(stop - start, np.uint8)
    for layer, some in near:
        _paste(
            strip, start, layer.data, layer.targets[some], layer.sources[some], layer.lengths[some]
        )
    return strip


def strips(layers: Sequence[Patches], length: int) -> Iterator[Symbols]:
    """The whole string, cut at multiples of eight. Pieces within long patches are not copied."""
    cuts = [np.arange(0, length, STRIP), np.array([length])]
    for layer in layers:
        long = layer.lengths >= LONG
        cuts += [layer.targets[long] + 7 & -8, (layer.targets + layer.lengths)[long] & -8]
    for start, stop in pairwise(np.unique(np.concatenate(cuts).clip(max=length)).tolist()):
        strip = read(layers, start, stop)
        yield np.zeros(stop - start, np.uint8) if strip is None else strip
