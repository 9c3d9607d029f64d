"""Weights that are spread evenly below 1/2, as in section 6.2. docs/growth.md has the proof."""

import math
from fractions import Fraction

from proofs_check.clauses import Clause, Domain
from proofs_check.formulas import Formula, at_most, both, equal, less
from proofs_check.statements.growth import as_pendulum, as_sorted
from verify.arrangements import pend
from verify.escape import E
from verify.generic import Index, Number, as_fraction, as_number, named, sum_over
from verify.vector import Vector

BELOW_HALF = Domain(
    lambda v: both(at_most(0, v), less(v, Fraction(1, 2))), lambda x: x / (2 + 2 * x)
)


@named("⌊{v}⌋")
def floor(v: Number) -> Number:
    return Fraction(math.floor(as_fraction(v)))


@named("cell({v};{n})", spelt_out=True)
def cell(v: Number, n: Index) -> Number:
    """Which of n equal cells of [0, 1/2) holds v, counted from the top."""
    return n - floor(2 * n * v)


def shares(p: Vector, n: Index) -> Number:
    """An entry in cell k adds n/k to the time of the sorted order."""
    return sum_over(1, p.d, lambda i: as_number(n) / cell(p[i], n))


def cells_bound_the_sorted_time(p: Vector, n: Index) -> Formula:
    return both(
        at_most(shares(p, n) - n**2, E(p.ascending())), at_most(E(p.ascending()), E(pend(p)))
    )


SORTED_BOUND = Clause(cells_bound_the_sorted_time, {"n": lambda d: (1, None)}, BELOW_HALF)

# The average over environments


@named("|{law}|")
def size(law: Vector) -> Index:
    return law.d


@named("H({n})", spelt_out=True)
def harmonic(n: Index) -> Number:
    return sum_over(1, n, lambda k: Fraction(1) / as_number(k))


def mean_share(law: Vector) -> Number:
    """The mean of n/k for one draw from a law of n values."""
    return sum_over(1, size(law), lambda i: 1 / cell(law[i], size(law)))


def mean_share_is_harmonic(law: Vector) -> Formula:
    return equal(mean_share(law), harmonic(size(law)))


def arranged_orders_pass_the_harmonic_sum(law: Vector, d: Number) -> Formula:
    time = as_sorted(law, d)
    return both(
        at_most(d * harmonic(size(law)) - size(law) ** 2, time), at_most(time, as_pendulum(law, d))
    )


_EVEN_LAW = "a law with one value in each of |law| equal cells of [0, 1/2)"

MEAN_SHARE = Clause(mean_share_is_harmonic, on=_EVEN_LAW)
HARMONIC_BOUND = Clause(arranged_orders_pass_the_harmonic_sum, on=f"{_EVEN_LAW}, whole d ≥ 1")
