"""docs/assurance.md, from the contracts and the proofs. It runs neither."""

import json
from typing import Any

from blockedit_proofs.contract import Contract
from blockedit_proofs.mutation import COMMAND, RESULTS
from blockedit_proofs.pages.links import source_link, with_links
from blockedit_proofs.pages.markdown import names, paragraphs, plain, table
from blockedit_proofs.registry import contracts
from blockedit_proofs.search import searched_contracts
from blockedit_proofs.solvers.catalogue import RESISTED, proofs, supporting
from blockedit_proofs.solvers.proof import Proof

INTRODUCTION = """
What evidence stands behind each statement. No contract is proved from end to end, and there is no
proof assistant here. Solvers prove steps of the arguments for all values, and the running code is
checked on cases. `blockedit-verify show ID` prints a contract's claim.
"""

LEVELS = (
    (
        "proved",
        "Z3 or SymPy showed the named step for all values, and its hypotheses can be met."
        " *Conditional* means that those include the conclusion of another contract.",
        "[`prove`](proving.md)",
    ),
    ("exhaustive", "The contract held on every case of the stated size.", "[`check`](verify.md)"),
    (
        "searched",
        "CrossHair looks for a counterexample within the stated size, for a limited time. Unless"
        " the command says that it confirmed the contract, it has left paths untried.",
        "[`refute`](searching.md)",
    ),
    (
        "sampled",
        "The contract held on up to so many seeded random cases, and on any built for the purpose.",
        "[`check`](verify.md)",
    ),
)

TWINS = """
Every contract and every proof has at least one *false twin*, a deliberately wrong variant. The
tests fail unless the contract's cases, or the solver, reject it.
"""

MUTATION = """
How many small faults the tests notice, in a random sample of all mutants. Only a failing test
counts as a kill, and mutants that change no behaviour are not taken out. The interval is Wilson's,
at 95%. The figures are those of the last recorded run, and the source may have changed since.
[Mutation testing](mutation.md) gives the method.
"""

TRUSTED = """
- **The statements.** That a contract says what the paper means is a matter of reading. The
  [map](paper-map.md) and the [errata](errata.md) show each choice.
- **The steps on paper**, listed with each proof above.
- **Z3, SymPy, CrossHair and Hypothesis.** No proof certificate is checked.
- **The stand-ins for numbers and strings** in `blockedit_proofs.solvers.symbolic`. Tests compare
  them with Python's own.
- **Python, NumPy, Numba, LLVM and FLINT.** The implementation is tied to the spec by tests. Only
  its field arithmetic and its filter's error bound are proved, as Python source.
- **SHA-256**, for the promise never to return a wrong file, and for Bob's first, cheaper descent.
- **That a good seed is among the 64 that Alice tries.** If none is, `pruning` writes no sketch,
  and the paper's two schemes send x whole.
"""


def proof_link(proof: Proof) -> str:
    """A proof's ID, leading to what it shows."""
    return f"[`{proof.id}`](#{proof.id})" + (" (conditional)" if proof.assumes else "")


def row(contract: Contract[Any], searched: str) -> tuple[str, ...]:
    """One contract."""
    cells = (
        f"`{contract.id}`",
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
        "Conditional on": names(proof.assumes),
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
    """The levels, the contracts, the proofs, and what is left."""
    searched = searched_contracts()
    heads = ("Contract", "Steps proved", "Exhaustive up to", "Searched", "Sampled", "Gaps")
    return paragraphs(
        "# Assurance",
        INTRODUCTION,
        "## Levels",
        table(("Level", "Meaning", "Command"), LEVELS),
        TWINS,
        "## Contracts",
        table(heads, (row(each, searched.get(id, "")) for id, each in contracts().items())),
        "## Proofs",
        *map(account, proofs().values()),
        "## What resisted proof",
        table(("Claim", "Reason"), RESISTED.items()),
        "## Mutants",
        MUTATION,
        table(
            ("Package", "Mutants", "Killed", "Interval", "The others", "Command"),
            (mutation_row(*each) for each in json.loads(RESULTS.read_text()).items()),
        ),
        "## What is trusted",
        TRUSTED,
    )
