"""Fuzz the parsers. Whatever the bytes, the result is the right file or a refusal."""

import resource
from contextlib import suppress
from dataclasses import replace
from random import Random
from zlib import crc32

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import blockedit
from blockedit_spec import container
from blockedit_spec.capacity.limits import MAX_CHANGED, MAX_EDITS, MAX_LENGTH, PRIME
from blockedit_spec.capacity.pruning import Plan, last_sizes, levels
from blockedit_spec.model import Budget, Header, Scheme, Sizing
from commandline import run

NEW = Random(0).randbytes(4000)
OLD = NEW[1000:] + NEW[:1000]
SKETCHES = [
    blockedit.sketch(NEW, k=1, t=4, compact=True),
    blockedit.sketch(NEW, against=OLD),
    blockedit.sketch(NEW, k=1, t=4, compact=True, bits=True),
    blockedit.sketch(NEW[:20]),
]
CODED = blockedit.encode(NEW, k=1, t=4, compact=True)


def sealed(body):
    return bytes(body) + crc32(body).to_bytes(4)


@st.composite
def mutated(draw, data, reach):
    data = bytearray(data)
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(*reach)) % len(data)
        data[at : at + draw(st.sampled_from([1, 1, 1, 0, 8]))] = draw(
            st.binary(max_size=2) | st.sampled_from([b"\0", b"\1", b"\2", b"\3", b"\xff" * 8])
        )
    return bytes(data)


@pytest.mark.parametrize("sketch", SKETCHES, ids=["compact", "against", "bits", "whole"])
def test_every_cut_and_every_spoilt_byte_is_refused(sketch):
    cuts = [sketch[:size] for size in range(len(sketch))]
    spoilt = [
        sketch[:i] + bytes([v]) + sketch[i + 1 :] for i in range(len(sketch)) for v in (0, 255)
    ]
    for bad in {*cuts, *spoilt, sketch + b"\n"} - {sketch}:
        with pytest.raises(blockedit.UnusableInput):
            blockedit.recover(OLD, bad)


def test_a_failing_checksum_is_named_as_the_cause():
    with pytest.raises(blockedit.UnusableInput, match="its checksum fails"):
        blockedit.recover(OLD, SKETCHES[0][:-1] + bytes([SKETCHES[0][-1] ^ 1]))


@given(st.data())
@settings(max_examples=500)
def test_with_a_valid_checksum_both_parsers_agree_and_no_file_is_wrong(data):
    sketch = data.draw(st.sampled_from(SKETCHES))
    bad = sealed(data.draw(mutated(sketch[:-4], (4, data.draw(st.sampled_from([14, 70, 400]))))))
    try:
        container.read_sketch(bad)
    except container.Malformed:
        with pytest.raises(blockedit.UnusableInput):
            blockedit.info(bad)
    else:
        with suppress(blockedit.BeyondBudget):
            assert bytes(blockedit.recover(OLD, bad)) in (NEW, NEW[:20])


@given(mutated(CODED, (len(NEW) - 50, len(CODED))))
@settings(max_examples=150)
def test_a_mangled_codeword_gives_the_file_or_a_refusal(bad):
    with suppress(blockedit.BlockeditError):
        assert blockedit.decode(bad) == NEW
    with suppress(blockedit.BlockeditError):
        assert blockedit.info(bad).length == len(NEW)


def crafted(length, count):
    """A well-formed sketch of nothing in particular, with `count` syndromes at each level."""
    size = last_sizes(length, 8)[0]
    plan = Plan(length, 8, size, tuple(min(count, level.values) for level in levels(length, size)))
    header = Header(
        Scheme.PRUNING, Sizing.AGAINST, 8, length, Budget(0, 0), bytes(32), plan.parameters(0)
    )
    rng = Random(1)
    return container.Sketch(header, tuple(rng.randrange(PRIME) for _ in range(plan.elements)))


def boasting(scheme):
    budget = Budget(MAX_EDITS, MAX_CHANGED)
    return container.Sketch(
        replace(
            crafted(99, 0).header,
            scheme=scheme,
            sizing=Sizing.GUARANTEED,
            length=MAX_LENGTH,
            budget=budget,
            parameters=(),
        )
    )


HOSTILE = {
    "terabytes from nothing": lambda: crafted(MAX_LENGTH, 0),
    "terabytes from little": lambda: crafted(MAX_LENGTH, 50),
    "all that is in reach": lambda: crafted(2**21, 8192),
    **{f"the largest {scheme}": lambda scheme=scheme: boasting(scheme) for scheme in Scheme},
}


@pytest.mark.parametrize("name", HOSTILE)
def test_hostile_headers_under_caps_on_memory_and_processor_time(name, tmp_path):
    def capped():
        resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (10,) * 2)

    hostile = container.write_sketch(HOSTILE[name]())
    with pytest.raises(blockedit.BlockeditError):  # this also compiles, which the cap is not about
        blockedit.recover(OLD, hostile)
    (tmp_path / "sketch").write_bytes(hostile)
    done = run("recover", "-", "sketch", "-o", "out", input=OLD, cwd=tmp_path, preexec_fn=capped)
    assert done.returncode in (1, 2)
    assert "memory" not in done.message
    assert not (tmp_path / "out").exists()
