"""The layers, and the fields of each operation as JSON schemas."""

from dataclasses import dataclass

from blockedit_proofs.conformance.wire import SCHEMES, Fields

LAYERS = (
    *("edits", "field", "hash", "seeds", "syndromes", "columns", "plans", "faithfulness", "step"),
    *("container", "pruning", "matchings", "matching", "reduction", "partition", "parsing"),
    *("mask", "packets", "code", "published"),
)
"""No layer depends on a later one."""


def listed(item: Fields) -> Fields:
    """A list of such items."""
    return {"type": "array", "items": item}


def nullable(item: Fields) -> Fields:
    """Such an item, or null."""
    return {"anyOf": [item, {"type": "null"}]}


def record(**fields: Fields) -> Fields:
    """An object with exactly these fields."""
    shape = {"properties": fields, "required": list(fields), "additionalProperties": False}
    return {"type": "object", **shape}


INT, WORD, STRING = ({"$ref": f"#/$defs/{name}"} for name in ("int", "word", "string"))
SPELLINGS = {"word": "^(0|[1-9][0-9]*)$", "string": "^(0x([0-9a-f]{2})*|0b[01]*)$"}
BOOL = {"type": "boolean"}
INTS, WORDS = listed(INT), listed(WORD)
SCHEME = {"enum": list(SCHEMES)}
SIZING = {"enum": ["guaranteed", "compact", "against"]}
SIZES = dict(length=INT, symbol_bits=INT, k=INT, t=INT)
OPTIONS = dict(scheme=SCHEME, sizing=SIZING, k=INT, t=INT)
PAYLOAD = dict(rows=INT, total=INT, payload=WORDS)
CHOICES = dict(
    last_size=INT, count=INT, first_rows=INT, doublings=INT, folder=BOOL, patterns=listed(STRING)
)
EDIT = {
    "anyOf": [
        record(kind={"enum": ["insert"]}, at=INT, symbols=STRING),
        record(kind={"enum": ["delete"]}, at=INT, length=INT),
        record(kind={"enum": ["move"]}, start=INT, middle=INT, end=INT),
    ]
}


@dataclass(frozen=True)
class Operation:
    """One kind of request."""

    layer: str | None
    """None if it is that of the scheme at hand."""
    input: Fields
    output: Fields


FORMAT_OPERATIONS = ("sketch", "recover", "read_sketch", "encode", "decode")
"""These test sketches and codewords whole, so they get most of the fuzzing."""

OPERATIONS = {
    "apply": Operation("edits", dict(x=STRING, script=listed(EDIT)), dict(y=STRING, k=INT, t=INT)),
    "arithmetic": Operation(
        "field",
        dict(a=WORD, b=WORD),
        dict(sum=WORD, difference=WORD, product=WORD, quotient=nullable(WORD)),
    ),
    "locator": Operation("field", dict(position=INT), dict(locator=WORD)),
    "hash": Operation("hash", dict(seed=WORD, string=STRING, size=INT), dict(hashes=WORDS)),
    "seed": Operation("seeds", dict(string=STRING, index=INT), dict(digest=STRING, seed=WORD)),
    "syndromes": Operation("syndromes", dict(values=WORDS, count=INT), dict(syndromes=WORDS)),
    "correct": Operation(
        "syndromes", dict(received=listed(nullable(WORD)), syndromes=WORDS), dict(values=WORDS)
    ),
    "columns": Operation("columns", dict(string=STRING, size=INT), dict(rows=listed(WORDS))),
    "pruning_plan": Operation(
        "plans",
        dict(**SIZES, sizing=SIZING),
        dict(sizes=INTS, values=INTS, counts=INTS, elements=INT),
    ),
    "matching_plan": Operation(
        "plans", SIZES, dict(padding=INT, sizes=INTS, counts=INTS, final=INT, elements=INT)
    ),
    "parsing_plan": Operation(
        "plans", SIZES, dict(window=INT, set_count=INT, sizes=INTS, counts=INTS, elements=INT)
    ),
    "faithful": Operation(
        "faithfulness",
        dict(seed=WORD, x=STRING, suffix=STRING, last_size=INT, counts=INTS),
        dict(faithful=BOOL),
    ),
    "step": Operation(
        "step",
        dict(seed=WORD, hashes=WORDS, y=STRING, size=INT, last=BOOL),
        dict(starts=listed(nullable(INT))),
    ),
    "read_sketch": Operation(
        "container",
        dict(sketch=STRING),
        dict(
            scheme={"enum": ["whole", *SCHEMES]},
            sizing=SIZING,
            **SIZES,
            digest=STRING,
            parameters=INTS,
            elements=INT,
            sum=WORD,
        ),
    ),
    "sketch": Operation(
        None, dict(x=STRING, **OPTIONS, copies=listed(STRING)), dict(sketch=STRING)
    ),
    "recover": Operation(None, dict(sketch=STRING, y=STRING), dict(x=STRING)),
    "match": Operation(
        "matchings",
        dict(seed=WORD, hashes=WORDS, y=STRING, size=INT, rounds=INT),
        dict(starts=listed(nullable(INT))),
    ),
    "reduce": Operation("reduction", dict(symbols=WORDS, width=INT), dict(reduced=INTS)),
    "partition": Operation(
        "partition", dict(symbols=WORDS, width=INT, threshold=INT), dict(cuts=INTS)
    ),
    "mask": Operation("mask", dict(message=STRING, scheme=SCHEME), dict(mask=WORD, x=STRING)),
    "write_packets": Operation("packets", PAYLOAD, dict(packets=STRING)),
    "read_packets": Operation("packets", dict(word=STRING), PAYLOAD),
    "encode": Operation("code", dict(message=STRING, **OPTIONS), dict(codeword=STRING)),
    "decode": Operation("code", dict(word=STRING), dict(message=STRING)),
    "publish": Operation(
        "published", dict(x=STRING, frames=listed(STRING), **CHOICES), dict(published=STRING)
    ),
    "read_published": Operation(
        "published",
        dict(published=STRING),
        dict(
            length=INT,
            digest=STRING,
            packed=INT,
            **CHOICES,
            level_starts=INTS,
            table_start=INT,
            frames_start=INT,
        ),
    ),
    "read_levels": Operation("published", dict(published=STRING, y=STRING), dict(x=STRING)),
    "pull": Operation("published", dict(published=STRING, y=STRING), dict(x=STRING)),
}
