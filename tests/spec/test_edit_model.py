"""Strings, edits and the shape of a statement, on cases small enough to read."""

from dataclasses import FrozenInstanceError, fields, is_dataclass
from fractions import Fraction
from hashlib import sha256
from importlib import import_module
from pkgutil import walk_packages

import pytest

import blockedit_spec
from blockedit_spec import edits, strings
from blockedit_spec.model import Budget, Delete, Insert, Move, Scheme, Sizing
from blockedit_spec.operations import counted
from blockedit_spec.statement import Bound, Fact, UnmetHypotheses, statement
from blockedit_spec.transposition import Transposition, as_move, transpose, transpositions
from stating import bits

SCRIPT = (Insert(1, (7, 8)), Move(0, 2, 5), Delete(3, 1))


def test_every_record_of_the_spec_is_frozen():
    modules = walk_packages(blockedit_spec.__path__, "blockedit_spec.")
    values = [value for m in modules for value in vars(import_module(m.name)).values()]
    records = {value for value in values if isinstance(value, type) and is_dataclass(value)}
    assert Budget in records
    for record in records:
        with pytest.raises(FrozenInstanceError):
            setattr(object.__new__(record), fields(record)[0].name, None)


def test_schemes_and_sizings_have_the_names_that_users_type():
    assert list(Scheme) == ["whole", "pruning", "matching", "parsing"]
    assert list(Sizing) == ["guaranteed", "compact", "against"]


def test_windows_blocks_and_padding():
    assert strings.windows((1, 2, 3), 2) == ((1, 2), (2, 3))
    assert strings.blocks((1, 2, 3, 4, 5), 2) == ((1, 2), (3, 4))
    assert strings.padded((1, 2, 3, 4), 3) == (1, 2, 3, 4, 0, 0)


def test_bits_are_stored_from_the_most_significant():
    assert strings.to_bits((5, 1), 3) == bits("101 001")
    assert strings.packed(bits("1000 0001 11"), 1) == b"\x81\xc0"
    assert strings.unpacked(b"\x81\xc0", 1, 10) == bits("1000 0001 11")
    assert strings.digest(tuple(b"abc"), 8) == sha256(b"abc").digest()


def test_each_edit_acts_on_the_string_as_it_then_stands():
    assert edits.apply(SCRIPT, (0, 1, 2, 3)) == (8, 1, 2, 7, 3)
    assert edits.origins(SCRIPT, 4) == (-1, 1, 2, -1, 3)
    assert edits.cost(SCRIPT) == Budget(3, 3)
    budgets = (Budget(3, 3), Budget(2, 3), Budget(3, 2))
    assert [edits.within(SCRIPT, budget) for budget in budgets] == [True, False, False]


def test_an_edit_may_be_empty_but_not_out_of_range():
    inside = [Insert(0, ()), Insert(3, (1,)), Delete(0, 3), Delete(3, 0), Move(0, 0, 0)]
    outside = [Insert(-1, ()), Insert(4, ()), Delete(1, 3), Delete(2, -1), Move(1, 0, 2)]
    assert all(edits.in_range(edit, 3) for edit in [*inside, Move(3, 3, 3)])
    assert not any(edits.in_range(edit, 3) for edit in [*outside, Move(0, 1, 4)])
    assert edits.applicable((Insert(0, (1,)), Delete(0, 4)), 3)
    assert not edits.applicable((Delete(0, 1), Delete(0, 3)), 3)


def test_the_transpositions_of_two_symbols():
    triples = [(step.i, step.j, step.length) for step in transpositions(2)]
    empty = [(1, 0, 0), (1, 1, 0), (1, 2, 0), (2, 0, 0), (2, 1, 0), (2, 2, 0)]
    assert sorted(triples) == sorted([*empty, (1, 0, 1), (1, 2, 1)])


def test_a_transposition_to_the_left_and_to_the_right():
    left, right = Transposition(3, 1, 2), Transposition(1, 4, 2)
    assert transpose(left, (1, 2, 3, 4, 5)) == (1, 3, 4, 2, 5)
    assert transpose(right, (1, 2, 3, 4, 5)) == (3, 4, 1, 2, 5)
    assert (as_move(left), as_move(right)) == (Move(1, 2, 4), Move(0, 2, 4))


def test_a_statement_is_its_first_paragraph_and_all_its_parts():
    @statement("toy", given=bool)
    def toy(n):
        """n is odd,
        and small.

        A remark.
        """
        return Fact("odd", n % 2 == 1), Bound("small", Fraction(n), 3)

    assert (toy.id, toy.claim, toy.hypotheses) == ("toy", "n is odd, and small.", bool)
    assert [n for n in range(1, 6) if toy.holds_for(n)] == [1, 3]
    with pytest.raises(UnmetHypotheses, match="toy says nothing"):
        toy.holds_for(0)
    assert statement("bare", given=bool)(lambda n: ()).claim == ""


def test_each_line_is_one_operation():
    def two_lines():
        value = 6
        return value * 7

    assert counted(two_lines) == (42, 2)
