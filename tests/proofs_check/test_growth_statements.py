"""The quantities of the rows on growth, at values worked out apart from the code."""

from fractions import Fraction as F

import pytest

from proofs_check.claims import growth as rows
from proofs_check.statements import growth as s
from proofs_check.statements.notation import vector
from verify.escape import E


@pytest.mark.parametrize(("p", "M"), [("3/4 1/4 2/3", 6), ("0 1/2 1/3", 1), ("9/10", 9)])
def test_the_barrier_multiplies_the_odds_above_one(p, M):
    assert s.barrier(vector(p)) == M


def test_the_domain_holds_zero_and_not_one():
    admitted = [s.PROBABILITY_OR_0.admits(v).truth() for v in (F(-1, 9), 0, F(8, 9), 1)]
    assert admitted == [False, True, True, False]


@pytest.mark.parametrize(("a", "capped"), [("1/4", False), ("1/3", True), ("1/2", False)])
def test_a_cap_lies_between_the_entries_and_a_half(a, capped):
    assert s.capped_below_half(vector("0 1/3 1/4"), F(a)).truth() is capped


def test_the_two_means_of_a_law():
    law = vector("1/5 1/5 2/3")  # the odds are 1/4, 1/4 and 2
    assert (s.mean_odds(law), s.growth_rate(law)) == (F(5, 6), F(4, 3))
    assert type(s.growth_rate(vector("0 1/4"))) is F


def test_draws_are_independent_and_repeats_weigh_more():
    assert s.mean_over_draws(vector("1 1 4"), 2, lambda p: p[1] * p[2]) == 4


@pytest.mark.parametrize("n", [1, 2, 4])
def test_counting_each_multiset_by_its_orders_gives_the_same_mean(n):
    law = vector("1/5 1/5 0 2/3")

    def value(p):
        return E(p.ascending())

    assert s.mean_over_multisets(law, n, value) == s.mean_over_draws(law, n, value)


def test_the_three_averages():
    # With the odds 0 and 1, Eτ = 4 + 2·(the number of windows without a 0). Those numbers are
    # 0, 1, 1, 1, 3, 2, 3, 6 as drawn; sorting, or the pendulum, turns the 2 of (1, 0, 1) into 3.
    law = vector("0 1/2")
    assert s.as_drawn(law, 3) == 4 + F(2 * 17, 8)
    assert s.as_sorted(law, 3) == s.as_pendulum(law, 3) == 4 + F(2 * 18, 8)


def test_equal_odds():
    assert [s.time_with_equal_odds(1, n) for n in (1, 2, 3)] == [4, 9, 16]
    assert s.time_with_equal_odds(F(2), 2) == 19


def test_the_laws_reach_every_regime():
    laws = [law for (law,) in rows.multisets_around_half(2)]
    regimes = {(s.mean_odds(law) < 1, s.growth_rate(law) > 1) for law in laws}
    assert regimes == {(True, False), (False, False), (True, True), (False, True)}
