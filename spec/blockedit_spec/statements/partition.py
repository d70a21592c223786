"""What Section 4.1 claims about alphabet reduction, landmarks and Partition."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from blockedit_spec.capacity.logarithms import ceil_log
from blockedit_spec.capacity.parsing import Cutter, gap_bound, reduced_alphabet
from blockedit_spec.edits import applicable, apply, deleted, inserted
from blockedit_spec.model import Script
from blockedit_spec.parsing.alignment import script_keeping, shared_labels, stretches
from blockedit_spec.parsing.distinct import is_distinct, is_non_repetitive
from blockedit_spec.parsing.landmarks import landmarks, reduce_alphabet
from blockedit_spec.parsing.partition import Cuts, forest, is_settled, labels, lengths, partition
from blockedit_spec.statement import Bound, Fact, Verdict, statement
from blockedit_spec.strings import Symbols

Partitioner = Callable[[int, Symbols], Sequence[int]]


@dataclass(frozen=True)
class Word:
    """A string over the symbols below `alphabet`."""

    a: Symbols
    alphabet: int


@dataclass(frozen=True)
class Cuttable:
    """A string and a threshold T."""

    threshold: int
    x: Symbols


@dataclass(frozen=True)
class Replaced:
    """Two strings that differ in one place: before + old + after, and before + new + after."""

    threshold: int
    before: Symbols
    old: Symbols
    new: Symbols
    after: Symbols

    @property
    def strings(self) -> tuple[Symbols, Symbols]:
        """Both of them."""
        return self.before + self.old + self.after, self.before + self.new + self.after


@dataclass(frozen=True)
class Relabelled(Cuttable):
    """A string, and the edits that make another."""

    script: Script


def over_its_alphabet(case: Word) -> bool:
    """There are at least two symbols to choose from, and the string uses no others."""
    return case.alphabet >= 2 and all(0 <= symbol < case.alphabet for symbol in case.a)


def has_landmarks(case: Word) -> bool:
    """The string is over its alphabet, non-repetitive, and at least two symbols long."""
    return over_its_alphabet(case) and is_non_repetitive(case.a) and len(case.a) >= 2


def can_be_cut(case: Cuttable) -> bool:
    """T ≥ 2, and no symbol is negative. Symbols may repeat, as they do in Bob's string."""
    return case.threshold >= 2 and all(symbol >= 0 for symbol in case.x)


def both_are_distinct(case: Replaced) -> bool:
    """T ≥ 2, and both strings are 1-distinct and at least T long."""
    cuttable = all(can_be_cut(Cuttable(case.threshold, x)) for x in case.strings)
    return cuttable and all(is_distinct(x, 1) and len(x) >= case.threshold for x in case.strings)


def can_be_edited(case: Relabelled) -> bool:
    """The edits apply, and both strings can be cut."""
    return (
        can_be_cut(case)
        and applicable(case.script, len(case.x))
        and can_be_cut(Cuttable(case.threshold, apply(case.script, case.x)))
    )


@statement("lemma-4.4", given=over_its_alphabet)
def neighbours_stay_unequal(
    case: Word, subject: Callable[[Symbols], Symbols] = reduce_alphabet
) -> Verdict:
    """Alphabet reduction keeps unequal neighbours unequal, and leaves 2⌈log |Σ|⌉ symbols."""
    once, width = subject(case.a), ceil_log(case.alphabet)
    pairs = zip(pairwise(case.a), pairwise(once), strict=False)
    return (
        Fact("the length is kept", len(once) == len(case.a)),
        Fact("unequal neighbours stay unequal", all(a == b or c != d for (a, b), (c, d) in pairs)),
        Bound("symbols after one", max(once, default=0) + 1, 2 * width),
        Bound("symbols after two", max(subject(once), default=0) + 1, reduced_alphabet(width)),
    )


@statement("lemma-4.5", given=has_landmarks)
def landmarks_are_evenly_spread(
    case: Word, subject: Callable[[Symbols], Sequence[int]] = landmarks
) -> Verdict:
    """The landmarks of a non-repetitive string cut it into pieces of 2 to |Σ| + 1 symbols."""
    pieces = lengths((0, *subject(case.a), len(case.a)))
    return (
        Bound("shortest piece", 2, min(pieces)),
        Bound("longest piece", max(pieces), case.alphabet + 1),
        Bound("gap between landmarks", max(pieces[1:-1], default=0), case.alphabet),
    )


@statement("lemma-4.7", given=can_be_cut)
def few_levels_are_built(
    case: Cuttable, subject: Callable[[int, Symbols], Sequence[Cuts]] = forest
) -> Verdict:
    """On any string, Partition groups the single symbols into a settled level, where it stops,
    within ⌈log T⌉ levels.
    """
    levels = [tuple(level) for level in subject(case.threshold, case.x)]
    if levels[:1] != [tuple(range(len(case.x) + 1))]:
        return (Fact("the first level is the single symbols", False),)
    grouped = (
        list(upper) == sorted({0, *upper, len(case.x)} & set(lower))
        for lower, upper in pairwise(levels)
    )
    return (
        Fact("each level groups the nodes of the one before", all(grouped)),
        Fact("the last level is settled", is_settled(case.threshold, levels[-1])),
        Bound("levels", len(levels) - 1, ceil_log(case.threshold)),
    )


@statement("lemma-4.8", given=both_are_distinct)
def cuts_are_local(case: Replaced, subject: Partitioner = partition) -> Verdict:
    """With H = ⌈log T⌉, a cut depends on 4 + (4H − 3)(T − 1) symbols on its left and on
    3 + (3H − 3)(T − 1) on its right. Blocks have T to (2⌈log log |Σ|⌉ + 5)(T − 1) symbols.
    """
    x, y = case.strings
    cutter = Cutter(case.threshold, max(x + y).bit_length())
    x_cuts, y_cuts = (tuple(subject(case.threshold, string)) for string in (x, y))
    if x_cuts[:1] + x_cuts[-1:] + y_cuts[:1] + y_cuts[-1:] != (0, len(x), 0, len(y)):
        return (Fact("the cuts begin with 0 and end with the length", False),)
    sizes = lengths(x_cuts) + lengths(y_cuts)
    ahead = {len(case.before) - cut for cut in set(x_cuts) ^ set(y_cuts)}
    from_end = {len(x) - cut for cut in x_cuts} ^ {len(y) - cut for cut in y_cuts}
    behind = {len(case.after) - distance for distance in from_end}
    return (
        Bound("shortest block", case.threshold, min(sizes)),
        Bound("longest block", max(sizes), cutter.longest),
        Bound("context on the left", max([-1, *behind]) + 1, cutter.left),
        Bound("context on the right", max([-1, *ahead]) + 1, cutter.right),
    )


@statement("lemma-4.9", given=can_be_edited)
def edits_carry_over_to_labels(case: Relabelled, subject: Partitioner = partition) -> Verdict:
    """After k edits, 9k + 4 edits turn the labels of x into those of y. They delete at most
    t_del/T + 21k⌈log T⌉ labels, and insert at most t_in/T + 21k⌈log T⌉.
    """
    x, y, k = case.x, apply(case.script, case.x), len(case.script)
    x_cuts, y_cuts = (tuple(subject(case.threshold, string)) for string in (x, y))
    old, new = labels(x, x_cuts), labels(y, y_cuts)
    shared = [shared_labels(each, x_cuts, y_cuts) for each in stretches(case.script, len(x))]
    carried = script_keeping([run for run in shared if run.length], len(old), new)
    cutter, gaps = Cutter(case.threshold, max((1, *x, *y)).bit_length()), gap_bound(k)
    return (
        Fact("the edits give the labels of y", apply(carried, old) == new),
        Bound("edits", len(carried), 9 * k + 4),
        Bound("labels deleted", deleted(carried), cutter.loose_labels(gaps, deleted(case.script))),
        Bound(
            "labels inserted", inserted(carried), cutter.loose_labels(gaps, inserted(case.script))
        ),
    )
