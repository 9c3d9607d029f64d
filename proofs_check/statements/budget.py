"""The budget example (section 6.1), and the three steps that repair its proof."""

from dataclasses import dataclass
from fractions import Fraction

from proofs_check.clauses import POSITIVE, PROBABILITY, Clause, Ranges
from proofs_check.formulas import (
    Formula,
    between,
    both,
    either,
    equal,
    iff,
    less,
    same,
    sides_called,
)
from proofs_check.statements.notation import ceil_half, one_to_d
from verify import best_under_budget
from verify.arrangements import pend, theta
from verify.escape import E, odds
from verify.generic import Index, Number, choose, named, sum_over
from verify.vector import Vector
from verify.windows import all_windows


@dataclass(frozen=True)
class Budget:
    """C_{a,b}, with the longest escape time among its grid points."""

    d: int
    a: Fraction
    b: Fraction
    longest: Fraction

    def __str__(self) -> str:
        return f"[0, {self.a}]^{self.d} with the budget {self.b}"


def filled(C: Budget) -> Vector:
    """a as often as the budget allows, then the remainder, then zeros."""
    if C.b >= C.d * C.a:
        return Vector([C.a] * C.d)
    full = C.b // C.a
    return Vector([C.a] * full + [C.b % C.a] + [Fraction(0)] * (C.d - full - 1))


def filled_pendulum_is_optimal(C: Budget) -> Formula:
    """Of all p in tenths with p ≤ a and Σp ≤ b, the pendulum of (a, …, a, b mod a, 0, …, 0) has
    the largest Eτ, and `best_under_budget` returns it."""
    best, served = pend(filled(C)), Vector(best_under_budget(C.d, C.a, C.b))
    return both(
        sides_called("Eτ of the paper's vector", "the largest Eτ", equal(E(best), C.longest)),
        sides_called("best_under_budget", "the paper's vector", same(served, best)),
    )


def support_ends_hold_its_smallest(p: Vector, zeros: Index, j: Index) -> Formula:
    """In a pendulum, the entries above the lowest few fill an interval, whose ends hold the two
    smallest of them."""
    first, last = ceil_half(zeros) + 1, p.d - zeros // 2
    rank = theta(j, p.d)
    return both(
        iff(less(zeros, rank), between(first, j, last)),
        iff(between(zeros + 1, rank, zeros + 2), either(equal(j, first), equal(j, last))),
    )


def kept(p: Vector, a: Index, b: Index, i: Index) -> Number:
    """p_i inside a..b, and else a zero of the same number type."""
    return choose((a <= i) & (i <= b), p[i], 0 * p[i])


@named("{p}[{a}..{b}]", spelt_out=True)
def supported(p: Vector, a: Index, b: Index) -> Vector:
    return p.derived(kept, a, b)


def objective_in_the_ends(p: Vector, i: Index, j: Index) -> Formula:
    """If p is 0 outside i..j, then Eτ = 2(A·u_i·u_j + B·u_i + C·u_j) + const in u = 1/(1-p), where
    A, B and C are sums of products of the odds between i and j."""
    x = odds(p)
    u_i, u_j = 1 / (1 - p[i]), 1 / (1 - p[j])
    A = x.product(i + 1, j - 1)
    B = sum_over(i, j - 2, lambda k: x.product(i + 1, k))
    C = sum_over(i + 2, j, lambda k: x.product(k, j - 1))
    with_ends = all_windows(odds(supported(p, i, j)))
    without = all_windows(odds(supported(p, i + 1, j - 1)))
    return equal(with_ends, without + A * (u_i * u_j - 1) + B * (u_i - 1) + C * (u_j - 1))


def ends_minus_middle(s: Number, t: Number, e: Number) -> list[Number]:
    """Second differences of 1/(st) and of 1/s, as e moves from s to t twice."""
    product = 1 / ((s + 2 * e) * t) + 1 / (s * (t + 2 * e)) - 2 / ((s + e) * (t + e))
    return [product, 1 / (s + 2 * e) + 1 / s - 2 / (s + e)]


def shifting_budget_is_convex(s: Number, t: Number, e: Number) -> Formula:
    """u_i·u_j and u_i are strictly convex along p_i + p_j = const, so it pays to move one of the
    two ends to 0 or to the cap."""
    return both(*(less(0, difference) for difference in ends_minus_middle(s, t, e)))


def _right_of(d: Index, i: Index) -> tuple[Index, Index]:
    return i + 1, d


_TWO_ENDS: Ranges = {"i": one_to_d, "j": _right_of}

FILLED = Clause(filled_pendulum_is_optimal, on="each cap a < 1 and budget b in tenths")
SUPPORT_ENDS = Clause(
    support_ends_hold_its_smallest, {"zeros": lambda d: (0, d - 1), "j": one_to_d}
)
ENDS_OBJECTIVE = Clause(objective_in_the_ends, _TWO_ENDS, PROBABILITY, from_d=2)
SHIFT = Clause(shifting_budget_is_convex, domain=POSITIVE)
