"""Where CrossHair attacks the statements as the paper prints them.

Only the statement is taken from a finding. Its stored witness is never looked at.
"""

from fractions import Fraction
from typing import Any

from blockedit_proofs.findings.appendix import Code
from blockedit_proofs.findings.preliminaries import Promised
from blockedit_proofs.findings.section_3_evidence import Tie, ones_lost
from blockedit_proofs.findings.section_4_evidence import Level
from blockedit_proofs.findings.section_5 import Printed
from blockedit_proofs.registry import findings
from blockedit_proofs.search.harness import Harness
from blockedit_proofs.search.repaired import GF17, WORD, distinct, edited, problems, tamperings
from blockedit_proofs.search.spaces import (
    Space,
    fixed,
    integers,
    one_edit,
    record,
    strings,
    together,
)
from blockedit_spec.model import Budget
from blockedit_spec.randomness.generators import AlmostIndependent
from blockedit_spec.statements.partition import Cuttable, Relabelled, Word
from blockedit_spec.statements.preliminaries import Probe


def attack(id: str, space: Space[Any]) -> Harness[Any]:
    """The harness for the printed statement with this ID."""
    printed = (each.printed for finding in findings().values() for each in finding.refutations)
    return Harness(next(statement for statement in printed if statement.id == id), space)


def codewords(inserted: int) -> Space[Printed]:
    """The printed layout at log n = 2, with two blocks, under one edit."""
    blocks = together("two of 2 bits", strings(2), strings(2))
    script = one_edit(4 + 2 * 6, strings(inserted))
    return record(Printed, log_n=fixed(2), message=strings(4), blocks=blocks, script=script)


SMALL = problems(integers(2, 4), integers(0, 2), integers(0, 2)).one_by_one()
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
    attack(
        "printed-lemma-3.9",
        record(ones_lost, ones=integers(1, 10), depth=integers(1, 4))
        .called("576 bits that lose their final ones; {}")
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
    attack("printed-lemma-4.5", record(Word, a=strings(5, WORD), alphabet=integers(2, WORD))),
    attack("printed-lemma-4.5-proof", record(Word, a=strings(7, WORD), alphabet=integers(2, WORD))),
    attack("printed-construction-4.6", CUTTABLE),
    attack("printed-lemma-4.8", CUTTABLE),
    attack(
        "printed-lemma-4.8-proof",
        record(
            lambda first, other, rest: Level(first + rest, other + rest, node=4),
            first=strings(1, 16),
            other=strings(1, 16),
            rest=strings(6, 16),
        ),
    ),
    attack(
        "printed-lemma-4.9",
        edited(Relabelled, distinct(3), strings(1, 4), threshold=fixed(2)).one_by_one(),
    ),
    attack("printed-5.5-insertion", codewords(inserted=6)),
    attack("printed-5.8-edits", codewords(inserted=4)),
    attack("printed-theorem-a.1", SMALL),
    attack("printed-theorem-a.1-count", tamperings(4, size=2)),
    attack(
        "printed-theorem-a.2-packing",
        record(
            Code,
            words=together("two of 3 bits", strings(3), strings(3)),
            budget=fixed(Budget(1, 1), "k = t = 1"),
        ).one_by_one(),
    ),
    attack("printed-theorem-a.3", SMALL),
)
