"""Which requests the protocol allows. The runner sends no others, but a person may."""

import re
from collections.abc import Callable, Iterator
from types import SimpleNamespace
from typing import Any

from blockedit_proofs.conformance.adapters.published import asked_head
from blockedit_proofs.conformance.operations import OPERATIONS, SPELLINGS
from blockedit_proofs.conformance.vector import shown
from blockedit_proofs.conformance.wire import Fields, parsed
from blockedit_spec.capacity.code import COLUMNS, MAX_PACKETS, Request, Shape, stored_shape
from blockedit_spec.capacity.headers import within_limits
from blockedit_spec.capacity.limits import MAX_PAPER_BITS, POSITIONS, PRIME, SEEDS
from blockedit_spec.capacity.pruning import levels
from blockedit_spec.capacity.published import is_valid
from blockedit_spec.edits import applicable
from blockedit_spec.model import Budget, Insert, Scheme, Sizing

LONGEST_WORD = 100
"""Digits. No field needs so many, and `int` refuses some thousands."""

ELEMENTS = range(PRIME)
SIZES = range(1, 2**53)
RANGES = {
    **dict.fromkeys(("a", "b", "seed", "values", "received"), ELEMENTS),
    **dict.fromkeys(("syndromes", "hashes", "payload"), ELEMENTS),
    "position": range(POSITIONS),
    "index": range(SEEDS),
    "size": SIZES,
    "last_size": SIZES,
    "threshold": SIZES[1:],
    "width": range(1, 79),
}
"""For the numbers in a field of this name, whatever the operation."""

Rules = Iterator[tuple[bool, str]]
"""Whether each rule is kept, and what it asks. A rule may rely on those before it."""


def _matches(value: Any, kind: str) -> bool:
    return isinstance(value, str) and re.fullmatch(SPELLINGS[kind], value) is not None


def _is_spelt(value: Any, schema: Fields) -> bool:
    """Whether a value fits one of the few kinds of schema that `OPERATIONS` uses."""
    match schema:
        case {"$ref": "#/$defs/int"}:
            return type(value) is int and 0 <= value < 2**53
        case {"$ref": "#/$defs/word"}:
            return _matches(value, "word") and len(value) <= LONGEST_WORD
        case {"$ref": "#/$defs/string"}:
            return _matches(value, "string")
        case {"anyOf": choices}:
            return any(_is_spelt(value, choice) for choice in choices)
        case {"type": "null"}:
            return value is None
        case {"properties": fields}:
            complete = isinstance(value, dict) and value.keys() == fields.keys()
            return complete and all(_is_spelt(value[name], fields[name]) for name in fields)
        case {"items": item}:
            return isinstance(value, list) and all(_is_spelt(each, item) for each in value)
        case {"enum": names}:
            return value in names
    return isinstance(value, bool)


def _limits(length: int, symbol_bits: int, budget: Budget, scheme: str) -> Rules:
    yield symbol_bits in (1, 8), "`symbol_bits` must be 1 or 8"
    yield within_limits(length, budget), "the length, k and t must be within the format's limits"
    if scheme != "pruning":
        yield length * symbol_bits <= MAX_PAPER_BITS, f"{scheme} takes at most 2^26 bits"


def _apply(given: Any) -> Rules:
    yield applicable(given.script, len(given.x.symbols)), "each edit must be in range in its turn"
    new = (s for edit in given.script if isinstance(edit, Insert) for s in edit.symbols)
    yield all(s >> given.x.symbol_bits == 0 for s in new), "`script` must insert symbols like `x`'s"


def _pruning_plan(given: Any) -> Rules:
    yield from _limits(given.length, given.symbol_bits, Budget(given.k, given.t), "pruning")
    yield given.sizing != "against", "a plan cannot have the sizing against"


def _paper_plan(scheme: str) -> Callable[[Any], Rules]:
    return lambda given: _limits(given.length, given.symbol_bits, Budget(given.k, given.t), scheme)


def _faithful(given: Any) -> Rules:
    yield given.x.symbol_bits == given.suffix.symbol_bits, "`suffix` must have the symbols of `x`"
    count = len(levels(len(given.x.symbols), given.last_size))
    yield len(given.counts) == count, f"`counts` must have one number for each of {count} levels"


def _step(given: Any) -> Rules:
    yield given.last or given.size % 2 == 0, "`size` must be even above the last level"


def _sketch(given: Any) -> Rules:
    x, budget, against = given.x, Budget(given.k, given.t), given.sizing == "against"
    yield from _limits(len(x.symbols), x.symbol_bits, budget, given.scheme)
    offered = given.scheme == "pruning" or given.sizing == "guaranteed"
    yield offered, f"{given.scheme} has no sizing {given.sizing}"
    yield against == bool(given.copies), "`copies` must be given under against, and only there"
    yield not against or budget == Budget(0, 0), "k and t must be 0 under against"
    alike = all(copy.symbol_bits == x.symbol_bits for copy in given.copies)
    yield alike, "`copies` must have the symbols of `x`"


def _symbols(given: Any) -> Rules:
    yield all(s < 2**given.width for s in given.symbols), "`symbols` must fit into `width` bits"


def _write_packets(given: Any) -> Rules:
    allowed = Shape(given.rows, given.total).allowed and given.total <= MAX_PACKETS
    yield allowed, "`rows` and `total` must be those of a well-formed packet"
    yield len(given.payload) == COLUMNS * given.rows, f"`payload` must have {COLUMNS} for each row"


def _encode(given: Any) -> Rules:
    budget, bits, scheme = Budget(given.k, given.t), given.message.symbol_bits, Scheme(given.scheme)
    request = Request(len(given.message.symbols), bits, budget, Sizing(given.sizing))
    yield scheme in request.schemes, f"{scheme} has no codeword of this length, budget and sizing"
    total = stored_shape(request.elements(scheme), budget, bits).total
    yield total <= MAX_PACKETS, "a codeword must have fewer than 2^24 packets"


def _publish(given: Any) -> Rules:
    strings = [given.x, *given.frames, *given.patterns]
    yield all(each.symbol_bits == 8 for each in strings), "only bytes are published"
    yield max(given.first_rows, given.doublings) < 256, "`first_rows` and `doublings` are bytes"
    head = asked_head(**vars(given))
    yield is_valid(head), "the head must be valid"
    yield len(given.frames) == head.frames, f"`frames` must have {head.frames} frames"


def _pull(given: Any) -> Rules:
    yield given.y.symbol_bits == 8, "`y` must be bytes"


RULES: dict[str, Callable[[Any], Rules]] = {
    "apply": _apply,
    "pruning_plan": _pruning_plan,
    "matching_plan": _paper_plan("matching"),
    "parsing_plan": _paper_plan("parsing"),
    "faithful": _faithful,
    "step": _step,
    "sketch": _sketch,
    "reduce": _symbols,
    "partition": _symbols,
    "write_packets": _write_packets,
    "encode": _encode,
    "publish": _publish,
    "read_levels": _pull,
    "pull": _pull,
}


def _rules(op: str, fields: Fields) -> Rules:
    yield op in OPERATIONS, f"there is no operation {shown(op)}"
    schemas = OPERATIONS[op].input
    yield fields.keys() == schemas.keys(), f"{op} takes the fields {', '.join(schemas)}"
    for name, schema in schemas.items():
        yield _is_spelt(fields[name], schema), f"`{name}` cannot be {shown(fields[name])}"
    given = {name: parsed(value) for name, value in fields.items()}
    for name, value in given.items():
        if (allowed := RANGES.get(name)) is not None:
            numbers = value if isinstance(value, list) else [value]
            inside = all(number is None or number in allowed for number in numbers)
            yield inside, f"`{name}` takes numbers from {allowed[0]} to {allowed[-1]}"
    if op in RULES:
        yield from RULES[op](SimpleNamespace(**given))


def objection(op: str, fields: Fields) -> str | None:
    """The first rule of docs/conformance.md that a request breaks, if any."""
    return next((rule for kept, rule in _rules(op, fields) if not kept), None)
