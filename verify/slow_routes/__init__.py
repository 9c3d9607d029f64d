"""What each served function must return, by the plainest route.

The row `oracle` and the test vectors both hold the served functions against these. Each has the
name and the arguments of the function that it stands for, and raises ValueError where that must
refuse. They import `verify.chain` and nothing else of `verify`, and no served code imports them.
"""

from verify.slow_routes.arrangements import (
    improve,
    is_pendulum,
    pendulum,
    pendulum_sort,
    window_sum,
)
from verify.slow_routes.constraints import best_in_polytope, best_under_budget
from verify.slow_routes.orders import (
    best_mean_variance_arrangement,
    best_sharpe_arrangement,
    mean_over_arrangements,
    minimal_arrangement,
    shortest_time,
)
from verify.slow_routes.passages import first_passage, passage_quantile, passage_survival
from verify.slow_routes.values import OneOf, approximate, format_rational, parse_rational
from verify.slow_routes.walks import distribution, escape_time, survival, variance

__all__ = [
    "OneOf",
    "approximate",
    "best_in_polytope",
    "best_mean_variance_arrangement",
    "best_sharpe_arrangement",
    "best_under_budget",
    "distribution",
    "escape_time",
    "first_passage",
    "format_rational",
    "improve",
    "is_pendulum",
    "mean_over_arrangements",
    "minimal_arrangement",
    "parse_rational",
    "passage_quantile",
    "passage_survival",
    "pendulum",
    "pendulum_sort",
    "shortest_time",
    "survival",
    "variance",
    "window_sum",
]
