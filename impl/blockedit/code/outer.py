"""The outer code: any rows of its N, from enough of them."""

import numpy as np

from blockedit.algebra.reed_solomon.decoding import correct
from blockedit.algebra.reed_solomon.interpolation import interpolate
from blockedit.machine.words import Indices, Words
from blockedit_spec.capacity.code import COLUMNS, Shape


def completed(shape: Shape, known: Indices, rows: Words, wanted: Indices) -> Words | None:
    """The wanted rows. The work follows the known ones or the missing ones, whichever are fewer."""
    if shape.total > 2 * len(known):
        return interpolate(known, rows, shape.rows, shape.total, wanted)
    received, missing = np.zeros((shape.total, COLUMNS), np.uint64), np.ones(shape.total, np.bool_)
    received[known], missing[known] = rows, False
    whole = correct(received, np.flatnonzero(missing), np.zeros((shape.spare, COLUMNS), np.uint64))
    return None if whole is None else whole[wanted]
