"""Whole codewords, over every scheme."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

from blockedit_proofs.conformance.cases import traces
from blockedit_proofs.conformance.cases.building import (
    LONG_TEXT,
    TEXT,
    Maker,
    noise,
    output_of,
    symbols_of,
    traced,
    twin,
)
from blockedit_proofs.conformance.cases.container import altered
from blockedit_proofs.conformance.cases.packets import MARKER
from blockedit_proofs.conformance.cases.paper import matching_exchange
from blockedit_proofs.conformance.cases.sketches import (
    ERASURES_ONLY,
    MISLEADING,
    NOTHING,
    WRONG_FILE,
    misleading_scripts,
)
from blockedit_proofs.conformance.vector import Vector
from blockedit_proofs.conformance.wire import Fields, spelt
from blockedit_spec import exchange
from blockedit_spec.capacity.code import COLUMNS, Shape
from blockedit_spec.code import packets
from blockedit_spec.code.codeword import read_contents
from blockedit_spec.code.framing import STORED, Packet
from blockedit_spec.code.mask import keyed
from blockedit_spec.code.payload import Contents, write_payload
from blockedit_spec.edits import apply, within
from blockedit_spec.model import Budget, Delete, Edit, Insert, Move, Scheme, Sizing
from blockedit_spec.strings import Symbols, digest, from_bits, to_bits


def encoding(
    message: Symbols,
    budget: Budget,
    scheme: str = "pruning",
    sizing: str = "guaranteed",
    bits: int = 8,
) -> Fields:
    """The input of `encode`."""
    return {"message": spelt(message, bits), "scheme": scheme, "sizing": sizing, **vars(budget)}


@dataclass(frozen=True)
class Coded:
    """A codeword, and the vector that asks for it."""

    name: str
    word: Symbols
    bits: int
    vector: Vector

    @classmethod
    def of(cls, name: str, catches: str, fields: Fields) -> Self:
        """What the spec makes of this input of `encode`."""
        vector = Maker("code", "encode").valid(f"encode-{name}", catches, **fields)
        spelling = output_of(vector, "codeword")
        word, bits = symbols_of(spelling), 1 if spelling.startswith("0b") else 8
        contents = read_contents(to_bits(word, bits))
        assert contents is not None
        trace = traces.of_contents(contents, word[: contents.sketch.header.length])
        return cls(name, word, bits, traced(vector, **trace))

    def after(self, name: str, catches: str, *script: Edit) -> Vector:
        """The codeword after these edits, which may exceed the budget."""
        asked = self.vector.input
        make = Maker("code", "decode", asked["scheme"])
        output, word = {"message": asked["message"]}, spelt(apply(script, self.word), self.bits)
        if within(script, Budget(asked["k"], asked["t"])):
            vector = make.promised(f"decode-{self.name}-{name}", catches, output, word=word)
        else:
            vector = make.beyond(f"{self.name}-{name}", catches, output, word=word)
        return traced(vector, edits=traces.of_script(script))


def _packets(shape: Shape, payload: tuple[int, ...]) -> Symbols:
    return from_bits(packets.spelt(STORED, packets.to_packets(STORED, shape, payload)), 8)


def _over_pruning() -> Iterator[Vector]:
    for sizing in ("guaranteed", "compact"):
        made = Coded.of(
            sizing, "a wrong payload or N", encoding(TEXT, Budget(1, 100), sizing=sizing)
        )
        n, end = len(TEXT), len(made.word)
        stranger = from_bits(packets.spelt(STORED, [Packet(Shape(1, 1), 0, (0,) * COLUMNS)]), 8)
        yield made.vector
        yield made.after("same", "a failure when nothing changed")
        yield made.after("message-moved", "a message part taken as it stands", Move(7, 1000, 2500))
        yield made.after("packets-first", "packets sought at the end", Move(0, n, end))
        yield made.after("packets-cut", "a spare packet too few", Move(n + 50, n + 250, end - 50))
        yield made.after("interleaved", "a message part in one piece", Move(1500, n + 150, n + 450))
        yield made.after("end-deleted", "a shape read from the last packet", Delete(end - 100, 100))
        yield made.after("stranger", "a shape read from the first packet", Insert(9, stranger))
        yield made.after("message-lost", WRONG_FILE, Delete(0, n - 500))
        if sizing == "guaranteed":
            assert made.vector.trace is not None
            size = made.vector.trace["sketch"]["parameters"][1]
            forged = Insert(9 * size, twin(TEXT[9 * size : 10 * size]))
            yield made.after("forged", "a window that is trusted for its hash", forged)
    marked = TEXT[:300] + MARKER + TEXT[300:600]
    inner = Coded.of("empty", "a special case for the empty file", encoding((), NOTHING))
    yield from (inner.vector, inner.after("same", "an empty result taken for a failure"))
    for name, catches, message, budget, bits in [
        ("carried", "a carried file outside the text", TEXT[:45], Budget(1, 0), 8),
        ("masked", "a digest of the wrong string", marked, Budget(1, 0), 8),
        ("nested", "a message whose own packets get a vote", inner.word * 3, Budget(1, 0), 8),
        ("many-spare", "a K that ignores the limit on N", (7,), Budget(6, 99), 8),
        (
            "bits",
            "packets that are aligned, or t in bytes",
            noise("bits", 3001, 2),
            Budget(1, 800),
            1,
        ),
    ]:
        made = Coded.of(name, catches, encoding(message, budget, sizing="compact", bits=bits))
        yield from (made.vector, made.after("moved", catches, Move(1, 40, len(made.word) - 43)))
    yield made.after("shifted", "a search of whole bytes", Insert(0, (1, 0, 1)))


def _wrong_guesses() -> Iterator[Vector]:
    made = Coded.of("long", "a count that ignores errors", encoding(LONG_TEXT, MISLEADING))
    yield made.vector
    yield from (made.after(name, ERASURES_ONLY, *script) for name, script in misleading_scripts())


def _over_the_paper() -> Iterator[Vector]:
    for scheme in ("matching", "parsing"):
        catches = "a sketch's budget without the allowance for stripping"
        made = Coded.of(f"{scheme}-carried", catches, encoding(TEXT[:60], Budget(1, 9), scheme))
        yield from (made.vector, made.after("moved", catches, Move(5, 111, 333)))
    for name, message, bits in (("parsing", (0,) * 600, 8), ("parsing-bits", (1,) * 3001, 1)):
        catches = "a sketch of the message before it is masked"
        made = Coded.of(name, catches, encoding(message, NOTHING, "parsing", bits=bits))
        yield from (made.vector, made.after("same", "packets that are not stripped"))
    # One edit and none give `matching` the same plan, so its one slow sketch serves here too.
    slow = matching_exchange()
    sketch = altered(slow.sketch, budget=NOTHING)
    contents = Contents(Scheme.MATCHING, 0, NOTHING, sketch.header.digest, sketch)
    word = spelt(slow.x + _packets(*write_payload(contents)))
    catches, fields = "indices above 255", encoding(slow.x, NOTHING, "matching")
    vector = Maker("code", "encode").promised(
        "encode-matching", catches, {"codeword": word}, **fields
    )
    yield traced(vector, **traces.of_contents(contents, slow.x))
    make, output = Maker("code", "decode", "matching"), {"message": fields["message"]}
    yield make.promised("decode-matching-same", "packets that are not stripped", output, word=word)


def _payloads() -> Iterator[Vector]:
    make, x = Maker("code", "decode", "pruning"), TEXT[:210]
    good = Contents(Scheme.PRUNING, 0, NOTHING, digest(x, 8), exchange.sketch(x, NOTHING))
    shape, payload = write_payload(good)
    text_end = -(-payload[0] // 7)
    assert payload[0] % 7 and payload[-1] == 0 and good.sketch.elements  # noqa: PT018

    def changed(index: int, by: int) -> tuple[Shape, tuple[int, ...]]:
        return shape, (*payload[:index], payload[index] + by, *payload[index + 1 :])

    against = exchange.sketch(x, NOTHING, sizing=Sizing.AGAINST, copies=[x])
    for name, catches, written in [
        ("version-0", "an earlier version", changed(1, -(2**48))),
        ("version-2", "a later version", changed(1, 2**48)),
        ("scheme-0", "`whole` as a codeword's scheme", changed(1, -(2**40))),
        ("scheme-4", "an unknown scheme", changed(1, 3 * 2**40)),
        ("other-scheme", "a sketch of another scheme than the text's", changed(1, 2**40)),
        ("text-long", "a text that is longer than its head", changed(0, 1)),
        ("text-short", "a text that is shorter than its head", changed(0, -1)),
        ("text-huge", "memory taken on the payload's word", changed(0, 2**63)),
        ("text-element", "an eighth byte in an element of the text", changed(2, 2**56)),
        ("text-padding", "unchecked bytes after the text", changed(text_end, 1)),
        ("padding", "unchecked elements after the sketch", changed(len(payload) - 1, 1)),
        (
            "extra-row",
            "a K that is not the least",
            (Shape(shape.rows + 1, shape.total + 1), payload),
        ),
        (
            "extra-spare",
            "an N that is not the budget's",
            (Shape(shape.rows, shape.total + 1), payload),
        ),
        (
            "other-budget",
            "a sketch for another t",
            write_payload(replace(good, budget=Budget(0, 1))),
        ),
        ("against", "a sketch against named copies", write_payload(replace(good, sketch=against))),
        ("digest", WRONG_FILE, write_payload(replace(good, digest=bytes(32)))),
    ]:
        yield make.invalid(name, catches, word=spelt(x + _packets(*written)))
    yield make.invalid("no-packets", "a plain file passed through", word=spelt(x))
    key = 0xFEDC_BA98_7654_3210
    message = from_bits(keyed(to_bits(x, 8), key, 64), 8)
    word = x + _packets(*write_payload(replace(good, mask=key, digest=digest(message, 8))))
    catches = "a mask that must be the least, or is held in a double"
    yield make.promised("decode-large-mask", catches, {"message": spelt(message)}, word=spelt(word))


def vectors() -> Iterator[Vector]:
    for part in (_over_pruning, _payloads, _wrong_guesses, _over_the_paper):
        yield from part()
