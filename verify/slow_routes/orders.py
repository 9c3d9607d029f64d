"""Optima and means, by trying every order."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import TypeAlias

from verify.slow_routes.values import Given, Numbers, OneOf, exact, probabilities, require

Score: TypeAlias = Callable[[int, int], Fraction | int]
"""Of Eτ times the scale, and Var τ times its square."""

_LONGEST_MINIMUM = {1: 200, 2: 200, 3: 60, 4: 40}


def _scale(p: Numbers) -> int:
    return math.prod(value.denominator - value.numerator for value in p)


def _every_order(p: Numbers) -> Iterator[tuple[Numbers, int, int]]:
    """Each distinct order, lexicographically, with Eτ times the scale and Var τ times its square.

    The crossings from k to k + 1 are independent. The mean and the variance of each follow from
    those of the one before, here in integers over the scale so far.
    """
    distinct = [(value, *value.as_integer_ratio()) for value in sorted(set(p), reverse=True)]
    counts = tuple(p.count(value) for value, _, _ in distinct)
    beginnings: list[tuple[Numbers, tuple[int, ...], int, int, int, int, int]]
    beginnings = [((), counts, 1, 1, 0, 1, 0)]
    while beginnings:
        order, unused, scale, crossing, spread, mean, variance = beginnings.pop()
        if len(order) == len(p):
            yield order, mean, variance
        for k, count in enumerate(unused):
            if count:
                value, back, unit = distinct[k]
                forward = unit - back
                next_crossing = unit * scale + back * crossing
                next_spread = back * (forward * spread + unit * (scale + crossing) ** 2)
                beginnings.append(
                    (
                        (*order, value),
                        (*unused[:k], count - 1, *unused[k + 1 :]),
                        scale * forward,
                        next_crossing,
                        next_spread,
                        mean * forward + next_crossing,
                        variance * forward**2 + next_spread,
                    )
                )


def _best_orders(p: Sequence[Given], score: Score) -> list[Numbers]:
    """All those with the highest score, lexicographically."""
    scored = [
        (score(mean, spread), order) for order, mean, spread in _every_order(probabilities(p))
    ]
    highest = max(value for value, _ in scored)
    return [order for value, order in scored if value == highest]


def slowest_orders(p: Sequence[Given]) -> list[Numbers]:
    return _best_orders(p, lambda mean, _: mean)


def fastest_orders(p: Sequence[Given]) -> list[Numbers]:
    return _best_orders(p, lambda mean, _: -mean)


def best_sharpe_orders(p: Sequence[Given]) -> list[Numbers]:
    # The least Var τ / (Eτ)², which exists also if the variance is 0.
    return _best_orders(p, lambda mean, variance: Fraction(-variance, mean * mean))


def best_mean_variance_orders(p: Sequence[Given], risk_aversion: Given) -> list[Numbers]:
    scale, (penalty,) = _scale(probabilities(p)), exact([risk_aversion])
    reward = scale * penalty.denominator
    return _best_orders(p, lambda mean, variance: reward * mean - penalty.numerator * variance)


def shortest_time(p: Sequence[Given]) -> Fraction:
    values = probabilities(p)
    return Fraction(min(mean for _, mean, _ in _every_order(values)), _scale(values))


def mean_over_arrangements(p: Sequence[Given]) -> Fraction:
    values = probabilities(p)
    means = [mean for _, mean, _ in _every_order(values)]
    return Fraction(sum(means), len(means) * _scale(values))


def minimal_arrangement(p: Sequence[Given]) -> OneOf:
    require(len(p) <= _LONGEST_MINIMUM.get(len(set(exact(p))), 18))
    return OneOf([order for order in fastest_orders(p) if order <= order[::-1]])


def best_sharpe_arrangement(p: Sequence[Given]) -> Numbers:
    require(len(p) <= 10)
    return best_sharpe_orders(p)[0]


def best_mean_variance_arrangement(p: Sequence[Given], risk_aversion: Given) -> Numbers:
    require(len(p) <= 10)
    return best_mean_variance_orders(p, risk_aversion)[0]
