"""A lower bound on S, the sum of all windows, in every order. docs/minimum.md has the proof.

Any θ ≥ 0 and any positive z and q give a bound. A pair 0 ≤ k < l ≤ d + 1 has a term F(k,l), which
depends on the order, and a weight c(k,l), which does not. The weights are exact. The logarithms and
the exponential are balls, and a clause compares only the rational ends of a ball.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations
from math import prod
from typing import NamedTuple

from flint import arb, ctx, fmpq

from proofs_check.clauses import POSITIVE, Clause
from proofs_check.formulas import Formula, at_most, between, both, equal, sides_called
from proofs_check.statements.minimum_exact import S, least_windows
from proofs_check.statements.minimum_hardness import whole_power
from proofs_check.statements.notation import vector
from verify.generic import Index, Number, as_fraction, closed_range, named, sum_over
from verify.minimum.lower_bound import window_sum_bound
from verify.vector import Vector
from verify.windows import J, W

PRECISION_BITS = 256
END_DENOMINATOR = 10**18
ROUNDING = Fraction(1, 10**15)  # how far below the bound a served value may lie

# The algebra


def term(x: Vector, theta: Number, k: Index, l: Index) -> Number:
    """F(k,l): the entries between k and l, and a border at each side. W is 0 beyond the line."""
    return (1 + theta * W(x, 1, k)) * x.product(k + 1, l - 1) * (1 + theta * W(x, 1, l))


def all_terms(x: Vector, theta: Number) -> Number:
    return sum_over(0, x.d, lambda k: sum_over(k + 1, x.d + 1, lambda l: term(x, theta, k, l)))


def terms_sum_to_the_windows(x: Vector, theta: Number) -> Formula:
    return equal(all_terms(x, theta), (1 + theta) ** 2 * S(x) - theta**2 * J(x, 1) + x.d + 1)


class Weights(NamedTuple):
    c: dict[tuple[int, int], Fraction]  # for each pair (k, l)
    A: list[Fraction]  # for each position j, the weight of the pairs with k < j < l
    B: list[Fraction]  # likewise, with k ≤ j ≤ l


def weights(z: Vector, q: Vector) -> Weights:
    """c(k,l) = q_k·z_{k+1}·…·z_{l-1}·q_l, where q_0 = q_{d+1} = 1, summed pair by pair."""
    border = [Fraction(1), *q.fractions, Fraction(1)]
    pairs = combinations(closed_range(0, z.d + 1), 2)
    c = {(k, l): border[k] * as_fraction(z.product(k + 1, l - 1)) * border[l] for k, l in pairs}
    positions = closed_range(1, z.d)
    A = [sum((c[k, l] for k, l in c if k < j < l), Fraction(0)) for j in positions]
    B = [sum((c[k, l] for k, l in c if k <= j <= l), Fraction(0)) for j in positions]
    return Weights(c, A, B)


def product_by_pairs(x: Vector, theta: Number, z: Vector, q: Vector) -> Number:
    return prod(whole_power(term(x, theta, k, l) / c, c) for (k, l), c in weights(z, q).c.items())


def product_by_positions(
    x: Vector, theta: Number, z: Vector, q: Vector, A: Sequence[Fraction], B: Sequence[Fraction]
) -> Number:
    def factor(j: int) -> Number:
        border = (1 + theta * x[j]) / q[j]
        return whole_power(x[j] / z[j] / border, A[j - 1]) * whole_power(border, B[j - 1])

    return prod(factor(j) for j in closed_range(1, x.d))


def pairs_regroup_by_position(x: Vector, theta: Number, z: Vector, q: Vector) -> Formula:
    """Π (F/c)^c over the pairs is Π (x_j/(z_j·r_j))^A_j · r_j^B_j over the positions, where
    r_j = (1 + θ·x_j)/q_j. Its logarithm is the E of docs/minimum.md before sorting."""
    _, A, B = weights(z, q)
    agree = equal(product_by_pairs(x, theta, z, q), product_by_positions(x, theta, z, q, A, B))
    return sides_called("the product over pairs", "the product over positions", agree)


REGROUPING = Clause(pairs_regroup_by_position, domain=POSITIVE, on="whole z and q", in_words=True)
TERMS = Clause(terms_sum_to_the_windows)

# The bound

Pairing = Callable[[Sequence[Fraction], Sequence[arb]], arb]


class Ends(NamedTuple):
    """Two rationals with a real number between them."""

    low: Fraction
    high: Fraction


def ball(value: Number) -> arb:
    return arb(fmpq(*as_fraction(value).as_integer_ratio()))


def ends(value: arb) -> Ends:
    """Rounded outwards, so that a report does not depend on the last bits of FLINT's balls."""
    low = (value.lower().fmpq() * END_DENOMINATOR).floor()
    high = (value.upper().fmpq() * END_DENOMINATOR).ceil()
    return Ends(Fraction(int(low), END_DENOMINATOR), Fraction(int(high), END_DENOMINATOR))


def in_order(weights: Sequence[Fraction], values: Sequence[arb]) -> arb:
    return sum((ball(w) * value for w, value in zip(weights, values, strict=True)), arb(0))


def opposed(weights: Sequence[Fraction], ascending: Sequence[arb]) -> arb:
    """The largest weight times the smallest value, plus the next, and so on."""
    return in_order(sorted(weights, reverse=True), ascending)


def bound(x: Vector, theta: Number, z: Vector, q: Vector, pairing: Pairing = opposed) -> Ends:
    """(C·exp(E/C) + θ²·Σx - (d + 1))/(1 + θ)², in the notation of docs/minimum.md."""
    c, A, B = weights(z, q)
    ascending = x.ascending().entries
    with ctx.workprec(PRECISION_BITS):
        f = [ball(v / (1 + theta * v)).log() for v in ascending]
        g = [ball(1 + theta * v).log() for v in ascending]
        log_z_over_q = [ball(z[j] / q[j]).log() for j in closed_range(1, x.d)]
        log_q = [ball(value).log() for value in q.entries]
        E = pairing(A, f) + pairing(B, g) - in_order(A, log_z_over_q) - in_order(B, log_q)
        C = ball(sum(c.values(), Fraction(0)))
        correction = ball(theta**2 * sum(ascending) - (len(ascending) + 1))
        return ends((C * (E / C).exp() + correction) / ball((1 + theta) ** 2))


@named("bound⁻({x};{theta},{z},{q})")
def bound_from_below(x: Vector, theta: Number, z: Vector, q: Vector) -> Number:
    return bound(x, theta, z, q).low


@named("bound⁺({x};{theta},{z},{q})")
def bound_from_above(x: Vector, theta: Number, z: Vector, q: Vector) -> Number:
    return bound(x, theta, z, q).high


@named("window_sum_bound({x},{theta},{z},{q})")
def served_bound(x: Vector, theta: Number, z: Vector, q: Vector) -> Number:
    return window_sum_bound(x.fractions, as_fraction(theta), z.fractions, q.fractions)


def no_order_is_below_the_bound(x: Vector, theta: Number, z: Vector, q: Vector) -> Formula:
    return at_most(bound_from_above(x, theta, z, q), least_windows(x))


def served_bound_is_the_bound(x: Vector, theta: Number, z: Vector, q: Vector) -> Formula:
    low, high = bound_from_below(x, theta, z, q), bound_from_above(x, theta, z, q)
    return between(low - ROUNDING, served_bound(x, theta, z, q), high)


@named("(1 + {x})")
def one_plus(x: Vector) -> Vector:
    return Vector(1 + value for value in x.entries)


def bound_can_be_met(x: Vector) -> Formula:
    parameters = (Fraction(1), x, one_plus(x))
    return both(
        between(S(x) - ROUNDING, bound_from_below(x, *parameters), S(x)),
        between(S(x) - ROUNDING, served_bound(x, *parameters), S(x)),
    )


# Not for all inputs: where the bound is met, bound⁺ exceeds it, and the rounding grows with S.
_PARAMETERS = "the listed x, z, q > 0 and theta ≥ 0"

BELOW_EVERY_ORDER = Clause(no_order_is_below_the_bound, on=_PARAMETERS)
SERVED = Clause(served_bound_is_the_bound, on=_PARAMETERS)
MET = Clause(bound_can_be_met, domain=POSITIVE, at=vector("2 2"))
