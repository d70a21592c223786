"""Make vectors, with the spec as the judge of what is expected."""

import json
from dataclasses import dataclass, replace
from hashlib import shake_128
from typing import Any

from blockedit_proofs.conformance.adapters.spec import HANDLERS
from blockedit_proofs.conformance.serving import answer
from blockedit_proofs.conformance.vector import Expect, Vector
from blockedit_proofs.conformance.wire import Fields, parsed
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import Hash, seeded_hash
from blockedit_spec.capacity.limits import PRIME
from blockedit_spec.strings import Symbols, digest


def noise(name: str, length: int, alphabet: int = 256) -> Symbols:
    """Symbols that look random, and that no version of Python changes."""
    return tuple(byte % alphabet for byte in shake_128(name.encode()).digest(length))


def numbers(name: str, count: int, below: int = PRIME) -> list[int]:
    """The same, for numbers of up to 128 bits."""
    data = shake_128(name.encode()).digest(16 * count)
    return [int.from_bytes(data[at : at + 16]) % below for at in range(0, len(data), 16)]


TEXT = tuple(64 + symbol for symbol in noise("text", 3000, 128))
"""A file whose bytes leave room for a forger's changes."""

TEXT_HASH = seeded_hash(GOLDILOCKS, digest(TEXT, 8), 0)

LONG_TEXT = tuple(64 + symbol for symbol in noise("long text", 36_000, 128))
"""Long enough that Bob needs his copy at six levels, under a budget of three edits."""

LONG_HASH = seeded_hash(GOLDILOCKS, digest(LONG_TEXT, 8), 0)

NULLS = {
    TEXT_HASH: (2, 0, -9, -3, -3, 10, -5, -9, -4, -4, -7, -1, 11, 9),
    LONG_HASH: (4, 5, -10, -12, 5, 9, 2, -1, 3, 0, 3, -15, 5, 1),
}
"""Each hashes to zero. They are written out because `collisions.null_patterns` depends on FLINT."""


def twin(block: Symbols, h: Hash = TEXT_HASH) -> Symbols:
    """Other bytes with the same hash, and with another left half."""
    null = NULLS[h]
    at = (len(block) - len(null)) // 2
    middle = tuple(symbol + change for symbol, change in zip(block[at:], null, strict=False))
    forged = block[:at] + middle + block[at + len(null) :]
    assert h(forged) == h(block)
    return forged


def symbols_of(spelling: str) -> Symbols:
    """The symbols of a string in a vector."""
    return tuple(parsed(spelling).symbols)


@dataclass(frozen=True)
class Maker:
    """Makes the vectors of one operation in one layer."""

    layer: str
    op: str
    scheme: str | None = None

    def _vector(
        self, name: str, catches: str, fields: Fields, expect: Expect, output: Fields | None
    ) -> Vector:
        scheme = self.scheme or fields.get("scheme")
        bits = '"0b' in json.dumps([fields, output])
        bits |= 1 in (fields.get("symbol_bits"), (output or {}).get("symbol_bits"))
        against = fields.get("sizing") == "against"
        needs = [scheme] * bool(scheme) + ["bits"] * bits + ["against"] * against
        id = f"{self.layer}/{name}"
        return Vector(id, catches, self.op, list(map(str, needs)), fields, expect, output)

    def asked(self, name: str, catches: str, **fields: Any) -> Vector:
        """Whatever the spec answers."""
        output = answer(HANDLERS, self.op, fields).get("output")
        expect = Expect.REJECT if output is None else Expect.OUTPUT
        return self._vector(name, catches, fields, expect, output)

    def valid(self, name: str, catches: str, **fields: Any) -> Vector:
        """An input that has an output."""
        vector = self.asked(name, catches, **fields)
        assert vector.expect is Expect.OUTPUT, vector.id
        return vector

    def invalid(self, name: str, catches: str, **fields: Any) -> Vector:
        """An input that must be rejected."""
        vector = self.asked(f"invalid-{name}", catches, **fields)
        assert vector.expect is Expect.REJECT, vector.id
        return vector

    def promised(self, name: str, catches: str, output: Fields, **fields: Any) -> Vector:
        """An input whose output follows from the format's promise."""
        return self._vector(name, catches, fields, Expect.OUTPUT, output)

    def beyond(self, name: str, catches: str, output: Fields, **fields: Any) -> Vector:
        """An input outside the promise: this output, or a rejection."""
        return self._vector(f"beyond-{name}", catches, fields, Expect.EITHER, output)


def traced(vector: Vector, **trace: Any) -> Vector:
    """The vector, with intermediate values."""
    return replace(vector, trace=trace)


def output_of(vector: Vector, field: str) -> Any:
    """One field of a valid vector's output."""
    assert vector.output is not None
    return vector.output[field]
