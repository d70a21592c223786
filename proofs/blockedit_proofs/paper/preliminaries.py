"""Section 2."""

from blockedit_proofs.contract import Item

ITEMS = (
    Item(
        "2.1",
        "Definition",
        "edit distance",
        ("blockedit_spec.distance.edit_distance",),
        contracts=("definition-2.2",),
    ),
    Item(
        "2.2",
        "Definition",
        "longest common subsequence",
        ("blockedit_spec.distance.longest_common_subsequence",),
        contracts=("definition-2.2",),
    ),
    Item(
        "2.3",
        "Definition",
        "the (i, j, l)-transposition",
        ("blockedit_spec.transposition.transpose", "blockedit_spec.model.Move"),
        contracts=("definition-2.3",),
    ),
    Item(
        "2.4",
        "Definition",
        "(k, t) block edits",
        ("blockedit_spec.edits.apply", "blockedit_spec.edits.within"),
    ),
    Item(
        "2.5",
        "Definition",
        "ε-almost κ-wise independence",
        ("blockedit_spec.randomness.measures.dependence",),
        contracts=("theorem-2.6",),
        note="The indices must be distinct (E2).",
    ),
    Item(
        "2.6",
        "Theorem",
        "a generator with a seed of O(log(κ log n / ε)) bits",
        (
            "blockedit_spec.randomness.generators.AlmostIndependent",
            "blockedit_spec.randomness.generators.Powering",
        ),
        contracts=("theorem-2.6", "theorem-2.6-powering"),
        note="Powering alone needs 2 log(n/ε) bits. With a BCH code it has the stated length.",
    ),
    Item(
        "2.7",
        "Definition",
        "pseudorandom generator",
        ("blockedit_spec.randomness.measures.advantage",),
    ),
    Item(
        "2.8",
        "Theorem",
        "systematic codes of almost the greatest distance",
        (
            "blockedit_spec.algebra.reed_solomon.syndromes",
            "blockedit_spec.algebra.reed_solomon.correct",
        ),
        ("blockedit.algebra.reed_solomon.decoding",),
        ("theorem-2.8", "theorem-2.8-census"),
        "Replaced by Reed–Solomon syndromes (E3).",
    ),
    Item(
        "2.9",
        "Theorem",
        "the Schulman–Zuckerman code",
        contracts=("lemma-5.5",),
        note="Not built. Marked, indexed packets under a Reed–Solomon code replace it, and give"
        " what Lemma 5.5 needs of it.",
    ),
)
