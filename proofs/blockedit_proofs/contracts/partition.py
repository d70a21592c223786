"""Cases for Section 4.1: alphabet reduction, landmarks and Partition."""

from collections.abc import Iterator
from itertools import groupby, pairwise, permutations

from hypothesis import strategies as st

from blockedit_proofs.contract import TOO_SHORT, Contract, Exhaustive, Twin, about, one_too_tight
from blockedit_proofs.inputs.distinct import distinct_symbols, hostile_scripts
from blockedit_proofs.inputs.scripts import all_scripts, all_strings, long_strings, short_strings
from blockedit_spec.capacity.parsing import Cutter
from blockedit_spec.edits import apply
from blockedit_spec.model import Budget, Move
from blockedit_spec.parsing.distinct import is_non_repetitive
from blockedit_spec.parsing.landmarks import landmarks, reduce_alphabet
from blockedit_spec.parsing.partition import Cuts, is_settled, lengths, partition
from blockedit_spec.statements import partition as claims
from blockedit_spec.statements.partition import Cuttable, Relabelled, Replaced, Word
from blockedit_spec.strings import Symbols

SEEDS = st.integers(0, 2**16)


@st.composite
def words(draw: st.DrawFn, alphabets: list[int], stutter: bool) -> Word:
    """Short strings. Without `stutter`, each run of one symbol is cut down to one."""
    alphabet = draw(st.sampled_from(alphabets))
    a = draw(short_strings(alphabet, 1, 30))
    return Word(a if stutter else tuple(symbol for symbol, _ in groupby(a)), alphabet)


def every_word(*limits: tuple[int, int]) -> Iterator[Word]:
    """Every string, for each alphabet up to its length."""
    for alphabet, longest in limits:
        for length in range(longest + 1):
            yield from (Word(a, alphabet) for a in all_strings(length, alphabet))


@st.composite
def cuttable(draw: st.DrawFn) -> Cuttable:
    """Random and repetitive strings, over narrow and wide alphabets."""
    alphabet = 2 ** draw(st.sampled_from([1, 3, 40]))
    return Cuttable(draw(st.integers(2, 70)), draw(long_strings(alphabet, 0, 600)))


def every_cuttable() -> Iterator[Cuttable]:
    """Repeats included."""
    return (Cuttable(threshold, w.a) for w in every_word((3, 7)) for threshold in (2, 3, 4))


@st.composite
def replaced(draw: st.DrawFn) -> Replaced:
    """A small change, with room on both sides to reach beyond the context that is allowed."""
    threshold = draw(st.integers(2, 4) | st.integers(2, 32))
    far = Cutter(threshold, 1).left + 5 * threshold
    room = st.integers(0, far) | st.integers(far, 2 * far)
    sizes = draw(st.tuples(room, st.integers(0, 3), st.integers(0, 3), room))
    width = sum(sizes).bit_length() + draw(st.sampled_from([0, 1, 30]))
    symbols = iter(distinct_symbols(draw(SEEDS), sum(sizes), width))
    return Replaced(threshold, *(tuple(next(symbols) for _ in range(size)) for size in sizes))


def every_replacement() -> Iterator[Replaced]:
    """Each symbol deleted from each order of six."""
    for x in permutations(range(6)):
        for at in range(6):
            yield from (Replaced(t, x[:at], x[at : at + 1], (), x[at + 1 :]) for t in (2, 3))


@st.composite
def relabelled(draw: st.DrawFn) -> Relabelled:
    """Distinct strings with more blocks than a few edits may change."""
    threshold = draw(st.integers(2, 12))
    x = distinct_symbols(draw(SEEDS), draw(st.integers(1, 200 * threshold)), 16)
    return Relabelled(threshold, x, draw(hostile_scripts(x, 3, 60)))


def every_relabelling() -> Iterator[Relabelled]:
    """One edit of one string."""
    x = distinct_symbols(0, 16, 4)
    return (Relabelled(t, x, s) for s in all_scripts(len(x), Budget(1, 2)) for t in (2, 3))


def position_only(a: Symbols) -> Symbols:
    """Alphabet reduction that forgets the bit."""
    return tuple(symbol // 2 for symbol in reduce_alphabet(a))


def maxima_only(a: Symbols) -> tuple[int, ...]:
    """Landmarks without the second pass."""
    return tuple(i for i in landmarks(a) if a[i] > a[i - 1])


def empty_forest(threshold: int, x: Symbols) -> tuple[Cuts, ...]:
    """No level at all."""
    return ()


def one_merge_a_level(threshold: int, x: Symbols) -> tuple[Cuts, ...]:
    """A forest without landmarks: each level joins only the first two unfinished neighbours."""
    levels = [tuple(range(len(x) + 1))]
    while not is_settled(threshold, nodes := levels[-1]):
        pairs = enumerate(pairwise(lengths(nodes)), start=1)
        between = next(i for i, sizes in pairs if max(sizes) < threshold)
        levels.append(nodes[:between] + nodes[between + 1 :])
    return tuple(levels)


def fixed_size(threshold: int, x: Symbols) -> Cuts:
    """Chunks of T symbols, the last with the remainder. The sizes are right, but not local."""
    return (0, *range(threshold, len(x) - threshold + 1, threshold), len(x))


def skipping(threshold: int, x: Symbols) -> Cuts:
    """Content-defined chunking: the first odd symbol after T others, or a cut by force at 2T."""
    cuts = [0]
    for at in range(len(x) - threshold + 1):
        if at - cuts[-1] >= (threshold if x[at] % 2 else 2 * threshold):
            cuts.append(at)
    return (*cuts, len(x))


def beyond_the_context(case: Replaced) -> bool:
    """Whether both sides hold cuts that may not change."""
    cutter = Cutter(case.threshold, 1)
    return min(len(case.before) - cutter.right, len(case.after) - cutter.left) > 4 * case.threshold


def most_labels_must_stay(case: Relabelled) -> bool:
    """Whether the bound is below half of the labels."""
    allowed = Cutter(case.threshold, 1).loose_labels(3 * len(case.script), 60 * len(case.script))
    return 2 * allowed < len(partition(case.threshold, case.x))


# Every symbol is even, so that chunking by content cuts by force, out of step.
ALL_EVEN = Replaced(2, tuple(range(0, 40, 2)), (100,), (), tuple(range(40, 80, 2)))
FARTHEST_RIGHT = Replaced(4, (16, 3, 2, 9, 21, 14, 27, 23, 8, 1, 29, 11, 15, 7, 25), (19,), (), ())
THIS_PARTITION = (
    "The constants are derived for this Partition. Another may be local and need other ones."
)

CONTRACTS = (
    Contract(
        claims.neighbours_stay_unequal,
        words([2, 5, 256, 2**69], stutter=True),
        (
            Twin("the bit is dropped", about(claims.neighbours_stay_unequal, position_only)),
            one_too_tight(claims.neighbours_stay_unequal, "symbols after two"),
        ),
        exhaustive=Exhaustive("16 symbols, up to length 3", lambda: every_word((16, 3))),
        attained=("symbols after one", "symbols after two"),
        occasions={"equal neighbours": lambda case: any(a == b for a, b in pairwise(case.a))},
        gaps="Equal neighbours take l = 0, where the paper is silent (E11).",
    ),
    Contract(
        claims.landmarks_are_evenly_spread,
        words([2, 3, 6, 16], stutter=False),
        (
            Twin("no minima", about(claims.landmarks_are_evenly_spread, maxima_only)),
            one_too_tight(claims.landmarks_are_evenly_spread, "longest piece"),
        ),
        exhaustive=Exhaustive(
            "2 symbols up to length 10, 3 up to 9, and 4 up to 7",
            lambda: filter(claims.has_landmarks, every_word((2, 10), (3, 9), (4, 7))),
        ),
        attained=("shortest piece", "longest piece", "gap between landmarks"),
        gaps="The paper defines landmarks only for non-repetitive strings; a single symbol is left"
        " out (E12).",
    ),
    Contract(
        claims.few_levels_are_built,
        cuttable(),
        (
            one_too_tight(claims.few_levels_are_built, "levels"),
            Twin("the forest is empty", about(claims.few_levels_are_built, empty_forest)),
            Twin("no landmarks", about(claims.few_levels_are_built, one_merge_a_level)),
        ),
        exhaustive=Exhaustive("T = 2 to 4; 3 symbols, up to length 7", every_cuttable),
        tight=lambda: [Cuttable(8, tuple(range(64)))],
        attained=("levels",),
        occasions={"equal neighbours": lambda case: not is_non_repetitive(case.x)},
        gaps="The lemma asks only that Partition stops. `lemma-4.8` holds its cuts to the rest.",
    ),
    Contract(
        claims.cuts_are_local,
        replaced(),
        (
            Twin("chunks of a fixed size", about(claims.cuts_are_local, fixed_size)),
            Twin("chunks with a least size", about(claims.cuts_are_local, skipping)),
            one_too_tight(claims.cuts_are_local, "context on the right"),
        ),
        samples=200,
        exhaustive=Exhaustive(
            "T = 2 and 3; every order of 6 symbols, less any one of them", every_replacement
        ),
        tight=lambda: [ALL_EVEN, FARTHEST_RIGHT],
        attained=("shortest block", "context on the right"),
        occasions={"cuts lie beyond the context on both sides": beyond_the_context},
        gaps=f"{THIS_PARTITION} Context is counted in symbols; blocks have at least T, so it spans"
        " O(log T) of them. The output follows the words of step 1, not its formula (E13).",
    ),
    Contract(
        claims.edits_carry_over_to_labels,
        relabelled(),
        (Twin("chunks of a fixed size", about(claims.edits_carry_over_to_labels, fixed_size)),),
        exhaustive=Exhaustive(
            "T = 2 and 3; one string of 16 symbols, and every script within (1, 2)",
            every_relabelling,
        ),
        tight=lambda: [Relabelled(2, distinct_symbols(0, 999, 16), (Move(1, 300, 701),))],
        occasions={
            "most labels must stay": most_labels_must_stay,
            "y has equal neighbours": lambda c: not is_non_repetitive(apply(c.script, c.x)),
        },
        gaps=f"{THIS_PARTITION} It has O(k) edits where the paper has k (E15). It does not bound"
        f" the blocks' sizes, which `lemma-4.8` does. {TOO_SHORT}",
    ),
)
