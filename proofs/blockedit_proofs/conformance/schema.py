"""The JSON schema of a vector file."""

from blockedit_proofs.conformance.operations import (
    INT,
    LAYERS,
    OPERATIONS,
    SPELLINGS,
    listed,
    record,
)
from blockedit_proofs.conformance.vector import Expect
from blockedit_proofs.conformance.wire import FEATURES, FORMAT, SCHEMES, Fields

TEXT = {"type": "string", "minLength": 1}


def _vector() -> Fields:
    always: Fields = dict(
        id={"type": "string", "pattern": "^[a-z]+/[a-z0-9]+(-[a-z0-9]+)*$"},
        catches=TEXT,
        op={"enum": list(OPERATIONS)},
        needs=listed({"enum": [*SCHEMES, *FEATURES]}),
        input={"type": "object"},
        expect={"enum": [each.value for each in Expect]},
    )
    by_operation = [
        {
            "if": {"properties": {"op": {"const": name}}},
            "then": {"properties": {"input": record(**op.input), "output": record(**op.output)}},
        }
        for name, op in OPERATIONS.items()
    ]
    return record(**always, output={"type": "object"}, trace={"type": "object"}) | {
        "required": list(always),
        "allOf": by_operation,
        "if": {"properties": {"expect": {"const": Expect.REJECT.value}}},
        "then": {"not": {"required": ["output"]}},
        "else": {"required": ["output"]},
    }


def schema() -> Fields:
    """It covers the shipped files, which share long strings, and the exported ones."""
    piece = {"anyOf": [TEXT, listed(INT) | {"minItems": 3, "maxItems": 3}]}
    symbols = {"type": "string", "pattern": SPELLINGS["string"]}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "The blockedit vectors of one layer",
        **record(
            format={"const": FORMAT},
            layer={"enum": list(LAYERS)},
            vectors=listed(_vector()),
            shared=listed(symbols),
        ),
        "$defs": {
            "int": {"type": "integer", "minimum": 0, "maximum": 2**53},
            "word": {"type": "string", "pattern": SPELLINGS["word"]},
            "string": {"anyOf": [symbols, record(join=listed(piece))]},
        },
    }
