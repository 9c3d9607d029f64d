"""The quantities of the row on U[0, 1/2], at values worked out apart from the code."""

from fractions import Fraction as F

import pytest

from proofs_check.claims import uniform_growth as rows
from proofs_check.statements import uniform_growth as s
from proofs_check.statements.notation import vector


def test_a_cell_holds_its_lower_end_and_not_its_upper():
    values = vector("0 1/6 1/4 1/3 2/5 49/100").entries
    assert [s.cell(v, 3) for v in values] == [3, 2, 2, 1, 1, 1]


def test_the_domain_holds_zero_and_not_a_half():
    admitted = [s.BELOW_HALF.admits(v).truth() for v in (F(-1, 9), 0, F(4, 9), F(1, 2))]
    assert admitted == [False, True, True, False]


def test_shares_and_the_harmonic_sum():
    assert s.shares(vector("0 1/4 2/5"), 3) == 1 + F(3, 2) + 3
    assert s.harmonic(3) == F(11, 6)


def test_the_listed_laws_have_one_value_in_each_cell():
    for (law,) in rows.small_laws(0):
        assert [s.cell(v, law.d) for v in law.entries] == list(range(law.d, 0, -1))


def test_a_law_that_misses_a_cell_has_another_mean():
    assert s.MEAN_SHARE.counterexample(vector("0 1/8"))


@pytest.mark.parametrize("p", [p for (p,) in rows.long_lines(0)])
def test_on_the_long_lines_the_bound_says_more_than_one_step_for_each_position(p):
    assert max(s.shares(p, n) - n**2 for n in range(1, 7)) > 3 * p.d / 2


def test_so_does_the_bound_on_the_mean_within_the_default_reach():
    d = rows.UNIFORM_GROWTH.checks[0].depth.default
    assert d * s.harmonic(3) - 3**2 > d + 1


def test_the_erratum_tells_the_bound_for_each_position():
    (erratum,) = rows.UNIFORM_GROWTH.errata
    told = "1.929 at d = 100, 4.1874 at d = 10,000, 6.4855 at d = 1,000,000."
    assert erratum.refutation().sentence.endswith(told)
    assert erratum.clause.counterexample(F(30)) is None  # H(30) = 3.995
