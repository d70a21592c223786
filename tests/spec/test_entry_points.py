"""`blockedit_spec`'s public functions take strings as people have them, and explain a refusal."""

import subprocess
import sys
from random import Random

import pytest

import blockedit_spec as spec
from blockedit_spec import Budget, Delete, Insert, Move

BITS = Random(0).choices((0, 1), k=40_000)
BYTES = Random(0).randbytes(3000)
SPELLINGS = [BYTES, bytearray(BYTES), list(BYTES), BITS, tuple(BITS), "".join(map(str, BITS))]
ONE = Budget(1, 1)


@pytest.mark.parametrize("x", SPELLINGS, ids=lambda x: type(x).__name__)
def test_each_spelling_is_edited_and_recovered(x):
    y = spec.apply([Move(100, 900, 2000)], x)
    assert y == x[:100] + x[900:2000] + x[100:900] + x[2000:]
    sketch = spec.sketch(x, Budget(1, 0))
    assert len(sketch) < 2500
    assert spec.recover(sketch, y) == x


def test_a_copy_that_is_too_far_gives_none():
    assert spec.recover(spec.sketch(BYTES, Budget(1, 0)), BYTES[::-1]) is None
    assert spec.decode(BYTES) is None


@pytest.mark.parametrize("message", [b"\0\1", "0110", [0, 1, 1], (7, 200)])
@pytest.mark.parametrize("scheme", ["pruning", "matching"])
def test_each_spelling_is_encoded(message, scheme):
    codeword = spec.encode(message, ONE, scheme=scheme)
    assert spec.decode(spec.apply([Delete(1, 1)], codeword)) == message


def test_a_codeword_of_bytes_decodes_from_its_bits():
    assert spec.decode("".join(f"{byte:08b}" for byte in spec.encode(b"hi", ONE))) == b"hi"


def test_spellings_of_one_string_agree():
    assert spec.sketch("0110", ONE) == spec.sketch([0, 1, 1, 0], ONE)
    assert spec.sketch(b"\0\1", ONE) == spec.sketch([0, 1], ONE, symbol_bits=8)
    assert spec.sketch(b"\0\1", ONE) != spec.sketch([0, 1], ONE)
    assert spec.apply([Insert(1, "11"), Delete(3, 1)], [0, 0]) == [0, 1, 1]
    assert spec.edit_distance("0110", [1, 1, 0, 0]) == 2
    assert spec.partition(2, b"abcdefg") == spec.partition(2, list(b"abcdefg"))


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: spec.sketch("text", ONE), ValueError, "x has 'e'.*text is bytes"),
        (lambda: spec.sketch(5, ONE), TypeError, "x must be bytes.*not int"),
        (lambda: spec.sketch([0, 1.0], ONE), TypeError, r"x\[1\] is 1.0"),
        (lambda: spec.sketch([0, -1], ONE), ValueError, r"x\[1\] is -1"),
        (lambda: spec.sketch([256], ONE), ValueError, "256, which is no byte"),
        (lambda: spec.sketch([2], ONE, symbol_bits=1), ValueError, "2, which is no bit"),
        (lambda: spec.sketch([2], ONE, symbol_bits=4), ValueError, "1 or 8"),
        (lambda: spec.sketch(b"", (1, 1)), TypeError, "a budget is Budget"),
        (lambda: spec.sketch(b"", Budget(-1, 0)), ValueError, "negative"),
        (lambda: spec.sketch(b"", ONE, scheme="whole"), ValueError, "one of pruning"),
        (lambda: spec.recover("01", b""), TypeError, "a sketch is bytes"),
        (lambda: spec.recover(spec.sketch(b"a", ONE), "01"), ValueError, "y is a str of bits"),
        (lambda: spec.encode(b"", Budget(2**20, 0), scheme="parsing"), ValueError, "not reach"),
        (lambda: spec.apply(Delete(0, 1), "01"), TypeError, "a list of edits"),
        (lambda: spec.apply([(0, 1)], "01"), TypeError, "no Insert, Delete or Move"),
        (lambda: spec.apply([Delete(0.5, 1)], "01"), TypeError, "are integers"),
        (lambda: spec.apply([Delete(0, 1)] * 3, "01"), ValueError, r"script\[2\].*on 0 symbols"),
        (lambda: spec.apply([Insert(0, b"a")], "01"), ValueError, "cannot hold the symbol 97"),
        (lambda: spec.partition(1, b"abc"), ValueError, "from 2 up"),
        (lambda: spec.absent, AttributeError, "no attribute 'absent'"),
    ],
)
def test_anything_else_is_explained(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def test_the_model_loads_alone():
    program = "import sys, blockedit_spec.model; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert {m for m in loaded if "blockedit" in m and not m.startswith("_")} == {
        "blockedit_spec",
        "blockedit_spec.model",
    }
