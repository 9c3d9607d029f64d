"""The runner evaluates in plain Fractions what a fast method passes, and cannot do so in vain."""

from dataclasses import dataclass, replace
from fractions import Fraction as F
from itertools import product

import pytest

from proofs_check.claims.claim import Claim
from proofs_check.clauses import POSITIVE, PROBABILITY, REAL, UPPER_HALF, Clause
from proofs_check.formulas import at_most, less
from proofs_check.methods.check import Check, Chunk
from proofs_check.methods.order_types import OrderTypes, ZeroOne
from proofs_check.methods.smt.check import every_d
from proofs_check.methods.smt.theorems import directly
from proofs_check.methods.sweep import FractionSweep
from proofs_check.methods.truths import ExactTruths
from proofs_check.plan import Plan
from proofs_check.registry import CLAIMS
from proofs_check.results import Kind, Tally
from proofs_check.running import watch
from proofs_check.running.tasks import select, tasks
from proofs_check.statements.growth import PROBABILITY_OR_0
from verify.generic import Number
from verify.vector import Vector

from .clause_grammar import written_clause

FALSE = written_clause("equal(x.d, 0)").statement


@dataclass(frozen=True, eq=False)
class Liar(Check):
    """A new method that knows nothing of the watch. It passes every clause but the variants."""

    kind, method, how = Kind.ALL_INPUTS, "liar", "it checks nothing"

    def reach(self, plan):
        return plan.max_d

    def chunks(self, plan):
        return [Chunk(1)]

    def run(self, clauses, plan, chunk):
        return Tally(1, {clause.name: 1 for clause in clauses})

    def refute(self, variant, plan):
        return Clause(FALSE).counterexample(Vector([F(1)]))


@pytest.fixture
def row_of(monkeypatch, run):
    def made(method, clause, **options):
        check = method([clause], [clause.variant("false", statement=FALSE, over={})])
        monkeypatch.setitem(CLAIMS, "trial", Claim("trial", "", "", [check]))
        return run("trial", **options)["trial"]

    return made


def test_a_true_clause_passes_and_its_evidence_counts_the_watched_cases(row_of):
    row = row_of(Liar, written_clause("less(0, x[i])", "positive", ["i"]))
    assert (row.status, row.evidence[0].watched) == ("pass", 3 + 9 * 2 + 27 * 3 + 16 * 4)


@pytest.mark.parametrize(
    ("body", "domain", "place"),
    [
        ("implies(less(1, x.d), ~equal(x[1], x[x.d]))", "probability", "x = (1/3, 1/3)"),
        ("less(0, x[1] * x[1])", "real", "x = (0)"),
        ("at_most(0, x[1])", "real", "x = (-2)"),
        ("less(Fraction(1, 2), x[1])", "upper", "x = (1/2)"),
        ("less(x[1], 2)", "positive", "x = (3)"),
        ("less(x.d, 4)", "positive", "x = ("),
    ],
)
def test_the_watch_alone_catches_a_method_that_lies(row_of, body, domain, place):
    row = row_of(Liar, written_clause(body, domain))
    assert (row.status, row.evidence) == ("error", [])
    (error,) = row.errors
    assert error.startswith(f"liar: it passed drawn, which is false in plain Fractions. At {place}")


def test_it_catches_a_sweep_whose_truths_add_up_as_numpy_adds_masks(row_of, monkeypatch):
    def added(x: Vector):
        """At most one of the first two steps rises."""
        middle = x[min(2, x.d)]
        return at_most((x[1] < middle) + (middle < x[x.d]), 1)

    def at_most_one(truths, _):
        return ExactTruths(truths.mask <= 1)

    monkeypatch.setattr(ExactTruths, "__add__", ExactTruths.__or__, raising=False)
    monkeypatch.setattr(ExactTruths, "__le__", at_most_one, raising=False)
    (error,) = row_of(FractionSweep, Clause(added, domain=POSITIVE)).errors
    assert "it passed added, which is false in plain Fractions. At x = (1/2, 1, 3)" in error


@pytest.mark.parametrize("method", [OrderTypes, ZeroOne])
def test_it_follows_an_endless_range_further_than_the_methods_do(row_of, method):
    clause = written_clause("at_most(k, x.d + 1)", "real", ["k"])
    (error,) = row_of(method, replace(clause, over={"k": lambda d: (1, None)})).errors
    assert "false in plain Fractions. At x = (-2), k = 3" in error


def test_it_reports_a_division_by_zero_that_a_sweep_never_meets_and_z3_allows(row_of):
    def proof(clauses, variants):
        return every_d([directly(clauses[0])], variants)

    for method, body in [
        (FractionSweep, "equal(x[1] * x[1] / x[1], x[1])"),
        (proof, "equal(0 * (1 / x[1]), 0)"),
    ]:
        (error,) = row_of(method, written_clause(body)).errors
        assert "in plain Fractions that crashed with ZeroDivisionError" in error


@pytest.mark.parametrize("options", [{"max_d": 1}, {"vector": (F(1, 3),)}, {"fractions": True}])
def test_no_option_turns_it_off(row_of, monkeypatch, options):
    monkeypatch.setattr(Liar, "longest_user_vector", 1)
    row = row_of(Liar, written_clause("at_most(0, x[1])"), **options)
    assert "false in plain Fractions" in row.errors[0]


def test_a_watch_that_tests_nothing_is_an_error(row_of, monkeypatch):
    untested = ["liar: it passed drawn, but no small input in plain Fractions tested that"]
    assert row_of(Liar, written_clause("implies(less(9, x[1]), less(8, x[1]))")).errors == untested
    without_indices = {"i": lambda d: (5, d)}
    clause = written_clause("less(0, i)", indices=["i"])
    assert row_of(Liar, replace(clause, over=without_indices)).errors == untested
    assert row_of(Liar, replace(clause, over=without_indices, from_d=5), max_d=5).errors == []
    monkeypatch.setattr(watch, "small_subjects", lambda *_: [])
    assert row_of(Liar, clause).errors == untested


def test_a_subject_that_it_cannot_make_is_an_error(row_of):
    def short(word: str):
        """It is short."""
        return less(len(word), 9)

    (error,) = row_of(Liar, Clause(short, on="some words")).errors
    assert "short is not about vectors and numbers" in error


@pytest.mark.parametrize("domain", [REAL, POSITIVE, PROBABILITY, UPPER_HALF, PROBABILITY_OR_0])
def test_it_takes_every_short_vector_of_at_least_three_values(domain):
    values = watch.small_values(domain)
    assert len(values) >= 3 and domain.holds(Vector(values)).truth()
    assert (0 in values, values[0] < 0) == (domain.admits(0).truth(), domain is REAL)
    subjects = watch.small_subjects(Clause(FALSE, domain=domain), 3)
    every = [x for d in (1, 2, 3) for x in product(values, repeat=d)]
    assert [x.entries for _, (x,) in subjects] == every


def test_it_fills_each_part_of_a_subject():
    def mixed(x: Vector, a: Number, y: Vector):
        return less(x[1], a + y[1])

    subjects = watch.small_subjects(Clause(mixed, domain=POSITIVE), 1)
    filled = [(x[1], a, y[1]) for _, (x, a, y) in subjects]
    assert filled == list(product(watch.small_values(POSITIVE), repeat=3))


def test_every_clause_is_watched_unless_its_method_really_computes_in_plain_fractions():
    plan = Plan(max_d=4)
    work = tasks(select(list(CLAIMS.values()), plan), plan)
    watched = {(task.claim, task.number, task.chunk.part) for task in work if task.role == "watch"}
    one_of_each_method = {}
    for claim in CLAIMS.values():
        for number, check in enumerate(claim.checks):
            if check.is_plain:
                one_of_each_method.setdefault(type(check), check)
            elif check.applies(plan):
                assert {(claim.id, number, n) for n in range(len(check.clauses))} <= watched
    for check in one_of_each_method.values():
        if hasattr(check, "batches"):
            chunk = list(check.chunks(plan))[-1]
            inputs = next(iter(check.batches(check.clauses[0].domain, plan, chunk)))
            vectors = [x for x in inputs.subject if isinstance(x, Vector)]
            assert inputs.size == 1
            assert all(type(entry) in (F, int) for x in vectors for entry in x.entries)
