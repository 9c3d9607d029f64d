"""Vectors of symbolic length d. Derived vectors are defined by the rules that `verify` serves."""

from collections.abc import Callable, Sequence
from typing import Any, Self

from proofs_check.formulas import Formula, same
from proofs_check.methods.smt.binding import Abstraction, defined, kind_of
from proofs_check.methods.smt.folds import Atom, product_over
from proofs_check.methods.smt.terms import INT, REAL, VEC, Symbol, Term, function, term, variable
from verify.generic import Index, Number, choose
from verify.vector import Vector

D = function("d", [], INT)()

_entry = function("entry", [VEC, INT], REAL)
_ascending = function("ascending", [VEC], VEC)
_difference = function("difference", [VEC, VEC], INT)


def as_term(value: Any, sort: str | None = None) -> Term:
    if isinstance(value, SymbolicVector):
        return term(value.term, sort)
    if isinstance(value, Vector):
        raise TypeError("a theorem is about vectors of length d, so it takes no concrete one")
    return term(value, sort)


def as_argument(parameter: Symbol) -> Any:
    """What Python code is given for a variable."""
    if parameter.domain:
        return parameter
    return SymbolicVector(parameter()) if parameter.sort == VEC else parameter()


def _traced(rule: Callable[..., Any], domain: Sequence[str], sort: str) -> Abstraction:
    bound = tuple(variable("an argument of another rule", (), kind) for kind in domain)
    return Abstraction(bound, as_term(rule(*map(as_argument, bound)), sort))


class SymbolicVector(Vector):
    def __init__(self, vector: Term) -> None:
        self.term, self.d = term(vector, VEC), D

    def __getitem__(self, i: Index) -> Number:
        return _entry(self.term, i)

    def derived(self, rule: Callable[..., Number], *parameters: Index) -> Self:
        arguments = [self.term, *map(as_term, parameters)]
        domain = [argument.sort for argument in arguments]
        entry = _traced(rule, [*domain, INT], REAL)
        return type(self)(defined("entrywise", rule.__name__, domain, VEC, entry)(*arguments))

    def repeated(self, step: Callable[[Vector], Vector], times: Index) -> Vector:
        once = _traced(step, [VEC], VEC)
        symbol = defined("repetition", step.__name__, [VEC, INT], VEC, once)
        return SymbolicVector(symbol(self.term, times))

    def ascending(self) -> Vector:
        return SymbolicVector(_ascending(self.term))

    def product(self, first: Index, last: Index) -> Number:
        return product_over(first, last, self.__getitem__)

    def product_if(self, condition: Any, first: Index, last: Index) -> Number:
        return choose(term(condition), self.product(first, last), 0)


@same.register
def _same(x: SymbolicVector, y: Vector) -> Formula:
    return Atom(x.term == as_term(y))


def difference(x: Vector, y: Vector) -> Term:
    """A position at which two vectors differ, if there is one."""
    return _difference(as_term(x), as_term(y))


def definitions(part: Term) -> list[Term]:
    """What an entry of a derived vector is, or what it means for vectors to differ."""
    if part.symbol is _entry and kind_of(part.arguments[0]) == "entrywise":
        vector, i = part.arguments
        return [(i < 1) | (i > D) | (part == vector.symbol.meaning(*vector.arguments, i))]
    if part.symbol.built_in and part.symbol.domain == (VEC, VEC):
        x, y = map(SymbolicVector, part.arguments)
        i = difference(x, y)
        return [part | ((i >= 1) & (i <= D) & (x[i] != y[i]))]
    return []


def repetition(application: Term) -> Any:
    """No step leaves the vector as it is; otherwise the last step follows the others."""
    start, times = application.arguments
    earlier = application.symbol(start, times - 1)
    return application == choose(times <= 0, start, application.symbol.meaning(earlier))
