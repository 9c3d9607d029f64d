"""The language in which statements are written.

A formula keeps the sides of its comparisons, so a failure can show them. Negation is pushed down
to the comparisons. Hence `truth` needs only & and |, and a method that can merely say "certainly
true" of a comparison gets "certainly true" for the whole formula.
"""

import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce, singledispatch
from typing import NoReturn

from verify.generic import Index, Number, Truth, closed_range
from verify.vector import Vector

_OPERATORS = {"=": operator.eq, "!=": operator.ne, "<=": operator.le, "<": operator.lt}


class Formula(ABC):
    @abstractmethod
    def truth(self) -> Truth: ...

    @abstractmethod
    def __invert__(self) -> "Formula": ...

    def __bool__(self) -> NoReturn:
        raise TypeError("a formula is no bool: use both, either and ~ in place of and, or and not")

    def culprit(self) -> "Comparison | None":
        """For a formula that is false on plain numbers, a false comparison that makes it so."""
        return None


@dataclass(slots=True, eq=False)
class Comparison(Formula):
    left: Number
    relation: str
    right: Number

    def truth(self) -> Truth:
        return _OPERATORS[self.relation](self.left, self.right)

    def __invert__(self) -> Formula:
        opposite = {"=": "!=", "!=": "=", "<=": "<", "<": "<="}[self.relation]
        return Comparison(self.right, opposite, self.left)

    def culprit(self) -> "Comparison":
        return self


@dataclass(slots=True, eq=False)
class All(Formula):
    parts: Sequence[Formula]

    def truth(self) -> Truth:
        truths = [part.truth() for part in self.parts]
        return reduce(operator.and_, truths) if truths else True

    def __invert__(self) -> Formula:
        return Some([~part for part in self.parts])

    def culprit(self) -> Comparison | None:
        return next(part for part in self.parts if not part.truth()).culprit()


@dataclass(slots=True, eq=False)
class Some(Formula):
    parts: Sequence[Formula]

    def truth(self) -> Truth:
        truths = [part.truth() for part in self.parts]
        return reduce(operator.or_, truths) if truths else False

    def __invert__(self) -> Formula:
        return All([~part for part in self.parts])

    def culprit(self) -> Comparison | None:
        return self.parts[-1].culprit() if self.parts else None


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

    def culprit(self) -> Comparison | None:
        if self.otherwise is None or self.condition.truth():
            return self.then.culprit()
        return self.otherwise.culprit()


def equal(left: Number, right: Number) -> Formula:
    return Comparison(left, "=", right)


def at_most(left: Number, right: Number) -> Formula:
    return Comparison(left, "<=", right)


def less(left: Number, right: Number) -> Formula:
    return Comparison(left, "<", right)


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
    return ~for_all(first, last, lambda k: ~body(k))


@singledispatch
def same(x: Vector, y: Vector) -> Formula:
    return All([equal(a, b) for a, b in zip(x.entries, y.entries, strict=True)])
