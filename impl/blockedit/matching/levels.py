"""What Alice and Bob share: the padding, and the code that protects each list of values."""

import numpy as np

from blockedit.algebra.reed_solomon import correct
from blockedit.algebra.sums import syndromes
from blockedit.machine.words import Flags, Symbols, Words
from blockedit_spec.capacity.matching import Plan


def with_padding(plan: Plan, bits: Symbols) -> Symbols:
    """x or y with the plan's zeros appended."""
    return np.concatenate([bits, np.zeros(plan.padding, np.uint8)])


def redundancy(values: Words, count: int) -> Words:
    """`count` syndromes, or the values themselves if they are no more."""
    return values if count == len(values) else syndromes(values[:, None], count)[:, 0]


def decode(known: Flags, guesses: Words, sent: Words) -> Words | None:
    """The values behind this redundancy, from guesses at the `known` ones. None if it fails."""
    if len(sent) == len(known):
        return sent
    received = np.zeros((len(known), 1), np.uint64)
    received[known, 0] = guesses
    rows = correct(received, np.flatnonzero(~known), sent[:, None])
    return None if rows is None else rows[:, 0]
