"""docs/errata.md, from the findings."""

from blockedit_proofs.finding import Finding, Kind
from blockedit_proofs.pages.links import finding_link
from blockedit_proofs.pages.markdown import PAPER, names, paragraphs, plain, table
from blockedit_proofs.registry import findings

VERDICT = f"""
Notes on {PAPER}, made by running it.

**We found nothing that overturns the main results, Theorems 1.1 to 1.3.** Several supporting
statements are false as printed, some proofs skip a step, and some cases are left undefined. Each
has a local repair that keeps the main theorems' bounds, and the protocols here use those repairs.
The largest is in Section 4: we do not expect Theorem 4.13 to hold as printed ([E18](#e18)), but a
weaker bound is enough for Theorem 4.3.

This is evidence and not a proof. The repaired statements are run as [contracts](verify.md) on
finitely many cases, which neither proves nor refutes an O(·); [assurance](assurance.md) gives the
evidence for each. Two cited codes and a cited generator are replaced, as the
[map of the paper](paper-map.md) shows. The notes are ours, and the authors have not reviewed them.

Logarithms are to base 2. `blockedit-verify show E26` prints a finding with its counterexample, and
the tests run every counterexample and reproduction.
"""

SECTIONS = {
    Kind.FALSE: (
        "False statements",
        "Each has a counterexample. Where the claim is a step in a proof, the entry says so.",
    ),
    Kind.GAP: ("Gaps in proofs", "The printed argument does not establish the claim."),
    Kind.UNDEFINED: ("Undefined cases", "The text leaves a choice that a program has to make."),
    Kind.TYPO: ("Typos", "What is meant is clear."),
    Kind.HOLDS: ("What holds", "We looked for a fault here and found none in the claim."),
}


def entry(finding: Finding) -> str:
    """One finding."""
    carried = "Contracts" if finding.kind is Kind.HOLDS else "Repaired in"
    facts = [f"- **For the main theorems.** {plain(finding.consequence)}"]
    facts += [f"- **The claim refuted:** {plain(claim)}" for claim in refuted(finding)]
    if finding.repaired_by:
        facts.append(f"- **{carried}:** {names(finding.repaired_by)}.")
    summary = f"**{plain(finding.about)}.** {plain(finding.summary)}"
    return paragraphs(f"### {finding.id}", summary, "\n".join(facts))


def refuted(finding: Finding) -> list[str]:
    """The printed claims that a finding refutes, each once."""
    return list(dict.fromkeys(refutation.printed.claim for refutation in finding.refutations))


def of_kind(kind: Kind) -> list[Finding]:
    """The findings of one kind."""
    return [finding for finding in findings().values() if finding.kind is kind]


def page() -> str:
    """The verdict, an index, and the findings by kind."""
    by_kind = {kind: of_kind(kind) for kind in Kind if of_kind(kind)}
    index = [
        (SECTIONS[kind][0], ", ".join(map(finding_link, found))) for kind, found in by_kind.items()
    ]
    sections = (
        paragraphs(f"## {SECTIONS[kind][0]}", SECTIONS[kind][1], *map(entry, found))
        for kind, found in by_kind.items()
    )
    return paragraphs("# Errata", VERDICT, table(("Kind", "Findings"), index), *sections)
