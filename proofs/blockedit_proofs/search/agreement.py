"""The spec against those parts of the implementation that run as plain Python."""

from collections.abc import Callable
from dataclasses import dataclass
from inspect import unwrap
from typing import Any

from blockedit.bits import Bits
from blockedit.edits import applying
from blockedit.formats import sketch as formats
from blockedit.matching import greedy
from blockedit_proofs.search.harness import Harness
from blockedit_proofs.search.spaces import (
    Space,
    fixed,
    integers,
    one_edit,
    record,
    strings,
    together,
)
from blockedit_spec import container
from blockedit_spec.edits import cost
from blockedit_spec.matching.matchings import greedy_matching
from blockedit_spec.model import Budget, Header, Scheme, Sizing
from blockedit_spec.statement import Case, Fact, Statement
from blockedit_spec.strings import Symbols, packed, to_bits


def agreeing(
    name: str,
    space: Space[Case],
    spec: Callable[[Case], object],
    implementation: Callable[[Case], object],
    broken: Callable[[Case], object],
) -> Harness[Case]:
    """The claim that two functions give one result. Its twin has `broken` in place of the spec."""

    def claim(expected: Callable[[Case], object]) -> Statement[Case]:
        return Statement(
            f"impl-{name}",
            "The implementation gives the spec's result.",
            lambda case: True,
            lambda case: (Fact("the results agree", expected(case) == implementation(case)),),
        )

    return Harness(claim(spec), space, claim(broken))


def unless_refused(read: Callable[[bytes], object]) -> Callable[[bytes], object]:
    """The same reader, with None for bytes that it refuses. Any other exception is a fault."""

    def result(data: bytes) -> object:
        try:
            return read(data)
        except (container.Malformed, formats.BadSketch):
            return None

    return result


@unless_refused
def spec_number(data: bytes) -> object:
    """The first number, and how many bytes spell it."""
    (value,), rest = container.split_varints(data, 1)
    return value, len(data) - len(rest)


@unless_refused
def impl_number(data: bytes) -> object:
    """The first number, and how many bytes spell it."""
    cursor = formats._Cursor(memoryview(data))
    return cursor.number(), cursor.at


@unless_refused
def spec_head(data: bytes) -> object:
    """The header, the number of elements, and where the head ends."""
    head, count, rest = container.split_head(data)
    return head.header, count, len(data) - len(rest)


@unless_refused
def impl_head(data: bytes) -> object:
    """The header, the number of elements, and where the head ends."""
    head, count, end = formats.read_head(memoryview(data))
    return head.header, count, end


def head_bytes(kinds: Symbols, sizes: Symbols, parameters: Symbols) -> bytes:
    """The magic, then these bytes around a digest."""
    return bytes([*container.MAGIC, *kinds, *sizes, *[0] * 32, *parameters])


def header(length: int, k: int, t: int) -> Header:
    """A header with these sizes."""
    return Header(Scheme.PRUNING, Sizing.COMPACT, 8, length, Budget(k, t), bytes(32), (3, 200))


@dataclass(frozen=True)
class Stored:
    """Bytes, of which the first `length` bits count."""

    data: Symbols
    length: int


@dataclass(frozen=True)
class Hashes:
    """The hashes of the blocks of x and of the windows of y."""

    blocks: Symbols
    windows: Symbols
    size: int


def kernel_matching(case: Hashes) -> list[tuple[int, int]]:
    """One round of the greedy kernels, run uncompiled on lists."""
    blocks, nowhere = list(case.blocks), [greedy.NOWHERE]
    starts = [start for start, value in enumerate(case.windows) if value in blocks]
    first, following = nowhere * len(blocks), nowhere * len(case.windows)
    unwrap(greedy._chain)(first, following, starts, [blocks.index(case.windows[s]) for s in starts])
    length = len(case.windows) + case.size - 1
    sources, taken = nowhere * len(blocks), nowhere * (length // case.size + 1)
    leaders = [blocks.index(value) for value in blocks]
    unwrap(greedy._round)(sources, leaders, first, following, taken, case.size)
    return [(block, start) for block, start in enumerate(sources) if start != greedy.NOWHERE]


_HEADS: dict[str, dict[str, Space[Symbols]]] = {
    "read-kinds": dict(kinds=strings(4, 256), sizes=fixed((0, 0, 0)), parameters=strings(1, 256)),
    "read-plan": dict(
        kinds=fixed((1, 1, 2, 8), "pruning, against copies"),
        sizes=fixed((20, 0, 0)),
        parameters=record(
            lambda seed, size, counts: (4, seed, size, *counts),
            seed=integers(63, 64),
            size=integers(14, 16),
            counts=strings(2, 4),
        ),
    ),
}
_EDIT = one_edit(2**40, strings(2, 256))

HARNESSES: tuple[Harness[Any], ...] = (
    agreeing(
        "write-number",
        integers(0, 2**63 - 1),
        container.varint,
        formats._numbers,
        broken=lambda value: container.varint(value % 2**56),
    ),
    agreeing(
        "read-number",
        strings(10, 256).map(bytes),
        spec_number,
        impl_number,
        broken=lambda data: spec_number(data[:2]),
    ),
    agreeing(
        "write-head",
        record(header, length=integers(0, 2**40), k=integers(0, 2**20), t=integers(0, 2**40)),
        lambda header: container.write_head(container.Sketch(header)),
        lambda header: formats.write_head(formats.Sketch(header)),
        broken=lambda h: container.write_head(container.Sketch(header(h.length, h.budget.k, 0))),
    ),
    *(
        agreeing(name, record(head_bytes, **parts), spec_head, impl_head, broken=lambda data: None)
        for name, parts in _HEADS.items()
    ),
    agreeing(
        "bits",
        record(Stored, data=strings(2, 256), length=integers(0, 16)),
        lambda case: packed(to_bits(case.data, 8)[: case.length], 1),
        lambda case: bytes(Bits(bytes(case.data), case.length)),
        broken=lambda case: bytes(case.data[: -(-case.length // 8)]),
    ),
    agreeing(
        "cost",
        together(f"twice {_EDIT.words}", _EDIT, _EDIT).map(lambda both: both[0] + both[1]),
        cost,
        applying.cost,
        broken=lambda script: Budget(len(script), cost(script[:1]).t),
    ),
    agreeing(
        "greedy",
        record(Hashes, blocks=strings(2, 2**64), windows=strings(3, 2**64), size=fixed(2)),
        lambda case: greedy_matching(case.blocks, case.windows, case.size),
        kernel_matching,
        broken=lambda case: greedy_matching(case.blocks, case.windows, case.size - 1),
    ),
)
