"""The spec, with one function for each operation of docs/conformance.md.

Run it with `blockedit-verify conform -- python -m blockedit_proofs.conformance.adapters.spec`.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from blockedit.pulling.frames import zstd
from blockedit_proofs.conformance.adapters.formulas import PLANS, described
from blockedit_proofs.conformance.adapters.published import asked_head, described_head
from blockedit_proofs.conformance.operations import OPERATIONS
from blockedit_proofs.conformance.serving import Handlers, Rejected, found, serve
from blockedit_proofs.conformance.wire import Fields, String, spelt, words
from blockedit_spec import container, edits, exchange
from blockedit_spec.algebra import field, reed_solomon
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import Hash, seeded_hash
from blockedit_spec.capacity.code import Shape
from blockedit_spec.capacity.limits import PRIME
from blockedit_spec.capacity.pruning import Level, Plan
from blockedit_spec.code import codeword, packets
from blockedit_spec.code.framing import STORED, find_packets
from blockedit_spec.matching.matchings import greedy_rounds
from blockedit_spec.model import Budget, Edit, Scheme, Sizing
from blockedit_spec.parsing import partition as partitioning
from blockedit_spec.parsing.landmarks import reduce_alphabet
from blockedit_spec.parsing.stored import NotDistinct
from blockedit_spec.pruning.protocol import is_faithful_for
from blockedit_spec.pruning.step import candidates, prune
from blockedit_spec.pruning.values import Reader
from blockedit_spec.pulling import stored as pulling
from blockedit_spec.strings import Symbols, digest, from_bits, to_bits


def _bits(string: String) -> Symbols:
    return to_bits(string.symbols, string.symbol_bits)


@contextmanager
def _rejecting() -> Iterator[None]:
    try:
        yield
    except (container.Malformed, zstd.ZstdError) as fault:
        raise Rejected(fault) from None


@_rejecting()
def _stored(sketch: String) -> container.Sketch:
    return container.read_sketch(sketch.symbols)


def apply(x: String, script: list[Edit]) -> Fields:
    y = edits.apply(tuple(script), tuple(x.symbols))
    return {"y": spelt(y, x.symbol_bits), **vars(edits.cost(tuple(script)))}


def arithmetic(a: int, b: int) -> Fields:
    results = {"sum": a + b, "difference": a - b, "product": a * b}
    quotient = str(a * GOLDILOCKS.inverse(b) % PRIME) if b else None
    return {name: str(value % PRIME) for name, value in results.items()} | {"quotient": quotient}


def locator(position: int) -> Fields:
    return {"locator": str(field.locator(GOLDILOCKS, position))}


def hash(seed: int, string: String, size: int) -> Fields:
    return {"hashes": words(Hash(GOLDILOCKS, seed).of_windows(tuple(string.symbols), size))}


def seed(string: String, index: int) -> Fields:
    checksum = digest(tuple(string.symbols), string.symbol_bits)
    return {"digest": spelt(checksum), "seed": str(seeded_hash(GOLDILOCKS, checksum, index).seed)}


def syndromes(values: list[int], count: int) -> Fields:
    return {"syndromes": words(reed_solomon.syndromes(GOLDILOCKS, values, count))}


def correct(received: list[int | None], syndromes: list[int]) -> Fields:
    values = reed_solomon.correct(GOLDILOCKS, received, syndromes)
    return {"values": words(found(values, "too many errors and erasures"))}


def columns(string: String, size: int) -> Fields:
    x = tuple(string.symbols)
    reader = Reader(Hash(GOLDILOCKS, 2), Level(len(x), size, last=True), string.symbol_bits)
    return {"rows": [words(row) for row in reader.block_rows(x)]}


def faithful(seed: int, x: String, suffix: String, last_size: int, counts: list[int]) -> Fields:
    plan = Plan(len(x.symbols), x.symbol_bits, last_size, tuple(counts))
    text = tuple(x.symbols + suffix.symbols)
    return {"faithful": is_faithful_for(plan, Hash(GOLDILOCKS, seed), tuple(x.symbols), text)}


def step(seed: int, hashes: list[int], y: String, size: int, last: bool) -> Fields:
    reader = Reader(Hash(GOLDILOCKS, seed), Level(len(hashes) * size, size, last), y.symbol_bits)
    survivors, _ = prune(candidates(reader, hashes, tuple(y.symbols)), size)
    leftmost = {window.hash: window.start for window in reversed(survivors)}
    return {"starts": [leftmost.get(each) for each in hashes]}


def read_sketch(sketch: String) -> Fields:
    stored = _stored(sketch)
    return described(stored.header, stored.elements)


def sketch(x: String, scheme: str, sizing: str, k: int, t: int, copies: list[String]) -> Fields:
    try:
        made = exchange.sketch(
            tuple(x.symbols),
            Budget(k, t),
            symbol_bits=x.symbol_bits,
            scheme=Scheme(scheme),
            sizing=Sizing(sizing),
            copies=[tuple(copy.symbols) for copy in copies],
        )
    except NotDistinct:
        raise Rejected("x is not B-distinct") from None
    return {"sketch": spelt(container.write_sketch(made))}


def recover(sketch: String, y: String) -> Fields:
    stored = _stored(sketch)
    x = found(exchange.recover(stored, tuple(y.symbols)), "beyond the budget")
    return {"x": spelt(x, stored.header.symbol_bits)}


def match(seed: int, hashes: list[int], y: String, size: int, rounds: int) -> Fields:
    windows = Hash(GOLDILOCKS, seed).of_windows(tuple(y.symbols), size)
    starts = dict(greedy_rounds(rounds, hashes, windows, size))
    return {"starts": [starts.get(block) for block in range(len(hashes))]}


def reduce(symbols: list[int], width: int) -> Fields:
    return {"reduced": list(reduce_alphabet(tuple(symbols)))}


def partition(symbols: list[int], width: int, threshold: int) -> Fields:
    return {"cuts": list(partitioning.partition(threshold, tuple(symbols)))}


def mask(message: String, scheme: str) -> Fields:
    bits, width = _bits(message), message.symbol_bits
    number = codeword.choose_mask(Scheme(scheme), bits, digest(bits, 1))
    x = codeword.masked(Scheme(scheme), number, bits, digest(bits, 1))
    return {"mask": str(number), "x": spelt(from_bits(x, width), width)}


def write_packets(rows: int, total: int, payload: list[int]) -> Fields:
    made = packets.to_packets(STORED, Shape(rows, total), tuple(payload))
    return {"packets": spelt(from_bits(packets.spelt(STORED, made), 8))}


def read_packets(word: String) -> Fields:
    arrived = packets.from_packets(STORED, find_packets(STORED, _bits(word)).values())
    shape, payload = found(arrived, "no payload")
    return {"rows": shape.rows, "total": shape.total, "payload": words(payload)}


def encode(message: String, scheme: str, sizing: str, k: int, t: int) -> Fields:
    made = codeword.encode(
        tuple(message.symbols),
        Budget(k, t),
        symbol_bits=message.symbol_bits,
        scheme=Scheme(scheme),
        sizing=Sizing(sizing),
    )
    return {"codeword": spelt(made, message.symbol_bits)}


def decode(word: String) -> Fields:
    message = found(codeword.decode(_bits(word)), "beyond the budget")
    return {"message": spelt(message.symbols, message.symbol_bits)}


def publish(x: String, frames: list[String], **choices: Any) -> Fields:
    head, parts = asked_head(x, frames, **choices), [frame.symbols for frame in frames]
    return {"published": spelt(pulling.write_published(head, x.symbols, parts))}


@_rejecting()
def read_published(published: String) -> Fields:
    return described_head(pulling.read_head(published.symbols))


@_rejecting()
def read_levels(published: String, y: String) -> Fields:
    x = pulling.read_levels(published.symbols, y.symbols).string
    return {"x": spelt(found(x, "too few syndromes"))}


@_rejecting()
def pull(published: String, y: String) -> Fields:
    return {"x": spelt(pulling.pull(published.symbols, y.symbols, zstd.decompress))}


HANDLERS: Handlers = {name: PLANS.get(name) or globals()[name] for name in OPERATIONS}

if __name__ == "__main__":
    serve("blockedit spec", HANDLERS, timeout=300)  # slow on purpose
