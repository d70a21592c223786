"""Section 3."""

from blockedit_proofs.contract import Item

SPEC = "blockedit_spec.matching"
IMPL = "blockedit.matching"
TRACE = (f"{SPEC}.protocol.trace",)
GREEDY = (f"{IMPL}.greedy.greedy_rounds",)

ITEMS = (
    Item(
        "3.1",
        "Definition",
        "collision-free hash",
        (f"{SPEC}.hashing.is_collision_free",),
        (f"{IMPL}.collisions.is_collision_free",),
        ("theorem-3.2",),
    ),
    Item(
        "3.2",
        "Theorem",
        "a collision-free hash can be found in polynomial time",
        (f"{SPEC}.hashing.find_hash", f"{SPEC}.hashing.first_collision_free"),
        (f"{IMPL}.alice.sketch",),
        ("theorem-3.2", "theorem-3.2-polynomial"),
        "Stored sketches use a polynomial hash in place of the generator.",
    ),
    Item(
        "3.3",
        "Definition",
        "matchings and their overlap degree",
        (
            f"{SPEC}.matchings.is_matching",
            f"{SPEC}.matchings.overlap_degree",
            f"{SPEC}.oracle.maximum_matching",
        ),
        contracts=("lemma-3.5", "lemma-3.7"),
        note="See E8.",
    ),
    Item(
        "3.4",
        "Construction",
        "the greedy matching",
        (f"{SPEC}.matchings.greedy_matching",),
        GREEDY,
        ("lemma-3.5",),
    ),
    Item(
        "3.5",
        "Lemma",
        "the greedy matching gets 1/3 of the optimum",
        (f"{SPEC}.matchings.greedy_matching",),
        GREEDY,
        ("lemma-3.5",),
        "See E10 and E29.",
    ),
    Item(
        "3.6",
        "Construction",
        "three greedy rounds",
        (f"{SPEC}.matchings.three_rounds",),
        GREEDY,
        ("lemma-3.7",),
    ),
    Item(
        "3.7",
        "Lemma",
        "three rounds get 2/3 of the optimum, with degree 3",
        (f"{SPEC}.matchings.three_rounds",),
        GREEDY,
        ("lemma-3.7",),
        "Checked with the sharper 19/27. See E10 and E29.",
    ),
    Item(
        "3.8",
        "Construction",
        "the protocol, level by level",
        (
            "blockedit_spec.capacity.matching.plan_for",
            f"{SPEC}.protocol.sketch",
            f"{SPEC}.protocol.recover",
        ),
        (f"{IMPL}.alice.elements", f"{IMPL}.bob.descend"),
        ("lemma-3.13", "theorem-3.16"),
        "See E4 to E9.",
    ),
    Item(
        "3.9",
        "Lemma",
        "the optimum misses few blocks of S",
        TRACE,
        contracts=("lemma-3.9",),
        note="See E9.",
    ),
    Item("3.10", "Lemma", "the size of Bob's matching", TRACE, contracts=("lemma-3.10",)),
    Item(
        "3.11",
        "Lemma",
        "few blocks are filled wrongly",
        TRACE,
        contracts=("lemma-3.11",),
        note="See E9 and E29.",
    ),
    Item(
        "3.12",
        "Lemma",
        "few blocks are unrecovered",
        TRACE,
        contracts=("lemma-3.12",),
        note="See E8 and E29.",
    ),
    Item(
        "3.13",
        "Lemma",
        "Bob recovers x",
        (f"{SPEC}.protocol.recover",),
        (f"{IMPL}.bob.descend",),
        ("lemma-3.13",),
        "See E4 to E6.",
    ),
    Item(
        "3.14",
        "Lemma",
        "the size of the sketch",
        ("blockedit_spec.capacity.matching.Plan",),
        contracts=("lemma-3.14",),
    ),
    Item(
        "3.15",
        "Lemma",
        "both sides take polynomial time",
        (f"{SPEC}.protocol.sketch", f"{SPEC}.protocol.recover"),
        contracts=("lemma-3.15",),
        note="See E29.",
    ),
    Item(
        "3.16",
        "Theorem",
        "document exchange in O((k log n + t)·log²(n / (k log n + t))) bits",
        (f"{SPEC}.stored.sketch", f"{SPEC}.stored.recover"),
        (f"{IMPL}.alice.sketch", f"{IMPL}.bob.recover"),
        ("theorem-3.16",),
    ),
)
