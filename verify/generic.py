"""The operations, beyond + and *, that the definitions need from a number type.

The definitions are written once and run on Fractions here. The proof suite registers other types
(columns of many orders, polynomials, solver terms) and so checks the very lines that are served.
"""

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import cached_property, singledispatch, wraps
from typing import Protocol, SupportsIndex, TypeAlias, TypeVar, cast, get_type_hints, overload

from verify.protocols import Index as Index
from verify.protocols import Number as Number
from verify.protocols import Numeric as Numeric
from verify.protocols import Quantity as Quantity
from verify.protocols import Truth as Truth
from verify.vector import Vector

Series: TypeAlias = Callable[[Index], Number]

_Function = TypeVar("_Function", bound=Callable[..., object])


class Name:
    """A definition, with the way in which statements print it.

    `spelling` is a format string over its parameters. A name that is no common notation is
    `spelt_out`: a printed statement adds its definition.
    """

    def __init__(self, definition: Callable[..., object], spelling: str, spelt_out: bool) -> None:
        self.definition, self.spelling, self.spelt_out = definition, spelling, spelt_out

    @cached_property
    def result_type(self) -> object:
        """What the definition says that it returns: a Vector, a Number, an Index or a Truth."""
        return get_type_hints(self.definition)["return"]

    @cached_property
    def gives_a_vector(self) -> bool:
        return self.result_type is Vector


def named(spelling: str, spelt_out: bool = False) -> Callable[[_Function], _Function]:
    """Marks a definition that statements print by a name, such as J(x;m).

    If its first argument has a method `evaluate`, that gets the Name and the other arguments, and
    takes the call over: to print it, or to remember its result.
    """

    def decorate(definition: _Function) -> _Function:
        name = Name(definition, spelling, spelt_out)

        @wraps(definition)
        def call(subject: object, /, *arguments: object) -> object:
            evaluate = getattr(subject, "evaluate", None)
            return evaluate(name, arguments) if evaluate else definition(subject, *arguments)

        # `evaluate` returns a stand-in for what the definition returns.
        return cast(_Function, call)

    return decorate


# `singledispatch` cannot declare that a result has the type of the arguments. These do it.


class _Dispatching(Protocol):
    @overload
    def register(self, kind: type, implementation: _Function, /) -> _Function: ...
    @overload
    def register(self, kind: type, /) -> Callable[[_Function], _Function]: ...
    @overload
    def register(self, implementation: _Function, /) -> _Function: ...


class _Choice(_Dispatching, Protocol):
    @overload
    def __call__(self, condition: Truth, yes: int, no: int, /) -> int: ...
    @overload
    def __call__(self, condition: Truth, yes: Index, no: Index, /) -> Index: ...
    @overload
    def __call__(self, condition: Truth, yes: Number, no: Number, /) -> Number: ...


class _Extreme(_Dispatching, Protocol):
    @overload
    def __call__(self, a: Index, b: Index, /) -> Index: ...
    @overload
    def __call__(self, a: Number, b: Number, /) -> Number: ...


def _choose(condition: Truth, yes: object, no: object) -> object:
    if type(condition) is int:
        raise TypeError(f"the condition is the integer {condition}: ~ does not negate a bool")
    return yes if condition else no


def _smaller(a: Number, b: Number) -> Number:
    return choose(a <= b, a, b)


def _larger(a: Number, b: Number) -> Number:
    return choose(a <= b, b, a)


choose = cast(_Choice, singledispatch(_choose))
"""choose(condition, yes, no) is `yes if condition else no`, where the condition may be a symbol."""

smaller = cast(_Extreme, singledispatch(_smaller))
larger = cast(_Extreme, singledispatch(_larger))


@singledispatch
def sum_terms(_span: Index, first: Index, last: Index, term: Series) -> Number:
    """`sum_over`, dispatching on last - first, which is symbolic as soon as either bound is."""
    return sum(term(k) for k in closed_range(first, last))


def sum_over(first: Index, last: Index, term: Series) -> Number:
    """term(first) + ... + term(last); 0 if last < first."""
    return sum_terms(last - first, first, last, term)


def closed_range(first: Index, last: Index) -> range:
    """first, ..., last. The bounds must be plain ints."""
    return range(first, last + 1)


def as_number(i: Index) -> Number:
    """The same value, where a statement means to use an index as a number, as in Σ k."""
    return cast(Number, i)


def as_fraction(value: Number) -> Fraction:
    """The Fraction that a definition gave on plain numbers. Anything else is a TypeError."""
    if isinstance(value, Fraction):
        return value
    # Only an int is left to accept, and `index` refuses what is none.
    return Fraction(operator.index(cast(SupportsIndex, value)))
