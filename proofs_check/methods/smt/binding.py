"""Bound variables and substitution.

A Python function that stands for a body is run once, on new variables, and only the term that it
returns is kept. So it cannot capture a variable, nor mean something else later.

A body is the definition of a function symbol, which leaves the terms free of binders. Equal
bodies give the same symbol. For instance Σ_{k=1..n} c·k is the term (sum 1 n c), where the symbol
`sum` is defined by the body #1·#0: #0 is the index, and #1 is the first argument after the bounds.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from proofs_check.methods.smt.terms import (
    BOOL,
    INT,
    REAL,
    Sort,
    Symbol,
    Term,
    _symbol,
    term,
    variable,
)

Construction = Literal["sum", "product", "all", "exception", "entrywise", "repetition"]
"""How a body defines a function. The first four are folds over a range, of which "exception" is an
index at which the body is false. The last two give a vector: entry by entry, or step by step."""

_SORT_OF_FOLD: dict[Construction, Sort] = {
    "sum": REAL,
    "product": REAL,
    "all": BOOL,
    "exception": INT,
}


@dataclass(frozen=True, eq=False)
class Abstraction:
    """A term as a function of some of its variables."""

    bound: tuple[Symbol, ...]
    body: Term

    def __call__(self, *arguments: object) -> Term:
        """The body with a term for each variable, or a Python function if it stands for one."""
        return substituted(self.body, bindings(self.bound, arguments))

    @property
    def free(self) -> frozenset[Symbol]:
        return self.body.variables.difference(self.bound)


@dataclass(frozen=True, eq=False)
class Definition(Abstraction):
    construction: Construction


Bindings = Mapping[Symbol, Term | Abstraction]

DEFINITIONS: dict[Symbol, Definition] = {}
"""The definition of each symbol that has one."""

_symbols_by_definition: dict[tuple[str, Construction, tuple[Symbol, ...], int], Symbol] = {}


def closed(what: str, bound: Sequence[Symbol], body: Term) -> Abstraction:
    """The body as a function of `bound`. If it holds another variable, the error names `what`."""
    abstraction = Abstraction(tuple(bound), body)
    if abstraction.free:
        stray = min(symbol.name for symbol in abstraction.free)
        raise TypeError(f"{what} uses {stray}, which is not one of its parameters")
    return abstraction


def bindings(variables: Sequence[Symbol], arguments: Sequence[object]) -> Bindings:
    """For each variable, its argument as a term of the right sort, or as a function of terms."""

    def checked(parameter: Symbol, value: object) -> Term | Abstraction:
        if not parameter.domain:
            return term(value, parameter.sort)
        if not callable(value):
            raise TypeError(f"{parameter.name} must be a function, not {value}")
        bound = tuple(variable("k", (), sort) for sort in parameter.domain)
        body = value(*(k() for k in bound))
        return Abstraction(bound, term(body, parameter.sort))

    return {v: checked(v, value) for v, value in zip(variables, arguments, strict=True)}


def substituted(whole: Term, values: Bindings) -> Term:
    """All variables are replaced at once: what is put in is not looked at again."""
    replaced = frozenset(values)
    done: dict[int, Term] = {}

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
        construction = DEFINITIONS[symbol].construction
        return fold(construction, first, last, lambda k: visit(body_at(part, k)))

    return visit(whole)


@cache
def _placeholder(number: int, sort: Sort) -> Symbol:
    """All definitions are written in these variables, so that equal bodies are one term."""
    return variable(f"#{number}", (), sort)


def _symbol_for(name: str, domain: Sequence[Sort], sort: Sort, definition: Definition) -> Symbol:
    """The one symbol of this name that has this definition."""
    key = name, definition.construction, definition.bound, id(definition.body)
    if key not in _symbols_by_definition:
        symbol = _symbol(name, domain, sort, variables=definition.free)
        _symbols_by_definition[key] = symbol
        DEFINITIONS[symbol] = definition
    return _symbols_by_definition[key]


def defined(
    construction: Construction, name: str, domain: Sequence[Sort], sort: Sort, rule: Abstraction
) -> Symbol:
    """The function that a rule without free variables defines by this construction."""
    placeholders = tuple(_placeholder(n, bound.sort) for n, bound in enumerate(rule.bound))
    body = closed(name, rule.bound, rule.body)(*(placeholder() for placeholder in placeholders))
    return _symbol_for(name, domain, sort, Definition(placeholders, body, construction))


def fold(
    construction: Construction, first: object, last: object, body: Callable[[Term], object]
) -> Term:
    """The fold of body(k) over first..last.

    Its arguments are the two bounds, and then the largest parts of the body that lack k.
    """
    index = variable("k", (), INT)
    placeholders = [_placeholder(0, INT)]
    parameters: list[Term] = []

    def with_placeholders(part: Term) -> Term:
        if part.symbol is index:
            return placeholders[0]()
        if index in part.variables:
            return part.symbol(*map(with_placeholders, part.arguments))
        parameters.append(part)
        placeholders.append(_placeholder(len(placeholders), part.sort))
        return placeholders[-1]()

    sort = _SORT_OF_FOLD[construction]
    shape = with_placeholders(term(body(index()), REAL if sort == REAL else BOOL))
    domain: list[Sort] = [INT, INT, *(parameter.sort for parameter in parameters)]
    definition = Definition(tuple(placeholders), shape, construction)
    return _symbol_for(construction, domain, sort, definition)(first, last, *parameters)


def refolded(application: Term, construction: Construction) -> Term:
    """Another fold over the same range and body."""
    original = application.symbol
    definition = replace(DEFINITIONS[original], construction=construction)
    symbol = _symbol_for(construction, original.domain, _SORT_OF_FOLD[construction], definition)
    return symbol(*application.arguments)


def construction_of(part: Term) -> Construction | None:
    """How the outermost symbol of a term is defined, if it is."""
    definition = DEFINITIONS.get(part.symbol)
    return definition.construction if definition else None


def body_at(application: Term, k: object) -> Term:
    """The body of a fold at the index k."""
    return DEFINITIONS[application.symbol](k, *application.arguments[2:])
