"""Appendix A."""

from blockedit_proofs.contract import Item

ITEMS = (
    Item(
        "A.1",
        "Theorem",
        "every sketch has Ω(k log n + t) bits",
        (
            "blockedit_spec.appendix.counting.tamperings",
            "blockedit_spec.capacity.lower_bound.least_sketch_bits",
        ),
        contracts=("theorem-a.1", "theorem-a.1-suspects", "theorem-a.1-tampering"),
        note="For k ≥ 1, within the introduction's limit. See E27 and E28.",
    ),
    Item(
        "A.2",
        "Theorem",
        "every code adds Ω(k log n + t) bits",
        (
            "blockedit_spec.appendix.balls.is_code",
            "blockedit_spec.capacity.lower_bound.least_redundancy_bits",
        ),
        contracts=("theorem-a.2", "theorem-a.2-monotony", "theorem-a.2-packing"),
        note="For k ≥ 1, within the introduction's limit. See E28 and E31.",
    ),
    Item(
        "A.3",
        "Theorem",
        "O(k log n + t) bits are enough, given exponential time",
        (
            "blockedit_spec.appendix.colouring.colouring",
            "blockedit_spec.appendix.colouring.recover",
        ),
        contracts=("theorem-a.3",),
        note="Strings are joined when their balls meet (E26).",
    ),
)
