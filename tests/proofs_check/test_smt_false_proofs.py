"""Honest mistakes that would prove a false statement. Each must be refused, for its own cause."""

import copy
import dataclasses
import re
from fractions import Fraction as F

import pytest

from proofs_check.clauses import Clause
from proofs_check.formulas import at_most, between, both, equal, for_all, implies, less, same
from proofs_check.methods.check import Chunk
from proofs_check.methods.smt.check import every_d
from proofs_check.methods.smt.terms import REAL, function
from proofs_check.methods.smt.theorems import (
    Fact,
    Theorem,
    assumed,
    at,
    axiom,
    directly,
    proves,
    theorem,
    unfold,
)
from proofs_check.plan import Plan
from proofs_check.results import Inconclusive
from verify.arrangements import mirror
from verify.generic import Index, Number, Series, choose
from verify.vector import Vector

MISTAKES = []


def refused(cause):
    """The function builds the theorems of a row, which must not pass."""

    def note(build):
        MISTAKES.append(pytest.param(build, cause, id=build.__name__))
        return build

    return note


def objection(build):
    """Why the row does not pass, or None if it does."""
    try:
        row = every_d(build(), [])
        return row.run(row.clauses, Plan(), Chunk()).error
    except (TypeError, Inconclusive) as error:
        return str(error)


def one_to_d(d, *_):
    return 1, d


@theorem()
def trivial(n: Index):
    yield at_most(n, n)


def negative(n: Number):
    """Every number is negative."""
    return less(n, 0)


# Python that means something else when it is run again


@refused("sat to a step of the proof, bounded")
def helper_defined_in_a_loop():
    helpers = []
    for bound in (lambda d: 100, lambda d: d):

        @theorem()
        def bounded(x: Vector):
            yield at_most(x.d, bound(x.d))  # noqa: B023

        helpers.append(bounded)

    @theorem()
    def short(x: Vector):
        nonlocal bound
        yield at_most(x.d, 100)
        for bound in (lambda d: 100, lambda d: d):  # noqa: B007
            yield helpers[0](x)

    return [short]


@refused("no longer says what it said")
def clause_that_changes_after_its_proof():
    slack = 1

    def shifted(a: Number):
        return less(a, a + slack)

    proof = directly(Clause(shifted))
    slack = 0
    return [proof]


@refused("sat to a step")
def measure_that_changes():
    shifts = iter(range(1, -9, -1))

    @theorem(lambda n: next(shifts))
    def absurd(n: Index):
        yield less(n, 0)
        yield absurd(n)

    return [absurd]


@refused("sat to a step of the proof, absurd")
def series_that_changes():
    @theorem()
    def reflexive(f: Series):
        yield equal(f(1), f(1))

    @theorem()
    def absurd(n: Index):
        yield less(n, 0)
        values = iter([n, -1])
        yield reflexive(lambda k: next(values))

    return [absurd]


@refused("sat to a step")
def vector_rule_defined_in_a_loop():
    @theorem()
    def shifts_agree(x: Vector):
        def shifted(v, i):
            return v[i] + shift

        vectors = []
        for shift in (0, 1):  # noqa: B007
            vectors.append(x.derived(shifted))
        yield same(*vectors)

    return [shifts_agree]


@refused("sat to a step")
def repeated_step_defined_in_a_loop():
    @theorem()
    def steps_agree(x: Vector):
        def step(v):
            return move(v)

        vectors = []
        for move in (mirror, lambda v: v):  # noqa: B007
            vectors.append(x.repeated(step, 1))
        yield same(*vectors)

    return [steps_agree]


# Variables and names


@refused("uses n, which is not one of its parameters")
def vector_rule_with_a_hidden_parameter():
    @theorem()
    def raised(x: Vector, n: Index):
        yield equal(x.derived(lambda v, i: v[i] + n)[1], x[1] + n)

    return [raised]


@refused("uses x, which is not one of its parameters")
def lemma_that_captures_its_callers_variable():
    @theorem()
    def all_sorted(x: Vector):
        yield same(x.ascending(), x)

        @theorem()
        def captured(y: Vector):
            yield same(y, x)

        yield captured(x.ascending())

    return [all_sorted]


@refused("sat to a step")
def two_functions_of_one_name():
    f, g = function("f", [], REAL), function("f", [], REAL)

    @theorem()
    def alike(n: Index):
        yield equal(f(), g())

    return [alike]


@refused("sat to a step")
def function_named_as_an_operator():
    plus = function("+", [REAL, REAL], REAL)

    @theorem()
    def commutes(a: Number, b: Number):
        yield equal(plus(a, b), a + b)

    return [commutes]


# Sorts


@refused("is Real, not Int")
def true_division_in_an_index():
    def neighbours_agree(x: Vector, i: Index):
        return equal(x[i], x[i + 1])

    @theorem()
    def mentions(a: Number, b: Number):
        yield equal(a + b, b + a)

    @proves(Clause(neighbours_agree, {"i": lambda d: (1, d - 1)}))
    def proof(x: Vector, i: Index):
        # Rounded down, the first entry is the second, yet their definitions read x_i and x_{i+1}.
        yield mentions(mirror(x)[(2 * (x.d - i) + 1) / F(2)], mirror(x)[x.d - i])

    return [proof]


def claim(statement):
    """A row that asserts statement(x, i, a) for every vector, integer and real."""

    @theorem()
    def claimed(x: Vector, i: Index, a: Number):
        yield statement(x, i, a)

    return [claimed]


MISSTATED = {
    "half an index": (lambda x, i, a: equal(x[(2 * i + 1) / F(2)], x[i]), "is Real, not Int"),
    "remainder of a real": (lambda x, i, a: equal(x[i] % 1, 0), "is Real, not Int"),
    "quotient of a real": (lambda x, i, a: equal(a // 1, (a + F(1, 2)) // 1), "is Real, not Int"),
    "real bound": (lambda x, i, a: for_all(a, i, lambda k: at_most(a, k)), "is Real, not Int"),
    "real count": (lambda x, i, a: same(*[x.repeated(mirror, a)] * 2), "is Real, not Int"),
    "and of integers": (lambda x, i, a: equal(i & 1, i & 1), "is Int, not Bool"),
    "not of an integer": (lambda x, i, a: equal(~~i, i), "does not negate"),
    "not of a truth": (
        lambda x, i, a: equal(choose(~(i > 1), x[i], 0) + choose(i > 1, x[i], 0), x[i]),
        "does not negate",
    ),
    "power": (lambda x, i, a: less(0, a**i), "knows no powers"),
    "loop over positions": (lambda x, i, a: both(*(less(0, x[k]) for k in range(i))), "symbolic"),
    "ratio of integers": (lambda x, i, a: equal(i / 49 * 49, i), "is a float in Python"),
    "integer condition": (lambda x, i, a: at_most(0, choose(i, 1, 0)), "is Int, not Bool"),
    "sum of truths": (lambda x, i, a: at_most(0, (i > 0) + (i > 1)), "is Bool, not Int"),
    "float": (lambda x, i, a: less(a, a + 1 / 3), "float"),
    "two floats": (lambda x, i, a: less(0.3, 0.1 + 0.2), "float"),
    "equal formulas": (lambda x, i, a: ~equal(less(i, 0), less(i, 0)), "Comparison"),
    "equal vectors": (lambda x, i, a: ~equal(mirror(mirror(x)), x), "SymbolicVector is not a term"),
    "== on vectors": (
        lambda x, i, a: equal(mirror(mirror(x)) == x, False),
        "two vectors by identity",
    ),
    "!= on vectors": (
        lambda x, i, a: equal(mirror(mirror(x)) != x, True),
        "two vectors by identity",
    ),
    "and on formulas": (lambda x, i, a: less(i, i) and at_most(i, i), "does not allow a branch"),
    "or on formulas": (lambda x, i, a: ~(less(i, i) or at_most(i, i)), "does not allow a branch"),
    "chained comparison": (lambda x, i, a: equal(0 < i <= i, True), "symbolic"),
    "index in a set": (lambda x, i, a: equal(i in {1, 2}, False), "does not allow a hash"),
    "loop over a vector": (lambda x, i, a: both(*map(less, x, [])), "not iterable"),
    "no formula": (lambda x, i, a: trivial(i), "not a formula"),
}
MISTAKES += [
    pytest.param(lambda statement=statement: claim(statement), cause, id=name)
    for name, (statement, cause) in MISSTATED.items()
]


@refused("is Real, not Int")
def real_index_in_a_citation():
    @theorem()
    def nothing_between(n: Index):
        yield ~both(less(0, n), less(n, 1))

    @theorem()
    def absurd(a: Number):
        yield less(a, 0)
        yield nothing_between(F(1, 2))

    return [absurd]


@refused("is Real, not Int")
def real_measure():
    @theorem(lambda a: a)
    def nothing_positive(a: Number):
        yield at_most(a, 0)
        yield nothing_positive(a / 2)

    return [nothing_positive]


@refused("is Real, not Int")
def real_index_in_a_for_all():
    @theorem()
    def absurd(n: Index):
        yield less(n, 0)
        ends = for_all(n, n + 1, lambda k: ~both(less(n, k), less(k, n + 1)))
        yield at(ends, n + F(1, 2))

    return [absurd]


@refused("takes 1 argument")
def series_with_two_arguments():
    @theorem()
    def confused(f: Series):
        yield equal(f(1, 2), f(1, 2))

    return [confused]


# Clauses


@refused("must end with the parameters j, i")
def ranges_in_another_order_than_the_parameters():
    def ordered(x: Vector, i: Index, j: Index):
        return at_most(i, j)

    return [directly(Clause(ordered, {"j": one_to_d, "i": lambda d, j: (j, d)}))]


@refused("range of k takes j for i")
def range_that_names_another_index():
    def ordered(x: Vector, i: Index, j: Index, k: Index):
        return between(i, k, x.d)

    over = {"i": one_to_d, "j": one_to_d, "k": lambda d, j, i: (j, d)}
    return [directly(Clause(ordered, over))]


@refused("a is an Index in below-its-square, so it needs a range")
def number_annotated_as_an_index():
    def below_its_square(a: Index):
        return at_most(a, a * a)

    return [directly(Clause(below_its_square))]


@refused("i has a range in positive, so it must be an Index")
def index_annotated_as_a_number():
    def positive(x: Vector, i: Number):
        return less(0, i)

    return [directly(Clause(positive, {"i": one_to_d}))]


# Facts and theorems that no rule made


def forging(forge):
    @theorem()
    def absurd(n: Index):
        yield less(n, 0)
        yield forge(n < 0, trivial(n))

    return [absurd]


def overwritten(false, fact):
    fact.term = false
    return fact


FORGERIES = {
    "Fact": (lambda false, fact: Fact(false), "only by"),
    "subclass": (lambda false, fact: type("Mine", (Fact,), {})(false), "only by"),
    "replace": (lambda false, fact: dataclasses.replace(fact, term=false), "dataclass"),
    "assignment": (overwritten, "cannot be changed"),
    "copy": (lambda false, fact: overwritten(false, copy.copy(fact)), "only by"),
    "bare term": (lambda false, fact: false, "did not derive"),
    "Theorem": (lambda false, fact: Theorem("t", "", {}, None, None), "only by"),
    "unfolded number": (lambda false, fact: unfold(choose(false, 1, 0)), "nothing to unfold"),
}
MISTAKES += [
    pytest.param(lambda forge=forge: forging(forge), cause, id=name)
    for name, (forge, cause) in FORGERIES.items()
]


@refused("dataclass")
def proof_relabelled_with_another_clause():
    return [dataclasses.replace(trivial, name="negative", clause=Clause(negative))]


@refused("no theorem of this row proves negative")
def row_that_assumes_its_clause():
    return [assumed(Clause(negative))]


@refused("needs a docstring")
def axiom_that_the_report_would_show_as_blank():
    def anything(n: Index):
        return less(n, 0)

    trusted = axiom(anything)

    @theorem()
    def corollary(n: Index):
        yield less(n, 1)
        yield trusted(n)

    return [corollary]


@refused("circular")
def rows_that_borrow_from_each_other():
    def below_zero(n: Number):
        return less(n, 0)

    hen = proves(Clause(negative))(lambda n: iter([egg(n)]))
    egg = proves(Clause(below_zero))(lambda n: iter([hen(n)]))
    return [hen]


@pytest.mark.parametrize(("build", "cause"), MISTAKES)
def test_the_mistake_is_refused(build, cause):
    assert re.search(cause, objection(build) or "it passed")


def test_the_same_harness_passes_a_true_statement():
    assert objection(lambda: claim(lambda x, i, a: same(mirror(mirror(x)), x))) is None


def test_a_row_cannot_be_run_on_a_clause_that_it_does_not_prove():
    def some_negative(n: Number):
        return implies(less(n, 0), less(n, 0))

    row = every_d([directly(Clause(some_negative))], [])
    with pytest.raises(Inconclusive, match="no theorem of this row proves"):
        row.run([row.clauses[0].variant("wider", statement=negative)], Plan(), Chunk())


def test_an_axiom_is_listed_however_far_down_it_is_cited():
    trusted = axiom(negative)

    def below_one(n: Number):
        return less(n, 1)

    borrowed = proves(Clause(below_one))(lambda n: iter([trusted(n)]))

    @theorem()
    def below_two(n: Index):
        yield less(n, 2)
        yield borrowed(n)

    row = every_d([below_two], [])
    assert (row.axioms(), row.borrowed(), row.proved()) == ([trusted], [borrowed], [below_two])
