import random
from fractions import Fraction as F
from itertools import accumulate, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from verify import distribution, survival
from verify.chain import chain_distribution


@given(st.lists(st.fractions(0, F(11, 12), max_denominator=12), max_size=5))
def test_agrees_with_powers_of_the_matrix(p):
    for start in range(len(p) + 2):
        tails = [1 - ended for ended in accumulate(chain_distribution(p, 13, start))]
        assert [survival(p, t, start) for t in range(14)] == tails


@pytest.mark.parametrize(("d", "start"), [(7, 0), (60, 0), (60, 31), (200, 190)])
def test_agrees_with_the_whole_law_on_longer_lines(d, start):
    generator = random.Random(d)
    p = [F(generator.randint(1, 6), generator.choice((7, 10))) for _ in range(d)]
    ended = list(accumulate(distribution(p, 260, start)))
    for t in (d - start, d - start + 1, 127, 128, 259, 260):
        assert survival(p, t, start) == 1 - ended[t]


def test_one_large_t():
    # At d = 1 each pair of steps fails with probability p.
    assert survival(["2/3"], 200_001) == F(2, 3) ** 100_000


@pytest.mark.parametrize(
    ("p", "t", "start", "expected"),
    [([], 0, 0, 1), ([], 10**30, 0, 0), ([0, 0], 10**30, 0, 0), ([0.5], 10**30, 2, 0)],
)
def test_a_sure_outcome_needs_no_work(p, t, start, expected):
    result = survival(p, t, start)
    assert (type(result), result) == (F, expected)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        (([0.5], -1), ValueError, "t must be at least 0, not -1"),
        (([0.5], 1.0), TypeError, "t must be an integer, not 1.0"),
        (([0.5], 1, 3), ValueError, "start must be between 0 and 2, not 3"),
        (([1], 1), ValueError, "p at position 1 is 1"),
        (([0.01], 2_400_000), ValueError, "denominator is beyond the limit of 5,000,000"),
        (([0.5], 10**100), ValueError, "denominator is beyond the limit of 5,000,000"),
        (([0.01] * 1_000, 200_000), ValueError, "result is beyond the limit of 200,000,000"),
    ],
)
def test_refusals(arguments, error, message):
    with pytest.raises(error, match=message):
        survival(*arguments)


@pytest.mark.parametrize(
    ("limit", "p", "t", "size"),
    [
        ("MAX_SURVIVAL_DIGITS", ["1/4"], 100, 60),
        ("MAX_SURVIVAL_DIGITS", ["1/5"], 100, 90),
        ("MAX_SURVIVAL_WORK", ["1/4"] * 2, 100, 120),
    ],
)
def test_a_limit_admits_its_own_size_and_no_more(monkeypatch, limit, p, t, size):
    monkeypatch.setattr(f"verify.passage.tail.{limit}", size)
    assert 0 < survival(p, t) < 1
    monkeypatch.setattr(f"verify.passage.tail.{limit}", size - 1)
    with pytest.raises(ValueError, match="beyond the limit"):
        survival(p, t)


@pytest.mark.parametrize(("start", "falls"), list(product((0, 9, 150), (1, 2, 3, 8))))
def test_a_long_line_with_time_for_few_falls(start, falls):
    p, t = [F(k % 6 + 1, 7) for k in range(200)], 201 - start + 2 * falls
    assert survival(p, t, start) == 1 - sum(distribution(p, t, start))
