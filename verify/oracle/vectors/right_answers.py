"""Every right answer to a small question, by the slow routes."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations, product

from verify import slow_routes
from verify.oracle.operations import Arguments
from verify.slow_routes import orders
from verify.slow_routes.constraints import slowest_points
from verify.slow_routes.values import Numbers

_LONGEST_ENUMERATED = 6


def _slowest_orders(p: Numbers) -> list[Numbers]:
    if len(p) <= _LONGEST_ENUMERATED:
        return orders.slowest_orders(p)
    # The longer vectors have p > 0, and then only the mirror is as slow as the pendulum.
    return [slow_routes.pendulum(p), slow_routes.pendulum(p)[::-1]]


def _slowest_under_budget(d: int, cap: Fraction, budget: Fraction) -> list[Numbers]:
    """The best of a grid twice as fine as the cap and the budget need."""
    parts = 2 * math.lcm(cap.denominator, budget.denominator)
    levels = [Fraction(k, parts) for k in range(int(cap * parts) + 1)]
    return slowest_points(p for p in product(levels, repeat=d) if sum(p) <= budget)


def _slowest_in_polytope(vertices: Sequence[Numbers]) -> list[Numbers]:
    """The best of the vertices and of the midpoints between them."""
    middles = [
        [(a + b) / 2 for a, b in zip(*pair, strict=True)] for pair in combinations(vertices, 2)
    ]
    return slowest_points([*vertices, *middles])


# Another implementation may break a tie otherwise than we do.
_OPTIMA: dict[str, Callable[..., list[Numbers]]] = {
    "pendulum": _slowest_orders,
    "best_under_budget": _slowest_under_budget,
    "best_in_polytope": _slowest_in_polytope,
    "minimal_arrangement": orders.fastest_orders,
    "best_sharpe_arrangement": orders.best_sharpe_orders,
    "best_mean_variance_arrangement": orders.best_mean_variance_orders,
}


def right_answers(op: str, arguments: Arguments) -> Sequence[object]:
    if op in _OPTIMA:
        return _OPTIMA[op](**arguments)
    return [getattr(slow_routes, op)(**arguments)]
