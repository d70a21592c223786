"""Whole sketches of `pruning`."""

from collections.abc import Iterator
from dataclasses import replace

from blockedit_proofs.conformance.cases.building import (
    LONG_HASH,
    LONG_TEXT,
    TEXT,
    Maker,
    noise,
    twin,
)
from blockedit_proofs.conformance.cases.container import BUDGET, PLAN, WHOLE, X, altered, planned
from blockedit_proofs.conformance.cases.exchanges import Exchange, sketching
from blockedit_proofs.conformance.vector import Vector
from blockedit_proofs.conformance.wire import spelt
from blockedit_spec import exchange
from blockedit_spec.capacity.pruning import budget_plan, last_sizes
from blockedit_spec.container import write_sketch
from blockedit_spec.model import Budget, Delete, Insert, Move, Script, Sizing
from blockedit_spec.strings import Symbols, joined

NOTHING = Budget(0, 0)
WRONG_FILE = "a guess that is returned without a look at its digest"


def _lengths() -> Iterator[Vector]:
    least = next(n for n in range(400) if exchange.sketch(TEXT[:n], NOTHING).elements)
    for length, catches in [
        (0, "a special case for the empty file"),
        (1, "a sketch that is longer than its file"),
        (least - 1, "a comparison that leaves out the head or the checksum"),
        (least, "a file that is carried although its sketch is no longer"),
        (479, "a tail of all but one byte of a block"),
        (480, "a top level whose size equals the length"),
        (481, "a tail of one byte"),
        (494, "a value for a tail just short of a left half"),
        (495, "no value for a lone left half"),
        (720, "a lone left half at a high level"),
    ]:
        budget = BUDGET if length > 400 else NOTHING
        made = Exchange.of(
            f"length-{length}", catches, sketching(TEXT[:length], budget, sizing="compact")
        )
        yield made.vector
        move = [Move(length // 7, length // 2, length - 40)] * budget.k
        yield made.after("moved" if move else "same", catches, *move)


def _budgets() -> Iterator[Vector]:
    for sizing, k, t in (("guaranteed", 1, 126), ("compact", 3, 120)):
        made = Exchange.of(
            sizing, "levels or columns out of order", sketching(TEXT, Budget(k, t), sizing=sizing)
        )
        yield made.vector
        end, cuts = len(TEXT), [Move(7 + 970 * i, 307 + 970 * i, 607 + 970 * i) for i in range(k)]
        yield made.after("same", "a failure when nothing changed")
        yield made.after("every-cut", "a match for a block that is cut", *cuts)
        yield made.after("rotated", "a search that only goes forward", Move(0, 1111, end))
        yield made.after("front-deleted", "a length check that is off by one", Delete(0, t))
        yield made.after("end-deleted", "a tail that is taken from the copy", Delete(end - t, t))
        yield made.after(
            "all-deleted", "a budget that excludes k and t themselves", *cuts[1:], Delete(14, t)
        )
        yield made.after("appended", "a length that is taken from the copy", Insert(end, TEXT[:t]))
        yield made.after(
            "block-repeated", "equal windows in conflict", Insert(8, TEXT[60 : 60 + t])
        )
        yield made.beyond("one-byte-more", WRONG_FILE, TEXT[t + 1 :])
        yield made.beyond(
            "shredded", WRONG_FILE, tuple(s ^ (i % 50 == 0) for i, s in enumerate(TEXT))
        )
        yield made.beyond("empty-copy", "a crash on an empty copy", ())
        last = made.sketch.header.parameters[1]
        for name, size in (("forged-last-level", last), ("forged-upper-level", 2 * last)):
            forged = Insert(9 * size, twin(TEXT[9 * size : 10 * size]))
            if sizing == "guaranteed":
                yield made.after(name, "a window that is trusted for its hash", forged)
            else:
                yield made.beyond(name, WRONG_FILE, _forged(size, range(0, end // size, 2)))
    made = Exchange.of(
        "tight", "no syndrome for the tail", sketching(TEXT[:-1], Budget(k, 0), sizing="compact")
    )
    yield made.vector
    yield made.after("every-syndrome", "a decoder that needs a syndrome to spare", *cuts)


def _forged(size: int, blocks: range) -> Symbols:
    y = list(TEXT)
    for block in blocks:
        y[block * size : (block + 1) * size] = twin(TEXT[block * size :][:size])
    return tuple(y)


MISLEADING = Budget(3, 28)
ERASURES_ONLY = "a level at which erasures are filled in, and errors are not corrected"


def misleading_scripts() -> Iterator[tuple[str, Script]]:
    """Forge one block of LONG_TEXT in place, at each kind of level, and then make a move.

    The block's only match is then wrong, and no rival exposes it. A decoder that overlooks the
    error fills in the move's erasures wrongly, and they double at each level. It takes the five
    levels below the highest for them to outnumber the syndromes.
    """
    for size in (15, 30, 480):
        at = 7 * size + (size - 14) // 2
        forged = twin(LONG_TEXT[at : at + 14], LONG_HASH)
        yield (
            f"wrong-guess-{size}",
            (Delete(at, 14), Insert(at, forged), Move(9003, 20_001, 31_017)),
        )


def _wrong_guesses() -> Iterator[Vector]:
    made = Exchange.of("long", "a count that ignores errors", sketching(LONG_TEXT, MISLEADING))
    yield made.vector
    yield from (made.after(name, ERASURES_ONLY, *script) for name, script in misleading_scripts())


def _contents() -> Iterator[Vector]:
    thue_morse = tuple(97 + i.bit_count() % 2 for i in range(2048))
    for name, catches, x in [
        ("zeros", "zero taken for an erasure, or slowness when every window hits", (0,) * 2000),
        ("ones", "columns that overflow", (255,) * 2000),
        ("periodic", "one window for each hash", (TEXT[:7] * 300)[:2000]),
        ("repeated-blocks", "a table that keeps one block for each hash", TEXT[:120] * 17),
        ("thue-morse", "a seed of small order", thue_morse),
    ]:
        made = Exchange.of(name, catches, sketching(x, Budget(1, 9)))
        yield from (made.vector, made.after("inserted", catches, Insert(1001, TEXT[:9])))
    for name, catches, length, k, t, sizing in [
        ("large-t", "a last block size that is fixed", 3000, 1, 900, "compact"),
        ("huge-budget", "a carried file without its budget", 300, 2**20, 2**41, "guaranteed"),
    ]:
        made = Exchange.of(name, catches, sketching(TEXT[:length], Budget(k, t), sizing=sizing))
        yield from (made.vector, made.after("deleted", catches, Delete(0, min(t, length))))
    for name, length, sizing in [
        ("bits-carried", 13, "guaranteed"),
        ("bits-compact", 3001, "compact"),
        ("bits-guaranteed", 14_003, "guaranteed"),
    ]:
        x = noise("bits", length, 2)
        made = Exchange.of(
            name, "lengths or t in bytes", sketching(x, Budget(1, 5), sizing=sizing, bits=1)
        )
        yield made.vector
        yield made.after("inserted", "a search at byte boundaries alone", Insert(3, (1, 0, 1)))
        yield made.after("moved", "a last byte that is not filled up", Move(1, length // 3, length))


def _against() -> Iterator[Vector]:
    x = TEXT[:700]
    moved, cut = x[250:] + x[:250], x[:100] + x[150:]
    twins = joined([twin(TEXT[9 * size : 10 * size]) for size in last_sizes(len(TEXT), 8)])
    beside = [twins + TEXT, TEXT + twins]
    cases: list[tuple[str, str, Symbols, list[Symbols]]] = [
        ("same", "a count of 0 that is raised to 1", x, [x]),
        ("moved", "a last block size that is not the best", x, [moved]),
        ("two", "counts that are added up, or taken from one copy", x, [moved, cut]),
        ("forged-beside", "a decoder or a count without pruning", TEXT, beside),
        ("forged-in-place", "one syndrome for an error", TEXT, [_forged(15, range(9, 200, 40))]),
        (
            "out-of-reach",
            "a copy that a reader may refuse, left unserved",
            (0,) * 7000,
            [(0,) * 450],
        ),
    ]
    for name, catches, x, copies in cases:
        fields = sketching(x, NOTHING, sizing="against", copies=copies)
        made = Exchange.of(f"against-{name}", catches, fields)
        assert bool(made.sketch.carried) == (name == "out-of-reach")
        yield made.vector
        yield from (made.served(str(i), catches, y) for i, y in enumerate(copies))


def _made_by_others() -> Iterator[Vector]:
    make, y = Maker("pruning", "recover", "pruning"), spelt(X[200:] + X[:200])
    for name, catches, sketch in [
        ("seed-63", "a reader that ignores the seed's index", planned(PLAN, index=63)),
        *(
            (f"last-size-{size}", "a reader that picks the block size itself", planned(plan))
            for size in (23, 31, 39, 47, 55, 63)
            for plan in [budget_plan(len(X), 8, size, BUDGET, Sizing.COMPACT)]
        ),
    ]:
        stored = spelt(write_sketch(sketch))
        yield make.promised(f"recover-{name}", catches, {"x": spelt(X)}, sketch=stored, y=y)
    good = planned(PLAN)
    for name, sketch in [
        ("digest", planned(PLAN, digest=good.header.digest[:-1] + b"\0")),
        ("digest-carried", altered(WHOLE, digest=bytes(32))),
        ("carried-string", replace(WHOLE, carried=bytes(5))),
    ]:
        yield make.invalid(name, WRONG_FILE, sketch=spelt(write_sketch(sketch)), y=y)
    stored = spelt(write_sketch(replace(good, elements=(*good.elements[:-1], 1))))
    yield make.beyond("wrong-syndrome", WRONG_FILE, {"x": spelt(X)}, sketch=stored, y=y)
    plan = budget_plan(2**35, 8, 15, NOTHING, Sizing.COMPACT)
    huge = altered(good, length=plan.length, budget=NOTHING, parameters=plan.parameters(0))
    stored = spelt(write_sketch(replace(huge, elements=(0,) * plan.elements)))
    yield make.invalid("out-of-reach", "memory taken on the header's word", sketch=stored, y=y)
    bit = exchange.sketch((1,), BUDGET, symbol_bits=1)
    stored = spelt(write_sketch(replace(bit, carried=b"\xff")))
    catches = "a digest over the bits that fill up the last byte"
    yield make.promised("recover-unused-bits", catches, {"x": "0b1"}, sketch=stored, y="0b")


def vectors() -> Iterator[Vector]:
    for part in (_lengths, _budgets, _contents, _against, _made_by_others, _wrong_guesses):
        yield from part()
