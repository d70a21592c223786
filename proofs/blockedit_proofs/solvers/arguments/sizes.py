"""The sums that give the sizes of `pruning` and `matching`, and the lower bound beside them."""

from typing import Any

import sympy

from blockedit_proofs.solvers.arguments.spending import k, t
from blockedit_proofs.solvers.proof import Goal, Goals, Identity, Proof
from blockedit_proofs.solvers.symbolic.numbers import greatest, natural, numbers, power_of_two
from blockedit_proofs.solvers.symbolic.truth import every_path
from blockedit_spec.capacity import lower_bound, matching
from blockedit_spec.capacity.matching import PRINTED, Plan
from blockedit_spec.capacity.pruning import Level, guaranteed_syndromes
from blockedit_spec.model import Budget


def pruning_sum(per_edit: int = 24, per_block: int = 12) -> Goals:
    """From the top down: levels that are sent whole telescope, and the shares of t halve."""
    length, size, total, depth = numbers("length size total depth")
    given = [natural(length, k, t, depth), size >= 1]
    yield Goal("whole levels: base", [*given, size > length], [length // size == 0])
    above = Level(length, 2 * size, last=False)
    claims = [
        above.blocks == length // size // 2,
        above.blocks + above.values == length // size,
    ]
    yield Goal("whole levels: step", given, claims)

    def bound(levels: Any, last_size: Any) -> Any:
        return levels * (per_edit * k + 1) + per_block * (t // last_size)

    yield Goal("coded levels: base", given, [bound(0, size) >= 0])
    claims = [
        2 * (t // (2 * size)) <= t // size,
        total + guaranteed_syndromes(k, t, size) <= bound(depth + 1, size),
    ]
    yield Goal("coded levels: step", [*given, total <= bound(depth, 2 * size)], claims)


def uncapped_elements(units: Any, depth: Any) -> Any:
    """What `matching` would send if no code were capped at its number of values."""
    return units * (90 * depth * depth + 180 * depth - 144)


def matching_sum(factor: int = 144, first_coded: int = 2) -> Goals:
    """Lemma 3.14: the sum, then K and L in terms of k log n + t."""
    units, depth, level = sympy.symbols("K L i", integer=True, positive=True)
    hashes = matching.hash_syndromes(PRINTED.hash_parity, units, level)
    total = (
        PRINTED.blocks * units * 2
        + sympy.Sum(hashes, (level, first_coded, depth))
        + matching.final_syndromes(PRINTED.final_parity, units, depth)
    )
    yield Identity("the sum", total, uncapped_elements(units, depth))
    units, depth, length, log = numbers("units depth length log")
    claims = [
        uncapped_elements(1, depth) <= factor * depth * depth,
        uncapped_elements(units, depth) <= factor * units * depth * depth,
    ]
    yield Goal("144KL²", [units >= 1, depth >= 1], claims)
    scale, bits = k * log + t, matching.unit(k, t, log) * log
    yield Goal("K log n", [k >= 1, t >= 0, log >= 1], [scale <= bits, bits <= 2 * scale])
    plan, doubled = Plan(length, units, depth, PRINTED), power_of_two(depth)
    given = [(units >= 1) & (doubled >= 1) & (log >= 2), plan.last_size >= log]
    claims = [plan.blocks(depth) * (log - 1) < length, doubled * units * log <= length]
    yield Goal("2^L ≤ n / (K log n)", given, claims)


def least_bits(factor: int = 3) -> Goals:
    """Theorem A.1, where each move has 2^`gain` blocks or more to choose from."""
    orders, reached, choices, options = numbers("orders reached choices options")
    given = [reached >= 1, options >= 1, orders >= reached, choices >= options]
    yield Goal("orders: step", given, [orders * choices >= reached * options])
    length, log, gain = numbers("length log gain")

    def best() -> Any:
        ways = lower_bound.spendings(Budget(k, t), length)
        return greatest(*(deleted + moves * gain for deleted, moves in ways))

    least, scale = every_path(best), k * log + t
    given = [k >= 1, t >= 0, t <= length, log >= 1, 2 * gain >= log]
    yield Goal("k log n + t", given, [k * log <= 2 * k * gain, scale <= factor * least])


PROOFS = (
    Proof(
        "size-pruning",
        "For every length and budget, base and step of two sums: the levels above block size b"
        " hold ⌊n/b⌋ values, and L levels down to b send at most L(24k + 1) + 12⌊t/b⌋ syndromes.",
        pruning_sum,
        {"23 for an edit": {"per_edit": 23}, "11 for a block": {"per_block": 11}},
        supports=(),
        on_paper="Split the levels where ⌊n/b⌋ passes k. With elements and last blocks of"
        " Θ(log n) bits, that gives O(k log n · log(n / (k log n)) + t) bits.",
        runs=(guaranteed_syndromes,),
    ),
    Proof(
        "size-matching",
        "For all K and L the sketch has at most 144KL² elements. For every budget with k ≥ 1 and"
        " n > 2, K log n is one to two times k log n + t. If the last blocks have log n bits or"
        " more, 2^L·K·log n ≤ n.",
        matching_sum,
        {"143KL²": {"factor": 143}, "level 1 is coded too": {"first_coded": 1}},
        supports=("lemma-3.14", "theorem-3.16", "theorem-5.8-size"),
        on_paper="Multiplying the three gives Theorem 1.1's bound, with 288 for its constant at"
        " log n bits to an element.",
        runs=(matching.hash_syndromes, matching.final_syndromes, matching.unit, Plan.blocks),
        transcribes="The sum in `Plan.elements`, without its caps.",
    ),
    Proof(
        "size-lower-bound",
        "The step by which the choices of moves multiply. For every budget with k ≥ 1 and t ≤ n,"
        " if a deleted bit is worth one bit and a move (log n)/2, the better way to spend it is"
        " worth (k log n + t)/3.",
        least_bits,
        {"half of k log n + t": {"factor": 2}},
        supports=("theorem-a.1",),
        on_paper="That different choices give different strings, and that each move has √n blocks"
        " to choose from. For such budgets the three size bounds are then within their"
        " logarithmic factors of the least possible.",
        runs=(lower_bound.spendings,),
    ),
)
