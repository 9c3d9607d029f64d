"""The Sharpe ratio and mean-variance, which section 6.3 names. docs/criteria.md has the proofs."""

from fractions import Fraction

from proofs_check.clauses import Clause
from proofs_check.formulas import Formula, at_most, between, both, equal, iff, implies, less
from proofs_check.statements.minimum_exact import HALF, distinct_orders, with_odds
from proofs_check.statements.minimum_hardness import load, whole_power
from proofs_check.statements.notation import vector, whole_number
from verify import variance
from verify.arrangements import pend
from verify.escape import E
from verify.generic import Number, named, sum_over
from verify.vector import Vector


@named("Var τ({p})")
def Var(p: Vector) -> Number:
    return variance(p.fractions)


@named("sharpe²({p})", spelt_out=True)
def squared_sharpe(p: Vector) -> Number:
    return E(p) ** 2 / Var(p)


@named("mv({p};{λ})", spelt_out=True)
def mean_variance(p: Vector, λ: Number) -> Number:
    return E(p) - λ * Var(p)


@named("max sharpe²({p})")
def best_squared_sharpe(p: Vector) -> Number:
    return max(squared_sharpe(order) for order in distinct_orders(p))


@named("max mv({p};{λ})")
def best_mean_variance(p: Vector, λ: Number) -> Number:
    return max(mean_variance(order, λ) for order in distinct_orders(p))


def pendulum_is_best_without_a_penalty(p: Vector, λ: Number) -> Formula:
    return implies(at_most(λ, 0), equal(mean_variance(pend(p), λ), best_mean_variance(p, λ)))


NO_PENALTY = Clause(pendulum_is_best_without_a_penalty, on="0 < p < 1, real λ")

# Bin packing


@named("walled({w};{m},{B},{K})")
def walled(w: Vector, m: Number, B: Number, K: Number) -> Vector:
    """The probabilities with the odds K^w_i for the items, and K^(-2mB-2) for m - 1 walls."""
    items = [whole_power(K, size) for size in w.fractions]
    walls = [whole_power(K, -2 * m * B - 2)] * whole_number(m - 1)
    return with_odds(Vector(items + walls))


def is_instance(w: Vector, m: Number, B: Number, K: Number) -> Formula:
    """The items would fill the bins exactly, and K is large. The line has d + m - 1 entries."""
    total = sum_over(1, w.d, lambda i: w[i])
    return both(equal(total, m * B), at_most(8 * m * (w.d + m) ** 2, K))


def fits(w: Vector, m: Number, B: Number) -> Formula:
    return at_most(load(w, m), B)


def both_criteria_decide_packing(w: Vector, m: Number, B: Number, K: Number, λ: Number) -> Formula:
    p = walled(w, m, B, K)
    high_sharpe = less(m - HALF, best_squared_sharpe(p))
    high_mean_variance = less(-λ * whole_power(K, 2 * B + 2), best_mean_variance(p, λ))
    return implies(
        both(is_instance(w, m, B, K), at_most(m / K, λ)),
        both(iff(fits(w, m, B), high_sharpe), iff(fits(w, m, B), high_mean_variance)),
    )


def two_bins(w: Vector) -> Number:
    return best_squared_sharpe(walled(w, 2, 3, 400))


def fitting_items_reach_two(w: Vector) -> Formula:
    return between(Fraction(199_999, 100_000), two_bins(w), 2)


def other_items_stay_at_one(w: Vector) -> Formula:
    return between(1, two_bins(w), Fraction(10_001, 10_000))


DECIDE = Clause(both_criteria_decide_packing, on="integers w, m, B ≥ 1, real K, λ")
FITTING = Clause(fitting_items_reach_two, at=vector("1 2 3"))
NOT_FITTING = Clause(other_items_stay_at_one, at=vector("2 2 2"))
