"""Many exact rationals at once: an array of integers over one denominator."""

import math
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from proofs_check.methods.many import Constant, Many, Places, Relation
from proofs_check.methods.truths import ExactTruths
from verify.generic import choose, larger, smaller
from verify.rationals import big

Integers: TypeAlias = NDArray[Any]
"""Machine integers, or Python objects where those are too short."""

_Growth: TypeAlias = Callable[[int, int], int]
"""From bounds on the sizes of two operands to a bound on the size of the result."""

# From this many bits on, Python multiplies far more slowly than FLINT.
_FLINT_BITS = 1000


def integer_type(bound: int) -> type:
    """The narrowest type that holds every integer of at most this size."""
    for bits, machine_type in [(7, np.int8), (31, np.int32), (63, np.int64)]:
        if bound < 2**bits:
            return machine_type
    return object


class Column(Many):
    """The rationals values[n] / denominator. `bound` is at least the size of every value.

    Each operation works out the bound of its result first, in Python integers, and computes in a
    type that holds it. So nothing can overflow.
    """

    called = "a column of integers"

    def __init__(self, values: Integers, bound: int, denominator: int = 1) -> None:
        self.values, self.bound, self.denominator = values, bound, denominator

    def _tightened_bound(self) -> int:
        if self.values.dtype != object:
            self.bound = max(int(self.values.max()), -int(self.values.min()))
        return self.bound

    def _apply(
        self, operation: np.ufunc, other: "Column", growth: _Growth, denominator: int
    ) -> "Column":
        bound = growth(self.bound, other.bound)
        if integer_type(bound) is object:
            bound = growth(self._tightened_bound(), other._tightened_bound())
        wide_enough = integer_type(max(bound, self.bound, other.bound))
        values = operation(self.values, other.values, dtype=wide_enough, casting="unsafe")
        return Column(values, bound, denominator)

    def _over(self, denominator: int) -> "Column":
        """The same numbers over a multiple of their denominator."""
        if denominator == self.denominator:
            return self
        factor = as_column(denominator // self.denominator)
        return self._apply(np.multiply, factor, operator.mul, denominator)

    def _aligned(self, other: "Column | Constant") -> tuple["Column", "Column"]:
        other = as_column(other)
        common = math.lcm(self.denominator, other.denominator)
        return self._over(common), other._over(common)

    def combine(self, operation: np.ufunc, other: "Column | Constant", growth: _Growth) -> "Column":
        """An operation that needs both sides over one denominator, such as + or min."""
        left, right = self._aligned(other)
        return left._apply(operation, right, growth, left.denominator)

    def compare(self, relation: Relation, other: "Column | Constant") -> ExactTruths:
        left, right = self._aligned(other)
        return ExactTruths(relation(left.values, right.values))

    def plus(self, other: "Column | Constant") -> "Column":
        return self.combine(np.add, other, operator.add)

    def __sub__(self, other: object) -> "Column":
        return self.combine(np.subtract, self.checked(other), operator.add)

    def __rsub__(self, other: object) -> "Column":
        return as_column(self.checked(other)) - self

    def times(self, other: "Column | Constant") -> "Column":
        other = as_column(other)
        return self._apply(np.multiply, other, operator.mul, self.denominator * other.denominator)

    def taken(self, places: Places) -> "Column":
        return Column(self.values[places], self.bound, self.denominator)


def as_column(value: object) -> Column:
    if isinstance(value, Column):
        return value
    if not isinstance(value, int | Fraction):
        raise TypeError(f"a {type(value).__name__} cannot be put in a column of integers")
    top, bottom = value.as_integer_ratio()
    return Column(np.array([top], integer_type(abs(top))), abs(top), bottom)


def column_of(values: Sequence[Fraction]) -> Column:
    """The values over their least common denominator."""
    denominator = math.lcm(*(value.denominator for value in values))
    scaled = [int(value * denominator) for value in values]
    bound = max(map(abs, scaled))
    integers = [big(n) for n in scaled] if bound.bit_length() > _FLINT_BITS else scaled
    return Column(np.array(integers, integer_type(bound)), bound, denominator)


@smaller.register
def _smaller(a: Column, b: object) -> Column:
    return a if a is b else a.combine(np.minimum, a.checked(b), max)


@larger.register
def _larger(a: Column, b: object) -> Column:
    return a if a is b else a.combine(np.maximum, a.checked(b), max)


@choose.register
def _choose(condition: ExactTruths, yes: object, no: object) -> Column:
    """As a column, so that a count of choices has a bound like any other number."""
    ones = Column(condition.mask.view(np.int8), 1)
    if isinstance(no, int) and no == 0:
        return ones.times(as_column(yes))
    return ones.times(as_column(yes)) + (1 - ones).times(as_column(no))
