"""Alphabet reduction, landmarks and Partition."""

from random import Random

from hypothesis import strategies as st

from blockedit_proofs.contracts.partition import maxima_only, position_only
from blockedit_proofs.inputs.distinct import distinct_symbols
from blockedit_proofs.inputs.scripts import long_strings, short_strings
from blockedit_proofs.lean.comparison import Comparison
from blockedit_spec.parsing import distinct, landmarks, partition
from blockedit_spec.parsing.partition import Cuts
from blockedit_spec.strings import Symbols


def scrambled(seed: int) -> tuple[int, Symbols]:
    """A threshold and a string of distinct symbols, both spread evenly over their ranges."""
    rng = Random(seed)
    return rng.randint(2, 20), distinct_symbols(seed, rng.randint(1, 200), 9)


ALPHABET = st.sampled_from([2**40, 8, 2])
WORD = ALPHABET.flatmap(lambda alphabet: short_strings(alphabet, 0, 20))
CUTTABLE = st.integers().map(scrambled) | st.tuples(
    st.integers(2, 9), ALPHABET.flatmap(lambda alphabet: long_strings(alphabet, 0, 200))
)


@st.composite
def levels(draw: st.DrawFn) -> tuple[int, Symbols, Cuts]:
    """A threshold, a string, and a level of the forest for that threshold or a higher one."""
    threshold, x = draw(CUTTABLE)
    return (
        threshold,
        x,
        draw(st.sampled_from(partition.forest(threshold + draw(st.integers(0, 3)), x))),
    )


def as_printed(threshold: int, x: Symbols) -> Cuts:
    """Partition that leaves an unfinished last node as a block of its own."""
    return tuple(sorted({0, *partition.finished_ends(threshold, x), len(x)}))


COMPARISONS = (
    Comparison(
        "Parsing.isDistinct",
        st.tuples(WORD, st.integers(1, 4)),
        distinct.is_distinct,
        lambda x, size: distinct.is_distinct(x[:-1], size),
    ),
    Comparison(
        "Parsing.isNonRepetitive",
        st.tuples(WORD),
        distinct.is_non_repetitive,
        lambda x: distinct.is_distinct(x, 1),
    ),
    Comparison(
        "Parsing.reduceSymbol",
        st.tuples(st.integers(0, 7), st.integers(0, 7), st.sampled_from([0, 1, 70])).map(
            lambda drawn: (drawn[0] << drawn[2], drawn[1] << drawn[2])
        ),
        landmarks.reduce_symbol,
        lambda previous, symbol: landmarks.reduce_symbol(symbol, previous),
    ),
    Comparison("Parsing.reduceAlphabet", st.tuples(WORD), landmarks.reduce_alphabet, position_only),
    Comparison(
        "Parsing.landmarks",
        st.tuples(WORD) | CUTTABLE.map(lambda case: case[1:]),
        landmarks.landmarks,
        maxima_only,
    ),
    Comparison(
        "Parsing.lengths",
        levels().map(lambda level: level[2:]),
        partition.lengths,
        lambda cuts: partition.lengths(cuts[:-1]),
        samples=20,
    ),
    Comparison(
        "Parsing.labels",
        levels().map(lambda level: level[1:]),
        partition.labels,
        lambda x, cuts: [x[end - 1] for end in cuts[1:]],
        samples=20,
    ),
    Comparison(
        "Parsing.isSettled",
        st.tuples(st.integers(2, 4), st.sets(st.integers(0, 12)).map(sorted).map(tuple)),
        partition.is_settled,
        lambda threshold, nodes: partition.is_settled(threshold + 1, nodes),
    ),
    Comparison(
        "Parsing.nextLevel",
        levels(),
        partition.next_level,
        lambda threshold, x, nodes: partition.next_level(threshold + 1, x, nodes),
    ),
    Comparison(
        "Parsing.forest",
        CUTTABLE,
        partition.forest,
        lambda threshold, x: partition.forest(threshold + 1, x),
    ),
    Comparison(
        "Parsing.finishedEnds",
        CUTTABLE,
        partition.finished_ends,
        lambda threshold, x: partition.forest(threshold, x)[-1][1:],
    ),
    Comparison("Parsing.partition", CUTTABLE, partition.partition, as_printed, samples=150),
)
