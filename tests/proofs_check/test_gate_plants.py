"""Changes to the code that leave a row green, and that the gate must stop."""

import hashlib
import json
from copy import deepcopy
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction as F

import pytest

from proofs_check.methods import vectors
from proofs_check.methods.instances import Witnesses
from proofs_check.methods.sweep import FractionSweep
from proofs_check.plan import Plan
from proofs_check.registry import CLAIMS
from proofs_check.report.baseline import regressions
from proofs_check.report.machine import as_json
from proofs_check.report.stored import parse_result
from proofs_check.results import COQ, DERIVED, Evidence, Kind, Row, Run
from proofs_check.running.digests import digests
from proofs_check.statements.oracle import Call
from verify.vector import Vector

NEW_KEYS = ["listed", "watched", "axiom_formulas", "caveats"]


@pytest.fixture
def result(run):
    def of(name, max_d=2):
        rows = run(name, max_d=max_d)
        assert all(row.status.good for row in rows.values())
        return Run(Plan(max_d=max_d), list(rows.values()))

    return of


def losses(before, after):
    return " ".join(regressions(parse_result(as_json(before)), after))


def plant(monkeypatch, name, number, **changes):
    checks = list(CLAIMS[name].checks)
    checks[number] = replace(checks[number], **changes)
    monkeypatch.setitem(CLAIMS, name, replace(CLAIMS[name], checks=checks))


@pytest.mark.end_to_end
def test_an_axiom_that_loses_its_hypothesis(copy, proofs):
    options = ["--only=lemma-3", "--max-d=1", "--jobs=1", "--format=json"]
    proofs(*options, "--output", copy.folder / "old.json")
    copy.edit(
        "proofs_check/proofs/rearranging.py",
        "return implies(rearranged(y, x, origin, back), outcome)",
        "return outcome",
    )
    ending = copy.run(*options, "--baseline=old.json")
    result = json.loads(ending.out)
    assert (ending.code, result["claims"][0]["status"]) == (1, "pass")
    (regression,) = result["regressions"]
    assert "the axiom sorting-is-unique was" in regression
    assert 'now reads "for all y, x, origin, back: sort(y) = sort(x) and' in regression


def test_a_changed_vector_of_a_sweep(result, monkeypatch):
    before = result("lemma-15")
    assert losses(before, result("lemma-15", max_d=3)) == ""
    monkeypatch.setitem(vectors.LISTED, "mixed", lambda k, d: F(1))
    found = losses(before, result("lemma-15"))
    assert '(sweep): its list "mixed" no longer has 2 of its 2 inputs' in found
    assert '(sweep in Fractions): its list "mixed"' in found


def test_a_changed_value_of_a_grid_but_not_another_order_or_a_further_input(result, monkeypatch):
    name = "figure-9-values"
    before, (first, *others) = result(name), CLAIMS[name].checks[0].subjects(0)
    changed = [Vector(value + F(1, 10**30) for value in first[0].entries), first[1]]
    plant(monkeypatch, name, 0, subjects=lambda _: [*others, changed, first])
    assert losses(before, result(name)) == ""
    plant(monkeypatch, name, 0, subjects=lambda _: [*others, changed])
    assert 'its list "inputs" no longer has 1 of its 3 inputs' in losses(before, result(name))


def test_a_changed_input_of_a_clause_that_has_its_own(result, monkeypatch):
    before = result("sharpe-ratio")
    monkeypatch.setattr(Witnesses, "inputs", lambda _, clause: [clause.at.ascending()])
    assert "no longer has 1 of its 1 inputs" in losses(before, result("sharpe-ratio"))


def test_every_check_on_chosen_inputs_lists_them():
    for claim in CLAIMS.values():
        for check in claim.checks:
            if check.kind not in (Kind.ALL_D, Kind.ALL_INPUTS) and check.method != "Hypothesis":
                plan = Plan(max_d=max(clause.from_d for clause in check.clauses))
                listed = (
                    each for chunk in check.chunks(plan) for each in check.listed(plan, chunk)
                )
                assert next(listed, None), claim.id


def test_a_digest_depends_on_the_exact_values_alone():
    def of(*subject):
        return digests([("list", subject)])["list"][0]

    assert of(Vector([F(1, 3), F(-17)]), 2) == hashlib.sha256(b"((1/3,-11/1),2/1)").hexdigest()[:8]
    assert of({1: 2, 3: 4}, {5, 6}) == of({3: 4, 1: 2}, {6, 5})
    different = [F(1, 2), 0.5, "1/2", Decimal("0.5"), [F(1, 2)], 1, True, None, 3**70_000]
    different += [Call([1], 2), Call([1, 2]), Call([1], start=2), Call([1], steps=2)]
    assert len(set(map(of, different))) == len(different)
    for opaque in (object(), len, of, iter([1])):
        with pytest.raises(TypeError, match="cannot pin"):
            of(opaque)


def with_coq(run):
    run.rows[0].evidence.insert(0, Evidence(Kind.ALL_D, COQ, None))
    return run


def test_a_deleted_step_in_prose_with_or_without_coq(result, monkeypatch):
    before = result("lemma-23")
    # Coq takes the star from the table, and the step still stands with the proof that needs it.
    assert losses(before, with_coq(deepcopy(before))) == ""
    plant(monkeypatch, "lemma-23", 0, unchecked="convexity at midpoints is enough")
    assert losses(before, result("lemma-23")) == ""
    plant(monkeypatch, "lemma-23", 0, unchecked="")
    after = result("lemma-23")
    assert "(SMT): its step in prose is gone" in losses(before, after)
    assert "(SMT): its step in prose is gone" in losses(before, with_coq(after))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"unchecked": ""}, "step in prose is gone"),
        ({"rests_on": ()}, "no longer rests on lemma-3"),
    ],
)
def test_an_argument_in_prose_that_loses_its_step_or_a_premise(change, message):
    def run_with(evidence):
        return Run(Plan(), [Row("theorem-4", "", "", evidence=[evidence])])

    derived = Evidence(Kind.ALL_D, DERIVED, None, rests_on=("lemma-3",), unchecked="a step")
    assert message in losses(run_with(derived), run_with(replace(derived, **change)))


def test_a_deleted_caveat_and_a_method_that_slips_the_watch(result, monkeypatch):
    before = result("lemma-23")
    sweep = next(e for e in before.rows[0].evidence if e.method == "sweep in Fractions")
    assert sweep.caveats == ("it covers only the midpoint of each order with the sorted order",)
    with monkeypatch.context() as patch:
        plant(patch, "lemma-23", 1, caveat="")
        assert "it has lost a caveat" in losses(before, result("lemma-23"))
    monkeypatch.setattr(FractionSweep, "is_plain", True)
    assert "no longer evaluated in plain Fractions" in losses(before, result("lemma-23"))


def test_a_part_that_is_passed_off_as_the_whole(result, monkeypatch):
    before = result("law-mirror")
    plant(monkeypatch, "law-mirror", 0, whole=True)
    assert "now claims the whole" in losses(before, result("law-mirror"))


def test_a_baseline_without_the_new_keys_passes(result):
    run = result("lemma-18")
    old = json.loads(as_json(run))
    for evidence in old["claims"][0]["evidence"]:
        for key in NEW_KEYS:
            del evidence[key]
    assert list(regressions(parse_result(json.dumps(old)), run)) == []


def test_explain_prints_each_axioms_formula_and_each_caveat(proofs):
    text = " ".join((proofs("explain", "3").out + proofs("explain", "12").out).split())
    assert "for all y, x, origin, back: if [for all 1 ≤ i ≤ d: 1 ≤ origin(i) ≤ d and" in text
    assert "sort(x)_i = x_{origin(x;i)}" in text
    assert "it follows k only to d + 1" in text
