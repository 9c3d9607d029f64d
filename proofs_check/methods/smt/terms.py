"""Sorted terms that the definitions in `verify` can compute with.

Every term is a symbol applied to arguments of the sorts in its signature. A symbol is known by
its identity, never by its name, and equal terms are one object.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from typing import Any, NoReturn, Self

from verify.generic import choose

INT, REAL, BOOL, VEC = "Int", "Real", "Bool", "Vec"

_SORT_OF_TYPE = {bool: BOOL, int: INT, Fraction: REAL}
_DEPTH_IN_MESSAGES = 4


class Sealed:
    """An object that only the core makes, and that nobody changes."""

    __slots__ = ()

    def __new__(cls, *_: Any, **__: Any) -> Self:
        raise TypeError(f"a {cls.__name__} is made only by the rules of the core")

    def __setattr__(self, name: str, _: Any) -> NoReturn:
        raise TypeError(f"the {name} of a {type(self).__name__} cannot be changed")

    def __delattr__(self, name: str) -> NoReturn:
        self.__setattr__(name, None)

    @classmethod
    def _make(cls, **fields: Any) -> Self:
        made = object.__new__(cls)
        vars(made).update(fields)
        return made


class Symbol(Sealed):
    """A variable, a constant or a function."""

    name: str
    domain: tuple[str, ...]
    sort: str
    built_in: bool  # SMT-LIB knows it by this name
    meaning: Any  # the value of a constant, or the definition of a defined function
    variables: frozenset["Symbol"]  # itself if it is one; else those in its definition
    _applications: dict[tuple[int, ...], "Term"]

    def __call__(self, *given: Any) -> "Term":
        # The table keeps the arguments alive, so nothing else can have their ids.
        if (known := self._applications.get(tuple(map(id, given)))) is not None:
            return known
        if len(given) != len(self.domain):
            raise TypeError(f"{self.name} takes {len(self.domain)} argument(s), not {len(given)}")
        arguments = tuple(map(term, given, self.domain))
        variables = self.variables.union(*[argument.variables for argument in arguments])
        made = Term._make(symbol=self, arguments=arguments, sort=self.sort, variables=variables)
        return self._applications.setdefault(tuple(map(id, arguments)), made)


def _symbol(name: str, domain: Sequence[str], sort: str, **fields: Any) -> Symbol:
    fields = {"built_in": False, "meaning": None, "variables": frozenset(), **fields}
    return Symbol._make(name=name, domain=tuple(domain), sort=sort, _applications={}, **fields)


def function(name: str, domain: Sequence[str], sort: str) -> Symbol:
    """A new unknown function. It is the same in all theorems, and only an axiom can restrict it."""
    return _symbol(name, domain, sort)


def variable(name: str, domain: Sequence[str], sort: str) -> Symbol:
    """A new variable. With a domain, it stands for a function."""
    made = _symbol(name, domain, sort)
    vars(made)["variables"] = frozenset([made])
    return made


@cache
def _operator(name: str, domain: tuple[str, ...], sort: str) -> Symbol:
    return _symbol(name, domain, sort, built_in=True)


class Term(Sealed):
    """It has no hash, since a set or a dict would take two terms that look different as unequal."""

    symbol: Symbol
    arguments: tuple["Term", ...]
    sort: str
    variables: frozenset[Symbol]

    def __bool__(self) -> NoReturn:
        raise TypeError(f"{self} is symbolic: use choose, & and | in place of a branch")

    def __repr__(self) -> str:
        return self.written(lambda symbol: symbol.name, _DEPTH_IN_MESSAGES)

    def written(self, name: Callable[[Symbol], str], depth: int = -1) -> str:
        """In SMT-LIB's notation, cut off below a depth if one is given."""
        if not self.arguments:
            return name(self.symbol)
        inner = [part.written(name, depth - 1) for part in self.arguments] if depth else ["..."]
        return f"({name(self.symbol)} {' '.join(inner)})"

    def subterms(self, seen: set[int]) -> Iterator["Term"]:
        """The term and its parts, outermost first, without those whose id is or gets in `seen`."""
        pending = [self]
        while pending:
            part = pending.pop()
            if id(part) not in seen:
                seen.add(id(part))
                yield part
                pending += reversed(part.arguments)

    def __add__(self, other: Any) -> "Term":
        return _on_numbers("+", self, other)

    def __radd__(self, other: Any) -> "Term":
        return _on_numbers("+", other, self)

    def __sub__(self, other: Any) -> "Term":
        return _on_numbers("-", self, other)

    def __rsub__(self, other: Any) -> "Term":
        return _on_numbers("-", other, self)

    def __mul__(self, other: Any) -> "Term":
        return _on_numbers("*", self, other)

    def __rmul__(self, other: Any) -> "Term":
        return _on_numbers("*", other, self)

    def __truediv__(self, other: Any) -> "Term":
        return _divided(self, other)

    def __rtruediv__(self, other: Any) -> "Term":
        return _divided(other, self)

    def __floordiv__(self, divisor: int) -> "Term":
        return _QUOTIENT(self, _positive(divisor))

    def __mod__(self, divisor: int) -> "Term":
        return _REMAINDER(self, _positive(divisor))

    def __eq__(self, other: Any) -> Any:
        other = term(other)
        sort = _common_sort(self, other)
        return _operator("=", (sort, sort), BOOL)(self, other)

    def __ne__(self, other: Any) -> Any:
        return negation(self == other)

    def __le__(self, other: Any) -> "Term":
        return _on_numbers("<=", self, other, BOOL)

    def __lt__(self, other: Any) -> "Term":
        return _on_numbers("<", self, other, BOOL)

    def __ge__(self, other: Any) -> "Term":
        return _on_numbers("<=", other, self, BOOL)

    def __gt__(self, other: Any) -> "Term":
        return _on_numbers("<", other, self, BOOL)

    def __and__(self, other: Any) -> "Term":
        return _AND(self, other)

    def __or__(self, other: Any) -> "Term":
        return _OR(self, other)

    __rand__, __ror__ = __and__, __or__

    def __invert__(self) -> NoReturn:
        raise TypeError(f"~ does not negate {self}, since ~True is -2: turn the comparison round")


_DIVIDE = _operator("/", (REAL, REAL), REAL)
_QUOTIENT, _REMAINDER = (_operator(name, (INT, INT), INT) for name in ("div", "mod"))
_AND, _OR = (_operator(name, (BOOL, BOOL), BOOL) for name in ("and", "or"))
_NOT = _operator("not", (BOOL,), BOOL)
_TO_REAL = _operator("to_real", (INT,), REAL)


def negation(condition: Term) -> Term:
    return condition.arguments[0] if condition.symbol is _NOT else _NOT(condition)


def _divided(top: object, bottom: object) -> Term:
    if term(top).sort == term(bottom).sort == INT:
        raise TypeError(f"{top} / {bottom} is a float in Python: use //, or make one a Fraction")
    return _DIVIDE(top, bottom)


def _positive(divisor: int) -> int:
    """SMT-LIB and Python round a quotient alike only for a positive divisor."""
    if type(divisor) is not int or divisor <= 0:
        raise TypeError("a term is divided by positive integers only")
    return divisor


@cache
def _constant(value: bool | int | Fraction, sort: str) -> Term:
    if sort == BOOL:
        text = str(value).lower()
    else:
        text = f"{abs(value.numerator)}{'.0' if sort == REAL else ''}"
        text = text if value.denominator == 1 else f"(/ {text} {value.denominator}.0)"
        text = f"(- {text})" if value < 0 else text
    return _symbol(text, (), sort, built_in=True, meaning=value)()


def is_constant(part: Term) -> bool:
    return part.symbol.built_in and not part.arguments


def term(value: Any, sort: str | None = None) -> Term:
    """A Python value as a term. An integer is widened if a real is asked for."""
    if type(value) is Term:
        made = value
    elif type(value) in _SORT_OF_TYPE:
        made = _constant(value, _SORT_OF_TYPE[type(value)])
    else:
        raise TypeError(f"a {type(value).__name__} is not a term, an int, a Fraction or a bool")
    if sort is None or sort == made.sort:
        return made
    if (made.sort, sort) != (INT, REAL):
        raise TypeError(f"{made} is {made.sort}, not {sort}")
    return _constant(made.symbol.meaning, REAL) if is_constant(made) else _TO_REAL(made)


def _common_sort(left: Term, right: Term) -> str:
    return REAL if right.sort == REAL else left.sort


def _on_numbers(name: str, left: Any, right: Any, result: str | None = None) -> Term:
    left, right = term(left), term(right)
    sort = REAL if REAL in (left.sort, right.sort) else INT
    return _operator(name, (sort, sort), result or sort)(left, right)


@choose.register
def _choose(condition: Term, yes: Any, no: Any) -> Term:
    sort = _common_sort(term(yes), term(no))
    return _operator("ite", (BOOL, sort, sort), sort)(condition, yes, no)
