"""What the command says, word for word, without starting it."""

from dataclasses import dataclass

import pytest

from blockedit.api import options
from blockedit.cli import edits, wording
from blockedit.errors import UnusableInput
from blockedit.files import names
from blockedit_spec.model import Budget, Delete, Insert, Move, Sizing


def test_amounts_and_shares():
    assert wording.budget(1, 4096, bits=False) == "1 edit and 4,096 changed bytes"
    assert wording.budget(0, 1, bits=True) == "0 edits and 1 changed bit"
    shares = [wording.percent(share) for share in (0, 0.000123, 0.0123, 0.123, 12.3)]
    assert shares == ["0%", "0.012%", "1.2%", "12%", "1230%"]
    assert [wording.output_name(name) for name in ("-", "out")] == ["standard output", "out"]


@pytest.mark.parametrize(
    ("edit", "bits", "words"),
    [
        (Insert(1000, b"a b\n"), False, r"insert 4 bytes at 1,000: 'a b\n'"),
        (Insert(0, b"a" * 32), False, f"insert 32 bytes at 0: '{'a' * 32}'"),
        (Insert(0, b"a" * 33), False, f"insert 33 bytes at 0: '{'a' * 32}'..."),
        (Insert(0, b"\xff" * 8), False, f"insert 8 bytes at 0: {'ff' * 8}"),
        (Insert(0, bytes(9)), False, f"insert 9 bytes at 0: {'00' * 8}..."),
        (Insert(0, b"\1\0" * 17), True, f"insert 34 bits at 0: {'10' * 16}..."),
        (Delete(7, 1), True, "delete 1 bit at 7"),
        (Move(2, 5, 8), True, "move 3 bits at 2 forward to 8"),
        (Move(2, 6, 9), True, "move 3 bits at 6 back to 2"),
    ],
)
def test_an_edit_in_words(edit, bits, words):
    assert list(edits.listed((edit,), bits)) == [f"  {words}"]


def test_twenty_edits_are_listed():
    assert len(list(edits.listed((Delete(0, 1),) * 20, False))) == 20
    longer = list(edits.listed((Delete(0, 1),) * 21, False))
    assert longer[20:] == ["  and 1 more edit; --json lists them all"]


def test_edits_for_programs():
    @dataclass
    class Report:
        edits: tuple

    assert edits.for_json(Report((Insert(3, b"\1\0"), Delete(1, 2))), bits=True).edits == [
        {"kind": "insert", "at": 3, "length": 2, "symbols": "10"},
        {"kind": "delete", "at": 1, "length": 2},
    ]


@dataclass
class Long:
    symbols: int
    name = "big"

    def length(self, symbol_bits):
        return self.symbols


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (
            lambda: options.choose_budget(-1, 0, 0, 8),
            "k must be a whole number from 0 to 1,048,576, not -1",
        ),
        (
            lambda: options.choose_budget(0, 0.5, 0, 8),
            "t must be a whole number from 0 to 2,199,023,255,552, not 0.5",
        ),
        (
            lambda: options.choose_scheme("whole", Sizing.GUARANTEED),
            "the scheme must be one of pruning, matching, parsing, not 'whole'",
        ),
        (
            lambda: options.checked_length(Long(2**34 + 1), 8, Sizing.GUARANTEED),
            "big has 17,179,869,185 bytes; above 17,179,869,184, use --compact",
        ),
        (
            lambda: options.checked_length(Long(2**41 + 1), 1, Sizing.COMPACT),
            "big has 2,199,023,255,553 bits, and the limit is 2,199,023,255,552; split it",
        ),
    ],
    ids=["k", "t", "scheme", "checked", "longest"],
)
def test_a_refusal_names_the_limit(call, message):
    with pytest.raises(UnusableInput) as refusal:
        call()
    assert str(refusal.value) == message


def test_the_limits_themselves_are_allowed():
    assert options.choose_budget(2**20, 2**41, 0, 8) == Budget(2**20, 2**41)
    assert options.checked_length(Long(2**34), 8, Sizing.GUARANTEED) == 2**34
    assert options.checked_length(Long(2**41), 8, Sizing.COMPACT) == 2**41
    assert options.choose_budget(None, None, 2**40, 8) == Budget(100, 2**16)


def test_a_name_is_shown_as_one_printable_line():
    assert names.shown("é\n\udcff") == r"é\n\xff"
    assert names.reason(OSError(28, "No space left")) == "no space left"
    assert names.reason(OSError("Gone")) == "gone"
