"""Theorems, and the three rules that make facts: citing a theorem, `unfold` and `at`.

A theorem's Python runs when it is defined, and gives a term. Citing the theorem substitutes into
that term. A proof is a generator of facts, from which the solver must derive the term.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple, TypeAlias, get_args, get_origin

from proofs_check.clauses import Clause, first_paragraph
from proofs_check.formulas import Conditional, Formula
from proofs_check.methods.smt import folds, vectors
from proofs_check.methods.smt.binding import bindings, body_at, closed, kind_of, substituted
from proofs_check.methods.smt.terms import INT, REAL, VEC, Sealed, Symbol, Term, term, variable
from proofs_check.methods.smt.vectors import as_argument, as_term
from proofs_check.printing import parameter_types
from verify.generic import Index, Number
from verify.vector import Vector

Proof: TypeAlias = Iterator[Any]
Measure: TypeAlias = Callable[..., Index]

_SORT_OF_ANNOTATION = {Index: INT, Number: REAL, Vector: VEC}


class Fact(Sealed):
    """A term that holds by a definition, or if the theorem `source` does."""

    term: Term
    source: "Theorem | None" = None
    measure: Term | None = None  # of the source, at the cited arguments


class Statement(NamedTuple):
    term: Term
    conditions: Sequence[Term]  # those of its outermost implications
    measure: Term | None


class Theorem(Sealed):
    """Without `reasons` it is an axiom, which the report lists in the trusted base."""

    name: str
    text: str
    variables: tuple[Symbol, ...]
    reasons: Callable[..., Proof] | None
    clause: Clause | None
    _stated: Statement | Exception

    @property
    def statement(self) -> Statement:
        if isinstance(self._stated, Exception):
            raise self._stated
        return self._stated

    def __call__(self, *arguments: Any) -> Fact:
        if len(arguments) != len(self.variables):
            raise TypeError(f"{self.name} takes {len(self.variables)} argument(s)")
        given = [as_term(a) if isinstance(a, Vector) else a for a in arguments]
        values, (whole, _, measure) = bindings(self.variables, given), self.statement
        measure = None if measure is None else substituted(measure, values)
        return Fact._make(term=substituted(whole, values), source=self, measure=measure)


def _variable(name: str, annotation: Any) -> Symbol:
    is_function = get_origin(annotation) is Callable
    domain, result = get_args(annotation) if is_function else ([], annotation)
    if not all(kind in _SORT_OF_ANNOTATION for kind in (*domain, result)):
        raise TypeError(f"{name} must be a Vector, a Number, an Index or a function of these")
    return variable(name, [_SORT_OF_ANNOTATION[k] for k in domain], _SORT_OF_ANNOTATION[result])


def stated(
    name: str,
    variables: Sequence[Symbol],
    statement: Callable[..., Formula],
    measure: Measure | None = None,
) -> Statement:
    """What the Python says at the variables."""
    arguments = list(map(as_argument, variables))
    formula, conditions = statement(*arguments), []
    whole = closed(name, variables, folds.encoded(formula)).body
    while isinstance(formula, Conditional):
        conditions.append(folds.encoded(formula.condition))
        formula = formula.then
    size = measure and closed(name, variables, term(measure(*arguments), INT)).body
    return Statement(whole, tuple(conditions), size)


def _define(
    source: Clause | Callable[..., Any],
    statement: Callable[..., Formula],
    reasons: Callable[..., Proof] | None,
    measure: Measure | None = None,
    name: str = "",
) -> Theorem:
    if isinstance(source, Clause):
        clause, name, text, source = source, source.name, source.text, source.statement
    else:
        clause, text = None, first_paragraph(source)
        name = name or source.__name__.replace("_", "-")
    if reasons is None and not text:
        raise TypeError(f"the axiom {name} needs a docstring, for the report's trusted base")
    variables = tuple(_variable(*parameter) for parameter in parameter_types(source).items())
    try:
        outcome: Statement | Exception = stated(name, variables, statement, measure)
    except Exception as error:
        # Raised at each use. Raised here, on import, it would stop the rows that do not use it.
        outcome = error
    return Theorem._make(
        name=name, text=text, variables=variables, reasons=reasons, clause=clause, _stated=outcome
    )


def theorem(
    measure: Measure | None = None, name: str = ""
) -> Callable[[Callable[..., Proof]], Theorem]:
    """A helper lemma. Its generator yields the statement first, and then the facts."""
    return lambda proof: _define(
        proof,
        lambda *arguments: next(proof(*arguments)),
        lambda *arguments: islice(proof(*arguments), 1, None),
        measure,
        name,
    )


def proves(clause: Clause) -> Callable[[Callable[..., Proof]], Theorem]:
    """The proof of a clause, whose statement is the very one that the other methods run."""
    return lambda proof: _define(clause, clause.sentence, lambda *arguments: proof(*arguments))


def directly(clause: Clause) -> Theorem:
    """A clause that the solver proves from the definitions alone."""
    return proves(clause)(lambda *_: iter(()))


def axiom(statement: Callable[..., Formula]) -> Theorem:
    return _define(statement, statement, None)


def assumed(clause: Clause) -> Theorem:
    """An axiom that other methods can still test on numbers."""
    return _define(clause, clause.sentence, None)


def _first_for_all(whole: Term) -> Term:
    for part in whole.subterms(set()):
        if kind_of(part) == "all":
            return part
    raise TypeError(f'{whole} holds no "for all" or "exists"')


def unfold(*values: Any) -> Iterator[Fact]:
    """One step of the recursion that defines each sum, product, "for all" or repetition."""
    for value in values:
        is_formula = isinstance(value, Formula)
        whole = _first_for_all(folds.encoded(value)) if is_formula else as_term(value)
        match kind_of(whole):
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


def witness(formula: Formula | Fact, *outer: Index) -> Term:
    """Where the first "for all" of the formula fails, or its first "exists" holds, if anywhere.

    To reach an inner one, give the indices of those around it.
    """
    for_all = _first_for_all(formula.term if isinstance(formula, Fact) else folds.encoded(formula))
    for k in outer:
        for_all = _first_for_all(body_at(for_all, k))
    return folds.exception(for_all)
