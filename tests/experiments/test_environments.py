import math
from fractions import Fraction as F

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from verify import escape_time
from verify.experiments.environments import averages, draw, exact, log_escape_time, log_of_fraction


def test_draws_include_both_ends():
    environment = draw(np.random.default_rng(0), 3, 5, 100)
    assert len(environment) == 100
    assert set(exact(environment)) == {F(k, 10**6) for k in (3, 4, 5)}


@given(st.lists(st.integers(1, 999_999), min_size=1, max_size=30).map(np.array))
def test_floats_follow_the_exact_value(environment):
    expected = math.log(escape_time(exact(environment)))
    assert log_escape_time(environment) == pytest.approx(expected, abs=1e-9)


def test_nothing_overflows():
    environment = np.array([1] * 500 + [999_000] * 2000 + [1] * 500)
    expected = log_of_fraction(escape_time(exact(environment)))
    assert expected > 13_000
    assert log_escape_time(environment) == pytest.approx(expected, abs=1e-7)


def test_averages():
    logs = [1000 * math.log(10), 1001 * math.log(10), 1001 * math.log(10)]
    assert averages(logs) == {"log10_of_mean": 1000.845098, "mean_of_log10": 1000.666667}
