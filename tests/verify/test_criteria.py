import operator
import random
from fractions import Fraction as F
from itertools import permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from verify import (
    best_mean_variance_arrangement,
    best_sharpe_arrangement,
    criteria,
    escape_time,
    pendulum,
    variance,
)
from verify.highest_products import dot, highest_products

vectors = st.lists(st.fractions(0, F(11, 12), max_denominator=12), max_size=5)


def first_best(p, score):
    return max(sorted(set(permutations(p))), key=score)


@given(vectors.filter(any))
def test_sharpe_agrees_with_brute_force(p):
    assert best_sharpe_arrangement(p) == first_best(p, lambda q: escape_time(q) ** 2 / variance(q))


@given(vectors, st.fractions(-F(1, 10), F(1, 5), max_denominator=300))
def test_mean_variance_agrees_with_brute_force(p, aversion):
    expected = first_best(p, lambda q: escape_time(q) - aversion * variance(q))
    assert best_mean_variance_arrangement(p, aversion) == expected


def test_the_choice_turns_exactly_at_the_break_even_aversion():
    bold, safe = (F(1, 5), F(2, 5), F(2, 5)), (F(2, 5), F(1, 5), F(2, 5))
    even = (escape_time(bold) - escape_time(safe)) / (variance(bold) - variance(safe))
    assert best_mean_variance_arrangement(safe, even) == bold
    assert best_mean_variance_arrangement(safe, even + F(1, 10**40)) == safe


def long_entries(kind, d):
    generator, unit = random.Random(d), 10**25
    small = [F(generator.randrange(1, 1000), unit) for _ in range(d)]
    return {
        "spread": [F(generator.randrange(unit), unit) for _ in range(d)],
        "close": [F(1, 3) + value for value in small],
        "tiny": small,
        "both ends": [abs(k % 2 - value) for k, value in enumerate(small)],
        "zeros": [F(0), F(0), *(F(k, unit + 1) + F(1, 2) for k in range(2, d))],
    }[kind]


@pytest.mark.parametrize("kind", ["spread", "close", "tiny", "both ends", "zeros"])
def test_long_entries_are_ranked_beyond_their_leading_bits(kind):
    p = long_entries(kind, 6)
    moments = {q: (escape_time(q), variance(q)) for q in set(permutations(p))}
    assert best_sharpe_arrangement(p) == first_best(p, lambda q: moments[q][0] ** 2 / moments[q][1])
    for aversion in (F(1, 5), F(-1, 50)):
        expected = first_best(p, lambda q, c=aversion: moments[q][0] - c * moments[q][1])
        assert best_mean_variance_arrangement(p, aversion) == expected


@pytest.mark.parametrize("seed", range(40))
def test_the_highest_product_survives_cancellation(seed):
    """The first two terms cancel but for noise at the last bit that the first round keeps."""
    generator = random.Random(seed)

    def noisy(value):
        return value + generator.getrandbits(generator.choice((1, 70, 72, 74)))

    large = [generator.getrandbits(100) for _ in range(12)]
    rows = [[noisy(v), -noisy(v), generator.randint(-1, 1)] for v in large[:6]]
    columns = [[noisy(v), noisy(v), generator.randint(-1, 1)] for v in large[6:]]
    rows.append(rows[seed % 6])
    exact = {
        (i, j): sum(a * b for a, b in zip(rows[i], columns[j], strict=True))
        for i, j in product(range(7), range(6))
    }
    highest = max(exact.values())
    places = [place for place in exact if exact[place] == highest]
    for floor in (min(exact.values()), highest):
        assert highest_products(rows, columns, floor) == (highest, places)
    assert highest_products(rows, columns, highest + 1) == (highest + 1, [])


@pytest.mark.parametrize(("p", "total"), [([], 1), ([0.1, 0.2, 0.3], 3), ([0.1, 0.2, 0.3, 0.3], 2)])
def test_progress_counts_the_cuts(p, total):
    calls = []
    best_sharpe_arrangement(p, progress=lambda *call: calls.append(call))
    best_mean_variance_arrangement(p, 1, progress=lambda *call: calls.append(call))
    assert calls == [(done, total) for done in range(1, total + 1)] * 2


def test_without_aversion_the_pendulum_wins_but_it_loses_on_sharpe():
    p = [0.1, 0.3, 0.5, 0.6, 0.8, 0.9]
    assert best_mean_variance_arrangement(p, 0) == pendulum(p)
    assert escape_time(best_sharpe_arrangement(p)) < escape_time(pendulum(p))


@pytest.mark.parametrize("d", [0, 1, 10])
def test_zero_variance(d):
    assert best_sharpe_arrangement([0] * d) == (0,) * d
    assert best_mean_variance_arrangement([0] * d, 1) == (0,) * d


@pytest.mark.parametrize(
    ("search", "goal"),
    [
        (best_sharpe_arrangement, "the Sharpe ratio"),
        (lambda p: best_mean_variance_arrangement(p, 1), "the mean-variance criterion"),
    ],
)
def test_refusals(search, goal):
    with pytest.raises(ValueError) as caught:
        search([0] * 11)
    assert str(caught.value) == (
        f"p has 11 entries, and the limit of the exact search for {goal} is 10"
    )
    with pytest.raises(ValueError, match=r"^p at position 1 is 1"):
        search([1, 0])


def test_risk_aversion_is_a_number():
    with pytest.raises(ValueError, match=r"^risk_aversion: 'nan' is not"):
        best_mean_variance_arrangement([0.5], float("nan"))


@pytest.mark.parametrize("seed", range(20))
def test_the_leading_bits_lose_no_highest_product_and_rule_out_the_rest(monkeypatch, seed):
    draw = random.Random(seed).getrandbits
    columns = [[draw(200) - 2**199 for _ in range(3)] for _ in range(12)]
    rows = [[draw(200) - 2**199 for _ in range(3)] for _ in range(12)]
    # Twins that differ just where the first rounding cuts them off.
    rows += [[v + draw(173) - 2**172 for v in row] for row in rows for _ in range(2)]
    exact = {
        (i, j): sum(map(operator.mul, row, column))
        for (i, row), (j, column) in product(enumerate(rows), enumerate(columns))
    }
    best, calls = max(exact, key=exact.get), []
    monkeypatch.setattr(
        "verify.highest_products.dot", lambda *pair: calls.append(pair) or dot(*pair)
    )
    assert highest_products(rows, columns, 0) == (exact[best], [best])
    assert len(calls) <= len(rows) + 3
    assert highest_products(rows, columns, exact[best]) == (exact[best], [best])
    assert highest_products(rows, columns, exact[best] + 1) == (exact[best] + 1, [])


def test_equal_sharpe_ratios_have_equal_scores():
    score = criteria._beating_the_sharpe_ratio(6, 8).score
    assert score(9, 19) < score(9, 18) == score(6, 8) < score(9, 17)
