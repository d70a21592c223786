"""Random cases for each operation, drawn so that they shrink well."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from hypothesis import strategies as st

from blockedit_proofs.conformance.cases import published
from blockedit_proofs.conformance.cases.algebra import damaged
from blockedit_proofs.conformance.cases.building import Maker, noise, numbers, output_of, symbols_of
from blockedit_proofs.conformance.cases.codewords import encoding
from blockedit_proofs.conformance.cases.container import spliced
from blockedit_proofs.conformance.cases.edits import editing
from blockedit_proofs.conformance.cases.exchanges import sketching
from blockedit_proofs.conformance.cases.levels import checked, searched
from blockedit_proofs.conformance.cases.packets import MARKER
from blockedit_proofs.conformance.program import Declaration
from blockedit_proofs.conformance.vector import Vector
from blockedit_proofs.conformance.wire import Fields, spelt, words
from blockedit_proofs.inputs.scripts import long_strings, scripts, short_strings
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.capacity.limits import PRIME
from blockedit_spec.edits import apply
from blockedit_spec.model import Budget
from blockedit_spec.strings import Symbols

Item = TypeVar("Item")

EDGES = (2**32 - 1, 2**32, 2**48, 2**63, PRIME - 2**32, PRIME - 1)
ELEMENTS = st.integers(0, PRIME - 1) | st.sampled_from(EDGES)
WEAK_SEEDS = (1, 2, PRIME - 1)
"""Under these a hash is little more than a sum, so that collisions are common."""
CATCHES = "whatever the vectors miss"


@dataclass(frozen=True)
class Dice:
    """The choices that make up one case, among those that the program declares."""

    draw: st.DrawFn
    layer: str
    declared: Declaration
    bits: int

    def number(self, least: int, most: int) -> int:
        return self.draw(st.integers(least, most))

    def one_of(self, *items: Item) -> Item:
        return self.draw(st.sampled_from(items))

    def string(self, shortest: int, longest: int, alphabet: int = 256) -> Symbols:
        alphabet = min(alphabet, 1 << self.bits)
        return self.draw(long_strings(alphabet, shortest, longest))

    def scheme(self) -> str:
        known = self.declared.schemes or ["pruning"]
        return self.layer if self.layer in known else self.one_of(*known)

    def edited(self, x: Symbols, budget: Budget) -> Symbols:
        return apply(self.draw(scripts(len(x), budget, 1 << self.bits)), x)


def _sizes(d: Dice, longest: int) -> Fields:
    length = d.number(0, 2 ** d.number(0, longest))
    return dict(
        length=length, symbol_bits=d.bits, k=d.number(0, 9), t=d.number(0, 2 ** d.number(0, 20))
    )


def _editing(d: Dice) -> Fields:
    x = d.string(0, 60)
    return editing(x, d.draw(scripts(len(x), Budget(6, 40), 1 << d.bits)), d.bits)


def _received(d: Dice) -> Fields:
    values = d.draw(st.lists(ELEMENTS, min_size=1, max_size=40))
    positions = st.lists(st.integers(0, len(values) - 1), max_size=6)
    return damaged(values, d.number(0, len(values)), d.draw(positions), d.draw(positions))


def _search(d: Dice) -> Fields:
    size, x = d.one_of(8, 16), d.string(16, 200, 4)
    y = d.edited(x, Budget(3, 40))
    return searched(Hash(GOLDILOCKS, d.one_of(*WEAK_SEEDS)), x, y, size, d.bits)


def _symbols(d: Dice) -> Fields:
    width = d.number(1, 78)
    symbols = d.draw(st.lists(st.integers(0, 2**width - 1), max_size=20))
    return {"symbols": words(symbols + numbers("more", d.number(0, 150), 2**width)), "width": width}


def _request(d: Dice, longest: int) -> tuple[Symbols, Budget, str, str]:
    """A string and its options. Small budgets keep most strings from being carried."""
    scheme, sizing, k = d.scheme(), "guaranteed", d.one_of(0, 1, 1)
    length = longest * (3 if d.bits == 1 else 1)
    if scheme == "pruning":
        sizing = d.one_of("compact", "guaranteed")
        k = d.number(0, 3) if sizing == "compact" else k
    if scheme == "parsing":
        x = noise(str(d.number(0, 99)), d.number(0, 2 * length), 1 << d.bits)
    else:
        x = d.string(d.one_of(0, length // 2), length)
    return x, Budget(k, d.number(0, 100)), scheme, sizing


def _sketching(d: Dice) -> Fields:
    x, budget, scheme, sizing = _request(d, 3500)
    if scheme == "pruning" and "against" in d.declared.features and d.number(0, 3) == 3:
        copies = [d.edited(x[:1000], Budget(3, 60)) for _ in range(d.number(1, 2))]
        return sketching(x[:1000], Budget(0, 0), scheme, "against", d.bits, copies)
    return sketching(x, budget, scheme, sizing, d.bits)


def _stored(d: Dice) -> Fields:
    x, budget = d.string(0, 900), Budget(d.number(0, 1), d.number(0, 40))
    made = Maker("", "sketch").valid("", "", **sketching(x, budget, sizing="compact", bits=d.bits))
    stored, at = bytes(symbols_of(output_of(made, "sketch"))), d.number(0, 60)
    new = bytes(d.draw(short_strings(256, 0, 2)))
    at = min(at, len(stored) - 4)
    return {"sketch": spelt(spliced(stored, at, at + d.number(0, 2), new))}


def _message(d: Dice) -> Fields:
    marker = MARKER * d.number(0, 2) if d.bits == 8 else ()
    message = d.string(0, 40) + marker + d.string(0, 40)
    return {"message": spelt(message, d.bits), "scheme": d.scheme()}


def _payload(d: Dice) -> Fields:
    rows = d.number(1, 3)
    payload = d.draw(st.lists(ELEMENTS, min_size=10 * rows, max_size=10 * rows))
    return {"rows": rows, "total": rows + d.number(0, 9), "payload": words(payload)}


def _publishing(d: Dice) -> Fields:
    x = bytes(d.draw(long_strings(256, 0, 900)))
    shape = dict(count=d.number(0, 12), first_rows=d.number(0, 6), doublings=d.number(0, 6))
    patterns = [spelt(b"*.%d" % number) for number in range(d.number(0, 2))]
    kind = dict(folder=bool(patterns), patterns=patterns)
    return published.publishing(x, last_size=d.one_of(31, 15, 63), **shape, **kind)


def _head(d: Dice) -> Fields:
    data = published.stored(published.publishing(bytes(d.draw(long_strings(256, 0, 300)))))
    new = bytes(d.draw(short_strings(256, 0, 2)))
    return {"published": spelt(published.respelt(data, d.number(0, 70), new))}


def _pulling(d: Dice) -> Fields:
    asked = _publishing(d)
    x = symbols_of(asked["x"])
    y = apply(d.draw(scripts(len(x), Budget(3, 200), 256)), x)
    return {"published": spelt(published.stored(asked)), "y": spelt(y)}


INPUTS: dict[str, Callable[[Dice], Fields]] = {
    "apply": _editing,
    "arithmetic": lambda d: dict(a=str(d.draw(ELEMENTS)), b=str(d.draw(ELEMENTS))),
    "locator": lambda d: dict(position=d.number(0, 2**32 - 1)),
    "hash": lambda d: dict(
        seed=str(d.draw(ELEMENTS) or 1),
        string=spelt(d.string(0, 200), d.bits),
        size=d.number(1, 70),
    ),
    "seed": lambda d: dict(string=spelt(d.string(0, 200), d.bits), index=d.number(0, 63)),
    "syndromes": lambda d: dict(
        values=words(values := d.draw(st.lists(ELEMENTS, min_size=1, max_size=70))),
        count=d.number(0, len(values)),
    ),
    "correct": _received,
    "columns": lambda d: dict(
        string=spelt(d.string(0, 600), d.bits), size=d.number(2, 8) * 63 // d.bits
    ),
    "pruning_plan": lambda d: _sizes(d, 41) | dict(sizing=d.one_of("guaranteed", "compact")),
    "matching_plan": lambda d: _sizes(d, 23),
    "parsing_plan": lambda d: _sizes(d, 23),
    "faithful": lambda d: checked(
        d.one_of(*WEAK_SEEDS), d.string(0, 300), d.string(0, 40), None, d.bits
    ),
    "step": lambda d: _search(d) | dict(last=d.one_of(True, False)),
    "read_sketch": _stored,
    "sketch": _sketching,
    "match": lambda d: _search(d) | dict(rounds=d.number(1, 3)),
    "reduce": _symbols,
    "partition": lambda d: _symbols(d) | dict(threshold=d.number(2, 24)),
    "mask": _message,
    "write_packets": _payload,
    "encode": lambda d: encoding(*_request(d, 1000), d.bits),
    "publish": _publishing,
    "read_published": _head,
    "read_levels": _pulling,
    "pull": _pulling,
}
"""The operations whose every answer is the spec's."""


def _round_trip(d: Dice, op: str, made: Vector) -> Vector:
    """Undo what the spec made, from a copy within the budget or beyond it."""
    asked, beyond = made.input, d.one_of(False, False, True)
    make = Maker(d.layer, op, asked["scheme"])
    budget = Budget(30, 600) if beyond else Budget(asked["k"], asked["t"])
    fields: dict[str, Any]
    if op == "recover":
        output = {"x": asked["x"]}
        y = spelt(d.edited(symbols_of(asked["x"]), budget), d.bits)
        y = d.one_of(*asked["copies"]) if asked["copies"] and not beyond else y
        fields = {"sketch": output_of(made, "sketch"), "y": y}
    else:
        output = {"message": asked["message"]}
        fields = {"word": spelt(d.edited(symbols_of(output_of(made, "codeword")), budget), d.bits)}
    return (make.beyond if beyond else make.promised)(f"fuzz-{op}", CATCHES, output, **fields)


def _damaged_packets(d: Dice) -> Vector:
    k, t, payload = d.number(0, 2), d.number(0, 99), _payload(d)
    payload["total"] = payload["rows"] + 6 * k
    made = Maker("", "write_packets").valid("", "", **payload)
    word = apply(
        d.draw(scripts(100 * payload["total"], Budget(k, t), 256)),
        symbols_of(output_of(made, "packets")),
    )
    return Maker(d.layer, "read_packets").promised(
        "fuzz-read-packets", CATCHES, payload, word=spelt(word)
    )


@st.composite
def drawn(draw: st.DrawFn, layer: str, op: str, declared: Declaration) -> Vector | None:
    """A case of this operation, or None if the choices led to none."""
    bits = draw(st.sampled_from([8, 8, 1] if "bits" in declared.features else [8]))
    d = Dice(draw, layer, declared, bits)
    if op == "read_packets":
        return _damaged_packets(d)
    if op in ("recover", "decode"):
        forward = "sketch" if op == "recover" else "encode"
        made = Maker(layer, forward).asked("", "", **INPUTS[forward](d))
        return _round_trip(d, op, made) if made.output else None
    make = Maker(layer, op, "pruning" if op == "read_sketch" else None)
    return make.asked(f"fuzz-{op.replace('_', '-')}", CATCHES, **INPUTS[op](d))
