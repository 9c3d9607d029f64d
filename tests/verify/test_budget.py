from fractions import Fraction as F
from itertools import product

import pytest

from verify import best_under_budget, escape_time


@pytest.mark.parametrize(
    ("d", "cap", "budget", "expected"),
    [
        (0, "1/2", 1, ""),
        (3, 0, 1, "0 0 0"),
        (3, 0, 0, "0 0 0"),
        (3, "1/2", 0, "0 0 0"),
        (1, "1/2", "1/3", "1/3"),
        (3, "1/2", "1/3", "0 1/3 0"),
        (4, "1/2", 1, "0 1/2 1/2 0"),
        (3, "1/2", "7/5", "2/5 1/2 1/2"),
        (3, "1/2", "3/2", "1/2 1/2 1/2"),
        (3, "1/2", 9, "1/2 1/2 1/2"),
        (6, 0.9, 2, "0 0 9/10 9/10 1/5 0"),
    ],
)
def test_examples(d, cap, budget, expected):
    best = best_under_budget(d, cap, budget)
    assert best == tuple(map(F, expected.split()))
    assert all(type(value) is F for value in best)


@pytest.mark.parametrize(("d", "unit"), [(1, 7), (2, 10), (3, 7), (4, 5)])
def test_is_the_best_point_of_a_grid(d, unit):
    times = {k: escape_time([F(v, unit) for v in k]) for k in product(range(unit), repeat=d)}
    for cap in range(unit):
        for budget in range(d * cap + 2):
            best = best_under_budget(d, F(cap, unit), F(budget, unit))
            allowed = {k: t for k, t in times.items() if max(k) <= cap and sum(k) <= budget}
            assert allowed[tuple(v * unit for v in best)] == max(allowed.values())


def test_the_remainder_is_exact_beyond_any_float_or_short_fraction():
    cap, remainder = F(2, 3) + F(1, 7**60), F(1, 3) + F(1, 11**50)
    assert best_under_budget(4, cap, 2 * cap + remainder) == (0, cap, cap, remainder)
    hair = F(1, 10**400)
    assert best_under_budget(2, cap, cap + hair) == (hair, cap)
    assert best_under_budget(2, cap, 2 * cap - hair) == (cap - hair, cap)


def test_the_limit_itself_is_served():
    assert len(best_under_budget(1_000_000, 0, 0)) == 1_000_000


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((-1, 0, 0), ValueError, "d must be between 0 and 1000000, not -1"),
        ((1_000_001, 0, 0), ValueError, "d must be between 0 and 1000000, not 1000001"),
        ((2.0, 0, 0), TypeError, "d must be an integer, not 2.0"),
        ((2, 1, 1), ValueError, "cap is 1: it must satisfy 0 <= cap < 1"),
        ((2, -0.1, 1), ValueError, "cap is -1/10: it must satisfy 0 <= cap < 1"),
        ((2, 0.5, -0.1), ValueError, "budget is -1/10: it must be at least 0"),
        ((2, None, 1), TypeError, "cap: None is a NoneType, not a rational number"),
        ((2, 0, None), TypeError, "budget: None is a NoneType, not a rational number"),
    ],
)
def test_refusals(arguments, error, message):
    with pytest.raises(error) as caught:
        best_under_budget(*arguments)
    assert str(caught.value) == message
