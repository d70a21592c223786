"""Section 4's statements as they are printed, and the runs behind its other findings."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from random import Random

from blockedit_proofs.contracts.parsing import at_full_scale
from blockedit_proofs.findings.assumptions import is_considered
from blockedit_proofs.inputs.distinct import distinct_symbols, forgery
from blockedit_spec.capacity.logarithms import ceil_log
from blockedit_spec.capacity.parsing import printed_top, window_size
from blockedit_spec.edits import apply, cost
from blockedit_spec.model import Insert
from blockedit_spec.parsing.distinct import is_distinct, is_non_repetitive
from blockedit_spec.parsing.landmarks import landmarks
from blockedit_spec.parsing.partition import (
    finished_ends,
    forest,
    labels,
    lengths,
    next_level,
    partition,
)
from blockedit_spec.parsing.stage_one import fill, parse, triples, window_string
from blockedit_spec.parsing.stage_two import bad_blocks
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.statements import parsing as stages
from blockedit_spec.statements import partition as claims
from blockedit_spec.statements.parsing import Exchange
from blockedit_spec.statements.partition import Cuttable, Relabelled, Word


def equal_neighbours_are_reached() -> bool:
    """By one insertion into a B-distinct string, and by Partition on a non-repetitive one."""
    x = (0,) * 12 + (1, 0, 0, 0)
    by_an_edit = window_string(apply((Insert(0, (0,)),), x), 12)
    one_level_up = labels((0, 1, 0, 1), forest(3, (0, 1, 0, 1))[1])
    return is_distinct(x, 12) and not any(map(is_non_repetitive, (by_an_edit, one_level_up)))


@statement("printed-lemma-4.5-proof", given=claims.has_landmarks)
def pieces_are_monotone(case: Word) -> Verdict:
    """The piece between two landmarks is monotone, so they are less than |Σ| apart."""
    pieces = [list(case.a[start:end]) for start, end in pairwise(landmarks(case.a))]
    return (
        Fact("pieces are monotone", all(sorted(p) in (p, p[::-1]) for p in pieces)),
        Bound("gap between landmarks", max(map(len, pieces), default=0), case.alphabet - 1),
    )


def is_long_and_distinct(case: Cuttable) -> bool:
    """T ≥ 2, and x is 1-distinct and at least T long."""
    return claims.can_be_cut(case) and is_distinct(case.x, 1) and len(case.x) >= case.threshold


def printed_output(case: Cuttable) -> list[int]:
    """Step 1's output: the end of each finished node, and the end of x."""
    return sorted({*finished_ends(case.threshold, case.x), len(case.x)})


@statement("printed-construction-4.6", given=is_long_and_distinct)
def the_output_starts_at_the_start(case: Cuttable) -> Verdict:
    """The indices that step 1's formula gives begin with the first position."""
    return (Fact("the first cut is at the start", printed_output(case)[0] == 0),)


@statement("printed-lemma-4.8", given=is_long_and_distinct)
def no_block_is_short(case: Cuttable) -> Verdict:
    """With the first position added, step 1's formula gives blocks of at least T symbols."""
    return (Bound("shortest block", case.threshold, min(lengths((0, *printed_output(case))))),)


def furthest_changes() -> tuple[int, int]:
    """How many blocks to the left and to the right one new symbol moved a cut, at most."""
    rng, left, right = Random(0), 0, 0
    for seed in range(300):
        threshold = 2 + seed % 31
        new, *x = distinct_symbols(seed, 20 * threshold + 1, 16)
        at = rng.randrange(len(x))
        cuts = partition(threshold, tuple(x))
        for moved in set(cuts) ^ set(partition(threshold, (*x[:at], new, *x[at + 1 :]))):
            left = max(left, sum(moved <= cut <= at for cut in cuts))
            right = max(right, sum(at < cut <= moved for cut in cuts))
    return left, right


def one_edit_of_distinct_symbols(case: Relabelled) -> bool:
    """One edit applies, within the paper's limits, and both strings are 1-distinct."""
    if len(case.script) != 1 or not claims.can_be_edited(case):
        return False
    distinct = is_distinct(case.x, 1) and is_distinct(apply(case.script, case.x), 1)
    return distinct and is_considered(len(case.x), cost(case.script))


@statement("printed-lemma-4.9", given=one_edit_of_distinct_symbols)
def one_edit_stays_one(case: Relabelled) -> Verdict:
    """If k edits turn x into y, then k edits turn the labels of x into those of y; here k = 1.

    One edit, of any size, cannot both remove a label and add another.
    """
    strings = (case.x, apply(case.script, case.x))
    old, new = (set(labels(u, partition(case.threshold, u))) for u in strings)
    return (Fact("no label is lost, or none is new", old <= new or new <= old),)


def the_combined_partition_is_right() -> bool:
    """The formula for I″, with the paper's indices, gives the cuts that the spec uses."""
    case = at_full_scale(2**14, ())
    shape, symbols = case.shape, window_string(case.x, case.shape.window)
    i = [cut + 1 for cut in partition(shape.window, symbols)]
    primed = tuple(symbols[index - 1] for index in i[:-1])
    i_primed = [cut + 1 for cut in partition(shape.second_threshold, primed)]
    combined = [i[i_primed[j - 1] - 1] for j in range(1, len(i_primed) + 1)]
    expected = [cut + 1 for cut in parse(shape, case.x)[:-1]]
    return i[-1] > len(symbols) and combined == [*expected, len(symbols) + 1]


def the_end_stays_blank() -> bool:
    """With y = x and no triple for the last block, one or two T″-blocks are bad."""
    case = at_full_scale(2**14, ())
    *known, last = triples(case.shape, case.x)
    draft = fill(case.shape, known, case.x) + (None,) * last.length
    return 1 <= bad_blocks(draft, case.x, printed_top(len(case.x))) <= 2


DAMAGE = {2**14 << i: ratio for i, ratio in enumerate((1.5, 2.0, 0.9, 3.0, 4.1, 6.4, 7.2, 8.2))}
"""`damage_ratio` for each length, to one decimal."""


def damage_ratio(length: int) -> Fraction:
    """The bad T″-blocks after one crafted insertion, over k + t/T″."""
    case, size = at_full_scale(length, ()), printed_top(length)
    case = replace(case, script=forgery(case.shape, case.x, size))
    draft = fill(case.shape, triples(case.shape, case.x), case.y)
    return bad_blocks(draft, case.x, size) / (1 + Fraction(case.spent[1], size))


def damage_is_as_quoted(up_to: int) -> bool:
    """Whether the series is reproduced as far as this length."""
    return all(round(float(damage_ratio(n)), 1) == DAMAGE[n] for n in DAMAGE if n <= up_to)


def has_full_blocks(case: Exchange) -> bool:
    """x is B-distinct for B = 3 log n and fills its blocks, and the edits are within the limits."""
    n = len(case.x)
    as_printed = case.shape.window == window_size(n) and is_considered(n, cost(case.script))
    return as_printed and stages.x_is_distinct(case) and n % case.shape.top == 0


@statement("printed-theorem-4.3-count", given=has_full_blocks)
def each_edit_costs_two_blocks(case: Exchange) -> Verdict:
    """One matching of Stage II leaves at most 2k + t/b blocks unfilled or wrong."""
    spent = cost(case.script)
    allowed = 2 * spent.k + Fraction(spent.t, case.shape.top)
    return (Bound("unfilled or wrong blocks", stages.mismatched(case), allowed),)


def the_first_level_can_be_missing() -> bool:
    """At n = 2²⁰ and k = 1,024, n/2k is far below T″, and k is far inside its limit."""
    n, k = 2**20, 1024
    return 25 * n / (2 * k) < printed_top(n) and 50 * k < n / ceil_log(n)


def the_fourth_node_matters() -> bool:
    """The first symbol can decide whether a node starts at the fifth."""
    strings = ((first, 1, 13, 11, 0, 8, 7, 15) for first in (3, 14))
    return {4 in next_level(2, u, tuple(range(len(u) + 1))) for u in strings} == {False, True}
