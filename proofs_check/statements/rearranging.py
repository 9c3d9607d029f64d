"""The pendulum is an order of x, and the same for all orders of x.

Theorems 4, 6 and 8 compare an order with its own pendulum. With these two clauses they name the
best of all orders.
"""

from proofs_check.clauses import Clause
from proofs_check.formulas import Formula, both, equal, for_all, implies, same
from verify.arrangements import pend
from verify.generic import Index, Number, choose, named, sum_over
from verify.vector import Vector


@named("count({x};{value})", spelt_out=True)
def occurrences(x: Vector, value: Number) -> Number:
    """How many entries of x equal the value."""
    return sum_over(1, x.d, lambda j: choose(x[j] == value, 1, 0))


def as_often(y: Vector, x: Vector, value: Number) -> Formula:
    return equal(occurrences(y, value), occurrences(x, value))


def pendulum_is_a_rearrangement(x: Vector, i: Index) -> Formula:
    """Each entry of x occurs as often in pend(x) as in x. Both have d entries, so that is all."""
    return as_often(pend(x), x, x[i])


def same_entries(x: Vector, y: Vector) -> Formula:
    return for_all(1, x.d, lambda i: both(as_often(y, x, x[i]), as_often(y, x, y[i])))


def orders_share_their_pendulum(x: Vector, y: Vector) -> Formula:
    """If each entry of x or y occurs as often in y as in x, then pend(y) = pend(x)."""
    return implies(same_entries(x, y), same(pend(y), pend(x)))


PENDULUM_REARRANGES = Clause(pendulum_is_a_rearrangement, {"i": lambda d: (1, d)})
ONE_PENDULUM = Clause(orders_share_their_pendulum)
