"""The language in which statements are written.

A formula keeps the sides of its comparisons, so a failure can show them. Negation is pushed down
to the comparisons. Hence `truth` needs only & and |, and a method that can merely say "certainly
true" of a comparison gets "certainly true" for the whole formula.
"""

import math
import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import singledispatch, wraps
from itertools import starmap
from typing import NoReturn

from verify.generic import Index, Number, Truth, closed_range
from verify.vector import Vector

_OPERATORS = {"=": operator.eq, "!=": operator.ne, "<=": operator.le, "<": operator.lt}


def _joined(truths: Iterable[Truth], every: bool) -> Truth:
    """All of them, or any. A plain True or False costs nothing, and may settle the rest."""
    result = every
    for truth in truths:
        if truth is (not every):
            return truth
        if truth is not every:
            result = truth if result is every else result & truth if every else result | truth
    return result


class Formula(ABC):
    @abstractmethod
    def truth(self) -> Truth: ...

    @abstractmethod
    def __invert__(self) -> "Formula": ...

    def __bool__(self) -> NoReturn:
        raise TypeError("a formula is no bool: use both, either and ~ in place of and, or and not")


@dataclass(slots=True, eq=False)
class Comparison(Formula):
    left: Number
    relation: str
    right: Number
    names: tuple[str, str] = ("", "")

    def truth(self) -> Truth:
        return _OPERATORS[self.relation](self.left, self.right)

    def __invert__(self) -> Formula:
        opposite = {"=": "!=", "!=": "=", "<=": "<", "<": "<="}[self.relation]
        return Comparison(self.right, opposite, self.left, self.names[::-1])


@dataclass(slots=True, eq=False)
class Same(Formula):
    """Two vectors are equal, or else differ."""

    left: Vector
    right: Vector
    negated: bool = False
    names: tuple[str, str] = ("", "")

    @property
    def relation(self) -> str:
        return "!=" if self.negated else "="

    def truth(self) -> Truth:
        pairs = zip(self.left.entries, self.right.entries, strict=True)
        return _joined(starmap(_OPERATORS[self.relation], pairs), every=not self.negated)

    def __invert__(self) -> Formula:
        return Same(self.left, self.right, not self.negated, self.names)


@dataclass(slots=True, eq=False)
class All(Formula):
    parts: Sequence[Formula]

    def truth(self) -> Truth:
        return _joined((part.truth() for part in self.parts), every=True)

    def __invert__(self) -> Formula:
        return Some([~part for part in self.parts])


@dataclass(slots=True, eq=False)
class Some(Formula):
    parts: Sequence[Formula]

    def truth(self) -> Truth:
        return _joined((part.truth() for part in self.parts), every=False)

    def __invert__(self) -> Formula:
        return All([~part for part in self.parts])


@dataclass(slots=True, eq=False)
class Conditional(Formula):
    """The methods count how often the condition of a clause is met."""

    condition: Formula
    then: Formula
    otherwise: Formula | None = None

    def truth(self) -> Truth:
        holds = (~self.condition).truth() | self.then.truth()
        if self.otherwise is None:
            return holds
        return holds & (self.condition.truth() | self.otherwise.truth())

    def __invert__(self) -> Formula:
        if self.otherwise is None:
            return both(self.condition, ~self.then)
        return Conditional(self.condition, ~self.then, ~self.otherwise)


def _compare(left: Number, relation: str, right: Number) -> Formula:
    """Python divides two ints in floats, and an empty sum is an int. No rounding may decide."""
    for side in (left, right):
        if isinstance(side, float) and not math.isinf(side):
            raise TypeError(f"the float {side} is compared: divide by a Fraction, not by an int")
    return Comparison(left, relation, right)


def equal(left: Number, right: Number) -> Formula:
    return _compare(left, "=", right)


def at_most(left: Number, right: Number) -> Formula:
    return _compare(left, "<=", right)


def less(left: Number, right: Number) -> Formula:
    return _compare(left, "<", right)


def between(low: Number, value: Number, high: Number) -> Formula:
    return both(at_most(low, value), at_most(value, high))


def both(*parts: Formula) -> Formula:
    return All(parts)


def either(*parts: Formula) -> Formula:
    return Some(parts)


def implies(condition: Formula, then: Formula, otherwise: Formula | None = None) -> Formula:
    return Conditional(condition, then, otherwise)


def iff(left: Formula, right: Formula) -> Formula:
    return Conditional(left, right, ~right)


@singledispatch
def conjoin(_span: Index, first: Index, last: Index, body: Callable[[Index], Formula]) -> Formula:
    """Dispatches on last - first, which is symbolic as soon as either bound is."""
    return All([body(k) for k in closed_range(first, last)])


def for_all(first: Index, last: Index, body: Callable[[Index], Formula]) -> Formula:
    return conjoin(last - first, first, last, body)


def exists(first: Index, last: Index, body: Callable[[Index], Formula]) -> Formula:
    if isinstance(last - first, int):
        return Some([body(k) for k in closed_range(first, last)])
    # `wraps` keeps the name of the index, for printing.
    return ~for_all(first, last, wraps(body)(lambda k: ~body(k)))


@singledispatch
def same(x: Vector, y: Vector) -> Formula:
    return Same(x, y)


def sides_called(left: str, right: str, formula: Formula) -> Formula:
    """A comparison, with names for the sides that cannot print themselves in a counterexample."""
    if not isinstance(formula, Comparison | Same):
        raise TypeError("only a comparison has two sides")
    return replace(formula, names=(left, right))
