"""Programs with one mistake each, written without the oracle's own models of those mistakes."""

import math
from fractions import Fraction
from itertools import accumulate

import pytest

from verify import distribution, first_passage, survival, variance, window_sum
from verify.chain import solve
from verify.oracle.conformance.report import as_table
from verify.oracle.conformance.run import conform


def crossings(p, first=1):
    return list(accumulate(p, lambda last, q: (1 + q * last) / (1 - q), initial=first))


def mean(p, start=0):
    return sum(crossings(p)[start:])


def swapped(p, start=0):
    return mean([1 - q for q in p], start)


def floats(p):
    return [float(q) for q in p]


def without_the_factor_2(p):
    x = [q / (1 - q) for q in p]
    return len(p) + 1 + sum(window_sum(x, m) for m in range(1, len(p) + 1))


def staying_at_zero(p):
    return sum(crossings(p[1:], 1 / (1 - p[0]))) if p else 0


def jumps(up, down):
    """The mean number of moves, and not of steps."""
    n = len(up)
    moves = [[(up[i] + down[i]) * (i == j) for j in range(n)] for i in range(n)]
    for k in range(n - 1):
        moves[k][k + 1], moves[k + 1][k] = -up[k], -down[k + 1]
    return solve(moves, [a + b for a, b in zip(up, down, strict=True)])[0]


def discrete_variance(up, down, rates=False):
    time, exit_up, spread = first_passage(up, down, rates=rates)
    return time, exit_up, spread - time if rates and time < math.inf else spread


def run(op, rtol, function):
    return conform(function, [op], rtol, 0, 12, 10, None)


@pytest.mark.parametrize(
    ("op", "rtol", "function", "cause"),
    [
        ("escape_time", None, swapped, "p and 1 - p are swapped"),
        ("escape_time", 1e-9, swapped, "p and 1 - p are swapped"),
        ("escape_time", None, lambda p: f"{swapped(floats(p)):g}", "p and 1 - p are swapped"),
        ("escape_time", None, lambda p, start=0: mean(p, start + 1), "those for start + 1"),
        ("escape_time", 1e-9, lambda p, start=0: mean(p, max(start - 1, 0)), "for start - 1"),
        ("escape_time", None, lambda p, start=0: mean(p), "start is ignored"),
        ("escape_time", None, lambda p, start=0: mean(p[::-1], start), "from the wrong end"),
        ("escape_time", None, lambda p, start=0: mean(p, start) - 1, "one step short"),
        ("escape_time", 1e-9, lambda p: mean(p) + 1, "one step too long"),
        ("escape_time", None, lambda p: mean(p[:-1]), "ends at d,"),
        ("escape_time", None, lambda p: mean(p[1:]), "first entry of p is skipped"),
        ("escape_time", None, without_the_factor_2, "a factor 2 is lost"),
        ("escape_time", None, staying_at_zero, "a chance of staying put"),
        ("escape_time", 1e-9, lambda p: round(mean(p), 2), "rounded to 2 decimal places"),
        ("escape_time", None, lambda p: f"{mean(floats(p)):f}", "rounded to 6 decimal places"),
        ("escape_time", None, lambda p: round(mean(p), 30), "rounded to 30 decimal places"),
        ("escape_time", 1e-9, lambda p: f"{mean(p):g}", "rounded to 6 significant digits"),
        ("escape_time", None, lambda p: int(mean(p)), "cut off to whole numbers"),
        ("variance", None, lambda p: variance(p) + mean(p) ** 2, "second moment"),
        ("variance", 1e-9, lambda p: math.sqrt(variance(p)), "standard deviation"),
        ("distribution", None, lambda p, t: accumulate(distribution(p, t)), "P(tau <= t)"),
        ("distribution", None, lambda p, t: distribution(p, t + 1)[1:], "start at t = 1"),
        ("distribution", None, lambda p, t: [round(v, 3) for v in distribution(p, t)], "3 dec"),
        ("survival", None, lambda p, t: 1 - sum(distribution(p, t)[:-1]), "are P(tau >= t)"),
        ("survival", None, lambda p, t: 1 - survival(p, t), "are P(tau <= t)"),
        ("survival", None, lambda p, t: distribution(p, t)[-1], "are P(tau = t)"),
        ("first_passage", None, lambda up, down: first_passage(down, up), "up and down are swap"),
        ("first_passage", None, jumps, "staying put is not counted"),
        ("first_passage", None, lambda up, down: first_passage(up), "taken to be 1 - up"),
        ("first_passage", None, discrete_variance, "rates is ignored"),
        ("window_sum", None, lambda x, m: window_sum(x, m - 1), "those for m - 1"),
    ],
)
@pytest.mark.end_to_end
def test_a_known_mistake_is_named(op, rtol, function, cause):
    result = run(op, rtol, function)
    (named,) = {r.cause for r in result.results} - {None}
    assert cause in named and f"Likely cause in {op}: {named}." in as_table(result)
    assert all(r.outcome.status == "wrong" for r in result.results if r.cause)


@pytest.mark.parametrize(
    ("rtol", "function"),
    [
        (None, lambda p: 1),
        (None, lambda p: mean(p) * Fraction(1001, 1000)),
        (None, lambda p: mean(sorted(p))),
        (None, lambda p: mean(p) if p else 0),
        (None, lambda p: sum(crossings(p, first=2))),
        (None, lambda p: mean(p) - (len(p) == 3)),
        (None, lambda p: mean(p).limit_denominator(1000)),
        (None, lambda p: mean(floats(p))),
        (None, lambda p: f"{mean(floats(p)):.17g}"),
        (1e-9, lambda p: mean([round(q, 2) for q in p])),
        (1e-9, lambda p: "many"),
    ],
)
def test_any_other_mistake_gets_no_name(rtol, function):
    result = run("escape_time", rtol, function)
    assert not any(r.cause for r in result.results)
    assert "No known mistake gives the wrong answers of escape_time." in as_table(result)


def test_a_tolerance_is_not_advised_for_a_mistake_that_it_would_not_mend():
    assert "--rtol" not in as_table(run("escape_time", None, lambda p: mean(p) - 1))
