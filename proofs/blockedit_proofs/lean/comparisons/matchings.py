"""Matchings, and collision-free hashes."""

from hypothesis import strategies as st

from blockedit_proofs.contracts.matchings import first_hits, in_order, pairs
from blockedit_proofs.inputs.scripts import short_strings
from blockedit_proofs.lean.comparison import Comparison
from blockedit_spec.algebra.field import GOLDILOCKS, SMALL_FIELDS
from blockedit_spec.algebra.hashing import Hash
from blockedit_spec.matching.hashing import first_collision_free, is_collision_free
from blockedit_spec.matching.matchings import (
    greedy_matching,
    greedy_rounds,
    is_matching,
    matching_among,
    overlap_degree,
    three_rounds,
)

SMALL, SIZE, BITS = st.integers(0, 3), st.integers(1, 6), short_strings(2, 0, 24)
MATCHES = st.lists(st.tuples(SMALL, SMALL), max_size=4).map(tuple)
CROWDED = st.tuples(short_strings(2, 6, 12), short_strings(3, 0, 8), SIZE)
HASHED = CROWDED | pairs().map(lambda pair: (*pair.hashes(), pair.size))
HASHES = st.builds(Hash, st.sampled_from([*SMALL_FIELDS, GOLDILOCKS]), st.integers(2, 16))
AMONG = HASHED.flatmap(
    lambda hashed: st.lists(st.sampled_from(range(len(hashed[0]))), unique=True).map(
        lambda chosen: (chosen, *hashed)
    )
)

COMPARISONS = (
    Comparison(
        "Matching.isMatching",
        st.tuples(MATCHES, short_strings(2, 3, 5), short_strings(2, 3, 5)),
        is_matching,
        lambda matches, *hashes: all(is_matching((match,), *hashes) for match in matches),
        samples=200,
    ),
    Comparison(
        "Matching.overlapDegree",
        st.tuples(MATCHES, SIZE),
        overlap_degree,
        lambda matches, size: overlap_degree(matches, size + 1),
    ),
    Comparison("Matching.greedyMatching", HASHED, greedy_matching, in_order, samples=100),
    Comparison(
        "Matching.matchingAmong",
        AMONG,
        lambda chosen, *hashed: matching_among(chosen, greedy_matching, *hashed),
        lambda chosen, *hashed: matching_among(chosen, first_hits, *hashed),
    ),
    Comparison(
        "Matching.greedyRounds",
        st.builds(lambda rounds, hashed: (rounds, *hashed), SMALL, HASHED),
        greedy_rounds,
        lambda *arguments: sorted(greedy_rounds(*arguments)),
    ),
    Comparison(
        "Matching.threeRounds", HASHED, three_rounds, lambda *hashed: greedy_rounds(4, *hashed)
    ),
    Comparison(
        "Matching.windowHashes",
        st.tuples(HASHES, BITS, SIZE),
        Hash.of_windows,
        lambda h, u, size: h.of_windows(u, size)[:-1],
    ),
    Comparison(
        "Matching.isCollisionFree",
        st.tuples(HASHES, BITS, SIZE),
        is_collision_free,
        lambda h, x, size: len(set(hashes := h.of_windows(x, size))) == len(hashes),
        samples=150,
    ),
    Comparison(
        "Matching.firstCollisionFree",
        st.tuples(st.lists(HASHES, max_size=3), short_strings(2, 16, 40), st.tuples(SIZE, SIZE)),
        first_collision_free,
        lambda hashes, x, sizes: first_collision_free(hashes, x, sizes[:1]),
        samples=150,
    ),
)
