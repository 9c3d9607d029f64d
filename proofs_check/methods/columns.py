"""Many exact rationals at once: an array of integers over one denominator."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proofs_check.methods.many import Many
from verify.generic import choose, larger, smaller
from verify.rationals import big

Mask = NDArray[np.bool_]


def integer_type(bound: int) -> Any:
    """The narrowest type that holds every integer of at most this size."""
    return np.int32 if bound < 2**31 else np.int64 if bound < 2**63 else object


class Column(Many):
    """`bound` is at least the size of every value.

    Each operation works out the bound of its result first, in Python integers, and computes in a
    type that holds it. So nothing can overflow.
    """

    def __init__(self, values: Any, bound: int, denominator: int = 1) -> None:
        self.values, self.bound, self.denominator = values, bound, denominator

    def _tightened(self) -> int:
        if self.values.dtype != object:
            self.bound = max(int(self.values.max()), -int(self.values.min()))
        return self.bound

    def _apply(
        self, operation: Any, other: "Column", grows: Callable[[int, int], int], denominator: int
    ) -> "Column":
        bound = grows(self.bound, other.bound)
        if bound >= 2**63:
            bound = grows(self._tightened(), other._tightened())
        kind = integer_type(max(bound, self.bound, other.bound))
        values = operation(self.values, other.values, dtype=kind, casting="unsafe")
        return Column(values, bound, denominator)

    def _over(self, denominator: int) -> "Column":
        if denominator == self.denominator:
            return self
        factor = as_column(denominator // self.denominator)
        return self._apply(np.multiply, factor, int.__mul__, denominator)

    def _aligned(self, other: "Column | int") -> tuple["Column", "Column"]:
        other = as_column(other)
        if self.denominator == other.denominator:
            return self, other
        common = math.lcm(self.denominator, other.denominator)
        return self._over(common), other._over(common)

    def combine(
        self, operation: Any, other: "Column | int", grows: Callable[[int, int], int]
    ) -> "Column":
        left, right = self._aligned(other)
        return left._apply(operation, right, grows, left.denominator)

    def compare(self, relation: Callable[[Any, Any], Any], other: "Column | int") -> Mask:
        left, right = self._aligned(other)
        mask: Mask = relation(left.values, right.values)
        return mask

    def plus(self, other: "Column | int") -> "Column":
        return self.combine(np.add, other, int.__add__)

    def __sub__(self, other: "Column | int") -> "Column":
        return self.combine(np.subtract, other, int.__add__)

    def __rsub__(self, other: int) -> "Column":
        return as_column(other) - self

    def taken(self, places: Any) -> "Column":
        return Column(self.values[places], self.bound, self.denominator)

    def times(self, other: "Column | int") -> "Column":
        other = as_column(other)
        return self._apply(np.multiply, other, int.__mul__, self.denominator * other.denominator)


def as_column(value: Column | int) -> Column:
    if isinstance(value, Column):
        return value
    return Column(np.array([value], integer_type(abs(value))), abs(value))


def columns_of(values: Sequence[Fraction]) -> Callable[[Any], Column]:
    """From an array of places in `values` to the column of those values."""
    denominator = math.lcm(*(value.denominator for value in values))
    scaled = [int(value * denominator) for value in values]
    bound = max(map(abs, scaled))
    # Python multiplies very long integers far more slowly than FLINT.
    table = np.array([*map(big, scaled)] if bound >> 1000 else scaled, integer_type(bound))
    return lambda places: Column(table[places], bound, denominator)


@smaller.register
def _smaller(a: Column, b: Column) -> Column:
    return a if a is b else a.combine(np.minimum, b, max)


@larger.register
def _larger(a: Column, b: Column) -> Column:
    return a if a is b else a.combine(np.maximum, b, max)


larger.register(np.ndarray, np.maximum)


@choose.register(np.ndarray)
def _choose(condition: Mask, yes: Any, no: Any) -> Any:
    if type(yes) is int and type(no) is int and (yes, no) == (1, 0):
        # Counts. A vector is far shorter than 127, so their sums fit a byte.
        return condition.view(np.int8)
    return np.where(condition, yes, no)
