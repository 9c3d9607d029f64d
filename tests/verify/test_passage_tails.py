"""The survival, the quantile and the moments given an exit, against formulas and slow routes."""

import math
from decimal import Context, Decimal, localcontext
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.baselines import survival_loop
from verify import first_passage, passage_quantile, passage_survival, slow_routes, survival

WEIGHTS = [F(0), F(1, 2), F(1, 3), F(2, 7)]
# With the second kind of state alone the walk never stays put, which takes another route.
lazy_states = st.tuples(st.sampled_from(WEIGHTS), st.sampled_from(WEIGHTS))
busy_states = st.sampled_from([*WEIGHTS, F(1)]).map(lambda up: (up, 1 - up))


@st.composite
def walks(draw):
    kind = draw(st.sampled_from([lazy_states, busy_states]))
    up, down = zip(*draw(st.lists(kind, min_size=1, max_size=6)), strict=True)
    return {
        "up": up,
        "down": down,
        "start": draw(st.integers(0, len(up) - 1)),
        "reflect": draw(st.sampled_from([None, None, "bottom", "top", "both"])),
        "given": draw(st.sampled_from([None, "up", "down"])),
    }


def outcome(function, **arguments):
    try:
        return function(**arguments)
    except ValueError:
        return "refused"


@given(walks(), st.integers(0, 14), st.fractions(0, 1, max_denominator=9))
def test_agrees_with_the_slow_routes(walk, t, q):
    for function, asked in (
        (first_passage, {}),
        (first_passage, {"rates": True}),
        (passage_survival, {"t": t}),
        (passage_quantile, {"q": q}),
    ):
        slow = getattr(slow_routes, function.__name__)
        assert outcome(function, **walk, **asked) == outcome(slow, **walk, **asked)


@pytest.mark.parametrize("t", [3, 4, 11, 300])
def test_a_tie_belongs_to_the_earlier_step(t):
    up, down = [F(3, 5)] * 3, [0, F(2, 5), F(2, 5)]
    ended = 1 - survival_loop(up, down, t, 0)
    assert passage_quantile(up, down, q=ended) == t
    assert passage_quantile(up, down, q=ended + F(1, 10**400)) == t + 1


@pytest.mark.parametrize(
    ("q", "expected"), [(0, 0), (F(1, 3), 1), (F(1, 2), 2), (F(2, 3), math.inf), (1, math.inf)]
)
def test_the_quantile_of_a_walk_that_may_never_end(q, expected):
    assert passage_quantile([0, F(1, 3)], [0, F(1, 6)], q=q, start=1) == expected


def test_a_quantile_far_beyond_the_exact_tail():
    with localcontext(Context(60)):
        steps = Decimal("0.5").ln() / (1 - Decimal("1e-20")).ln()
    assert passage_quantile(["1e-20"], [0], q=0.5) == math.ceil(steps)


def test_the_papers_walk_has_one_survival():
    p = [F(k % 5 + 1, 7) for k in range(40)]
    up, down = [1, *(1 - v for v in p)], [0, *p]
    expected = survival_loop(up, down, 90, 7)
    assert survival(p, 90, 7) == passage_survival(up, t=90, start=7) == expected < 1


@pytest.mark.parametrize("n", [2, 10, 60])
def test_the_neutral_moran_process_fixes_in_n_times_n_minus_1_steps(n):
    weights = [F(k * (n - k), n * n) for k in range(1, n)]
    assert first_passage(weights, weights, given="up")[:2] == (n * (n - 1), F(1, n))


@pytest.mark.parametrize(("a", "b"), [(2, 3), (10**9, 1), (1, 10**9), (10**9 + 1, 10**9)])
@pytest.mark.parametrize("t", ["1e-9", "1e-4", "0.001"])
def test_two_exponential_times_in_a_row(a, b, t):
    with localcontext(Context(80, Emin=-(10**9))):
        exact = (a * (-b * Decimal(t)).exp() - b * (-a * Decimal(t)).exp()) / (a - b)
    result = passage_survival([a, b], [0, 0], t=t, rates=True)
    assert (type(result), result) == (Decimal, Context(15, Emin=-(10**9)).plus(exact))


@pytest.mark.parametrize("exit", [None, "up", "down"])
@pytest.mark.parametrize("t", ["1e-9", 1, 30])
def test_rates_that_differ_by_nine_orders(exit, t):
    walk = {"up": [10**9, 1, 3], "down": [2, 10**9, 1], "start": 1, "rates": True, "given": exit}
    assert passage_survival(**walk, t=t) == slow_routes.passage_survival(**walk, t=t)


@pytest.mark.parametrize(
    ("function", "options", "error", "message"),
    [
        (first_passage, {"reflect": "left"}, ValueError, "reflect must be 'bottom', 'top', 'both'"),
        (first_passage, {"given": True}, ValueError, "given must be 'up', 'down' or None"),
        (first_passage, {"given": "up", "reflect": "top"}, ValueError, "that exit cannot happen"),
        (passage_survival, {"t": -1}, ValueError, "t must be at least 0"),
        (passage_survival, {"t": 1.5}, TypeError, "t must be an integer"),
        (passage_survival, {"t": -0.5, "rates": True}, ValueError, "t must be at least 0"),
        (passage_survival, {"t": 1, "start": 2}, ValueError, "start must be between 0 and 1"),
        (passage_quantile, {"q": 95}, ValueError, "q must be between 0 and 1, not 95"),
    ],
)
def test_refusals(function, options, error, message):
    with pytest.raises(error, match=message):
        function([0.5, 0.5], [0.5, 0.5], **options)
