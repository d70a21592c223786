"""Where CrossHair searches the statements of the spec.

A statement that only compares its symbols gets 64-bit ones, since they stay symbolic. One that
hashes or xors them gets few, since CrossHair then has to try each value.
"""

from dataclasses import replace
from typing import Any

from blockedit_proofs.registry import contracts
from blockedit_proofs.search.harness import Harness
from blockedit_proofs.search.spaces import Space, fixed, integers, one_edit, record, strings
from blockedit_spec.algebra.field import SMALL_FIELDS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.model import Budget
from blockedit_spec.statement import Bound, Verdict
from blockedit_spec.statements import (
    appendix,
    masks,
    matchings,
    partition,
    preliminaries,
    pruning,
)
from blockedit_spec.strings import Symbols

WORD = 2**64
GF17 = SMALL_FIELDS[0]


def for_contract(id: str, space: Space[Any], false: tuple[str, int] | None = None) -> Harness[Any]:
    """A contract's statement, with the contract's first twin.

    Where no case this small refutes that twin, `false` names a bound and too low a limit for it.
    """
    contract = contracts()[id]
    if false is None:
        return Harness(contract.statement, space, contract.twins[0].statement)
    name, limit = false

    def conclusion(case: Any) -> Verdict:
        bounds = (part for part in contract.statement.conclusion(case) if isinstance(part, Bound))
        return tuple(replace(bound, large=limit) for bound in bounds if bound.name == name)

    return Harness(contract.statement, space, replace(contract.statement, conclusion=conclusion))


def distinct(length: int) -> Space[Symbols]:
    """The string 0, 1, 2 and so on."""
    return fixed(tuple(range(length)), f"{length} different symbols")


def edited(kind: Any, x: Space[Symbols], fresh: Space[Symbols], **more: Space[Any]) -> Space[Any]:
    """Cases with a string and one edit of it."""
    length = len(x.build(tuple(each.start for each in x.ranges)))
    return record(kind, x=x, script=one_edit(length, fresh), **more)


def problems(length: Space[int], k: Space[int], t: Space[int]) -> Space[appendix.Problem]:
    """Lengths and budgets."""
    return record(lambda n, k, t: appendix.Problem(n, Budget(k, t)), n=length, k=k, t=t)


def tamperings(length: int, size: int) -> Space[appendix.Tampered]:
    """One word, and what the adversary of Theorem A.1 may do to it."""
    words = strings(length).map(lambda word: (word,), "one of {}")
    sizes = {"size": fixed(size), "moves": integers(0, 2), "tail": integers(0, 1)}
    return record(appendix.Tampered, words=words, **sizes).one_by_one()


def one_error(sent: Symbols, wrong: int, erased: int) -> preliminaries.Received:
    """Three syndromes, and a word whose first value may be wrong and which may lack another."""
    received = [None if at == erased else value for at, value in enumerate((wrong, *sent[1:]))]
    return preliminaries.Received(GF17, sent, 3, tuple(received))


LEVELS = edited(
    pruning.OneLevel,
    strings(4, 4),
    strings(2, 4),
    size=fixed(2),
    hash=fixed(Hash(GF17, 1), "the sum modulo 17, which collides often"),
    symbol_bits=fixed(2),
    last=fixed(True, "yes"),
)

PAIRS = record(matchings.Pair, x=strings(4), y=strings(3), size=fixed(2), modulus=fixed(4))

HARNESSES = (
    for_contract(
        "definition-2.2", record(preliminaries.Pair, x=strings(2, WORD), y=strings(3, WORD))
    ),
    for_contract("definition-2.3", record(preliminaries.Single, x=strings(3, WORD))),
    for_contract(
        "theorem-2.8",
        record(one_error, sent=strings(4, 17), wrong=integers(0, 16), erased=integers(0, 4)),
    ),
    for_contract("lemma-3.5", PAIRS, ("1/3 of the optimum", 0)),
    for_contract("lemma-3.7", PAIRS, ("overlap degree", 1)),
    for_contract("lemma-4.4", record(partition.Word, a=strings(2, 8), alphabet=fixed(8))),
    for_contract(
        "lemma-4.5", record(partition.Word, a=strings(8, WORD), alphabet=integers(2, WORD))
    ),
    for_contract("lemma-4.7", record(partition.Cuttable, threshold=integers(2, 3), x=strings(5))),
    for_contract(
        "lemma-4.8",
        record(
            partition.Replaced,
            threshold=fixed(2),
            before=distinct(6),
            old=strings(1, 16),
            new=strings(2, 16),
            after=fixed(tuple(range(16, 32)), "16 other symbols"),
        ),
        ("longest block", 2),
    ),
    for_contract(
        "theorem-a.1", problems(integers(0, 2**20), integers(0, 2**20), integers(0, 2**20))
    ),
    for_contract("theorem-a.1-tampering", tamperings(4, size=2)),
    for_contract(
        "theorem-a.3", problems(integers(0, 4), integers(0, 2), integers(0, 1)).one_by_one()
    ),
    for_contract("mask-key", record(masks.Marked, bits=strings(4), marker=strings(2))),
    for_contract(
        "pruning-homes", edited(pruning.Edited, distinct(6), strings(2, WORD), size=fixed(2))
    ),
    for_contract(
        "pruning-novel",
        edited(pruning.Edited, distinct(5), strings(1, 6), size=fixed(2)),
        ("disjoint novel windows", 1),
    ),
    for_contract("pruning-steps", LEVELS, ("steps", 0)),
    for_contract("pruning-bad-blocks", LEVELS, ("erased or wrong blocks", 1)),
)
