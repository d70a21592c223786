"""The intermediate values of whole sketches and codewords."""

from blockedit_proofs.conformance.wire import Fields, spelt, words
from blockedit_spec.algebra.field import GOLDILOCKS
from blockedit_spec.algebra.hashing import seeded_hash
from blockedit_spec.capacity.parsing import header_plan
from blockedit_spec.code.payload import Contents, write_payload
from blockedit_spec.container import Sketch, write_head
from blockedit_spec.model import Delete, Edit, Insert, Move, Scheme, Script
from blockedit_spec.parsing.stage_one import parse, to_rows, triples
from blockedit_spec.pruning.step import exact_step
from blockedit_spec.pruning.stored import declared
from blockedit_spec.pruning.values import Reader
from blockedit_spec.strings import Symbols, to_bits

FIRST = 2
"""How many items of a long list are shown."""


def _levels(sketch: Sketch, x: Symbols) -> list[Fields]:
    (plan, h), at, found = declared(sketch.header), 0, []
    for level, count in plan.levels:
        reader = Reader(h, level, plan.symbol_bits)
        values = [words(row) for row in reader.block_rows(x)[:FIRST]]
        sent = words(sketch.elements[at : at + min(count, FIRST)])
        found.append(dict(size=level.size, count=count, first_values=values, first_syndromes=sent))
        at += count * reader.columns
    return found


def of_sketch(sketch: Sketch, x: Symbols) -> Fields:
    """Alice's way from x to the elements."""
    header = sketch.header
    trace: Fields = {"scheme": header.scheme.value, "digest": spelt(header.digest)}
    if header.scheme is Scheme.WHOLE:
        return trace
    seed = seeded_hash(GOLDILOCKS, header.digest, header.parameters[0]).seed
    trace |= {"parameters": list(header.parameters), "seed": str(seed)}
    trace["elements_at"] = len(write_head(sketch))
    if header.scheme is Scheme.PRUNING:
        trace["levels"] = _levels(sketch, x)
    elif header.scheme is Scheme.PARSING:
        shape, bits = header_plan(header).shape, to_bits(x, header.symbol_bits)
        rows = sorted(to_rows(shape, triples(shape, bits)))
        trace |= {"cuts": parse(shape, bits), "least_rows": list(map(words, rows[:FIRST]))}
    return trace


def _in_words(edit: Edit) -> str:
    match edit:
        case Insert(at, symbols):
            return f"insert {len(symbols)} at {at}"
        case Delete(at, length):
            return f"delete {length} at {at}"
        case Move(start, middle, end):
            return f"exchange [{start}, {middle}) and [{middle}, {end})"


def of_script(script: Script) -> list[str]:
    """The edits, in words."""
    return list(map(_in_words, script))


def of_steps(sketch: Sketch, x: Symbols, y: Symbols) -> list[Fields]:
    """What the exact step leaves to be corrected, at each level where Bob needs his copy."""
    if sketch.header.scheme is not Scheme.PRUNING:
        return []
    (plan, h), found = declared(sketch.header), []
    for level, count in plan.levels:
        if count < level.values:
            reader = Reader(h, level, plan.symbol_bits)
            guess, rows = exact_step(reader, reader.block_hashes(x), y), reader.block_rows(x)
            erased = [i for i, row in enumerate(guess) if row is None]
            wrong = [i for i, row in enumerate(guess) if row not in (None, rows[i])]
            found.append(dict(size=level.size, count=count, erased=erased, wrong=wrong))
    return found


def of_contents(contents: Contents, x: Symbols) -> Fields:
    """The encoder's way from the message part x to the packets."""
    shape, payload = write_payload(contents)
    return {
        "mask": str(contents.mask),
        "rows": shape.rows,
        "total": shape.total,
        "first_row": words(payload[:10]),
        "sketch": of_sketch(contents.sketch, x),
    }
