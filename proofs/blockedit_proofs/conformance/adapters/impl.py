"""The implementation, with one function for each operation of docs/conformance.md.

Run it with `blockedit-verify conform -- python -m blockedit_proofs.conformance.adapters.impl`.
Whole sketches and codewords go through the public API, and the layers through the kernels.
"""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

import blockedit
from blockedit import patchwork
from blockedit.algebra.field import elementwise
from blockedit.algebra.hashing.blocks import seed_of
from blockedit.algebra.hashing.windows import HashedText
from blockedit.algebra.polynomials.evaluation import locators
from blockedit.algebra.reed_solomon import decoding, sums
from blockedit.algebra.reed_solomon.columns import read_rows
from blockedit.code import framing, masks, packets, packing
from blockedit.edits import applying
from blockedit.files.digests import digest_later
from blockedit.files.output import Draft
from blockedit.formats import sketch as stored
from blockedit.machine.words import Indices, Symbols, Words
from blockedit.matching.greedy import greedy_rounds
from blockedit.parsing import partition as partitioning
from blockedit.pruning.exact import exact_step
from blockedit.pruning.faithful import is_faithful
from blockedit.pulling.descent import Descent
from blockedit.pulling.published import Published, with_published
from blockedit.pulling.publisher import write_index
from blockedit.strings import packed, to_symbols
from blockedit_proofs.conformance.adapters.formulas import PLANS, described
from blockedit_proofs.conformance.adapters.published import asked_head, described_head
from blockedit_proofs.conformance.operations import OPERATIONS
from blockedit_proofs.conformance.serving import Handlers, Rejected, found, serve
from blockedit_proofs.conformance.wire import Fields, String, spelt, words
from blockedit_spec.capacity.code import Shape
from blockedit_spec.capacity.pruning import Level, Plan
from blockedit_spec.model import Edit, Scheme


def _array(string: String) -> Symbols:
    return np.frombuffer(string.symbols, np.uint8)


def _file(string: String) -> bytes:
    data = bytes(packed(_array(string), string.symbol_bits))
    return data if string.symbol_bits == 8 else blockedit.Bits(data, len(string.symbols))


def _spelt_file(data: bytes) -> str:
    return f"0b{data}" if isinstance(data, blockedit.Bits) else spelt(data)


def _column(values: Sequence[int]) -> Words:
    return np.array(values, np.uint64).reshape(-1, 1)


def _words(array: Words) -> list[str | None]:
    return words(array.ravel().tolist())


def _starts(starts: Indices) -> Fields:
    return {"starts": [start if start >= 0 else None for start in starts.tolist()]}


def _laid_out(symbols: list[int], width: int) -> tuple[Symbols, partitioning.Offsets]:
    bits = [int(bit) for symbol in symbols for bit in f"{symbol:0{width}b}"]
    return np.array(bits, np.uint8), np.arange(0, len(bits), width, dtype=np.int32)


@contextmanager
def _rejecting() -> Iterator[None]:
    try:
        yield
    except blockedit.BlockeditError as error:
        raise Rejected(error) from None


def apply(x: String, script: list[Edit]) -> Fields:
    y = b"".join(strip.tobytes() for strip in applying.applied(script, _array(x)))
    return {"y": spelt(y, x.symbol_bits), **vars(applying.cost(script))}


def arithmetic(a: int, b: int) -> Fields:
    first, second = _column([a]), _column([b])
    return {
        "sum": str(elementwise.plus(first, second).item()),
        "difference": str(elementwise.minus(first, second).item()),
        "product": str(elementwise.plus(_column([0]), first, b).item()),
        "quotient": str(elementwise.divided(first, second[0]).item()) if b else None,
    }


def locator(position: int) -> Fields:
    return {"locator": str(locators(np.array([position])).item())}


def hash(seed: int, string: String, size: int) -> Fields:
    text, count = HashedText(_array(string), seed), len(string.symbols) - size + 1
    return {"hashes": _words(text.rolling(0, count, size)) if count > 0 else []}


def seed(string: String, index: int) -> Fields:
    digest = digest_later(_file(string))()
    return {"digest": spelt(digest), "seed": str(seed_of(digest, index))}


def syndromes(values: list[int], count: int) -> Fields:
    return {"syndromes": _words(sums.syndromes(_column(values), count))}


def correct(received: list[int | None], syndromes: list[int]) -> Fields:
    erased = np.flatnonzero([value is None for value in received])
    rows = decoding.correct(_column([v or 0 for v in received]), erased, _column(syndromes))
    return {"values": _words(found(rows, "too many errors and erasures"))}


def columns(string: String, size: int) -> Fields:
    starts = np.arange(0, len(string.symbols), size)
    return {"rows": list(map(_words, read_rows(_array(string), starts, size, string.symbol_bits)))}


def faithful(seed: int, x: String, suffix: String, last_size: int, counts: list[int]) -> Fields:
    plan = Plan(len(x.symbols), x.symbol_bits, last_size, tuple(counts))
    return {"faithful": is_faithful(plan, _array(x), seed, _array(suffix))}


def step(seed: int, hashes: list[int], y: String, size: int, last: bool) -> Fields:
    level = Level(len(hashes) * size, size, last)
    return _starts(exact_step(HashedText(_array(y), seed), level, _column(hashes)[:, 0]))


@_rejecting()
def read_sketch(sketch: String) -> Fields:
    read = stored.read_sketch(memoryview(sketch.symbols))
    return described(read.header, read.elements.tolist())


@_rejecting()
def sketch(x: String, scheme: str, sizing: str, k: int, t: int, copies: list[String]) -> Fields:
    if sizing == "against":
        made = blockedit.sketch(_file(x), against=map(_file, copies), scheme=scheme)
    else:
        made = blockedit.sketch(_file(x), k=k, t=t, compact=sizing == "compact", scheme=scheme)
    return {"sketch": spelt(made)}


@_rejecting()
def recover(sketch: String, y: String) -> Fields:
    return {"x": _spelt_file(blockedit.recover(_file(y), sketch.symbols))}


def match(seed: int, hashes: list[int], y: String, size: int, rounds: int) -> Fields:
    return _starts(greedy_rounds(HashedText(_array(y), seed), _column(hashes)[:, 0], size, rounds))


def reduce(symbols: list[int], width: int) -> Fields:
    opens = np.arange(len(symbols)) == 0
    reduced = partitioning.reduce_alphabet(*_laid_out(symbols, width), width, opens)
    return {"reduced": reduced.tolist()}


def partition(symbols: list[int], width: int, threshold: int) -> Fields:
    starts = partitioning.partition(threshold, *_laid_out(symbols, width), width)
    return {"cuts": [*starts.tolist(), len(symbols)]}


def mask(message: String, scheme: str) -> Fields:
    length, width = len(message.symbols), message.symbol_bits
    data, digest = to_symbols(_file(message), 8), digest_later(_file(message))
    number = masks.choose_mask(Scheme(scheme), data, length * width, digest)
    x = masks.named_mask(Scheme(scheme), number, digest(), length * width).applied(data, 0)
    return {"mask": str(number), "x": spelt(to_symbols(x.data, width, length).tobytes(), width)}


def write_packets(rows: int, total: int, payload: list[int]) -> Fields:
    made = packing.to_packets(Shape(rows, total), np.array(payload, ">u8").tobytes())
    return {"packets": spelt(made.tobytes())}


def read_packets(word: String) -> Fields:
    seen = framing.find_packets(to_symbols(_file(word), 8), len(word.symbols) * word.symbol_bits)
    arrival = found(packets.from_packets(seen), "no payload")
    payload = _words(np.frombuffer(arrival.payload, ">u8"))
    return {"rows": arrival.shape.rows, "total": arrival.shape.total, "payload": payload}


@_rejecting()
def encode(message: String, scheme: str, sizing: str, k: int, t: int) -> Fields:
    made = blockedit.encode(_file(message), k=k, t=t, compact=sizing == "compact", scheme=scheme)
    return {"codeword": _spelt_file(made)}


@_rejecting()
def decode(word: String) -> Fields:
    return {"message": _spelt_file(blockedit.decode(_file(word)))}


def publish(x: String, frames: list[String], **choices: Any) -> Fields:
    parts, index = [frame.symbols for frame in frames], io.BytesIO()
    write_index(asked_head(x, frames, **choices), _array(x), list(map(len, parts)), Draft(index))
    return {"published": spelt(b"".join([index.getvalue(), *parts]))}


@_rejecting()
def read_published(published: String) -> Fields:
    return with_published(published.symbols, {}, lambda opened: described_head(opened.head))


class _WithoutFrames(Descent):
    def choose(self, depth: int) -> Indices:
        if len(self.missing) > self.head.count:
            raise Rejected("too few syndromes")
        return self.missing[:0]


@_rejecting()
def read_levels(published: String, y: String) -> Fields:
    def descend(opened: Published) -> bytes:
        layers = _WithoutFrames(opened, [_array(y)]).run() or []
        return b"".join(map(bytes, patchwork.strips(layers, opened.head.length)))

    return {"x": spelt(with_published(published.symbols, {}, descend))}


@_rejecting()
def pull(published: String, y: String) -> Fields:
    blockedit.pull(published.symbols, x := io.BytesIO(), copies=y.symbols)
    return {"x": spelt(x.getvalue())}


HANDLERS: Handlers = {name: PLANS.get(name) or globals()[name] for name in OPERATIONS}

if __name__ == "__main__":
    serve("blockedit", HANDLERS, timeout=120)  # a kernel is compiled when it is first used
