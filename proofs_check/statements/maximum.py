"""The main results: Theorems 4, 6 and 8.

Each clause is about one order x and pend(x). By Lemma 3 that is an order of x, and the same for
all orders of x. So to hold for every x is to name the set of maximisers.
"""

from proofs_check.clauses import POSITIVE, PROBABILITY, Clause, Optimum
from proofs_check.formulas import Formula, at_most, both, equal, implies
from proofs_check.statements.improving import some_sum_rises
from proofs_check.statements.notation import one_to_d, same_or_mirror, ties_only_if
from verify import pendulum
from verify.arrangements import mirror, pend
from verify.escape import E
from verify.generic import Index
from verify.vector import Vector
from verify.windows import J, all_windows

# Theorem 8


def pendulum_maximises_each_sum(x: Vector, m: Index) -> Formula:
    """Sufficiency: for each m, no order has a larger J(·;m) than the pendulum or its mirror."""
    best = J(pend(x), m)
    return both(at_most(J(x, m), best), equal(J(mirror(pend(x)), m), best))


def others_lose_some_sum(x: Vector) -> Formula:
    """Necessity: any other order has a smaller J(·;m) for some m."""
    return implies(~same_or_mirror(x, pend(x)), some_sum_rises(x, pend(x)))


SUFFICIENCY = Clause(pendulum_maximises_each_sum, {"m": one_to_d}, POSITIVE)
NECESSITY = Clause(others_lose_some_sum, domain=POSITIVE, from_d=3)

# Theorem 6


def pendulum_maximises_all_windows(x: Vector) -> Formula:
    """The pendulum and its mirror tie for the largest Σ_m J(·;m); every other order has less."""
    return ties_only_if(same_or_mirror(x, pend(x)), all_windows(x), all_windows(pend(x)))


ALL_WINDOWS = Clause(pendulum_maximises_all_windows, domain=POSITIVE)

# Theorem 4


def pendulum_escapes_slowest(p: Vector) -> Formula:
    """The pendulum and its mirror tie for the largest Eτ(·;0); every other order has less."""
    return ties_only_if(same_or_mirror(p, pend(p)), E(p), E(pend(p)))


def and_mirror(p: Vector) -> list[Vector]:
    return [p, mirror(p)]


SLOWEST = Optimum(
    pendulum_escapes_slowest,
    domain=PROBABILITY,
    champions=lambda p: and_mirror(Vector(pendulum(p.fractions))),
)
