"""The language in which statements are written.

Build a formula with `equal`, `at_most`, `less`, `between` and `same`, join formulas with `both`,
`either`, `implies`, `iff`, `for_all` and `exists`, and negate one with ~.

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
from typing import cast

from proofs_check.refusing import Refusing
from verify.generic import Index, Quantity, Truth, closed_range
from verify.vector import Vector

_OPERATORS: dict[str, Callable[..., Truth]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<=": operator.le,
    "<": operator.lt,
}

# With the sides exchanged: "not a <= b" is "b < a".
_OPPOSITES = {"=": "!=", "!=": "=", "<=": "<", "<": "<="}


def _all_hold(truths: Iterable[Truth]) -> Truth:
    """The & of the truths. A plain True is skipped, and a plain False ends the work."""
    result: Truth = True
    for truth in truths:
        if truth is False:
            return False
        if truth is True:
            continue
        result = truth if result is True else result & truth
    return result


def _any_holds(truths: Iterable[Truth]) -> Truth:
    """The | of the truths. A plain False is skipped, and a plain True ends the work."""
    result: Truth = False
    for truth in truths:
        if truth is True:
            return True
        if truth is False:
            continue
        result = truth if result is False else result | truth
    return result


class Formula(Refusing, ABC):
    """Its only operator is ~. Formulas are joined by `both`, `either` and the like."""

    called = "a formula"

    @abstractmethod
    def truth(self) -> Truth:
        """Whether it holds: a bool on plain numbers, and else what the number type compares to."""

    @abstractmethod
    def __invert__(self) -> "Formula":
        """Its negation."""


@dataclass(slots=True, eq=False)
class Comparison(Formula):
    """`relation` is =, !=, <= or <. `names` are what a counterexample calls the two sides."""

    left: Quantity
    relation: str
    right: Quantity
    names: tuple[str, str] = ("", "")

    def truth(self) -> Truth:
        return _OPERATORS[self.relation](self.left, self.right)

    def __invert__(self) -> Formula:
        return Comparison(self.right, _OPPOSITES[self.relation], self.left, self.names[::-1])


@dataclass(slots=True, eq=False)
class Same(Formula):
    """Two vectors agree in every entry, or, if `negated`, differ in some entry."""

    left: Vector
    right: Vector
    negated: bool = False
    names: tuple[str, str] = ("", "")

    @property
    def relation(self) -> str:
        return "!=" if self.negated else "="

    def truth(self) -> Truth:
        pairs = zip(self.left.entries, self.right.entries, strict=True)
        if self.negated:
            return _any_holds(a != b for a, b in pairs)
        return _all_hold(a == b for a, b in pairs)

    def __invert__(self) -> Formula:
        return Same(self.left, self.right, not self.negated, self.names)


@dataclass(slots=True, eq=False)
class All(Formula):
    """Every part holds. With no parts, it is true."""

    parts: Sequence[Formula]

    def truth(self) -> Truth:
        return _all_hold(part.truth() for part in self.parts)

    def __invert__(self) -> Formula:
        return Some([~part for part in self.parts])


@dataclass(slots=True, eq=False)
class Some(Formula):
    """At least one part holds. With no parts, it is false."""

    parts: Sequence[Formula]

    def truth(self) -> Truth:
        return _any_holds(part.truth() for part in self.parts)

    def __invert__(self) -> Formula:
        return All([~part for part in self.parts])


@dataclass(slots=True, eq=False)
class Conditional(Formula):
    """If the condition holds, so does `then`; if not, so does `otherwise`, where there is one.

    It is not written as a `Some`, because the methods count how often the condition is met.
    """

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


def _compare(left: Quantity, relation: str, right: Quantity) -> Formula:
    """Refuses a rounded side. Python divides two ints in floats, and a count is an int."""
    for side in (left, right):
        if isinstance(side, float) and not math.isinf(side):
            raise TypeError(f"the float {side} is compared: divide by a Fraction, not by an int")
    return Comparison(left, relation, right)


def equal(left: Quantity, right: Quantity) -> Formula:
    return _compare(left, "=", right)


def equal_values(left: object, right: object) -> Formula:
    """Python's == on whatever two functions return, be it a string or a float."""
    # Only == and printing are asked of the sides, and every object has those.
    return Comparison(cast(Quantity, left), "=", cast(Quantity, right))


def at_most(left: Quantity, right: Quantity) -> Formula:
    return _compare(left, "<=", right)


def less(left: Quantity, right: Quantity) -> Formula:
    return _compare(left, "<", right)


def between(low: Quantity, value: Quantity, high: Quantity) -> Formula:
    """low ≤ value ≤ high."""
    return both(at_most(low, value), at_most(value, high))


@singledispatch
def same(x: Vector, y: Vector) -> Formula:
    """x = y, entry by entry."""
    return Same(x, y)


def both(*parts: Formula) -> Formula:
    """Every one of any number of parts holds."""
    return All(parts)


def either(*parts: Formula) -> Formula:
    """At least one of any number of parts holds."""
    return Some(parts)


def implies(condition: Formula, then: Formula, otherwise: Formula | None = None) -> Formula:
    return Conditional(condition, then, otherwise)


def iff(left: Formula, right: Formula) -> Formula:
    return Conditional(left, right, ~right)


@singledispatch
def conjoin(_span: Index, first: Index, last: Index, body: Callable[[Index], Formula]) -> Formula:
    """`for_all`, dispatching on last - first, which is symbolic as soon as either bound is."""
    return All([body(k) for k in closed_range(first, last)])


def for_all(first: Index, last: Index, body: Callable[[Index], Formula]) -> Formula:
    """body(k) holds for every k with first ≤ k ≤ last."""
    return conjoin(last - first, first, last, body)


def exists(first: Index, last: Index, body: Callable[[Index], Formula]) -> Formula:
    """body(k) holds for some k with first ≤ k ≤ last."""
    if isinstance(last - first, int):
        return Some([body(k) for k in closed_range(first, last)])

    @wraps(body)  # keeps the name of the body's parameter, which is printed
    def fails(k: Index) -> Formula:
        return ~body(k)

    return ~for_all(first, last, fails)


def sides_called(left: str, right: str, formula: Formula) -> Formula:
    """A comparison, with names for the sides that cannot print themselves in a counterexample."""
    if not isinstance(formula, Comparison | Same):
        raise TypeError("only a comparison has two sides")
    return replace(formula, names=(left, right))
