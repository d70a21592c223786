"""Where CrossHair attacks the statements as the paper prints them.

Only the statement is taken from a finding. Its stored witness is never looked at.
"""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from blockedit_proofs.findings.preliminaries import Promised
from blockedit_proofs.findings.section_3_evidence import Tie
from blockedit_proofs.findings.section_5 import Printed
from blockedit_proofs.inputs.runs import HONEST
from blockedit_proofs.registry import contracts, findings
from blockedit_proofs.search import repaired
from blockedit_proofs.search.harness import Harness
from blockedit_proofs.search.repaired import (
    GF17,
    WORD,
    distinct,
    edited,
    problems,
)
from blockedit_proofs.search.spaces import (
    Space,
    fixed,
    integers,
    one_edit,
    record,
    strings,
    together,
)
from blockedit_spec.capacity import matching
from blockedit_spec.model import Delete
from blockedit_spec.randomness.generators import AlmostIndependent
from blockedit_spec.statements.appendix import Tampered
from blockedit_spec.statements.matching_levels import Run
from blockedit_spec.statements.partition import Cuttable, Relabelled, Word
from blockedit_spec.statements.preliminaries import Probe
from blockedit_spec.strings import Symbols


def attack(id: str, space: Space[Any]) -> Harness[Any]:
    """The harness for the printed statement with this ID."""
    printed = (each.printed for finding in findings().values() for each in finding.refutations)
    return Harness(next(statement for statement in printed if statement.id == id), space)


def upheld(id: str, contract: str, space: Space[Any] | None = None) -> Harness[Any]:
    """The harness for a printed claim that holds under the paper's assumptions, as a contract."""
    space = space or next(each.space for each in repaired.HARNESSES if each.id == contract)
    return Harness(replace(contracts()[contract].statement, id=id), space)


def codewords(inserted: int) -> Space[Printed]:
    """The printed layout at log n = 3, with one block, under one edit."""
    blocks = together("one of 3 bits", strings(3))
    script = one_edit(8 + 9, strings(inserted))
    return record(Printed, log_n=fixed(3), message=strings(8), blocks=blocks, script=script)


def tampered(count: str, *words: Space[Symbols], size: int, moves: int) -> Space[Tampered]:
    """Words whose blocks are carried to the front, with no bits overwritten."""
    sizes = {"size": fixed(size), "moves": fixed(moves), "tail": fixed(0)}
    spelt = f"{count} of {words[0].words}"
    return record(Tampered, words=together(spelt, *words), **sizes).one_by_one()


def ones_lost(ones: int) -> Run:
    """1,024 bits that end in their only ones, which are deleted."""
    x = (0,) * (1024 - ones) + (1,) * ones
    return Run(x, (Delete(1024 - ones, ones),), matching.PRINTED, HONEST)


CUTTABLE = record(Cuttable, threshold=integers(2, 4), x=strings(5, 8))

PRINTED = (
    attack(
        "printed-definition-2.5",
        record(
            Probe,
            generator=fixed(AlmostIndependent(4, 2, Fraction(1, 5)), "n = 4, κ = 2, ε = 1/5"),
            indices=strings(2, 4),
        ).one_by_one(),
    ),
    attack(
        "printed-theorem-2.8",
        record(lambda m: Promised(2 * m, m, defect=1, exponent=2), m=integers(2, 256)).called(
            "n = 2m, d = m − 1, q ≤ (n/d)²; {}"
        ),
    ),
    upheld(
        "printed-lemma-3.9",
        "lemma-3.9",
        record(ones_lost, ones=integers(1, 10))
        .called("1,024 bits that lose their final ones; {}")
        .one_by_one(),
    ),
    attack(
        "printed-lemma-3.13-distance",
        record(
            Tie,
            field=fixed(GF17, "GF(17)"),
            radius=fixed(1),
            messages=together("two of 3 symbols below 4", strings(3, 4), strings(3, 4)),
            received=strings(3, 4),
        ),
    ),
    upheld(
        "printed-lemma-4.5",
        "lemma-4.5",
        record(Word, a=strings(5, WORD), alphabet=integers(2, WORD)),
    ),
    attack("printed-lemma-4.5-proof", record(Word, a=strings(7, WORD), alphabet=integers(2, WORD))),
    attack("printed-construction-4.6", CUTTABLE),
    attack("printed-lemma-4.8", CUTTABLE),
    upheld("printed-lemma-4.8-proof", "lemma-4.8"),
    attack(
        "printed-lemma-4.9",
        edited(Relabelled, distinct(8), strings(1, 9), threshold=fixed(2)).one_by_one(),
    ),
    attack("printed-5.5-insertion", codewords(inserted=7)),
    attack("printed-5.8-edits", codewords(inserted=7)),
    upheld("printed-theorem-a.1", "theorem-a.1"),
    attack("printed-theorem-a.1-count", tampered("one", strings(8), size=4, moves=0)),
    upheld(
        "printed-theorem-a.2-packing",
        "theorem-a.2-packing",
        tampered("two", strings(4), strings(4), size=2, moves=1),
    ),
    attack(
        "printed-theorem-a.3", problems(integers(2, 5), integers(0, 1), integers(0, 2)).one_by_one()
    ),
)
