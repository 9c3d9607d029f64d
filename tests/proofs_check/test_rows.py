"""How results become statuses, and what derived evidence survives."""

from dataclasses import replace
from fractions import Fraction as F

import pytest

from proofs_check.claims.claim import Claim
from proofs_check.claims.improving import SUMS_FLIPPED
from proofs_check.claims.maximum import SORTED_IS_SLOWEST, SORTED_SUFFICES
from proofs_check.formulas import at_most, equal, implies, less
from proofs_check.methods import maximisers
from proofs_check.methods.certificates import DirectCertificate, PairCertificate
from proofs_check.methods.sweep import Sweep
from proofs_check.plan import Plan, Reach
from proofs_check.registry import CLAIMS
from proofs_check.running.tasks import jobs, select, tasks
from proofs_check.statements import improving, maximum
from proofs_check.statements.notation import vector
from verify.vector import Vector

THEOREMS = ["theorem-8", "theorem-6", "theorem-4"]


@pytest.fixture
def row_of(monkeypatch, run):
    def made(*checks, **options):
        monkeypatch.setitem(CLAIMS, "trial", Claim("trial", "", "", checks))
        return run("trial", **options)["trial"]

    return made


def clause(statement):
    return improving.SUMS.variant("trial", statement=statement, over={})


def sweep(statement):
    return Sweep([clause(statement)], [SUMS_FLIPPED])


def kinds(row):
    return {(e.kind, e.method, e.max_d) for e in row.evidence}


@pytest.mark.end_to_end
def test_derived_evidence_is_as_weak_as_its_weakest_row(run):
    rows = run(*THEOREMS, "proposition-13", "budget-example")
    assert set(rows) == {*THEOREMS, "proposition-13", "budget-example"}
    for name in THEOREMS:
        assert {("all-d", "SMT", None), ("all-inputs", "derived", 4)} <= kinds(rows[name])
    assert ("all-d", "derived", None) in kinds(rows["proposition-13"])
    best = rows["budget-example"].evidence[0]
    assert (best.kind, best.max_d, best.whole, bool(best.unchecked)) == (
        "all-inputs",
        4,
        True,
        True,
    )


@pytest.mark.end_to_end
def test_a_failing_lemma_10_takes_the_theorems_derived_evidence(monkeypatch, run):
    broken = PairCertificate([SUMS_FLIPPED], [SUMS_FLIPPED])
    lemma = CLAIMS["lemma-10"]
    monkeypatch.setitem(CLAIMS, "lemma-10", replace(lemma, checks=[*lemma.checks, broken]))
    rows = run(*THEOREMS)
    assert (rows["lemma-10"].status, rows["lemma-10"].evidence) == ("fail", [])
    for name in THEOREMS:
        methods = {e.method for e in rows[name].evidence}
        assert "sweep" in methods
        assert not methods & {"derived", "SMT"}
        assert any("withdrawn" in note for note in rows[name].notes)


def test_a_failure_gives_the_shortest_counterexample_and_its_replay(row_of):
    row = row_of(Sweep([SUMS_FLIPPED], [SUMS_FLIPPED]))
    assert (row.status, row.counterexample.d) == ("fail", 3)
    assert row.replay == 'pendulum-proofs --only trial --vector "1/3 1/5 3/7"'
    again = row_of(*CLAIMS["trial"].checks, vector=(F(1, 5), F(3, 7), F(1, 3)))
    assert again.counterexample == row.counterexample


def test_a_surviving_variant_is_an_error(row_of):
    row = row_of(Sweep([improving.SUMS], [improving.SUMS.variant("no change")]))
    assert (row.status, row.errors) == ("error", ['sweep: "no change" was not refuted'])
    assert row_of(Sweep([improving.SUMS], [])).status == "error"


def test_a_condition_that_is_never_met_is_an_error(row_of):
    def vacuous(x: Vector):
        return implies(less(x[1], 0), less(1, 0))

    assert row_of(sweep(vacuous)).errors == ["sweep: no case tested vacuous"]


def test_an_empty_range_is_an_error(row_of):
    empty = improving.SUMS.variant("", over={"l": lambda d: (1, 0), "m": lambda d, l: (1, d)})
    assert row_of(Sweep([empty], [SUMS_FLIPPED])).status == "error"


def test_a_run_too_shallow_for_a_condition_says_so(run):
    row = run("lemma-20", max_d=3)["lemma-20"]
    assert row.status == "pass"
    assert "sweep: no case tested a-right-window-exceeds" in row.notes


def test_a_crash_is_an_error_and_a_failure_outranks_it(row_of):
    def crashes(x: Vector):
        return equal(x[0], 0)

    def false(x: Vector):
        return less(x[1], 0)

    assert "crashed with IndexError" in row_of(sweep(crashes)).errors[0]
    assert row_of(sweep(crashes), sweep(false)).status == "fail"


def test_a_clause_that_cannot_print_is_an_error_of_its_own_row(row_of):
    def misspelt(x: Vector):
        return equal(x[1], x[1] if type(x.d) is int else x.lenght)

    (error,) = row_of(sweep(misspelt)).errors
    assert error.startswith("printing misspelt: crashed with AttributeError")


def test_rows_that_share_a_sweep_fail_and_crash_alone(monkeypatch, run):
    def crashes(x: Vector):
        return equal(x[0], 0)

    trials = {"crashes": sweep(crashes), "false": Sweep([SUMS_FLIPPED], [SUMS_FLIPPED])}
    for name, check in trials.items():
        monkeypatch.setitem(CLAIMS, name, Claim(name, "", "", [check]))
    names, plan = [*trials, "lemma-15"], Plan(max_d=4)
    shared = jobs(tasks(select([CLAIMS[name] for name in names], plan), plan))
    assert set(names) in [{task.claim for task in job} for job in shared]
    together = run(*names)
    assert [together[name].status for name in names] == ["error", "fail", "pass"]
    assert together["lemma-15"] == run("lemma-15")["lemma-15"]


def test_a_true_clause_without_a_certificate_is_no_pass(row_of):
    def squares(x: Vector):
        return at_most(2 * x[1], x[1] * x[1] + 1)

    check = DirectCertificate([clause(squares)], [SORTED_SUFFICES], depth=Reach(1, 1))
    assert "no counterexample was found" in row_of(check).errors[0]


def test_a_certificate_finds_a_counterexample_away_from_its_sample_point(row_of):
    def shrinks(x: Vector):
        return at_most(x[1] * x[1], x[1])

    check = DirectCertificate([clause(shrinks)], [SORTED_SUFFICES], depth=Reach(1, 1))
    assert row_of(check).status == "fail"


@pytest.mark.parametrize("error", [F(1, 10**90), F(-1, 10**90)])
def test_the_sweep_notices_when_it_disagrees_with_escape_time(monkeypatch, row_of, error):
    exact = maximisers.escape_time
    monkeypatch.setattr(maximisers, "escape_time", lambda p: exact(p) + error)
    assert row_of(maximisers.Maximisers([maximum.SLOWEST], [SORTED_IS_SLOWEST])).status == "error"


def test_champions_must_be_orders_of_the_vector(row_of):
    foreign = maximum.SLOWEST.variant("", champions=lambda p: [Vector([F(99, 100)] * p.d)])
    assert not row_of(maximisers.Maximisers([foreign], [SORTED_IS_SLOWEST])).status.good


def test_a_witness_that_stops_refuting_fails_the_row(monkeypatch, run):
    claim = CLAIMS["remark-11"]
    assert run("remark-11")["remark-11"].status == "corrected"
    harmless = replace(claim.errata[1], witness=[vector("1 2 3")])
    monkeypatch.setitem(CLAIMS, "remark-11", replace(claim, errata=[harmless]))
    row = run("remark-11")["remark-11"]
    assert row.status == "fail"
    assert "no longer refutes" in row.failures[0]
