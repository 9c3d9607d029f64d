"""What the tails of a walk rest on besides their values: error bounds, limits and progress."""

from decimal import Decimal
from fractions import Fraction as F

import mpmath
import pytest
from flint import arb, arb_poly, ctx

from verify import distribution, passage_quantile, passage_survival, survival
from verify.passage import continuous, quantile
from verify.passage.generating_function import way_out
from verify.passage.integer_chain import read_chain


def way(up, down, start=0, rates=False):
    return way_out(read_chain(up, down, rates=rates), start, None)


def calls_of(function, *arguments, **options):
    calls = []
    function(*arguments, **options, progress=lambda *call: calls.append(call))
    return calls


@pytest.mark.parametrize("root", [0.5, -0.5])
def test_a_short_taylor_series_still_encloses_the_exponential(root):
    """Modulo x - root, e^x is the number e^root."""
    with ctx.workprec(200):
        ball = continuous._exponential(arb_poly([-root, 1]), 10)[0]
        assert ball.contains(arb(root).exp())
        assert ball.rad() < 2**-9


@pytest.mark.parametrize(("up", "down"), [(1, 10**6), (10**6, 1), (10**6, 10**6)])
def test_a_fast_rate_either_way(up, down):
    with mpmath.workdps(40):
        generator = mpmath.matrix([[-1, 1], [down, -up - down]])
        due = mpmath.nstr(sum(mpmath.expm(generator)[0, :]), 15)
    assert passage_survival([1, up], [0, down], t=1, rates=True) == Decimal(due)


def test_a_survival_too_small_for_a_decimal():
    with pytest.raises(ValueError, match=r"^the survival is below 1e-\d+, too small to write"):
        passage_survival([1], [0], t=10**19, rates=True)


@pytest.mark.parametrize(
    ("limit", "needed", "what"),
    [
        # 4 states, whose fastest has the rate 1,200, which counts as 3 digits.
        ("MAX_SURVIVAL_WORK", 4**2 * 3, "states^2 times the digits of the common denominator"),
        ("MAX_CONTINUOUS_WORK", 4 * 13 * 284, "states times squarings times the bits of precision"),
    ],
)
def test_the_limits_with_rates(monkeypatch, limit, needed, what):
    def ask():
        return passage_survival([600] * 4, [600] * 4, t=1, rates=True)

    monkeypatch.setattr(continuous, limit, needed)
    assert 0 < ask() < 1
    monkeypatch.setattr(continuous, limit, needed - 1)
    with pytest.raises(ValueError) as refusal:
        ask()
    assert str(refusal.value).endswith(f": {what} is beyond the limit of {needed - 1:,}")


def test_a_quantile_beyond_the_limits_says_how_far_it_lies():
    """The mean is 5,001 · 5,000, and the variance 2/3 of its square."""
    with pytest.raises(ValueError, match=r"reach about 4\.5e\+7 steps on 10,000 states$"):
        passage_quantile([F(1, 2)] * 10_000, q=F(1, 2), start=5_000)


@pytest.mark.parametrize(
    ("up", "down", "start"),
    [
        ([F(1, 2)] * 9, [F(1, 2)] * 9, 4),
        ([0, *[F(1, 2)] * 9], [0, *[F(1, 2)] * 9], 5),
        ([*[F(1, 2)] * 9, 0], [*[F(1, 2)] * 9, 0], 4),
    ],
)
def test_the_search_for_a_quantile_starts_from_the_walks_that_end(up, down, start):
    """Each is a fair ruin from 5 of 10, with the mean 25 and the standard deviation 20."""
    assert quantile._likely_bound(way(up, down, start), F(3, 4), None) == 25 + 2 * 21


def test_the_progress_of_the_distribution_counts_the_steps():
    assert calls_of(distribution, ["1/3"], 2) == [(1, 3), (2, 3), (3, 3)]


def test_the_progress_of_the_survival_counts_the_halvings_and_leaves_one_step():
    assert calls_of(survival, ["1/3"], 10) == [(done, 4) for done in range(4)]


def test_a_progress_that_is_no_function_is_named():
    with pytest.raises(TypeError, match=r"^progress must be a function or None, not a bool$"):
        survival(["1/3"], 10, progress=True)


def test_the_progress_with_rates_counts_the_squarings_and_leaves_one_step():
    calls = calls_of(continuous.survival_in_time, way([1], [0], rates=True), F(1), given=False)
    assert calls == [(done, 4) for done in range(4)]


def test_the_progress_of_a_quantile_counts_the_bisections():
    fair = way([F(1, 2)] * 9, [F(1, 2)] * 9, 4)
    calls = calls_of(quantile.quantile, fair, F(3, 4), given=False)
    assert calls[-7:] == [(done, 8) for done in range(7)]


@pytest.mark.parametrize(
    ("function", "options"),
    [(passage_survival, {"t": "x", "rates": True}), (passage_quantile, {"q": "x"})],
)
def test_a_bad_argument_is_named(function, options):
    with pytest.raises(ValueError, match=rf"^{next(iter(options))}\b"):
        function([0.5], [0.5], **options)
