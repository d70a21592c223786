"""The limbs on which the implementation sums long runs, by running its functions on unknowns."""

from typing import Any

import z3

from blockedit.algebra.field import limbs
from blockedit_proofs.solvers.arguments.field import COMPILER, HALF
from blockedit_proofs.solvers.proof import Goal, Goals, Proof
from blockedit_proofs.solvers.symbolic.numbers import natural, numbers
from blockedit_proofs.solvers.symbolic.rebinding import rebound
from blockedit_proofs.solvers.symbolic.truth import all_of
from blockedit_proofs.solvers.symbolic.words import WORD, Bits, Residue, bit_vectors

MODULUS = 2**96 + 1
"""A multiple of p."""

PIECE, SUM = 2**28, 2**62
"""Bounds on a piece, and on a sum of four products of a piece and half a word."""


def signed(word: Bits) -> Any:
    """The word as a signed number, in 160 bits, where none of the claims below wraps around."""
    return Bits(z3.SignExt(96, word.term))


def worth(x: Any) -> Any:
    """The number that two limbs stand for."""
    return signed(x[0]) + (signed(x[1]) << 48)


def within(x: Any, bound: int) -> Any:
    """Both limbs are smaller than the bound, in size."""
    return all_of(limb + (bound - 1) < 2 * bound - 1 for limb in x)


def moduli(count: Any) -> Any:
    """count·MODULUS."""
    return (count << 96) + count


def linear_steps(terms: int, eighth: int, **faults: Any) -> Goals:
    """Each takes a sum of `terms` tidy values, and is off by a known multiple of the modulus."""
    code, x = rebound(limbs, **faults), bit_vectors("a b")
    given, lift = [within(x, terms * limbs.TIDY)], 2**6 * MODULUS
    turned = worth(code.quarter_turn(x)) + moduli(signed(x[1]))
    yield Goal("quarter_turn", given, [turned == worth(x) << 48])
    lifted = code._lifted(x)
    yield Goal("the lift", given, [worth(lifted) == worth(x) + lift])
    for used, places in ((0, 0), (eighth, 24)):
        moved, wraps = code.shifted(x, used), signed(lifted[1] >> 48 - places)
        right = worth(moved) + moduli(wraps) == worth(lifted) << places
        yield Goal(f"shifted by {places}", given, [within(moved, limbs.TIDY), right])
    pieces = code._pieces(x)
    total = sum(signed(p) * place for p, place in zip(pieces, limbs.PLACES, strict=True))
    yield Goal("pieces", given, [all_of(p < PIECE for p in pieces), total == worth(lifted)])
    low, high = bit_vectors("low high")
    grouped = code._regrouped(low, high)
    claims = [within(grouped, limbs.TIDY), worth(grouped) == signed(low) + (signed(high) << 32)]
    yield Goal("regrouped", [low < SUM, high < SUM], claims)


def turns(terms: int, **faults: Any) -> Goals:
    """Every turn is some quarter turns, which are proved apart, and then a shift."""
    code, x = rebound(limbs, **faults), bit_vectors("a b")
    given, rotated = [within(x, terms * limbs.TIDY)], x
    for quarter in range(0, 192, 48):
        lifted = rotated[0] + code.LOW_LIFT_A, rotated[1] + code.LOW_LIFT_B
        yield Goal(
            f"the lift at {quarter}", given, [worth(lifted) == worth(rotated) + 16 * MODULUS]
        )
        for places in range(0, 48, 3):
            moved, wraps = code.turned(x, quarter + places), signed(lifted[1] >> 48 - places)
            right = worth(moved) + moduli(wraps) == worth(lifted) << places
            claims = [within(moved, 2 * limbs.TIDY), right]
            yield Goal(f"turned by {quarter + places}", given, claims)
        rotated = code.quarter_turn(rotated)


def limb_goals(terms: int = 16, eighth: int = 24, turned_terms: int = 4, **faults: Any) -> Goals:
    """The linear steps on bit-vectors, and the products between them on integers."""
    yield from linear_steps(terms, eighth, **faults)
    yield from turns(turned_terms, **faults)
    pieces, factors = numbers("x0 x1 x2 x3"), numbers("f0 f1 f2 f3")
    middle = rebound(limbs, _pieces=lambda x: x, _regrouped=lambda *sums: sums)
    low, high = middle.scaled([Residue(p, PIECE - 1) for p in pieces], map(Residue, factors))
    given = [natural(*pieces, *factors), *(p < PIECE for p in pieces), *(f < WORD for f in factors)]
    exact = sum(p * f for p, f in zip(pieces, factors, strict=True))
    claims = [natural(low.lift, high.lift), (low.lift < SUM) & (high.lift < SUM)]
    yield Goal("products", given, [*claims, low.lift + high.lift * HALF == exact])


PROOFS = (
    Proof(
        "field-limbs",
        "For any sum of 16 values in limbs, `quarter_turn`, `shifted` by 0 or 24 places and the"
        " three steps of `scaled` give a congruent value, and no word overflows. For any sum of"
        " four, so does `turned` by each multiple of three places, and its result counts as two.",
        limb_goals,
        {
            "64 terms are added up": {"terms": 64},
            "the lift is no multiple of p": {"LIFT_A": 2**54},
            "the shift is one short": {"eighth": 23},
            "eight terms are turned": {"turned_terms": 8},
        },
        supports=(),
        on_paper="That the transform keeps to these sums is tested, by running it on bounds."
        f" `split` and `joined` are only tested. {COMPILER}",
        runs=(limbs.quarter_turn, limbs.shifted, limbs.turned, limbs.scaled),
    ),
)
