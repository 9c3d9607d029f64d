"""Values that print themselves. A statement that runs on them spells out what it compares.

The spelling is pinned by users' baselines, so it must not change.
"""

import inspect
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from enum import IntEnum, auto
from fractions import Fraction
from typing import Any, NoReturn, Self, get_type_hints

from proofs_check.formulas import Formula, conjoin
from verify.generic import Index, Name, Number, Series, choose, closed_range, sum_terms
from verify.vector import Vector


class Level(IntEnum):
    """How tightly a text holds together. A looser one is bracketed inside a tighter one."""

    LOGIC = auto()
    RELATION = auto()
    SUM = auto()
    SERIES = auto()
    PRODUCT = auto()
    POWER = auto()
    ATOM = auto()


@dataclass
class Page:
    """The variables in scope, and the definitions that the text so far relies on."""

    variables: list[str]
    definitions: dict[Name, None] = field(default_factory=dict)


_PAGE: ContextVar[Page] = ContextVar("page")


@contextmanager
def page(variables: Iterable[str]) -> Iterator[Page]:
    token = _PAGE.set(Page([*variables, "d"]))
    try:
        yield _PAGE.get()
    finally:
        _PAGE.reset(token)


@dataclass(frozen=True, eq=False)
class Printed:
    text: str
    level: Level = Level.ATOM
    integer: bool = False  # indices are set tight, as in l+2-m
    sides: tuple[str, ...] = ()  # of a comparison by ≤

    def within(self, level: Level) -> str:
        return self.text if self.level >= level else f"({self.text})"

    def __format__(self, style: str) -> str:
        """`{i:_}` is a subscript, `{k:^}` a superscript and `{n:()}` an operand."""
        if style in ("_", "^"):
            return style + (self.text if self.text.isalnum() else f"{{{self.text}}}")
        return self.within(Level.ATOM) if style else self.text

    def __bool__(self) -> NoReturn:
        raise TypeError(f"{self.text} is symbolic: use choose, & and | in place of a branch")

    def evaluate(self, name: Name, arguments: tuple[Any, ...]) -> Any:
        return folded(name, (self, *arguments))

    def __add__(self, other: Any) -> "Printed":
        return self if printed(other).text == "0" else _infix(self, "+", other, Level.SUM)

    def __radd__(self, other: Any) -> "Printed":
        return self if other == 0 else printed(other) + self

    def __sub__(self, other: Any) -> "Printed":
        return _infix(self, "-", other, Level.SERIES)

    def __rsub__(self, other: Any) -> "Printed":
        return printed(other) - self

    def __mul__(self, other: Any) -> "Printed":
        other = printed(other)
        sign = "" if self.text.isdigit() and other.text.isalpha() else "·"
        text = f"{self.within(Level.PRODUCT)}{sign}{other.within(Level.SERIES)}"
        # A product that ends in a Σ is as open to the right as the Σ.
        level = Level.SERIES if other.level is Level.SERIES else Level.PRODUCT
        return Printed(text, level, self.integer and other.integer)

    def __rmul__(self, other: Any) -> "Printed":
        return printed(other) * self

    def __truediv__(self, other: Any) -> "Printed":
        text = f"{self.within(Level.PRODUCT)}/{printed(other).within(Level.POWER)}"
        return Printed(text, Level.PRODUCT)

    def __rtruediv__(self, other: Any) -> "Printed":
        return printed(other) / self

    def __floordiv__(self, other: Any) -> "Printed":
        return Printed(f"⌊{self / other}⌋", integer=True)

    def __pow__(self, other: Any) -> "Printed":
        return Printed(f"{self:()}{printed(other):^}", Level.POWER, self.integer)

    def __rpow__(self, other: Any) -> "Printed":
        return printed(other) ** self

    def __eq__(self, other: Any) -> Any:
        return Printed(f"{self} = {printed(other)}", Level.RELATION)

    def __ne__(self, other: Any) -> Any:
        return Printed(f"{self} ≠ {printed(other)}", Level.RELATION)

    def __le__(self, other: Any) -> "Printed":
        low, high = self.text, printed(other).text
        return Printed(f"{low} ≤ {high}", Level.RELATION, sides=(low, high))

    def __lt__(self, other: Any) -> "Printed":
        return Printed(f"{self} < {printed(other)}", Level.RELATION)

    def __ge__(self, other: Any) -> "Printed":
        return printed(other) <= self

    def __gt__(self, other: Any) -> "Printed":
        return printed(other) < self

    def __and__(self, other: "Printed") -> "Printed":
        text = f"{self.within(Level.RELATION)} and {other.within(Level.RELATION)}"
        return Printed(text, Level.LOGIC)

    def __or__(self, other: "Printed") -> "Printed":
        text = f"{self.within(Level.RELATION)} or {other.within(Level.RELATION)}"
        return Printed(text, Level.LOGIC)


def printed(value: Any) -> Printed:
    if isinstance(value, Printed):
        return value
    if isinstance(value, PrintedVector) and value.label is not None:
        return value.label
    if type(value) not in (int, Fraction):
        raise TypeError(f"a {type(value).__name__} cannot be printed")
    level = Level.SUM if value < 0 else Level.PRODUCT if value.denominator > 1 else Level.ATOM
    return Printed(str(value), level, value.denominator == 1)


def _infix(left: Printed, sign: str, right: Any, right_level: Level) -> Printed:
    right = printed(right)
    integer = left.integer and right.integer
    gap = "" if integer else " "
    text = gap.join([left.within(Level.SUM), sign, right.within(right_level)])
    return Printed(text, Level.SUM, integer)


@choose.register
def _choose(condition: Printed, yes: Any, no: Any) -> Printed:
    yes, no = printed(yes), printed(no)
    extremes = {(yes.text, no.text): "min", (no.text, yes.text): "max"}
    text = f"({yes} if {condition} else {no})"
    if condition.sides and condition.sides in extremes:
        text = f"{extremes[condition.sides]}({', '.join(condition.sides)})"
    return Printed(text, integer=yes.integer and no.integer)


def bound(body: Callable[[Index], Any]) -> tuple[Printed, Any]:
    """The body at a new index. That has the name of its parameter, primed if the name is taken."""
    name, taken = next(iter(inspect.signature(body).parameters)), _PAGE.get().variables
    while name in taken:
        name += "'"
    taken.append(name)
    index = Printed(name, integer=True)
    result = body(index)
    taken.pop()
    return index, result


def _series(sign: str, first: Index, last: Index, body: Series) -> Printed:
    index, term = bound(body)
    limits = f"{index}={printed(first)}..{printed(last)}"
    return Printed(f"{sign}_{{{limits}}} {printed(term).within(Level.SERIES)}", Level.SERIES)


@sum_terms.register
def _sum(_span: Printed, first: Index, last: Index, body: Series) -> Printed:
    return _series("Σ", first, last, body)


@dataclass(slots=True, eq=False)
class Quantified(Formula):
    every: bool
    first: Printed
    index: Printed
    last: Printed
    body: Formula

    def truth(self) -> NoReturn:
        raise TypeError("a printed formula has no truth value")

    def __invert__(self) -> Formula:
        return Quantified(not self.every, self.first, self.index, self.last, ~self.body)


@conjoin.register
def _all(_span: Printed, first: Index, last: Index, body: Callable[[Index], Formula]) -> Formula:
    index, formula = bound(body)
    return Quantified(True, printed(first), index, printed(last), formula)


class PrintedVector(Vector):
    """It has a label, such as σ_l x, or else a rule that gives its entries."""

    def __init__(self, d: Index, label: Printed | None, entry: Series | None = None) -> None:
        self.d, self.label, self._entry = d, label, entry

    @property
    def entries(self) -> tuple[Number, ...]:  # type: ignore[override]
        return tuple(self[i] for i in closed_range(1, self.d))

    def __getitem__(self, i: Index) -> Number:
        return self._entry(i) if self._entry else Printed(f"{printed(self):()}{printed(i):_}")

    def evaluate(self, name: Name, arguments: tuple[Any, ...]) -> Any:
        return folded(name, (self, *arguments))

    def derived(self, rule: Callable[..., Number], *parameters: Index) -> Self:
        return type(self)(self.d, None, lambda i: rule(self, *parameters, i))

    def repeated(self, step: Callable[[Vector], Vector], times: Index) -> Vector:
        """A step prints as the operators that it puts before a vector."""
        operators, _, operand = printed(step(self)).text.rpartition(" ")
        if operand != printed(self).text:
            raise TypeError("the step is no product of operators")
        text = f"({operators}){printed(times):^} {operand}"
        return PrintedVector(self.d, Printed(text, Level.PRODUCT))

    def ascending(self) -> Vector:
        return PrintedVector(self.d, Printed(f"sort({printed(self)})"))

    def product(self, first: Index, last: Index) -> Number:
        return _series("Π", first, last, lambda j: self[j])


def symbol(name: str, kind: Any, d: Index) -> Any:
    if kind is Vector:
        return PrintedVector(d, Printed(name))
    if kind not in (Index, Number):
        raise TypeError(f"{name} is neither a vector nor a number")
    return Printed(name, integer=kind == Index)


def folded(name: Name, arguments: tuple[Any, ...]) -> Any:
    """A named quantity by its name, such as J(x;m), and not by its definition."""
    given = inspect.signature(name.definition).bind(*arguments)
    given.apply_defaults()
    text = name.spelling.format(**{key: printed(v) for key, v in given.arguments.items()})
    kind = get_type_hints(name.definition, include_extras=True)["return"]
    if name.spelt_out:
        _PAGE.get().definitions[name] = None
    # A spelling without a gap of its own, or one that ends in a bracket, needs no brackets.
    closed = " " not in name.spelling or name.spelling[-1] in ")]"
    if kind is Vector:
        return PrintedVector(arguments[0].d, Printed(text, Level.ATOM if closed else Level.PRODUCT))
    return Printed(text, Level.ATOM if closed else Level.RELATION, integer=kind == Index)
