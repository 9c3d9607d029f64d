"""Vectors of symbolic length d. Derived vectors are defined by the rules that `verify` serves."""

from collections.abc import Callable, Sequence
from typing import Self

from proofs_check.formulas import Formula, same
from proofs_check.methods.smt.binding import DEFINITIONS, Abstraction, construction_of, defined
from proofs_check.methods.smt.folds import Atom, product_over
from proofs_check.methods.smt.terms import (
    INT,
    REAL,
    VEC,
    Sort,
    Symbol,
    Term,
    function,
    if_then_else,
    term,
    variable,
)
from verify.generic import Index, Number, Quantity, Truth
from verify.vector import Vector

D = function("d", [], INT)()

_entry = function("entry", [VEC, INT], REAL)
_ascending = function("ascending", [VEC], VEC)
_difference = function("difference", [VEC, VEC], INT)


class SymbolicVector(Vector):
    """A term of the sort Vec, with the methods of a vector. It has no `entries`."""

    def __init__(self, vector: Term) -> None:
        self.term, self.d = term(vector, VEC), D

    def __getitem__(self, i: Index) -> Number:
        return _entry(self.term, i)

    def derived(self, rule: Callable[..., Number], *parameters: Quantity | Vector) -> Self:
        arguments = [self.term, *map(as_term, parameters)]
        domain = [argument.sort for argument in arguments]
        entry = _run_on_variables(rule, [*domain, INT], REAL)
        symbol = defined("entrywise", rule.__name__, domain, VEC, entry)
        return type(self)(symbol(*arguments))

    def repeated(self, step: Callable[[Vector], Vector], times: Index) -> Vector:
        once = _run_on_variables(step, [VEC], VEC)
        symbol = defined("repetition", step.__name__, [VEC, INT], VEC, once)
        return SymbolicVector(symbol(self.term, times))

    def ascending(self) -> Vector:
        return SymbolicVector(_ascending(self.term))

    def product(self, first: Index, last: Index) -> Number:
        return product_over(first, last, self.__getitem__)

    def product_if(self, condition: Truth, first: Index, last: Index) -> Number:
        return if_then_else(term(condition), self.product(first, last), 0)


def as_term(value: object, sort: Sort | None = None) -> Term:
    """`term`, for symbolic vectors too."""
    if isinstance(value, SymbolicVector):
        return term(value.term, sort)
    if isinstance(value, Vector):
        raise TypeError("a theorem is about vectors of length d, so it takes no concrete one")
    return term(value, sort)


def as_argument(parameter: Symbol) -> Symbol | SymbolicVector | Term:
    """What Python code is given for a variable: something to call, to index or to compute with."""
    if parameter.domain:
        return parameter
    return SymbolicVector(parameter()) if parameter.sort == VEC else parameter()


def _run_on_variables(
    rule: Callable[..., object], domain: Sequence[Sort], sort: Sort
) -> Abstraction:
    """The term that a Python function gives on new variables, as a function of them."""
    # The name shows in the error if a rule inside this one uses them.
    bound = tuple(variable("an argument of another rule", (), each) for each in domain)
    return Abstraction(bound, as_term(rule(*map(as_argument, bound)), sort))


@same.register
def _same(x: SymbolicVector, y: Vector) -> Formula:
    return Atom(x.term == as_term(y))


def difference(x: Vector, y: Vector) -> Index:
    """A position at which two vectors differ, if there is one."""
    return _difference(as_term(x), as_term(y))


def definitions(part: Term) -> list[Term]:
    """What a term means, if it is an entry of a derived vector or an equation of two vectors."""
    if part.symbol is _entry and construction_of(part.arguments[0]) == "entrywise":
        vector, i = part.arguments
        by_the_rule = DEFINITIONS[vector.symbol](*vector.arguments, i)
        return [(i < 1) | (i > D) | (part == by_the_rule)]
    if part.symbol.built_in and part.symbol.domain == (VEC, VEC):
        x, y = part.arguments
        i = _difference(x, y)
        return [part | ((i >= 1) & (i <= D) & (_entry(x, i) != _entry(y, i)))]
    return []


def repetition(application: Term) -> Term:
    """Zero steps leave the vector as it is; otherwise the last step follows the others."""
    start, times = application.arguments
    step = DEFINITIONS[application.symbol]
    before_the_last = application.symbol(start, times - 1)
    return application == if_then_else(times <= 0, start, step(before_the_last))
