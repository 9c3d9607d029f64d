"""The lower bound that `minimum --approximate` reports."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement

from flint import arb

from proofs_check.claims.claim import BEYOND, Claim
from proofs_check.formulas import Formula, at_most, equal
from proofs_check.methods.identities import Identity
from proofs_check.methods.instances import Examples, Witnesses
from proofs_check.plan import Reach
from proofs_check.statements import minimum_lower_bound as s
from proofs_check.statements.minimum_exact import S, fastest_odds, least_windows
from proofs_check.statements.notation import vector
from verify.generic import Number, as_fraction, as_number, closed_range
from verify.vector import Vector

Parameters = tuple[Vector, Fraction, Vector, Vector]
"""x, θ, z and q."""

ODDS = vector("1/5 1 3").entries
THETAS = vector("0 2/3").fractions
# If the weights are the terms, the bound can equal S, and no ball decides an equality.
NUDGE = Fraction(101, 100)


def with_whole_weights(d: int) -> Iterator[Parameters]:
    """z and q have different periods, so that they read differently from the two ends."""
    positions = closed_range(1, d)
    x = Vector(Fraction(2 * j + 1, 4) for j in positions)
    z = Vector(Fraction(1 + j % 2) for j in positions)
    q = Vector(Fraction(1 + j % 3) for j in positions)
    yield x, Fraction(2, 3), z, q


def with_sharp_weights(d: int) -> Iterator[Parameters]:
    """The weights are nearly the terms of a fastest order, so the bound has little to spare."""
    for entries in combinations_with_replacement(ODDS[::-1], d):
        x = Vector(entries)
        fastest = fastest_odds(x)[0].entries
        z = Vector(NUDGE * value for value in fastest)
        for theta in THETAS:
            yield x, theta, z, Vector(1 + theta * value for value in fastest)


def with_either_weights(d: int) -> Iterator[Parameters]:
    yield from with_whole_weights(d)
    yield from with_sharp_weights(d)


def single_entries_count_in_full(x: Vector, theta: Number) -> Formula:
    return equal(s.all_terms(x, theta), (1 + theta) ** 2 * S(x) + x.d + 1)


def borders_count_as_inside(x: Vector, theta: Number, z: Vector, q: Vector) -> Formula:
    B = s.weights(z, q).B
    return equal(s.product_by_pairs(x, theta, z, q), s.product_by_positions(x, theta, z, q, B, B))


def aligned(weights: Sequence[Fraction], ascending: Sequence[arb]) -> arb:
    return s.in_order(sorted(weights), ascending)


def bound_sorted_the_same_way(x: Vector, theta: Number, z: Vector, q: Vector) -> Formula:
    return at_most(s.bound(x, theta, z, q, aligned).high, least_windows(x))


def bound_keeps_the_empty_terms(x: Vector, theta: Number, z: Vector, q: Vector) -> Formula:
    raised = s.bound_from_above(x, theta, z, q) + as_number(x.d + 1) / (1 + theta) ** 2
    return at_most(raised, least_windows(x))


def served_bound_exchanges_z_and_q(x: Vector, theta: Number, z: Vector, q: Vector) -> Formula:
    served, exchanged = s.served_bound(x, theta, z, q), s.bound_from_above(x, theta, q, z)
    # Rounded, so that the report shows none of the served value's last bits.
    return equal(round(as_fraction(served)), round(as_fraction(exchanged)))


def bound_is_met_with_plain_borders(x: Vector) -> Formula:
    ones = Vector([Fraction(1)] * x.d)
    return at_most(S(x) - s.ROUNDING, s.bound_from_above(x, Fraction(1), x, ones))


SINGLES_IN_FULL = s.TERMS.variant("without θ²·Σx", statement=single_entries_count_in_full)
B_FOR_A = s.REGROUPING.variant("B in place of A", statement=borders_count_as_inside)
SAME_WAY = s.BELOW_EVERY_ORDER.variant(
    "weights and entries sorted the same way", statement=bound_sorted_the_same_way
)
EMPTY_TERMS = s.BELOW_EVERY_ORDER.variant("without d + 1", statement=bound_keeps_the_empty_terms)
Z_FOR_Q = s.SERVED.variant("z and q exchanged", statement=served_bound_exchanges_z_and_q)
PLAIN_BORDERS = s.MET.variant("q = 1", statement=bound_is_met_with_plain_borders)

MINIMUM_BOUND = Claim(
    "minimum-bound",
    "A bound below every order",
    "For any theta ≥ 0 and positive z and q, the sum S of all windows is, in every order of x, at "
    "least the bound of docs/minimum.md. That bound has logarithms, so ball arithmetic encloses "
    "it between the rationals bound⁻ and bound⁺. On the same examples, and not in Coq, it is "
    "compared with window_sum_bound, which gives the oracle its lower bounds.",
    [
        Examples(
            [s.BELOW_EVERY_ORDER, s.SERVED],
            [SAME_WAY, EMPTY_TERMS, Z_FOR_Q],
            subjects=with_either_weights,
            depth=Reach(6, 9),
        ),
        Identity([s.TERMS], [SINGLES_IN_FULL], whole=False, depth=Reach(8, 14)),
        Examples(
            [s.REGROUPING], [B_FOR_A], whole=False, subjects=with_whole_weights, depth=Reach(6, 9)
        ),
        Witnesses([s.MET], [PLAIN_BORDERS], whole=False),
    ],
    source=BEYOND,
    coq=["minimum_bound", "minimum_bound_instance"],
)
