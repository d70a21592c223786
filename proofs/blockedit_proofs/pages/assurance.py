"""docs/assurance.md, from the contracts and the proofs. It runs neither."""

import json
from typing import Any

from blockedit_proofs.contract import Contract
from blockedit_proofs.lean.theorems import theorem_for, theorems
from blockedit_proofs.mutation import COMMAND, RESULTS
from blockedit_proofs.pages.links import source_link, theorem_link, theorem_links, with_links
from blockedit_proofs.pages.markdown import names, paragraphs, plain, table
from blockedit_proofs.registry import contracts
from blockedit_proofs.search import searched_contracts
from blockedit_proofs.solvers.catalogue import RESISTED, proofs, supporting
from blockedit_proofs.solvers.proof import Proof

PROVED = """
Lean has checked the following for all strings, budgets and edits. `blockedit-verify prove --lean`
[checks it again](proving.md).

- **A sketch does its job.** If the writer returns a guaranteed sketch of x, the reader returns x
  from those bytes and any copy within the budget, even one made with the sketch in hand. A compact
  sketch does so unless hashes collide, and one against named copies does so for each of them.
- **A codeword does its job.** Any word within the budget of a guaranteed codeword decodes to the
  message, wherever the edits land.
- **Never a wrong file.** Whatever the input, what a reader returns has the stated SHA-256.
- **The size.** A sketch is within [an explicit bound](pruning.md#size). For every deterministic
  protocol, some sketch has (k log n + t)/4 bits, in the range of Theorem A.1.
- **A pull pays for its own distance.** Barring a collision, no level needs more syndromes than a
  compact sketch for the best budget would send.
- **The paper's protocols recover a bit string x,** which for Section 4 must be B-distinct and have
  a good seed. **Its codes decode** whenever the encoder returns a codeword. Both have the repairs
  in the [errata](errata.md), and Reed–Solomon codes and a polynomial hash as their parts. The
  lemmas on the way hold too: the matchings' 1/3 and 19/27, and Partition's locality.

[Promises.lean](../proofs/lean/BlockEdit/Promises.lean) states the first three and the bound on
size, with the definition of an edit. The tables below have the rest.
"""

TRUSTED = """
- **That the proved model is the program.** The theorems are about a Lean model of the spec. Test
  vectors and fuzzing hold the model, the spec and the implementation to the same bytes over
  `pruning`, and the model's functions are compared with the spec's on drawn arguments. That is
  testing. For the paper's two schemes it reaches only small sizes.
- **The fast implementation,** with Python, NumPy, Numba, LLVM and FLINT beneath it. Only its field
  arithmetic and its filter's error bound are proved, as Python source.
- **SHA-256.** The theorems hold for any digest function. But that a file with the right digest is
  the right file rests on it, and so does the implementation's first, cheaper descent.
- **That a good seed is among the 64 that Alice tries.** If none is, `pruning` writes no sketch
  or codeword, and the paper's two schemes send x whole. Without a seed for its mask, the encoder
  over `parsing` refuses.
- **All of `pull` but its count of syndromes:** the published bytes, zstd, HTTP and folders are
  tested only.
- **The statements.** That a contract says what the paper means, and a Lean statement what its
  contract does, is a matter of reading. `blockedit-verify show ID` prints the two together.
- **Lean's kernel** and its three standard axioms, and its compiler for the model's tests.
- **For contracts without a Lean theorem:** Z3, SymPy, CrossHair and Hypothesis, whose answers
  have no certificate; the steps on paper, listed with each solver proof; and the stand-ins for
  numbers and strings in `blockedit_proofs.solvers.symbolic`, which tests compare with Python's.
"""

LEVELS = (
    (
        "in Lean",
        "Lean proved the whole contract of the model, with no hypothesis that the contract lacks."
        " Where a contract builds an object to show that one exists, Lean may build another.",
        "[`prove --lean`](proving.md)",
    ),
    (
        "steps proved",
        "Z3 or SymPy showed the named step for all values, and its hypotheses can be met."
        " *Conditional* means that those include the conclusion of a contract that"
        " has no Lean theorem.",
        "[`prove`](proving.md#steps-for-z3-and-sympy)",
    ),
    ("exhaustive", "The contract held on every case of the stated size.", "[`check`](verify.md)"),
    (
        "searched",
        "CrossHair looks for a counterexample within the stated size, for a limited time. Unless"
        " the command says that it confirmed the contract, it has left paths untried.",
        "[`refute`](verify.md#refute)",
    ),
    (
        "sampled",
        "The contract held on up to so many seeded random cases, and on any built for the purpose.",
        "[`check`](verify.md)",
    ),
)

TWINS = """
Every contract and every solver proof has at least one *false twin*, a deliberately wrong variant.
The tests fail unless the contract's cases, or the solver, reject it.
"""

MUTATION = """
How many small faults the tests notice, in a random sample of all mutants. Only a failing test
counts as a kill, and mutants that change no behaviour are not taken out. The interval is Wilson's,
at 95%. The figures are those of the last recorded run, and the source may have changed since.
[Mutation testing](mutation.md) gives the method.
"""


def proof_link(proof: Proof) -> str:
    """A proof's ID, leading to what it shows."""
    conditional = not all(map(theorem_for, proof.assumes))
    return f"[`{proof.id}`](#{proof.id})" + " (conditional)" * conditional


def row(contract: Contract[Any], searched: str) -> tuple[str, ...]:
    """One contract."""
    cells = (
        f"`{contract.id}`",
        theorem_links([contract.id]),
        ", ".join(map(proof_link, supporting(contract.id))),
        "" if contract.exhaustive is None else plain(contract.exhaustive.scope),
        plain(searched),
        str(contract.samples),
        with_links(contract.gaps),
    )
    return tuple(cell or "–" for cell in cells)


def account(proof: Proof) -> str:
    """One proof."""
    code = (source_link(f"{each.__module__}.{each.__qualname__}") for each in proof.runs)
    details = {
        "Evaluates": ", ".join(code),
        "Transcribed, and tied to the code by a test": plain(proof.transcribes),
        "Assumes": names(proof.assumes),
        "On paper": plain(proof.on_paper),
        "False twins": plain("; ".join(proof.twins)),
    }
    listed = "\n".join(f"- {name}: {detail}" for name, detail in details.items() if detail)
    return paragraphs(f"### {proof.id}", plain(proof.shows), listed)


def mutation_row(package: str, result: dict[str, Any]) -> tuple[str, ...]:
    """What the last recorded run found in one package."""
    fates, (low, high) = dict(result["fates"]), result["interval_percent"]
    options = " ".join(f"--{name} {result[name]:g}" for name in ("sample", "seed", "seconds"))
    return (
        package,
        f"{result['mutants']:,}",
        f"{fates.pop('killed')} of {result['sample']:,}: **{result['killed_percent']}%**",
        f"{low}% to {high}%",
        ", ".join(f"{count} {fate}" for fate, count in fates.items()),
        f"`{COMMAND} {package} {options}`",
    )


def page() -> str:
    """What is proved and what is trusted, and then the evidence for each contract."""
    searched = searched_contracts()
    of_contracts = set(map(theorem_for, contracts()))
    others = [theorem for theorem in theorems().values() if theorem not in of_contracts]
    heads = (
        "Contract",
        "In Lean",
        "Steps proved",
        "Exhaustive up to",
        "Searched",
        "Sampled",
        "Gaps",
    )
    return paragraphs(
        "# Assurance",
        "## What is proved",
        PROVED,
        "## What is trusted",
        TRUSTED,
        "## Levels",
        table(("Level", "Meaning", "Command"), LEVELS),
        TWINS,
        "## Contracts",
        table(heads, (row(each, searched.get(id, "")) for id, each in contracts().items())),
        "## Other Lean theorems",
        table(("Theorem", "Claim"), ((theorem_link(each), plain(each.claim)) for each in others)),
        "## Proofs",
        "Z3 and SymPy prove these of the Python code itself, where Lean speaks of a model.",
        *map(account, proofs().values()),
        "## What resisted proof",
        table(("Claim", "Reason"), RESISTED.items()),
        "## Mutants",
        MUTATION,
        table(
            ("Package", "Mutants", "Killed", "Interval", "The others", "Command"),
            (mutation_row(*each) for each in json.loads(RESULTS.read_text()).items()),
        ),
    )
