"""Which frames are cheaper than the syndromes for the blocks that they would supply."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from blockedit.machine.words import Flags, Indices

Amounts = NDArray[np.float64]

REQUEST = 400
"""About how many bytes of headers a request and its answer take."""

USUAL_GROWTH, TRUST = 1.3, 4
"""Before the evidence, a frame is taken to have had `TRUST` missing blocks that grew like this."""

FADING = 0.7
"""Smaller blocks see more of the gaps between changes, so each level's growth exceeds 1 by only
this share of what the last one did."""


class Gaps(NamedTuple):
    """The frames that hold missing values, in order, each with how many it has now and had before.

    While blocks are larger than frames, it is runs of frames that are counted.
    """

    frames: Indices
    now: Indices
    before: Indices


def outlook(gaps: Gaps, widths: tuple[int, ...]) -> Amounts:
    """What each frame's missing blocks will cost in syndromes, at this level and those below.

    An isolated edit keeps one block missing at each level, and new data doubles the number. So
    the growth from the last level to this one tells which of them a frame holds.
    """
    growth = np.clip((gaps.now + TRUST * USUAL_GROWTH) / (gaps.before + TRUST), 1, 2)
    missing, cost = gaps.now.astype(np.float64), np.zeros(len(gaps.now))
    for width in widths:
        cost += width * missing
        growth = 1 + (growth - 1) * FADING
        missing *= growth
    return cost


def worthwhile(gaps: Gaps, gains: Amounts) -> Flags:
    """The frames that gain, if the run of such frames that they are in pays for its request."""
    gaining = gains > 0
    follows = np.append(False, (np.diff(gaps.frames) == 1) & gaining[:-1])
    run = np.cumsum(~follows)
    pays: Flags = np.bincount(run, gains * gaining)[run] > REQUEST
    return gaining & pays


def enough(gaps: Gaps, gains: Amounts, chosen: Flags, count: int) -> Flags:
    """Those chosen, and more until `count` syndromes fill in the rest, the best value first."""
    left = np.flatnonzero(~chosen)
    left = left[np.argsort((gains[left] - REQUEST) / gaps.now[left], kind="stable")]
    more = chosen.copy()
    more[left[np.cumsum(gaps.now[left]) > count]] = True
    return more
