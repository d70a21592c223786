"""Section 1, which restates what later sections prove."""

from blockedit_proofs.contract import Item

ITEMS = (
    Item(
        "1.1",
        "Theorem",
        "a sketch of O((k log n + t) log²(n/(k log n + t))) bits",
        contracts=("theorem-3.16", "lemma-3.14", "lemma-3.15"),
        note="Restates Theorem 3.16.",
    ),
    Item(
        "1.2",
        "Theorem",
        "a code with that redundancy",
        contracts=("theorem-5.8", "theorem-5.8-size"),
        note="Restates Theorem 5.8. It runs at full size only under `pytest --long`.",
    ),
    Item(
        "1.3",
        "Theorem",
        "a code with redundancy O(k log n log log log n + t)",
        contracts=("theorem-5.7", "theorem-5.7-size"),
        note="Restates Theorem 5.7.",
    ),
    Item(
        "1.4",
        "Corollary",
        "the sketch, for k edits of single bits or moves",
        contracts=("theorem-3.16", "lemma-3.14"),
        note="Theorem 1.1 with t = k.",
    ),
    Item(
        "1.5",
        "Corollary",
        "the codes, for k edits of single bits or moves",
        contracts=("theorem-5.7", "theorem-5.7-size", "theorem-5.8", "theorem-5.8-size"),
        note="Theorems 1.2 and 1.3 with t = k.",
    ),
    Item(
        "1.6",
        "Remark",
        "the length of a moved block is free",
        ("blockedit_spec.edits.cost",),
        contracts=("theorem-3.16",),
    ),
    Item(
        "1.7",
        "Definition",
        "collision-free hash",
        contracts=("theorem-3.2",),
        note="Restates Definition 3.1.",
    ),
    Item(
        "1.8",
        "Definition",
        "non-overlapping matching",
        contracts=("lemma-3.5",),
        note="Restates Definition 3.3.",
    ),
)
