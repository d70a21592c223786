"""Spec and implementation find the same first repeat."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from blockedit.parsing.distinct import first_repeat
from blockedit_proofs.inputs.scripts import long_strings, noise
from blockedit_spec.parsing import distinct


@given(long_strings(2, 0, 300), st.integers(1, 80))
def test_first_repeat_agrees(x, size):
    assert first_repeat(np.array(x, np.uint8), size) == distinct.first_repeat(x, size)


@pytest.mark.parametrize(("copied", "repeat"), [(68, None), (69, (100, 39_000))])
def test_a_late_repeat_counts_only_at_full_length(copied, repeat):
    x = np.array(noise(0, 40_000), np.uint8)
    x[38_999 : 39_001 + copied] = x[99 : 101 + copied]
    x[[38_999, 39_000 + copied]] ^= 1
    assert first_repeat(x, 69) == repeat
