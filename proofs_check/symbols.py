"""Values that print themselves. A statement that runs on them spells out what it compares.

The spelling is pinned by users' baselines, so it must not change.
"""

import inspect
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto
from fractions import Fraction
from typing import NoReturn, Self, TypeVar

from proofs_check.formulas import Formula, conjoin
from proofs_check.refusing import Refusing
from verify.generic import (
    Index,
    Name,
    Number,
    Quantity,
    Series,
    Truth,
    choose,
    closed_range,
    sum_terms,
)
from verify.vector import Vector

_Result = TypeVar("_Result")


class CannotPrint(TypeError):
    """A statement does what plain numbers allow and symbols do not, such as to branch or loop.

    Only this exception makes a report show the statement's docstring. Any other is a mistake.
    """


class Level(IntEnum):
    """How tightly a text holds together. A looser one is bracketed inside a tighter one."""

    LOGIC = auto()
    RELATION = auto()
    SUM = auto()
    SERIES = auto()
    PRODUCT = auto()
    POWER = auto()
    ATOM = auto()


class ValueType(Enum):
    """What a text stands for. Integers are set without gaps, as in l+2-m."""

    REAL = auto()
    INTEGER = auto()
    TRUTH = auto()


_TYPE_OF_ANNOTATION: dict[object, ValueType] = {
    Number: ValueType.REAL,
    Index: ValueType.INTEGER,
    Truth: ValueType.TRUTH,
}


@dataclass
class Scope:
    """The names of the variables in use, and the definitions that the text so far relies on."""

    variables: list[str]
    definitions: list[Name] = field(default_factory=list)


_SCOPE: ContextVar[Scope] = ContextVar("scope")


@contextmanager
def scope(variables: Iterable[str]) -> Iterator[Scope]:
    """A context to print in, where d and these names are taken."""
    token = _SCOPE.set(Scope([*variables, "d"]))
    try:
        yield _SCOPE.get()
    finally:
        _SCOPE.reset(token)


@dataclass(frozen=True, eq=False)
class Printed(Refusing):
    """A number, an index or a truth as text. Each operation returns the text of its result.

    A truth has & and | alone, and the others have all but those.
    """

    text: str
    level: Level = Level.ATOM
    value_type: ValueType = ValueType.REAL
    sides: tuple[str, ...] = ()  # of a comparison by ≤, so that `choose` can tell a min or a max

    def as_operand(self, level: Level) -> str:
        """The text, in brackets if it holds together less tightly than `level`."""
        return self.text if self.level >= level else f"({self.text})"

    def __str__(self) -> str:
        return self.text

    def __format__(self, style: str) -> str:
        """`{i:_}` is a subscript, `{k:^}` a superscript and `{n:()}` an operand."""
        if style in ("_", "^"):
            return style + (self.text if self.text.isalnum() else "{" + self.text + "}")
        return self.as_operand(Level.ATOM) if style else self.text

    def evaluate(self, name: Name, arguments: Sequence[object]) -> "Printed | PrintedVector":
        return by_name(name, (self, *arguments))

    def __add__(self, other: object) -> "Printed":
        left, right = _number(self), _number(other)
        return left if right.text == "0" else _sum_of_two(left, "+", right, Level.SUM)

    def __radd__(self, other: object) -> "Printed":
        left, right = _number(other), _number(self)
        return right if left.text == "0" else left + right

    def __sub__(self, other: object) -> "Printed":
        return _sum_of_two(_number(self), "-", _number(other), Level.SERIES)

    def __rsub__(self, other: object) -> "Printed":
        return printed(other) - self

    def __neg__(self) -> "Printed":
        return Printed(f"-{_number(self).as_operand(Level.SERIES)}", Level.SUM, self.value_type)

    def __mul__(self, other: object) -> "Printed":
        left, right = _number(self), _number(other)
        sign = "" if left.text.isdigit() and right.text.isalpha() else "·"
        text = f"{left.as_operand(Level.PRODUCT)}{sign}{right.as_operand(Level.SERIES)}"
        # A product that ends in a Σ is as open to the right as the Σ.
        level = Level.SERIES if right.level is Level.SERIES else Level.PRODUCT
        return Printed(text, level, _common_type(left, right))

    def __rmul__(self, other: object) -> "Printed":
        return printed(other) * self

    def __truediv__(self, other: object) -> "Printed":
        top, bottom = _number(self), _number(other)
        text = f"{top.as_operand(Level.PRODUCT)}/{bottom.as_operand(Level.POWER)}"
        return Printed(text, Level.PRODUCT)

    def __rtruediv__(self, other: object) -> "Printed":
        return printed(other) / self

    def __floordiv__(self, other: object) -> "Printed":
        return Printed(f"⌊{self / other}⌋", value_type=ValueType.INTEGER)

    def __rfloordiv__(self, other: object) -> "Printed":
        return printed(other) // self

    def __pow__(self, other: object) -> "Printed":
        return Printed(f"{_number(self):()}{_number(other):^}", Level.POWER, self.value_type)

    def __rpow__(self, other: object) -> "Printed":
        return printed(other) ** self

    # `object` promises a bool, but a comparison of symbols is a symbol.
    def __eq__(self, other: object) -> "Printed":  # type: ignore[override]
        return relation(self, "=", other)

    def __ne__(self, other: object) -> "Printed":  # type: ignore[override]
        return relation(self, "≠", other)

    def __le__(self, other: object) -> "Printed":
        return relation(self, "≤", other)

    def __lt__(self, other: object) -> "Printed":
        return relation(self, "<", other)

    def __ge__(self, other: object) -> "Printed":
        return relation(other, "≤", self)

    def __gt__(self, other: object) -> "Printed":
        return relation(other, "<", self)

    def __and__(self, other: object) -> "Printed":
        return _connective(self, "and", other)

    def __rand__(self, other: object) -> "Printed":
        return _connective(other, "and", self)

    def __or__(self, other: object) -> "Printed":
        return _connective(self, "or", other)

    def __ror__(self, other: object) -> "Printed":
        return _connective(other, "or", self)

    def __invert__(self) -> NoReturn:
        raise TypeError(f"~ does not negate {self}, since ~True is -2: turn the comparison round")

    def refusal(self, operation: str) -> TypeError:
        return CannotPrint(f"{self} is symbolic, and does not allow {operation}")

    def _needs_a_value(self, *_: object) -> NoReturn:
        raise self.refusal("an operation that needs its value")

    # mypy looks for __mod__ here, and the others are a Fraction's attributes.
    __mod__ = as_integer_ratio = _needs_a_value
    numerator = denominator = property(_needs_a_value)


def printed(value: object) -> Printed:
    """A symbol, a labelled vector, an int or a Fraction as text."""
    if isinstance(value, Printed):
        return value
    if isinstance(value, PrintedVector) and value.label is not None:
        return value.label
    if isinstance(value, bool) or not isinstance(value, int | Fraction):
        raise CannotPrint(f"a {type(value).__name__} cannot be printed")
    if value.denominator == 1:
        return Printed(str(value), Level.SUM if value < 0 else Level.ATOM, ValueType.INTEGER)
    return Printed(str(value), Level.SUM if value < 0 else Level.PRODUCT)


def _number(value: object) -> Printed:
    """An operand of arithmetic or of a comparison."""
    number = printed(value)
    if number.value_type is ValueType.TRUTH:
        raise TypeError(f"{number} is a condition, not a number: use choose")
    return number


def _common_type(a: Printed, b: Printed) -> ValueType:
    """The type of a sum or a product of the two."""
    return ValueType.REAL if ValueType.REAL in (a.value_type, b.value_type) else ValueType.INTEGER


def _sum_of_two(left: Printed, sign: str, right: Printed, right_level: Level) -> Printed:
    value_type = _common_type(left, right)
    gap = "" if value_type is ValueType.INTEGER else " "
    text = gap.join([left.as_operand(Level.SUM), sign, right.as_operand(right_level)])
    return Printed(text, Level.SUM, value_type)


def relation(left: object, sign: str, right: object) -> Printed:
    low, high = _number(left).text, _number(right).text
    sides = (low, high) if sign == "≤" else ()
    return Printed(f"{low} {sign} {high}", Level.RELATION, ValueType.TRUTH, sides)


def _condition(value: object) -> Printed:
    """On integers, & and | work bit by bit, which "and" and "or" would misreport."""
    condition = printed(value)
    if condition.value_type is not ValueType.TRUTH:
        raise TypeError(f"{condition} is a number, not a condition")
    return condition


def _connective(left: object, word: str, right: object) -> Printed:
    first, second = (_condition(side).as_operand(Level.RELATION) for side in (left, right))
    return Printed(f"{first} {word} {second}", Level.LOGIC, ValueType.TRUTH)


@choose.register
def _choose(condition: Printed, if_true: object, if_false: object) -> Printed:
    yes, no = printed(if_true), printed(if_false)
    if condition.sides == (no.text, yes.text):
        text = f"max({no}, {yes})"
    elif condition.sides == (yes.text, no.text):
        text = f"min({yes}, {no})"
    else:
        text = f"({yes} if {_condition(condition)} else {no})"
    value_type = yes.value_type if yes.value_type is no.value_type else ValueType.REAL
    return Printed(text, Level.ATOM, value_type)


def _at_new_index(body: Callable[[Index], _Result]) -> tuple[Printed, _Result]:
    """A new index, and the body at it. It is named as the body's parameter, primed if need be."""
    taken = _SCOPE.get().variables
    name = next(iter(inspect.signature(body).parameters))
    while name in taken:
        name += "'"
    index = Printed(name, value_type=ValueType.INTEGER)
    taken.append(name)
    result = body(index)
    taken.pop()
    return index, result


def _series(sign: str, first: Index, last: Index, body: Series) -> Printed:
    """A Σ or a Π."""
    index, term = _at_new_index(body)
    limits = f"{index}={printed(first)}..{printed(last)}"
    return Printed(f"{sign}_{{{limits}}} {_number(term).as_operand(Level.SERIES)}", Level.SERIES)


@sum_terms.register
def _sum(_span: Printed, first: Index, last: Index, body: Series) -> Printed:
    return _series("Σ", first, last, body)


@dataclass(slots=True, eq=False)
class Quantified(Formula):
    """A "for all", or else a "for some", over a range with a symbolic end."""

    universal: bool
    first: Printed
    index: Printed
    last: Printed
    body: Formula

    def truth(self) -> NoReturn:
        raise CannotPrint("a printed formula has no truth value")

    def __invert__(self) -> Formula:
        return Quantified(not self.universal, self.first, self.index, self.last, ~self.body)


@conjoin.register
def _all(_span: Printed, first: Index, last: Index, body: Callable[[Index], Formula]) -> Formula:
    index, formula = _at_new_index(body)
    return Quantified(True, printed(first), index, printed(last), formula)


class PrintedVector(Vector):
    """It has a label, such as σ_l x, or else a rule that gives its entries."""

    def __init__(self, d: Index, label: Printed | None, entry: Series | None = None) -> None:
        self.d, self.label, self._entry = d, label, entry

    # A plain vector stores its entries. Here they exist only if d is a plain int.
    @property
    def entries(self) -> tuple[Number, ...]:  # type: ignore[override]
        return tuple(self[i] for i in closed_range(1, self.d))

    def __getitem__(self, i: Index) -> Number:
        return self._entry(i) if self._entry else Printed(f"{printed(self):()}{printed(i):_}")

    def evaluate(self, name: Name, arguments: Sequence[object]) -> "Printed | PrintedVector":
        return by_name(name, (self, *arguments))

    def derived(self, rule: Callable[..., Number], *parameters: Quantity | Vector) -> Self:
        return type(self)(self.d, None, lambda i: rule(self, *parameters, i))

    def repeated(self, step: Callable[[Vector], Vector], times: Index) -> Vector:
        """A step prints as the operators that it puts before a vector."""
        operators, _, operand = printed(step(self)).text.rpartition(" ")
        if operand != printed(self).text:
            raise CannotPrint("the step is no product of operators")
        text = f"({operators}){printed(times):^} {operand}"
        return PrintedVector(self.d, Printed(text, Level.PRODUCT))

    def ascending(self) -> Vector:
        return PrintedVector(self.d, Printed(f"sort({printed(self)})"))

    def product(self, first: Index, last: Index) -> Number:
        return _series("Π", first, last, lambda j: self[j])


def symbol(name: str, annotation: object, d: Index) -> Printed | PrintedVector:
    """What stands for a parameter with this name and annotation."""
    if annotation is Vector:
        return PrintedVector(d, Printed(name))
    if annotation not in (Number, Index):
        raise CannotPrint(f"{name} is neither a vector nor a number")
    return Printed(name, value_type=_TYPE_OF_ANNOTATION[annotation])


def by_name(name: Name, arguments: Sequence[object]) -> Printed | PrintedVector:
    """A named quantity by its name, such as J(x;m), and not by its definition."""
    call = inspect.signature(name.definition).bind(*arguments)
    call.apply_defaults()
    text = name.spelling.format(**{key: printed(value) for key, value in call.arguments.items()})
    if name.spelt_out and name not in _SCOPE.get().definitions:
        _SCOPE.get().definitions.append(name)
    # A spelling without a gap of its own, or one that ends in a bracket, needs no brackets.
    holds_together = " " not in name.spelling or name.spelling[-1] in ")]"
    if name.gives_a_vector:
        vectors = (argument for argument in arguments if isinstance(argument, Vector))
        label = Printed(text, Level.ATOM if holds_together else Level.PRODUCT)
        return PrintedVector(next(vectors).d, label)
    value_type = _TYPE_OF_ANNOTATION.get(name.result_type, ValueType.REAL)
    return Printed(text, Level.ATOM if holds_together else Level.RELATION, value_type)
