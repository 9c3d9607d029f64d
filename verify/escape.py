"""The expected escape time: the served function, the closed form and the recurrence."""

import operator
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import singledispatch

from verify.generic import Index, Number, Numeric, named
from verify.inputs import Scalar, integer, probabilities
from verify.integers import Ratio
from verify.rationals import ratio
from verify.stretches import long_stretch
from verify.vector import Vector
from verify.windows import all_windows

IntegerOdds = Sequence[tuple[int, int]]


def odds_at(p: Vector, i: Index) -> Number:
    return p[i] / (1 - p[i])


@named("odds({p})")
def odds(p: Vector) -> Vector:
    """The vector of the p_i/(1-p_i)."""
    return p.derived(odds_at)


def integer_odds(p: Iterable[Fraction]) -> IntegerOdds:
    """Each p/(1-p) as a numerator and a denominator."""
    return [(top, bottom - top) for top, bottom in map(Fraction.as_integer_ratio, p)]


def closed_form(p: Vector) -> Number:
    """The escape time from 0 by Proposition 5, term by term."""
    return p.d + 1 + 2 * all_windows(odds(p))


def next_crossing(crossing: Numeric, x: Numeric) -> Numeric:
    """D_k, the mean time from k to k + 1, given D_{k-1} and the odds at k. D_0 is 1.

    The walk falls back x times on average, and each fall costs a step and a crossing.
    """
    return 1 + x * (1 + crossing)


def by_recurrence(p: Iterable[Fraction]) -> Fraction:
    """The escape time from 0 as D_0 + ... + D_d."""
    crossing = total = Fraction(1)
    for value in p:
        crossing = next_crossing(crossing, value / (1 - value))
        total += crossing
    return total


def from_start(
    from_zero: Callable[[IntegerOdds], Ratio], p: Iterable[Scalar], start: int
) -> Fraction:
    """The mean or the variance of τ from `start`, given the function for walks from 0.

    `from_zero` takes odds, and returns a numerator and a denominator. A walk from 0 first reaches
    `start`, which is an escape from a shorter line, and then goes on independently. So the value
    from `start` is that of the whole line less that of the shorter one.
    """
    x = integer_odds(probabilities(p))
    start = integer(start, "start", 0, len(x) + 1)
    top, bottom = from_zero(x)
    if start > 0:
        shorter_top, shorter_bottom = from_zero(x[: start - 1])
        top, bottom = top * shorter_bottom - shorter_top * bottom, bottom * shorter_bottom
    return ratio(top, bottom)


def _mean(x: IntegerOdds) -> Ratio:
    """The closed form, as a numerator and a denominator."""
    line = long_stretch(x)
    return (len(x) + 1) * line.scale + 2 * line.total, line.scale


def escape_time(p: Iterable[Scalar], start: int = 0) -> Fraction:
    """The expected number of steps from `start` (0 to d + 1) to position d + 1.

    Each p_i is a probability of stepping back, 0 <= p_i < 1. A float means its shortest decimal,
    so 0.17 is 17/100; pass `Fraction(0.17)` for the binary value.

    >>> escape_time(["1/3", "2/3"]), escape_time([0.5] * 3, start=2), escape_time([])
    (Fraction(10, 1), Fraction(12, 1), Fraction(1, 1))
    """
    return from_start(_mean, p, start)


@singledispatch
@named("Eτ({p};{start})")
def E(p: Vector, start: Index = 0) -> Number:
    """Eτ(p; start), as the statements use it. On numbers it is `escape_time`.

    Two kinds of vector in `proofs_check` register their own. The sweep in Fractions computes it in
    methods/times_of_orders.py. To the solver it is an unknown function, in proofs/closed_form.py.
    """
    return escape_time(p.fractions, operator.index(start))
