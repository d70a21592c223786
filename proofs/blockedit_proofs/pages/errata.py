"""docs/errata.md, from the findings."""

from blockedit_proofs.finding import Finding, Kind
from blockedit_proofs.pages.links import finding_link, theorem_links
from blockedit_proofs.pages.markdown import PAPER, names, paragraphs, plain, table
from blockedit_proofs.registry import findings

VERDICT = f"""
Notes on {PAPER}, made by running it.

**We found nothing that overturns the main results, Theorems 1.1 to 1.3.** Two supporting
statements need restating: a cited theorem is quoted too strongly ([E3](#e3)), and a lemma needs
O(k) where it has k ([E15](#e15)). The largest gap is in the proof of Theorem 4.13 ([E18](#e18)),
where a weaker bound is enough for Theorem 4.3. Each fault has a local repair that keeps the main
theorems' bounds, and the protocols here use those repairs.

That the repaired protocols recover x is proved in Lean, and an entry names the theorems that carry
its repair. The running times, the generators, and the sizes in Sections 4 and 5 are only run as
[contracts](verify.md) on finitely many cases, which neither proves nor refutes an O(·);
[assurance](assurance.md) gives the evidence for each. Two cited codes and a cited generator are
replaced, as the [map of the paper](paper-map.md) shows. The notes are ours, and the authors
have not reviewed them.
"""

CONVENTIONS = """
## How to read an entry

- The paper's definitions and standing assumptions are in force, also where a statement does not
  repeat them: k ≤ αn/log n, t ≤ βn, and blocks of at least log n bits in Construction 3.8
  and its analysis.
- Notation is the paper's, and positions count from 1. Logarithms are to base 2, and K is
  k + t / log n. An edit is one block insertion, deletion or transposition.
- Alphabet reduction leaves some choices open. Our examples take c₀ = 0 and c₁ = 1, count l from 0,
  and write the pair (l, bit) as the number 2l + bit, which also orders the pairs for landmarks.
- `blockedit-verify show E15` prints a finding with its witness, in which positions count from 0.
  The tests run every witness and reproduction.
"""

OURS = """
## Limits of our own statements

These concern our contracts, and not the paper. Without its condition, each has a counterexample,
which `tests/spec/` keeps.

- `theorem-3.16` lets its parity be scaled down, but not up: more parity can break the bound on size
  while the sketch is still shorter than x.
- The bound on added bits in `theorem-5.7` and `theorem-5.8` allows for a message that is carried
  because of the sketch's head alone, and assumes that one of the seeds will do.
- `mask-key` holds for strings of bits only.

Lean proves Section 4's repaired lemmas with the spec's own constants.
"""

SECTIONS = {
    Kind.FALSE: ("False statements", "A numbered lemma or theorem has to be restated."),
    Kind.GAP: (
        "Gaps in proofs",
        "The printed argument does not establish the claim. We have no counterexample to the lemma"
        " or theorem itself.",
    ),
    Kind.SLIP: (
        "Slips in proofs",
        "A constant or a step inside a proof is off. The lemma or theorem stands as it is stated.",
    ),
    Kind.UNDEFINED: ("Undefined cases", "The text leaves a choice that a program has to make."),
    Kind.TYPO: ("Typos", "What is meant is clear."),
    Kind.HOLDS: ("What holds", "We looked for a fault here and found none in the claim."),
    Kind.WITHDRAWN: ("Withdrawn", "These are no faults of the paper. Their IDs stay valid."),
}


def entry(finding: Finding) -> str:
    """One finding."""
    facts = [f"- **For the main theorems.** {plain(finding.consequence)}"]
    facts += [f"- **A witness breaks:** {plain(r.printed.claim)}" for r in finding.refutations]
    if finding.repaired_by:
        facts.append(f"- **Contracts:** {names(finding.repaired_by)}.")
    if proved := theorem_links(finding.repaired_by):
        facts.append(f"- **Proved in Lean, as repaired:** {proved}.")
    summary = f"**{plain(finding.about)}.** {plain(finding.summary)}"
    return paragraphs(f"### {finding.id}", summary, "\n".join(facts))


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
    overview = table(("Kind", "Findings"), index)
    return paragraphs("# Errata", VERDICT, overview, CONVENTIONS, *sections, OURS)
