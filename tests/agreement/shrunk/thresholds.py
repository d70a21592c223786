"""Every size at which the implementation changes its route, and a small value for it.

Inputs that the spec can afford then reach the tiles, strips, batches and shortcuts. Where the code
allows it the values are odd, so that stretches do not meet where blocks do.
"""

from contextlib import contextmanager
from importlib import import_module

import pytest

SMALL = {
    "algebra.hashing.lookup": dict(LEAST_SLOT_BITS=4),
    "algebra.hashing.repeats": dict(GRAIN=16, SHARE=37, PROBE=9, LONGEST=1),
    "algebra.hashing.scanning": dict(
        BATCH=128, CACHED_CELLS=4, LEAST_CELL_BITS=1, ROOMY_CELL_BITS=3, HUGE_PAGE=64, SPARSE=16
    ),
    "algebra.hashing.sweeping": dict(SHORT_RUN=7),
    "algebra.hashing.windows": dict(STEP=1000, WINDOWS=53, LEAST_GRAIN=16, ANCHOR_BITS=7),
    "algebra.polynomials.evaluation": dict(LEAST_TILE=16, SHARE=64, TILE_COST=2),
    "algebra.reed_solomon.decoding": dict(SEARCH_STEP=41),
    "algebra.reed_solomon.recurrences": dict(DIRECT=5),
    "algebra.reed_solomon.runs": dict(PART=256, TILES=2, FEW_TILES=1, BREADTH=4),
    "algebra.reed_solomon.sums": dict(PART=32, RUN_COST=3, LOCATOR_COST=2),
    "code.encoder": dict(FIRST_PIECE=333),
    "code.generator": dict(LONGEST_RUN=4),
    "code.keys": dict(SPAN=200, FIRST_KEYS=1, MOST_KEYS=2),
    "code.markers": dict(SPAN=778),
    "code.masks": dict(IN_MEMORY=500, STRIP=333),
    "exchange.receiving": dict(AHEAD=1, STRIP=104),
    "matching.collisions": dict(STRETCH=97),
    "matching.greedy": dict(STRETCH=97, REGION=401, SAMPLE=32, CROWDED=64, BATCH=40, FEW=1),
    "parsing.candidates": dict(SCAN_STEP=211, STRIDE=5),
    "parsing.distinct": dict(FIRST_LOOK=5),
    "parsing.reconciliation": dict(LEAF=2),
    "parsing.stage_two": dict(SPARE_HITS=0),
    "patchwork": dict(STRIP=328, LONG=40),
    "pruning.bob": dict(SETTLE=6, BATCH=29, PER_SYNDROME=1),
    "pruning.exact": dict(STRETCH=251),
    "pruning.faithful": dict(STRETCH=151, BLOCK_BYTES=20, SPARE_BLOCKS=5),
    "pruning.levels": dict(STRIP=64, GLANCE=4, LEAST_DEPTH=1, MOST_DEPTH=4, FEW_HASHES=32),
    "pruning.search": dict(TILE=131, LEAST_SHARE=500, SHARE_BLOCKS=2, SHARES=3, CORES=2),
}

OTHERS = {
    "blockedit.machine.threads": dict(CORES=2),
    "blockedit_spec.capacity.pruning": dict(TRIAL_LENGTH=700),
}

FIXED = {
    "algebra.field.limbs": "TIDY",
    "algebra.hashing.blocks": "STEP MOST_STEPS SIGNS",
    "algebra.hashing.scanning": "GROUP AHEAD",
    "algebra.polynomials.locators": "GENERATOR _FINEST",
    "algebra.reed_solomon.columns": "_BEYOND",
    "algebra.reed_solomon.rows": "_HIGH_BITS SOURCE_TABLES",
    "algebra.reed_solomon.tiles": "GROUP STEP _TURN",
    "code.framing": "MARKER_BYTES _DATA_BITS",
    "code.generator": "MODULUS",
    "code.markers": "GLANCE",
    "code.masks": "KEY_BYTES",
    "matching.collisions": "BINARY",
    "matching.greedy": "NOWHERE",
    "parsing.stage_one": "BLANK",
    "parsing.stage_two": "UNMATCHED",
    "parsing.windows": "WIDEST",
    "pruning.exact": "NOWHERE",
    "pruning.levels": "BATCH",
}
"""Numbers that the format or a register fixes, or that small inputs exceed as they are."""


@contextmanager
def shrunk():
    """Run with every threshold small. No kernel names one, so none is compiled again."""
    with pytest.MonkeyPatch.context() as patch:
        for name, values in ({f"blockedit.{k}": v for k, v in SMALL.items()} | OTHERS).items():
            for threshold, value in values.items():
                patch.setattr(import_module(name), threshold, value)
        yield
