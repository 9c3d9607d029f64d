"""The solver proves what it is given. Here its terms are evaluated with the plain functions.

Every fact given to the solver must come out true, and every encoded clause must come out as the
clause itself does on Fractions.
"""

import math
import operator
import random
from fractions import Fraction as F
from functools import partial
from itertools import product

import pytest

from proofs_check.methods.smt.binding import DEFINITIONS, construction_of
from proofs_check.methods.smt.folds import encoded
from proofs_check.methods.smt.obligations import obligation, with_definitions
from proofs_check.methods.smt.terms import INT, VEC, is_constant
from proofs_check.methods.smt.vectors import as_argument
from proofs_check.registry import CLAIMS, proofs_of
from verify import escape_time
from verify.vector import Vector

PROOFS = [proof for claim in CLAIMS.values() for proof in proofs_of(claim)]
THEOREMS = {theorem.name: theorem for proof in PROOFS for theorem in proof.proved()}
CLAUSES = {
    f"{clause.name} {clause.change}".encode("ascii", "ignore").decode(): (theorem, clause)
    for proof in PROOFS
    for theorem in (*proof.theorems, *proof.axioms())
    for clause in (theorem.clause, *proof.false_variants)
    if clause and theorem.clause is (clause.original or clause)
}
POOLS = [[F(1, 2), F(2, 3), F(9, 10)], [F(1, 5), F(1, 3), F(3, 4)], [F(-2), F(0), F(3), F(5)]]


def sorting(x):
    return sorted(range(1, x.d + 1), key=x.__getitem__)


def mean_escape(p, start):
    defined = 0 <= start <= p.d + 1 and all(0 <= value < 1 for value in p.entries)
    return escape_time(p.entries, start) if defined else 0


class Total(Vector):
    """SMT-LIB's functions are total, so a position outside has some value too."""

    def __getitem__(self, i):
        return super().__getitem__(i) if 1 <= i <= self.d else F(7)

    def __eq__(self, other):
        return self.entries == other.entries


MEANINGS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda a, b: F(a) / b if b else 0,
    "div": operator.floordiv,
    "mod": operator.mod,
    "=": operator.eq,
    "<=": operator.le,
    "<": operator.lt,
    "and": operator.and_,
    "or": operator.or_,
    "not": operator.not_,
    "ite": lambda condition, yes, no: yes if condition else no,
    "to_real": F,
    "entry": Total.__getitem__,
    "ascending": Total.ascending,
    "difference": lambda x, y: next((i for i in range(1, x.d + 1) if x[i] != y[i]), 0),
    "origin": lambda x, i: sorting(x)[i - 1] if 1 <= i <= x.d else 0,
    "rank": lambda x, i: sorting(x).index(i) + 1 if 1 <= i <= x.d else 0,
    "mean_escape": mean_escape,
}


def constant(value):
    return lambda: value


class Model:
    """Evaluates terms, given a function for each variable."""

    def __init__(self, d, values):
        self.d, self.values, self.known = d, values, {}

    def __call__(self, part):
        if id(part) not in self.known:
            self.known[id(part)] = part.symbol.value if is_constant(part) else self._value(part)
        return self.known[id(part)]

    def _body(self, definition, *arguments):
        """By evaluation alone, so that the core's substitution is tested and not relied on."""
        bound = dict(zip(definition.bound, map(constant, arguments), strict=True))
        return Model(self.d, {**self.values, **bound})(definition.body)

    def _value(self, part):
        symbol, kind, arguments = (
            part.symbol,
            construction_of(part),
            list(map(self, part.arguments)),
        )
        if kind is None:
            meaning = self.values.get(symbol) or {"d": constant(self.d)}.get(symbol.name)
            return (meaning or MEANINGS[symbol.name])(*arguments)
        body = partial(self._body, DEFINITIONS[symbol])
        if kind == "entrywise":
            return Total(body(*arguments, i) for i in range(1, self.d + 1))
        if kind == "repetition":
            return arguments[0].repeated(body, arguments[1])
        first, last, *parameters = arguments
        bodies = {k: body(k, *parameters) for k in range(first, last + 1)}
        if kind == "exception":
            return next((k for k, holds in bodies.items() if not holds), 0)
        return {"sum": sum, "product": math.prod, "all": all}[kind](bodies.values())


def random_value(variable, d, pool, generator):
    if variable.sort == VEC:
        return constant(Total(generator.choices(pool, k=d)))
    values = generator.choices(range(d + 2) if variable.sort == INT else pool, k=5)
    return lambda k=0: values[k % 5]


@pytest.mark.parametrize("theorem", THEOREMS.values(), ids=THEOREMS)
def test_all_that_the_solver_is_told_is_true(theorem):
    task, generator = obligation(theorem), random.Random(0)
    assertions = list(with_definitions([*task.facts, task.statement.term]))
    for d, pool in product((1, 3, 4), POOLS):
        model = Model(d, {v: random_value(v, d, pool, generator) for v in theorem.variables})
        assert [repr(a) for a in assertions if model(a) is not True] == []


def small_subjects(clause):
    pool = [clause.domain.from_odds(F(v)) for v in (1, 2, 5)]
    kinds = list(clause.subject.values())
    if Vector not in kinds:
        return [(1, subject) for subject in product(pool, repeat=len(kinds))]
    shapes = (
        [(1, pool), (2, pool), (3, pool), (4, pool[:2])] if len(kinds) == 1 else [(2, pool[:2])]
    )
    return [
        (d, subject)
        for d, values in shapes
        for subject in product([Total(x) for x in product(values, repeat=d)], repeat=len(kinds))
    ]


@pytest.mark.parametrize(("theorem", "clause"), CLAUSES.values(), ids=CLAUSES)
@pytest.mark.end_to_end
def test_the_encoding_equals_the_plain_clause_on_all_small_cases(theorem, clause):
    sentence = clause.sentence(*map(as_argument, theorem.variables))
    hypothesis, conclusion = encoded(sentence.condition), encoded(sentence.then)
    for d, subject in small_subjects(clause):
        plain = [Vector(x.entries) if isinstance(x, Vector) else x for x in subject]
        for indices, formula in clause.instances(plain):
            values = map(constant, [*subject, *indices.values()])
            model = Model(d, dict(zip(theorem.variables, values, strict=True)))
            assert (model(hypothesis), model(conclusion)) == (True, formula.truth())
