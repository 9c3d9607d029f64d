"""Theorems, and the three rules that make facts: citing a theorem, `unfold` and `at`.

A theorem's Python runs when it is defined, and gives a term. Citing the theorem substitutes into
that term. A proof is a generator of facts, from which the solver must derive the term.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple, TypeAlias, TypeVar, get_args, get_origin

from proofs_check.clauses import Clause, first_paragraph
from proofs_check.formulas import Conditional, Formula
from proofs_check.methods.smt import folds, vectors
from proofs_check.methods.smt.binding import (
    bindings,
    body_at,
    closed,
    construction_of,
    substituted,
)
from proofs_check.methods.smt.terms import (
    INT,
    REAL,
    VEC,
    Sealed,
    Sort,
    Symbol,
    Term,
    term,
    variable,
)
from proofs_check.methods.smt.vectors import as_argument, as_term
from proofs_check.printing import parameter_types, spelt_for_all
from verify.generic import Index, Number, Quantity
from verify.vector import Vector

_Result = TypeVar("_Result")

_SORT_OF_ANNOTATION: dict[object, Sort] = {Index: INT, Number: REAL, Vector: VEC}


class Fact(Sealed):
    """A term that holds by a definition, or if the theorem `source` does."""

    term: Term
    source: "Theorem | None" = None
    measure: Term | None = None  # of the source, at the cited arguments


Facts: TypeAlias = Fact | Iterator[Fact]
Proof: TypeAlias = Iterator[Formula | Facts | tuple[Facts, ...]]
"""Yields facts, alone or several at a time. That of a helper lemma first yields its statement."""

Measure: TypeAlias = Callable[..., Index]
"""Of a theorem's arguments: what must fall when the theorem cites itself."""


class Statement(NamedTuple):
    term: Term
    conditions: Sequence[Term]  # those of its outermost implications
    measure: Term | None


def _or_its_error(compute: Callable[[], _Result]) -> _Result | Exception:
    """Keeps an error for each use. Raised on import, it would stop the rows that have no use."""
    try:
        return compute()
    except Exception as error:
        return error


def _or_raise(outcome: _Result | Exception) -> _Result:
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


class Theorem(Sealed):
    """Calling it on arguments cites it, and gives a fact.

    Without `reasons` it is an axiom, which the report lists in the trusted base.
    """

    name: str
    text: str
    variables: tuple[Symbol, ...]
    reasons: Callable[..., Proof] | None
    clause: Clause | None
    _stated: Statement | Exception
    _formula: str | Exception

    @property
    def statement(self) -> Statement:
        return _or_raise(self._stated)

    @property
    def formula(self) -> str:
        """An axiom in the report's notation, printed by the code that gave the solver its term."""
        return _or_raise(self._formula)

    def __call__(self, *arguments: Quantity | Vector | Callable[[Index], Quantity]) -> Fact:
        if len(arguments) != len(self.variables):
            raise TypeError(f"{self.name} takes {len(self.variables)} argument(s)")
        given = [as_term(a) if isinstance(a, Vector) else a for a in arguments]
        values = bindings(self.variables, given)
        general = self.statement
        measure = None if general.measure is None else substituted(general.measure, values)
        return Fact._make(term=substituted(general.term, values), source=self, measure=measure)


def _variable(name: str, annotation: object) -> Symbol:
    """A variable for a parameter with this annotation."""
    is_function = get_origin(annotation) is Callable
    domain, result = get_args(annotation) if is_function else ([], annotation)
    if not all(each in _SORT_OF_ANNOTATION for each in (*domain, result)):
        raise TypeError(f"{name} must be a Vector, a Number, an Index or a function of these")
    sorts = [_SORT_OF_ANNOTATION[each] for each in domain]
    return variable(name, sorts, _SORT_OF_ANNOTATION[result])


def stated(
    name: str,
    variables: Sequence[Symbol],
    statement: Callable[..., object],
    measure: Measure | None = None,
) -> Statement:
    """What a Python function that returns a formula says at the variables."""
    arguments = list(map(as_argument, variables))
    formula = statement(*arguments)
    whole = closed(name, variables, folds.encoded(formula)).body
    conditions = []
    while isinstance(formula, Conditional):
        conditions.append(folds.encoded(formula.condition))
        formula = formula.then
    size = None if measure is None else closed(name, variables, term(measure(*arguments), INT)).body
    return Statement(whole, tuple(conditions), size)


def _define(
    source: Clause | Callable[..., object],
    statement: Callable[..., object],
    reasons: Callable[..., Proof] | None,
    measure: Measure | None = None,
    name: str = "",
) -> Theorem:
    """A theorem that takes its name, its text and its parameters from `source`."""
    if isinstance(source, Clause):
        clause, name, text = source, source.name, source.text
        parameters = parameter_types(source.statement)
    else:
        clause, text = None, first_paragraph(source)
        name = name or source.__name__.replace("_", "-")
        parameters = parameter_types(source)
    if reasons is None and not text:
        raise TypeError(f"the axiom {name} needs a docstring, for the report's trusted base")
    variables = tuple(_variable(*parameter) for parameter in parameters.items())
    is_axiom = reasons is None
    return Theorem._make(
        name=name,
        text=text,
        variables=variables,
        reasons=reasons,
        clause=clause,
        _stated=_or_its_error(partial(stated, name, variables, statement, measure)),
        _formula=_or_its_error(partial(spelt_for_all, parameters, statement)) if is_axiom else "",
    )


def theorem(
    measure: Measure | None = None, name: str = ""
) -> Callable[[Callable[..., Proof]], Theorem]:
    """Makes a helper lemma of a generator that yields the statement first, and then the facts."""

    def decorate(proof: Callable[..., Proof]) -> Theorem:
        def statement(*arguments: object) -> object:
            return next(proof(*arguments))

        def reasons(*arguments: object) -> Proof:
            return islice(proof(*arguments), 1, None)

        return _define(proof, statement, reasons, measure, name)

    return decorate


def proves(clause: Clause) -> Callable[[Callable[..., Proof]], Theorem]:
    """Makes a theorem of a generator of facts. It states the very clause that other methods run."""

    def decorate(proof: Callable[..., Proof]) -> Theorem:
        return _define(clause, clause.sentence, lambda *arguments: proof(*arguments))

    return decorate


def directly(clause: Clause) -> Theorem:
    """A clause that the solver proves from the definitions alone."""
    return proves(clause)(lambda *_: iter(()))


def axiom(statement: Callable[..., Formula]) -> Theorem:
    """A statement that is taken on trust."""
    return _define(statement, statement, None)


def assumed(clause: Clause) -> Theorem:
    """An axiom that other methods can still test on numbers."""
    return _define(clause, clause.sentence, None)


def _first_for_all(whole: Term) -> Term:
    for part in whole.subterms(set()):
        if construction_of(part) == "all":
            return part
    raise TypeError(f'{whole} holds no "for all" or "exists"')


def unfold(*values: Number | Formula | Vector) -> Iterator[Fact]:
    """One step of the recursion that defines each sum, product, "for all" or repetition."""
    for value in values:
        is_formula = isinstance(value, Formula)
        whole = _first_for_all(folds.encoded(value)) if is_formula else as_term(value)
        match construction_of(whole):
            case "sum" | "product" | "all":
                yield Fact._make(term=folds.recursion(whole))
            case "repetition":
                yield Fact._make(term=vectors.repetition(whole))
            case _:
                raise TypeError(f"there is nothing to unfold in {whole}")


def at(formula: Formula, *indices: Index) -> Iterator[Fact]:
    """The first "for all" or "exists" of the formula at the first index, and so on inwards."""
    inner = folds.encoded(formula)
    for k in indices:
        for_all = _first_for_all(inner)
        yield Fact._make(term=folds.specialised(for_all, k))
        inner = body_at(for_all, k)


def witness(formula: Formula | Fact, *outer: Index) -> Index:
    """Where the first "for all" of the formula fails, or its first "exists" holds, if anywhere.

    To reach an inner one, give the indices of those around it.
    """
    for_all = _first_for_all(formula.term if isinstance(formula, Fact) else folds.encoded(formula))
    for k in outer:
        for_all = _first_for_all(body_at(for_all, k))
    return folds.exception(for_all)
