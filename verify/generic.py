"""The operations, beyond + and *, that the definitions need from a number type.

The definitions are written once and run on Fractions here. The proof suite registers other types
(columns of many orders, polynomials, solver terms) and so checks the very lines that are served.
"""

from collections.abc import Callable
from functools import singledispatch, wraps
from typing import Annotated, Any, TypeAlias, TypeVar, cast

Number: TypeAlias = Annotated[Any, "real"]
"""A Fraction, or anything that stands for real numbers."""

Index: TypeAlias = Annotated[Any, "integer"]
"""An int, or anything that stands for integers."""

Truth: TypeAlias = Annotated[Any, "boolean"]
"""What comparing two numbers gives. Combine with & and |, not with `and` and `or`."""

Series: TypeAlias = Callable[[Index], Number]

_Definition = TypeVar("_Definition", bound=Callable[..., Any])


class Name:
    """`spelling` is a format string over the parameters. A name that is no common notation is
    `spelt_out`: a printed statement adds its definition."""

    def __init__(self, definition: Callable[..., Any], spelling: str, spelt_out: bool) -> None:
        self.definition, self.spelling, self.spelt_out = definition, spelling, spelt_out


def named(spelling: str, spelt_out: bool = False) -> Callable[[_Definition], _Definition]:
    """A definition that statements print by a name, such as J(x;m).

    A first argument with a method `evaluate` takes the call over, to print or to remember it.
    """

    def decorate(definition: _Definition) -> _Definition:
        name = Name(definition, spelling, spelt_out)

        @wraps(definition)
        def call(subject: Any, /, *arguments: Any) -> Any:
            evaluate = getattr(subject, "evaluate", None)
            return evaluate(name, arguments) if evaluate else definition(subject, *arguments)

        return cast(_Definition, call)

    return decorate


@singledispatch
def choose(condition: Truth, yes: Any, no: Any) -> Any:
    if type(condition) is int:
        raise TypeError(f"the condition is the integer {condition}: ~ does not negate a bool")
    return yes if condition else no


@singledispatch
def smaller(a: Number, b: Number) -> Number:
    return choose(a <= b, a, b)


@singledispatch
def larger(a: Number, b: Number) -> Number:
    return choose(a <= b, b, a)


@singledispatch
def sum_terms(_span: Index, first: Index, last: Index, term: Series) -> Number:
    """Dispatches on last - first, which is symbolic as soon as either bound is."""
    return sum(term(k) for k in closed_range(first, last))


def sum_over(first: Index, last: Index, term: Series) -> Number:
    """term(first) + ... + term(last); 0 if last < first."""
    return sum_terms(last - first, first, last, term)


def closed_range(first: int, last: int) -> range:
    return range(first, last + 1)
