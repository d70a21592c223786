"""The fixed numbers of format version 1."""

PRIME = 2**64 - 2**32 + 1
COLUMN_BITS = 63
ELEMENT_BYTES = 8
POSITIONS = 2**32
"""How many values one set of syndromes can cover."""

SEEDS = 64
"""How many seeds Alice tries before she gives up."""

MAX_LENGTH = 2**41
MAX_EDITS = 2**20
MAX_CHANGED = 2**41
MAX_PARAMETERS = 255

MAX_CHECKED_LENGTH = 2**34
"""Beyond this many symbols, a faithful seed is too rare for Alice to look for one."""

MAX_PAPER_BITS = 2**26
"""The longest string for the paper's schemes, which hold several words for each of its bits."""
