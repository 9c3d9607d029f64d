"""Exact escape times of a random walk on a line, and the arrangements that extremise them.

Notation, as in the paper (indices start at 1):

    p        p_i is the probability of stepping back from position i, for i = 1..d
    τ        the number of steps from position 0, which reflects, to position d + 1
    x        the odds, x_i = p_i / (1 - p_i)
    W(m,i)   the product of the m entries from position i
    J(x;m)   the sum of W(m,i) over i
    σ_l      the improving permutation

The names in `__all__` are the public interface; the modules behind them are not.

>>> escape_time([0.17, 0.64, 0.85, 0.71])
Fraction(8927989, 64989)
>>> escape_time(pendulum([0.17, 0.64, 0.85, 0.71]))
Fraction(1005221, 7221)
"""

from verify.arrangements import improve, is_pendulum, pendulum, pendulum_sort
from verify.constraints import best_in_polytope, best_under_budget
from verify.criteria import best_mean_variance_arrangement, best_sharpe_arrangement
from verify.escape import escape_time
from verify.law import distribution, survival, variance
from verify.minimum.fast_arrangement import fast_arrangement
from verify.minimum.minimal_arrangement import minimal_arrangement
from verify.passage.functions import first_passage, passage_quantile, passage_survival
from verify.random_order import mean_over_arrangements
from verify.rationals import approximate, format_rational, parse_rational
from verify.windows import window_sum

__version__ = "0.4.0"

__all__ = [
    "approximate",
    "best_in_polytope",
    "best_mean_variance_arrangement",
    "best_sharpe_arrangement",
    "best_under_budget",
    "distribution",
    "escape_time",
    "fast_arrangement",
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
    "survival",
    "variance",
    "window_sum",
]
