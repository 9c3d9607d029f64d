"""Bound variables and substitution.

A Python function that stands for a body is run once, on new variables, and only the term that it
returns is kept. So it cannot capture a variable, nor mean something else later.

A body is the definition of a function symbol, which leaves the terms free of binders. Equal
bodies give the same symbol.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal

from proofs_check.methods.smt.terms import BOOL, INT, REAL, Symbol, Term, _symbol, term, variable

Kind = Literal["sum", "product", "all", "exception", "entrywise", "repetition"]

_SORT_OF_FOLD = {"sum": REAL, "product": REAL, "all": BOOL, "exception": INT}


@dataclass(frozen=True, eq=False)
class Abstraction:
    """A term as a function of some of its variables."""

    bound: tuple[Symbol, ...]
    body: Term

    def __call__(self, *arguments: Any) -> Term:
        """The body with a term for each variable, or a Python function if it stands for one."""
        return substituted(self.body, bindings(self.bound, arguments))

    @property
    def free(self) -> frozenset[Symbol]:
        return self.body.variables.difference(self.bound)


@dataclass(frozen=True, eq=False)
class Definition(Abstraction):
    kind: Kind


Bindings = Mapping[Symbol, Term | Abstraction]


def closed(what: str, bound: Sequence[Symbol], body: Term) -> Abstraction:
    abstraction = Abstraction(tuple(bound), body)
    if stray := sorted(symbol.name for symbol in abstraction.free):
        raise TypeError(f"{what} uses {stray[0]}, which is not one of its parameters")
    return abstraction


def bindings(variables: Sequence[Symbol], arguments: Sequence[Any]) -> Bindings:
    def checked(parameter: Symbol, value: Any) -> Term | Abstraction:
        if not parameter.domain:
            return term(value, parameter.sort)
        bound = tuple(variable("k", (), sort) for sort in parameter.domain)
        return Abstraction(bound, term(value(*(v() for v in bound)), parameter.sort))

    return {v: checked(v, value) for v, value in zip(variables, arguments, strict=True)}


def substituted(whole: Term, values: Bindings) -> Term:
    """All variables are replaced at once: what is put in is not looked at again."""
    replaced, done = frozenset(values), dict[int, Term]()

    def visit(part: Term) -> Term:
        if replaced.isdisjoint(part.variables):
            return part
        if id(part) not in done:
            done[id(part)] = rebuilt(part)
        return done[id(part)]

    def rebuilt(part: Term) -> Term:
        symbol = part.symbol
        if symbol in replaced:
            value = values[symbol]
            return value if isinstance(value, Term) else value(*map(visit, part.arguments))
        if replaced.isdisjoint(symbol.variables):
            return symbol(*map(visit, part.arguments))
        # A fold over a series that is replaced has another body, and so another symbol.
        first, last = map(visit, part.arguments[:2])
        return fold(symbol.meaning.kind, first, last, lambda k: visit(body_at(part, k)))

    return visit(whole)


@cache
def _hole(number: int, sort: str) -> Symbol:
    """All definitions are written in these variables, so that equal bodies are one term."""
    return variable(f"#{number}", (), sort)


_defined_symbols: dict[tuple[Any, ...], Symbol] = {}


def _defined(name: str, domain: Sequence[str], sort: str, definition: Definition) -> Symbol:
    key = name, definition.kind, definition.bound, id(definition.body)
    if key not in _defined_symbols:
        made = _symbol(name, domain, sort, meaning=definition, variables=definition.free)
        _defined_symbols[key] = made
    return _defined_symbols[key]


def defined(kind: Kind, name: str, domain: Sequence[str], sort: str, body: Abstraction) -> Symbol:
    """The function that a body without free variables defines in the way of its kind."""
    holes = tuple(_hole(n, bound.sort) for n, bound in enumerate(body.bound))
    shape = closed(name, body.bound, body.body)(*(hole() for hole in holes))
    return _defined(name, domain, sort, Definition(holes, shape, kind))


def fold(kind: Kind, first: Any, last: Any, body: Callable[[Term], Any]) -> Term:
    """A function of the bounds and of the largest parts of the body that lack the index."""
    index, holes, parameters = variable("k", (), INT), [_hole(0, INT)], list[Term]()

    def with_holes(part: Term) -> Term:
        if part.symbol is index:
            return holes[0]()
        if index in part.variables:
            return part.symbol(*map(with_holes, part.arguments))
        parameters.append(part)
        holes.append(_hole(len(holes), part.sort))
        return holes[-1]()

    sort = _SORT_OF_FOLD[kind]
    shape = with_holes(term(body(index()), REAL if sort == REAL else BOOL))
    domain = [INT, INT, *(parameter.sort for parameter in parameters)]
    symbol = _defined(kind, domain, sort, Definition(tuple(holes), shape, kind))
    return symbol(first, last, *parameters)


def refolded(application: Term, kind: Kind) -> Term:
    """Another kind of fold over the same range and body."""
    symbol = application.symbol
    definition = replace(symbol.meaning, kind=kind)
    return _defined(kind, symbol.domain, _SORT_OF_FOLD[kind], definition)(*application.arguments)


def kind_of(part: Term) -> Kind | None:
    meaning = part.symbol.meaning
    return meaning.kind if isinstance(meaning, Definition) else None


def body_at(application: Term, k: Any) -> Term:
    """The body of a fold at the index k."""
    definition: Definition = application.symbol.meaning
    return definition(k, *application.arguments[2:])
