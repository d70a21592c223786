"""However a call ends, it keeps no view of an input: a map could not be closed, nor replaced."""

import gc
import io
import mmap
from contextlib import ExitStack, nullcontext
from random import Random

import pytest

import blockedit
from blockedit import BeyondBudget, UnusableInput

NEW = Random(0).randbytes(100_000)
OLD, OTHER = NEW[5000:] + NEW[:5000], NEW[::-1]
SKETCH = blockedit.sketch(NEW, k=1, t=8, compact=True)
CODED = blockedit.encode(NEW, k=1, t=8)
blockedit.publish(NEW, PUBLISHED := io.BytesIO())


def pull(published, copy):
    return blockedit.pull(published, io.BytesIO(), copies=copy)


class Failing(io.BytesIO):
    def write(self, data):
        raise KeyboardInterrupt


CALLS = {
    "sketch": (blockedit.sketch, [NEW], None),
    "against": (lambda new, old: blockedit.sketch(new, against=old), [NEW, OLD], None),
    "recover": (blockedit.recover, [OLD, SKETCH], None),
    "encode": (blockedit.encode, [NEW], None),
    "decode": (blockedit.decode, [CODED[3:]], None),
    "measure": (blockedit.measure, [NEW, OLD], None),
    "damage": (lambda file: blockedit.damage(file, k=3, t=9), [NEW], None),
    "info": (blockedit.info, [CODED], None),
    "publish": (lambda new: blockedit.publish(new, io.BytesIO()), [NEW], None),
    "pull": (pull, [PUBLISHED.getvalue(), OLD], None),
    "cut short": (pull, [PUBLISHED.getvalue()[:-9], OTHER], UnusableInput),
    "too far": (blockedit.recover, [OTHER, SKETCH], BeyondBudget),
    "bad sketch": (blockedit.recover, [OLD, SKETCH[:-1]], UnusableInput),
    "too damaged": (blockedit.decode, [CODED[9000:]], BeyondBudget),
    "no packets": (blockedit.decode, [NEW], BeyondBudget),
    "no info": (blockedit.info, [NEW], UnusableInput),
    "bad option": (lambda new: blockedit.encode(new, k=1, t=2**40), [NEW], UnusableInput),
    "while hashing": (
        lambda new: blockedit.sketch(new, scheme="matching"),
        [bytes(2**25)],
        UnusableInput,
    ),
    "interrupted": (lambda new: blockedit.encode_to(new, Failing()), [NEW], KeyboardInterrupt),
}


@pytest.mark.parametrize("name", CALLS)
def test_a_callers_map_can_be_closed_at_once(name):
    call, inputs, error = CALLS[name]
    gc.disable()
    try:
        with pytest.raises(error) if error else nullcontext(), ExitStack() as stack:
            maps = [stack.enter_context(mmap.mmap(-1, len(data))) for data in inputs]
            for each, data in zip(maps, inputs, strict=True):
                each[:] = data
            call(*maps)
    finally:
        gc.enable()
    assert all(each.closed for each in maps)


def test_an_exception_of_the_callers_own_keeps_its_traceback():
    try:
        raise KeyError
    except KeyError:
        with pytest.raises(UnusableInput) as failure:
            blockedit.info(b"")
    link = failure.value
    while not isinstance(link, KeyError):
        link = link.__context__
    assert link.__traceback__ is not None
