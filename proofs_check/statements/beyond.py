"""Statements that the paper does not make: on other criteria, and on the growth of Eτ."""

from fractions import Fraction
from itertools import permutations

from proofs_check.clauses import PROBABILITY, Clause
from proofs_check.formulas import Formula, both, equal, less, sides_called
from proofs_check.statements.exchanges import EXAMPLE
from proofs_check.statements.risk_criteria import best_squared_sharpe, squared_sharpe
from verify import best_sharpe_arrangement, mean_over_arrangements
from verify.arrangements import pend
from verify.escape import E
from verify.generic import Number, as_number, sum_over
from verify.vector import Vector


def pendulum_misses_best_sharpe(p: Vector) -> Formula:
    """`best_sharpe_arrangement` finds the largest Eτ/√Var τ, and it exceeds the pendulum's."""
    best = squared_sharpe(Vector(best_sharpe_arrangement(p.fractions)))
    searched = best_squared_sharpe(p)
    return both(
        sides_called("(Eτ)²/Var τ of the served order", "the largest", equal(best, searched)),
        sides_called(
            "the pendulum's (Eτ)²/Var τ", "the largest", less(squared_sharpe(pend(p)), best)
        ),
    )


def mean_of_all_orders(p: Vector) -> Number:
    times = [E(Vector(order)) for order in permutations(p.entries)]
    return sum(times) / len(times)


def mean_order_by_symmetric_sums(p: Vector) -> Formula:
    """`mean_over_arrangements`, which takes e_m(x)/C(d,m) for a window, is the mean of Eτ over
    all d! orders."""
    agree = equal(mean_over_arrangements(p.fractions), mean_of_all_orders(p))
    return sides_called("mean_over_arrangements", "the mean over all orders", agree)


def ehrenfest_time_is_harmonic(p: Vector) -> Formula:
    n = p.d + 1
    return equal(E(p), n * sum_over(1, n, lambda k: Fraction(1) / as_number(2 * k - 1)))


SHARPE = Clause(pendulum_misses_best_sharpe, domain=PROBABILITY, at=EXAMPLE)
RANDOM_ORDER = Clause(mean_order_by_symmetric_sums, domain=PROBABILITY)
EHRENFEST = Clause(ehrenfest_time_is_harmonic, domain=PROBABILITY, on="p_i = i/(2d+2)")
