"""The solver's terms, which the definitions in `verify` compute with as if they were numbers.

Every term is a symbol applied to arguments of the sorts in its signature. A symbol is known by
its identity, never by its name, and equal terms are one object.

An operation on terms either means what it means on Python's Fractions, ints and bools, or is a
TypeError.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from typing import Final, Literal, NoReturn, Self, TypeAlias

from proofs_check.refusing import Refusing
from verify.generic import choose

Sort: TypeAlias = Literal["Int", "Real", "Bool", "Vec"]
INT: Final = "Int"
REAL: Final = "Real"
BOOL: Final = "Bool"
VEC: Final = "Vec"

_DEPTH_IN_MESSAGES = 4


class Sealed:
    """An object that only the core makes, and that nobody changes."""

    __slots__ = ()

    def __new__(cls, *_: object, **__: object) -> Self:
        raise TypeError(f"a {cls.__name__} is made only by the rules of the core")

    def __setattr__(self, name: str, _: object) -> NoReturn:
        raise TypeError(f"the {name} of a {type(self).__name__} cannot be changed")

    def __delattr__(self, name: str) -> NoReturn:
        self.__setattr__(name, None)

    @classmethod
    def _make(cls, **fields: object) -> Self:
        made = object.__new__(cls)
        vars(made).update(fields)
        return made


class Symbol(Sealed):
    """A variable, a constant or a function. Calling it on arguments gives a term."""

    name: str
    domain: tuple[Sort, ...]
    sort: Sort
    built_in: bool = False  # SMT-LIB knows it by this name
    value: bool | int | Fraction | None = None  # of a constant
    variables: frozenset["Symbol"] = frozenset()  # itself if it is one; else its definition's
    _applications: dict[tuple[int, ...], "Term"]  # by the ids of their arguments

    def __call__(self, *given: object) -> "Term":
        # The table keeps the arguments alive, so nothing else can have their ids.
        known = self._applications.get(tuple(map(id, given)))
        if known is not None:
            return known
        if len(given) != len(self.domain):
            raise TypeError(f"{self.name} takes {len(self.domain)} argument(s), not {len(given)}")
        arguments = tuple(map(term, given, self.domain))
        variables = self.variables.union(*[argument.variables for argument in arguments])
        made = Term._make(symbol=self, arguments=arguments, sort=self.sort, variables=variables)
        return self._applications.setdefault(tuple(map(id, arguments)), made)


def _symbol(name: str, domain: Sequence[Sort], sort: Sort, **fields: object) -> Symbol:
    return Symbol._make(name=name, domain=tuple(domain), sort=sort, _applications={}, **fields)


def function(name: str, domain: Sequence[Sort], sort: Sort) -> Symbol:
    """A new unknown function. It is the same in all theorems, and only an axiom can restrict it."""
    return _symbol(name, domain, sort)


def variable(name: str, domain: Sequence[Sort], sort: Sort) -> Symbol:
    """A new variable. With a domain, it stands for a function."""
    made = _symbol(name, domain, sort)
    vars(made)["variables"] = frozenset([made])
    return made


@cache
def _operator(name: str, domain: tuple[Sort, ...], sort: Sort) -> Symbol:
    return _symbol(name, domain, sort, built_in=True)


class Term(Sealed, Refusing):
    """A truth has & and | alone. A number has arithmetic and comparisons, but no powers."""

    symbol: Symbol
    arguments: tuple["Term", ...]
    sort: Sort
    variables: frozenset[Symbol]

    def __repr__(self) -> str:
        return self.written(lambda symbol: symbol.name, _DEPTH_IN_MESSAGES)

    __str__ = __repr__

    def __format__(self, _style: str) -> str:
        return repr(self)

    def refusal(self, operation: str) -> TypeError:
        return TypeError(f"{self} is symbolic, and does not allow {operation}")

    def written(self, name: Callable[[Symbol], str], depth: int | None = None) -> str:
        """In SMT-LIB's notation, cut off below a depth if one is given."""
        if not self.arguments:
            return name(self.symbol)
        if depth == 0:
            return f"({name(self.symbol)} ...)"
        deeper = None if depth is None else depth - 1
        inner = " ".join(part.written(name, deeper) for part in self.arguments)
        return f"({name(self.symbol)} {inner})"

    def subterms(self, seen: set[int]) -> Iterator["Term"]:
        """The term and its parts, outermost first. Skips the ids in `seen`, and adds the others."""
        pending = [self]
        while pending:
            part = pending.pop()
            if id(part) not in seen:
                seen.add(id(part))
                yield part
                pending += reversed(part.arguments)

    def __add__(self, other: object) -> "Term":
        return _on_numbers("+", self, other)

    def __radd__(self, other: object) -> "Term":
        return _on_numbers("+", other, self)

    def __sub__(self, other: object) -> "Term":
        return _on_numbers("-", self, other)

    def __rsub__(self, other: object) -> "Term":
        return _on_numbers("-", other, self)

    def __neg__(self) -> "Term":
        return 0 - self

    def __mul__(self, other: object) -> "Term":
        return _on_numbers("*", self, other)

    def __rmul__(self, other: object) -> "Term":
        return _on_numbers("*", other, self)

    def __truediv__(self, other: object) -> "Term":
        return _divided(self, other)

    def __rtruediv__(self, other: object) -> "Term":
        return _divided(other, self)

    def __floordiv__(self, divisor: int) -> "Term":
        return _QUOTIENT(self, _positive(divisor))

    def __mod__(self, divisor: int) -> "Term":
        return _REMAINDER(self, _positive(divisor))

    # `object` promises a bool, but a comparison of terms is a term.
    def __eq__(self, other: object) -> "Term":  # type: ignore[override]
        if self.sort == BOOL:
            raise self.refusal("==")
        return equation(self, other)

    def __ne__(self, other: object) -> "Term":  # type: ignore[override]
        return negation(self == other)

    def __le__(self, other: object) -> "Term":
        return _on_numbers("<=", self, other, BOOL)

    def __lt__(self, other: object) -> "Term":
        return _on_numbers("<", self, other, BOOL)

    def __ge__(self, other: object) -> "Term":
        return _on_numbers("<=", other, self, BOOL)

    def __gt__(self, other: object) -> "Term":
        return _on_numbers("<", other, self, BOOL)

    def __and__(self, other: object) -> "Term":
        return _AND(self, other)

    def __or__(self, other: object) -> "Term":
        return _OR(self, other)

    __rand__ = __and__
    __ror__ = __or__

    def __pow__(self, _: object) -> NoReturn:
        raise TypeError("the solver knows no powers: write a product")

    __rpow__ = __pow__


_DIVIDE = _operator("/", (REAL, REAL), REAL)
_QUOTIENT = _operator("div", (INT, INT), INT)
_REMAINDER = _operator("mod", (INT, INT), INT)
_AND = _operator("and", (BOOL, BOOL), BOOL)
_OR = _operator("or", (BOOL, BOOL), BOOL)
_NOT = _operator("not", (BOOL,), BOOL)
_TO_REAL = _operator("to_real", (INT,), REAL)


@cache
def _constant(value: bool | int | Fraction, sort: Sort) -> Term:
    text = str(value).lower() if sort == BOOL else _numeral(value, sort)
    return _symbol(text, (), sort, built_in=True, value=value)()


def _numeral(value: int | Fraction, sort: Sort) -> str:
    """SMT-LIB has no negative literal, and writes a real with a decimal point."""
    if value < 0:
        return f"(- {_numeral(-value, sort)})"
    if value.denominator > 1:
        return f"(/ {value.numerator}.0 {value.denominator}.0)"
    return f"{value}.0" if sort == REAL else str(value)


def is_constant(part: Term) -> bool:
    return part.symbol.value is not None


def term(value: object, sort: Sort | None = None) -> Term:
    """A Python value as a term, of this sort if one is given. Only an integer is converted."""
    if type(value) is Term:
        made = value
    elif type(value) is bool:
        made = _constant(value, BOOL)
    elif type(value) is int:
        made = _constant(value, INT)
    elif type(value) is Fraction:
        made = _constant(value, REAL)
    else:
        raise TypeError(f"a {type(value).__name__} is not a term, an int, a Fraction or a bool")
    if sort is None or sort == made.sort:
        return made
    if (made.sort, sort) != (INT, REAL):
        raise TypeError(f"{made} is {made.sort}, not {sort}")
    return _constant(made.symbol.value, REAL) if is_constant(made) else _TO_REAL(made)


def equation(left: Term, right: object) -> Term:
    """Of two terms of any one sort. Only the core's rules may equate two truths."""
    sort = _common_sort(left, term(right))
    return _operator("=", (sort, sort), BOOL)(left, right)


def negation(condition: Term) -> Term:
    return condition.arguments[0] if condition.symbol is _NOT else _NOT(condition)


@choose.register
def if_then_else(condition: Term, yes: object, no: object) -> Term:
    sort = _common_sort(term(yes), term(no))
    return _operator("ite", (BOOL, sort, sort), sort)(condition, yes, no)


def _common_sort(left: Term, right: Term) -> Sort:
    """The sort to ask of both. If they cannot both have it, the operator refuses them."""
    return REAL if right.sort == REAL else left.sort


def _on_numbers(name: str, left: object, right: object, result: Sort | None = None) -> Term:
    """An operator on two integers, or else on two reals. By default its result is of that sort."""
    a, b = term(left), term(right)
    sort: Sort = REAL if REAL in (a.sort, b.sort) else INT
    return _operator(name, (sort, sort), result or sort)(a, b)


def _divided(top: object, bottom: object) -> Term:
    if term(top).sort == term(bottom).sort == INT:
        raise TypeError(f"{top} / {bottom} is a float in Python: use //, or make one a Fraction")
    return _DIVIDE(top, bottom)


def _positive(divisor: int) -> int:
    """SMT-LIB and Python round a quotient alike only for a positive divisor."""
    if type(divisor) is not int or divisor <= 0:
        raise TypeError("a term is divided by positive integers only")
    return divisor
