"""Whole sketches of `pruning`."""

from collections.abc import Iterator
from dataclasses import replace

from blockedit_proofs.conformance.cases.building import TEXT, Maker, noise, twin
from blockedit_proofs.conformance.cases.container import BUDGET, PLAN, WHOLE, X, altered, planned
from blockedit_proofs.conformance.cases.exchanges import Exchange, sketching
from blockedit_proofs.conformance.vector import Vector
from blockedit_proofs.conformance.wire import spelt
from blockedit_spec import exchange
from blockedit_spec.capacity.pruning import budget_plan
from blockedit_spec.container import write_sketch
from blockedit_spec.model import Budget, Delete, Insert, Move, Sizing
from blockedit_spec.strings import Symbols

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
    for sizing, k, t in (("guaranteed", 1, 30), ("compact", 3, 120)):
        made = Exchange.of(
            sizing, "levels or columns out of order", sketching(TEXT, Budget(k, t), sizing=sizing)
        )
        yield made.vector
        end, cuts = len(TEXT), [Move(7 + 970 * i, 307 + 970 * i, 607 + 970 * i) for i in range(k)]
        yield made.after("same", "a failure when nothing changed")
        yield made.after("every-cut", "a syndrome too few when each edit cuts three blocks", *cuts)
        yield made.after("rotated", "a search that only goes forward", Move(0, 1111, end))
        yield made.after("front-deleted", "a length check that is off by one", Delete(0, t))
        yield made.after("end-deleted", "a tail that is taken from the copy", Delete(end - t, t))
        yield made.after("all-deleted", "a syndrome too few for t", *cuts[1:], Delete(14, t))
        yield made.after("appended", "a length that is taken from the copy", Insert(end, TEXT[:t]))
        yield made.after(
            "block-repeated", "equal windows in conflict", Insert(8, TEXT[60 : 60 + t])
        )
        yield made.beyond("one-byte-more", WRONG_FILE, TEXT[t + 1 :])
        yield made.beyond(
            "shredded", WRONG_FILE, tuple(s ^ (i % 50 == 0) for i, s in enumerate(TEXT))
        )
        yield made.beyond("empty-copy", "a crash on an empty copy", ())
        for size in (15, 30):
            at = 20 * size
            forged = Insert(at, twin(TEXT[at : at + size]))
            if sizing == "guaranteed":
                yield made.after(f"forged-{size}", "a window that is trusted for its hash", forged)
            else:
                yield made.beyond(f"forged-{size}", WRONG_FILE, _forged(size, range(0, 90, 3)))


def _forged(size: int, blocks: range) -> Symbols:
    y = list(TEXT)
    for block in blocks:
        y[block * size : (block + 1) * size] = twin(TEXT[block * size :][:size])
    return tuple(y)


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
    moved, cut = TEXT[1000:] + TEXT[:1000], TEXT[:500] + TEXT[700:]
    in_front = twin(TEXT[1890:2016]) + twin(TEXT[600:630]) + twin(TEXT[930:992]) + TEXT
    cases: list[tuple[str, str, list[Symbols]]] = [
        ("same", "a count of 0 that is raised to 1", [TEXT]),
        ("moved", "a last block size that is not the best", [moved]),
        ("two", "counts that are added up, or taken from one copy", [moved, cut]),
        ("forged-in-front", "a decoder or a count without pruning", [in_front]),
        ("forged-in-place", "one syndrome for an error", [_forged(15, range(9, 200, 40))]),
        ("out-of-reach", "a sketch for a copy that a reader may refuse", [(0,) * 100]),
    ]
    for name, catches, copies in cases:
        x = (0,) * 3000 if name == "out-of-reach" else TEXT
        made = Exchange.of(
            f"against-{name}", catches, sketching(x, NOTHING, sizing="against", copies=copies)
        )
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
    for part in (_lengths, _budgets, _contents, _against, _made_by_others):
        yield from part()
