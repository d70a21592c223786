"""`matching`: the check for collisions, the greedy rounds, and Bob's descent."""

from itertools import product
from random import Random

import numpy as np
import pytest

from agreement.shrunk import inputs
from agreement.shrunk.inputs import CONTENTS, SEED, P, array, content, hash_of, near_seam, words
from blockedit.algebra.hashing.windows import HashedText
from blockedit.matching import alice, bob, collisions, greedy, levels
from blockedit_spec.capacity.matching import Constants, plan_for
from blockedit_spec.matching import protocol
from blockedit_spec.matching.hashing import is_collision_free
from blockedit_spec.matching.matchings import greedy_matching, three_rounds
from blockedit_spec.model import Budget
from blockedit_spec.strings import blocks


@pytest.mark.parametrize("kind", CONTENTS)
def test_one_collision_is_noticed_at_any_level_and_across_stretches(kind, paths):
    rng, length = Random(kind), 520
    for last_size, depth, _ in product((20, 63), (1, 2, 3), range(4)):
        x, size, seed = content(kind, rng, length, 2), last_size << depth - 1, None
        while seed is None:
            a, b = (near_seam(rng, length, collisions.STRETCH, size) for _ in range(2))
            b = rng.choice([b, b, rng.randint(0, length - size)])
            seed = inputs.colliding_seed(x[a : a + size], x[b : b + size])
        free = [is_collision_free(hash_of(seed), tuple(x), last_size << i) for i in range(depth)]
        assert not collisions.is_collision_free(array(x), seed, last_size, depth)
        assert collisions.is_collision_free(array(x), seed, last_size, depth - 1) == all(free[:-1])
        paths[depth] += all(free[:-1])
    assert collisions.is_collision_free(array(x), SEED, 20, 4)
    paths.require(1, 2, 3)


@pytest.mark.parametrize("kind", CONTENTS)
def test_greedy_rounds_across_regions_periods_and_batches(kind, paths):
    paths.watch(greedy, "without_repeats", lambda end, _, __, stop, ___: end < stop and "periodic")
    paths.watch(greedy, "_skip_taken", lambda _, lists, *__: len(lists) > greedy.FEW and "lists")
    rng, h = Random(kind), hash_of(SEED)
    for size, (matcher, rounds) in product((3, 9, 30), ((greedy_matching, 1), (three_rounds, 3))):
        y = content(kind, rng, rng.choice([1203 + size - 1, 1300, 1610]), 2)
        y = inputs.flipped(y, min(len(y) - 1, greedy.REGION + rng.choice([-1, 0, size - 2, size])))
        x = inputs.ordinary(rng, y, greedy.REGION, alphabet=2) * 2 + y[5:]
        hashes = [h(block) for block in blocks(tuple(x[: size * 700]), size)]
        room = np.full(len(y), 7, np.int32)
        sources = greedy.greedy_rounds(
            HashedText(array(y), SEED), words(hashes), size, rounds, room
        )
        found = [pair for pair in enumerate(sources.tolist()) if pair[1] != greedy.NOWHERE]
        assert found == sorted(matcher(hashes, h.of_windows(tuple(y), size), size))
    paths.require("lists", *["periodic"] * (kind in ("periodic", "zeros")))


@pytest.mark.parametrize("kind", CONTENTS)
def test_bob_ends_as_in_the_spec_even_where_blocks_collide(kind, paths):
    paths.watch(levels, "_corrected", lambda *_: "corrected")
    rng = Random(kind)
    x = content(kind, rng, rng.randint(1200, 1400), 2)
    plan = plan_for(len(x), Budget(1, 0), Constants(1, 4, 3, 24))
    padded = array(protocol.with_padding(plan, tuple(x)))
    for damage in ("ordinary", "a flip", "forged", "forged", "beyond"):
        y, seed = inputs.flipped(x, near_seam(rng, len(x), greedy.STRETCH)), SEED
        if damage == "forged":
            size, seed = rng.choice(plan.levels[1:]).size, None
            start = rng.randrange(len(x) // size) * size
            while seed is None:
                y = inputs.overwritten(x, start, inputs.noise(rng, size, 2))
                seed = inputs.colliding_seed(x[start:][:size], y[start:][:size])
        for _ in range({"ordinary": 1, "beyond": 9}.get(damage, 0)):
            y = inputs.ordinary(rng, y, greedy.STRETCH, alphabet=2)
        sent = alice.elements(plan, seed, padded)
        assert tuple(sent.tolist()) == protocol.sketch(plan, hash_of(seed), tuple(x))
        found = bob.descend(plan, seed, sent, array(y))
        expected = protocol.recover(plan, hash_of(seed), tuple(sent.tolist()), tuple(y))
        assert expected == (None if found is None else tuple(found.tolist()))
        paths[damage] += expected == tuple(x)
    paths.require("corrected", "ordinary", "a flip", "forged")


@pytest.mark.parametrize("seed", [SEED, 1])
@pytest.mark.parametrize("count", [8, 9, 40])
def test_halves_must_fit_every_syndrome_and_every_parent(seed, count):
    x = array(inputs.noise(Random(0), 400, 2))
    text, known = HashedText(x, seed), np.arange(40) // 2 != 3
    hashes, parents = (text.windows(np.arange(0, 400, size), size) for size in (10, 20))
    sent = levels.redundancy(hashes, count)
    assert np.array_equal(
        levels.decode_halves(known, hashes[known], sent, parents, 10, seed), hashes
    )
    for i in (0, 1, -2, -1):
        other_sent, other_parents = sent.copy(), parents.copy()
        other_sent[i] = other_parents[i] = P - 5
        for given in ((other_sent, parents), (sent, other_parents)):
            assert levels.decode_halves(known, hashes[known], *given, 10, seed) is None
