"""Section 4's statements as they are printed, and the runs behind its other findings."""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from random import Random

from blockedit_proofs.contract import about
from blockedit_proofs.contracts.parsing import at_full_scale, printed_count, without_the_last_block
from blockedit_proofs.inputs.distinct import distinct_symbols, forgery
from blockedit_proofs.inputs.scripts import all_scripts
from blockedit_spec.capacity.logarithms import ceil_log
from blockedit_spec.capacity.parsing import printed_top, shape_for
from blockedit_spec.edits import apply
from blockedit_spec.model import Budget, Insert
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
from blockedit_spec.strings import Symbols


def equal_neighbours_are_reached() -> bool:
    """By one insertion into a B-distinct string, and by Partition on a non-repetitive one."""
    x = (0,) * 12 + (1, 0, 0, 0)
    by_an_edit = window_string(apply((Insert(0, (0,)),), x), 12)
    one_level_up = labels((0, 1, 0, 1), forest(3, (0, 1, 0, 1))[1])
    return is_distinct(x, 12) and not any(map(is_non_repetitive, (by_an_edit, one_level_up)))


any_string_has_landmarks = replace(
    claims.landmarks_are_evenly_spread,
    id="printed-lemma-4.5",
    claim="The landmarks of any string cut it into pieces of 2 to |Σ| + 1 symbols.",
    hypotheses=claims.over_its_alphabet,
)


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
    """Partition's output begins with the first position."""
    return (Fact("the first cut is at the start", printed_output(case)[0] == 0),)


@statement("printed-lemma-4.8", given=is_long_and_distinct)
def no_block_is_short(case: Cuttable) -> Verdict:
    """With the first position added, every block of Partition's output has at least T symbols."""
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


def are_short_and_distinct(case: Relabelled) -> bool:
    """The edits apply, and both strings are 1-distinct and short enough to search."""
    strings = (case.x, apply(case.script, case.x)) if claims.can_be_edited(case) else ()
    return bool(strings) and all(is_distinct(u, 1) and len(u) <= 6 for u in strings)


@statement("printed-lemma-4.9", given=are_short_and_distinct)
def labels_need_no_more_edits(case: Relabelled) -> Verdict:
    """If k edits turn x into y, then k edits, of any size, turn the labels of x into those of y."""
    strings = (case.x, apply(case.script, case.x))
    old, new = (labels(u, partition(case.threshold, u)) for u in strings)
    scripts = all_scripts(len(old), Budget(len(case.script), len(old + new)), max((0, *new)) + 1)
    return (Fact("k edits are enough", any(apply(script, old) == new for script in scripts)),)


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


the_printed_set_is_enough = replace(
    about(stages.stage_one_fills_most_blocks, without_the_last_block),
    id="printed-theorem-4.13",
    claim="Given the printed V, Bob leaves O(k + t/T″) bad blocks, so none when k = t = 0.",
)


def has_printed_parameters(case: Exchange) -> bool:
    """x is B-distinct, at least T″ long, and cut with the paper's thresholds."""
    length = len(case.x)
    printed = case.shape == shape_for(length) and length >= printed_top(length)
    return printed and stages.x_is_distinct(case)


@statement("printed-theorem-4.13-proof", given=has_printed_parameters)
def blocks_are_long(case: Exchange) -> Verdict:
    """Each block of the partition of Stage I has at least T″ bits."""
    shortest = min(lengths(parse(case.shape, case.x)))
    return (Bound("shortest block", printed_top(len(case.x)), shortest),)


def damage_ratio(length: int) -> Fraction:
    """The bad T″-blocks after one crafted insertion, over k + t/T″."""
    case, size = at_full_scale(length, ()), printed_top(length)
    case = replace(case, script=forgery(case.shape, case.x, size))
    draft = fill(case.shape, triples(case.shape, case.x), case.y)
    return bad_blocks(draft, case.x, size) / (1 + Fraction(case.spent[1], size))


def has_full_blocks(case: Exchange) -> bool:
    """x is B-distinct, and a whole number of blocks long."""
    return stages.x_is_distinct(case) and len(case.x) % case.shape.top == 0


@statement("printed-theorem-4.3-count", given=has_full_blocks)
def each_edit_costs_two_blocks(case: Exchange) -> Verdict:
    """One matching of Stage II leaves at most 2k + t/b blocks unfilled or wrong."""
    return (Bound("unfilled or wrong blocks", stages.mismatched(case), printed_count(case)),)


def the_first_level_can_be_missing() -> bool:
    """At n = 2²⁰ and k = 20, even n/2k is below T″, and the budget is far inside the range."""
    n, k = 2**20, 20
    return n / (2 * k) < printed_top(n) and 1000 * k < n / ceil_log(n)


@dataclass(frozen=True)
class Level:
    """Two strings of labels of unfinished nodes, and the place of a node in both."""

    x: Symbols
    y: Symbols
    node: int


def agree_from_three_before(case: Level) -> bool:
    """Both strings are 1-distinct, and equal from three nodes before the given one."""
    distinct = is_distinct(case.x, 1) and is_distinct(case.y, 1) and min((0, *case.x, *case.y)) == 0
    return distinct and case.node >= 3 and case.x[case.node - 3 :] == case.y[case.node - 3 :] != ()


@statement("printed-lemma-4.8-proof", given=agree_from_three_before)
def three_nodes_on_the_left_decide(case: Level) -> Verdict:
    """Whether a new node starts at some node depends on at most three nodes to its left."""
    x_starts, y_starts = (next_level(2, u, tuple(range(len(u) + 1))) for u in (case.x, case.y))
    return (
        Fact("both start there, or neither", (case.node in x_starts) == (case.node in y_starts)),
    )
