"""Every right answer to a small question, by other code than the oracle serves."""

import math
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import combinations, permutations, product
from typing import Any

from verify.chain import chain_distribution, chain_means, chain_passage, chain_variances
from verify.escape import by_recurrence
from verify.law import variance_by_recurrence

Point = Sequence[Fraction]

_LONGEST_SOLVED = 12
_LONGEST_ENUMERATED = 6


def _spread(p: Point) -> Fraction:
    return Fraction(variance_by_recurrence(value / (1 - value) for value in p))


def _escape_time(p: Point, start: int = 0) -> list[Fraction]:
    return [chain_means(p)[start] if start or len(p) <= _LONGEST_SOLVED else by_recurrence(p)]


def _variance(p: Point, start: int = 0) -> list[Fraction]:
    return [chain_variances(p)[start] if start or len(p) <= _LONGEST_SOLVED else _spread(p)]


def _window_sum(x: Point, m: int) -> list[Fraction]:
    products = list(x)
    for length in range(1, m):
        products = [window * last for window, last in zip(products, x[length:], strict=False)]
    return [sum(products, Fraction(0))]


def _improve(x: Point, l: int) -> list[Point]:
    entries = list(x)
    for i in range(l // 2):
        entries[i], entries[l - 1 - i] = sorted((entries[i], entries[l - 1 - i]))
    return [tuple(entries)]


def _best(points: Iterable[Point], score: Callable[[Point], Fraction]) -> list[Point]:
    scores = {point: score(point) for point in sorted(set(map(tuple, points)))}
    record = max(scores.values())
    return [point for point, value in scores.items() if value == record]


def _pendulum(p: Point) -> list[Point]:
    if len(p) <= _LONGEST_ENUMERATED:
        return _best(permutations(p), by_recurrence)
    # Too long to enumerate: build it from the middle. With p > 0, only the mirror is as good.
    line: deque[Fraction] = deque()
    for value in sorted(p, reverse=True):
        line.append(value)
        line.reverse()
    return [tuple(line), tuple(reversed(line))]


def _under_budget(d: int, cap: Fraction, budget: Fraction) -> list[Point]:
    """The best of a grid twice as fine as the cap and the budget need."""
    parts = 2 * math.lcm(cap.denominator, budget.denominator)
    levels = [Fraction(k, parts) for k in range(int(cap * parts) + 1)]
    return _best((p for p in product(levels, repeat=d) if sum(p) <= budget), by_recurrence)


def _in_polytope(vertices: Sequence[Point]) -> list[Point]:
    middles = [
        [(a + b) / 2 for a, b in zip(*pair, strict=True)] for pair in combinations(vertices, 2)
    ]
    return _best([*vertices, *middles], by_recurrence)


ANSWERS: dict[str, Callable[..., Sequence[Any]]] = {
    "escape_time": _escape_time,
    "variance": _variance,
    "distribution": lambda p, steps, start=0: [tuple(chain_distribution(p, steps, start))],
    "pendulum": _pendulum,
    "window_sum": _window_sum,
    "improve": _improve,
    "best_under_budget": _under_budget,
    "best_in_polytope": _in_polytope,
    "minimal_arrangement": lambda p: _best(permutations(p), lambda q: -by_recurrence(q)),
    "mean_over_arrangements": lambda p: [
        sum(map(by_recurrence, permutations(p))) / Fraction(math.factorial(len(p)))
    ],
    "best_sharpe_arrangement": lambda p: _best(
        permutations(p), lambda q: -_spread(q) / by_recurrence(q) ** 2
    ),
    "best_mean_variance_arrangement": lambda p, risk_aversion: _best(
        permutations(p), lambda q: by_recurrence(q) - risk_aversion * _spread(q)
    ),
    "survival": lambda p, t, start=0: [1 - sum(chain_distribution(p, t, start))],
    "first_passage": lambda **chain: [chain_passage(**chain)],
}
