"""The implementation writes the spec's published files, and reads them at the promised cost."""

from dataclasses import replace
from hashlib import sha256
from unittest.mock import patch

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from blockedit import patchwork
from blockedit.formats.published import head_bytes, read_head
from blockedit.pulling import choice, copies, frames
from blockedit.pulling.descent import Descent
from blockedit.pulling.published import with_published
from blockedit_proofs.inputs.scripts import long_strings, scripts
from blockedit_spec.capacity.pruning import compact_syndromes, last_sizes
from blockedit_spec.capacity.published import Head
from blockedit_spec.edits import apply, cost
from blockedit_spec.model import Budget
from blockedit_spec.pulling import stored as spec
from hosting import published, pulled


def unpack(frame):
    return frames.zstd.decompress(frame)


@st.composite
def strings(draw, longest):
    """Some repeat long stretches of themselves, so that blocks are found away from home."""
    x = draw(long_strings(256, 0, longest))
    for _ in range(draw(st.integers(0, 3))):
        start, at = draw(st.integers(0, len(x))), draw(st.integers(0, len(x)))
        x = x[:at] + x[start : start + longest // 4] + x[at:]
    return bytes(x)


@st.composite
def cases(draw, counts, first_rows):
    """A file from the spec's writer, with any valid choices; x, a copy, and the edits."""
    x = draw(strings(900))
    size, doublings = draw(st.sampled_from(last_sizes(0, 8)[:4])), draw(st.integers(0, 6))
    parts = frames.packed(memoryview(x), size << doublings, 1)
    shape = size, draw(counts), draw(first_rows), doublings, sum(map(len, parts))
    script = draw(scripts(len(x), Budget(3, 150), 256))
    data = spec.write_published(Head(len(x), sha256(x).digest(), *shape), x, parts)
    return data, x, bytes(apply(script, tuple(x))), script


@settings(max_examples=30)
@given(strings(2000), st.none() | st.integers(0, 4000))
def test_given_the_frames_both_write_the_same_bytes(x, index):
    data = published(x, index=index)
    head = spec.read_head(data)
    assert read_head(data, "") == head
    assert spec.write_published(head, x, spec.read_frames(head, data)) == data
    assert unpack(data) == x


@given(st.lists(st.binary(min_size=1).filter(lambda pattern: 0 not in pattern), max_size=4))
def test_both_spell_a_folders_head_alike(patterns):
    head = replace(read_head(published(b"tar"), ""), folder=True, patterns=tuple(patterns))
    data = spec.write_head(head)
    assert head_bytes(head) == data
    assert read_head(data, "") == spec.read_head(data.ljust(head.size)) == head


@settings(max_examples=60)
@given(cases(st.integers(0, 12), st.integers(0, 5)))
def test_both_read_any_valid_file(case):
    data, x, y, _ = case
    assert pulled(data, y)[0] == spec.pull(data, y, unpack) == x


def lacks(data, x, y):
    """How many syndromes the implementation takes at each level, if frames never pay."""

    def work(found):
        descent = Descent(found, [np.frombuffer(y, np.uint8)])
        assert b"".join(map(bytes, patchwork.strips(descent.run(), len(x)))) == x
        return descent.lacks

    with patch.object(choice, "REQUEST", 2**30):
        return with_published(data, {}, work)


@settings(max_examples=40)
@given(cases(st.just(200), st.just(0)).filter(lambda case: case[1]))
def test_it_lacks_what_the_spec_does_and_without_a_whole_scan_keeps_the_promise(case):
    data, x, y, script = case
    assert tuple(lacks(data, x, y)) == spec.read_levels(data, y).lacks
    with patch.multiple(copies, FREE_SCAN=0, SCAN_PER_BLOCK=0):
        thrifty = lacks(data, x, y)
    spent = cost(script)
    for lack, (level, _) in zip(thrifty, spec.read_head(data).plan.levels, strict=True):
        assert lack <= compact_syndromes(spent.k, spent.t, level.size)
