"""Unknown integers, with Python's operators and Python's rounding."""

import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

import z3

from blockedit_proofs.solvers.symbolic.truth import Truth, all_of, choice


def forward(operation: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    """The method for `self ∘ other`."""
    return lambda self, other: type(self)(operation(self.term, self.lifted(other)))


def backward(operation: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    """The method for `other ∘ self`."""
    return lambda self, other: type(self)(operation(self.lifted(other), self.term))


def comparison(operation: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    """The method for a comparison."""
    return lambda self, other: Truth(operation(self.term, self.lifted(other)))


class Ring:
    """What integers and bit-vectors share."""

    __array_ufunc__ = None  # makes NumPy's scalars defer to the reflected operators

    def __init__(self, term: Any) -> None:
        self.term = term

    def lifted(self, other: Any) -> Any:
        """An operand as a Z3 term of this sort. A condition counts as 0 or 1."""
        sort = self.term.sort()
        if isinstance(other, Truth):
            return z3.If(other.term, sort.cast(1), sort.cast(0))
        return other.term if isinstance(other, Ring) else sort.cast(operator.index(other))

    __add__, __radd__ = forward(operator.add), backward(operator.add)
    __sub__, __rsub__ = forward(operator.sub), backward(operator.sub)
    __mul__, __rmul__ = forward(operator.mul), backward(operator.mul)
    __eq__, __ne__ = comparison(operator.eq), comparison(operator.ne)

    def __neg__(self) -> Any:
        return type(self)(-self.term)

    def __bool__(self) -> bool:
        return bool(self != 0)


def _floor(a: Any, b: Any) -> Any:
    """Z3 rounds down only for a positive divisor. Of division by 0 it assumes nothing."""
    if z3.is_int_value(b) and b.as_long() > 0:
        return a / b
    return z3.If(b > 0, a / b, -a / -b)


class Number(Ring):
    """An integer of any size."""

    __floordiv__, __rfloordiv__ = forward(_floor), backward(_floor)
    __mod__ = forward(lambda a, b: a - b * _floor(a, b))
    __lt__, __le__ = comparison(operator.lt), comparison(operator.le)
    __gt__, __ge__ = comparison(operator.gt), comparison(operator.ge)

    def __lshift__(self, places: Any) -> Any:
        return self * (1 << places if isinstance(places, int) else power_of_two(places))

    def bit_length(self) -> Any:
        """Unknown but for what a hypothesis says of it."""
        return function("bit_length")(self)


def numbers(names: str) -> list[Any]:
    """One unknown integer for each name."""
    return [Number(z3.Int(name)) for name in names.split()]


def function(name: str) -> Callable[[Any], Any]:
    """An unknown function from integers to integers."""
    symbol = z3.Function(name, z3.IntSort(), z3.IntSort())
    return lambda at: Number(symbol(at.term if isinstance(at, Number) else at))


def power_of_two(exponent: Any) -> Any:
    """Unknown but for what a hypothesis says of it."""
    return function("power_of_two")(exponent)


def natural(*values: Any) -> Truth:
    """None of them is negative."""
    return all_of(value >= 0 for value in values)


def least(*values: Any) -> Any:
    """`min`, without a branch."""
    return reduce(lambda a, b: choice(a <= b, a, b), values)


def greatest(*values: Any) -> Any:
    """`max`, without a branch."""
    return reduce(lambda a, b: choice(a >= b, a, b), values)
