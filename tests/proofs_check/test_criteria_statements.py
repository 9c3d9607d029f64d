"""The quantities of the row on the two criteria, at values worked out apart from the code."""

from fractions import Fraction as F

from proofs_check.claims import risk_criteria as rows
from proofs_check.statements import risk_criteria as s
from proofs_check.statements.notation import vector
from verify import best_mean_variance_arrangement, best_sharpe_arrangement
from verify.vector import Vector


def test_both_criteria_on_one_fair_step():
    # τ is twice a geometric number of tries, so Eτ = 4 and Var τ = 8.
    p = vector("1/2")
    assert (s.squared_sharpe(p), s.mean_variance(p, 1), s.mean_variance(p, F(-1, 2))) == (2, -4, 8)


def test_the_line_holds_the_items_and_positive_walls():
    # The odds are 2, 4, and twice 2^-8.
    line = s.walled(vector("1 2"), F(3), F(1), F(2))
    assert line.entries == vector("2/3 4/5 1/257 1/257").entries


def test_an_instance_needs_the_exact_total_and_a_large_base():
    w = vector("1 2 3")
    cases = [(3, 400), (3, 399), (4, 400)]
    assert [s.is_instance(w, 2, B, K).truth() for B, K in cases] == [True, False, False]


def test_the_grid_meets_the_hypotheses_with_and_without_a_packing():
    instances = [instance for d in (3, 4) for instance in rows.packing_instances(d)]
    assert all(s.is_instance(w, m, B, K).truth() for w, m, B, K, _ in instances)
    outcomes = {(m, s.fits(w, m, B).truth()) for w, m, B, _, _ in instances}
    assert outcomes == {(1, True), (2, True), (2, False), (3, True), (3, False)}


def test_a_larger_penalty_decides_too():
    for w, m, B, K, _ in rows.packing_instances(3):
        assert s.DECIDE.counterexample(w, m, B, K, F(7)) is None


def test_the_served_searches_find_the_same_maxima_on_an_instance():
    p, penalty = s.walled(vector("1 2 3"), 2, 3, 400), F(1, 200)
    sharpest = Vector(best_sharpe_arrangement(p.fractions))
    safest = Vector(best_mean_variance_arrangement(p.fractions, penalty))
    assert s.squared_sharpe(sharpest) == s.best_squared_sharpe(p)
    assert s.mean_variance(safest, penalty) == s.best_mean_variance(p, penalty)
