"""Lemma 23 (appendix E)."""

from fractions import Fraction
from itertools import combinations_with_replacement
from typing import cast

from flint import fmpq, fmpq_mat, fmpq_series

from proofs_check.clauses import UPPER_HALF, Clause
from proofs_check.formulas import Formula, at_most, both, sides_called
from verify.escape import E, closed_form
from verify.generic import Index, Number, named
from verify.vector import Vector


def midway(p: Vector, q: Vector, i: Index) -> Number:
    return (p[i] + q[i]) / 2


@named("mid({p},{q})", spelt_out=True)
def midpoint(p: Vector, q: Vector) -> Vector:
    return p.derived(midway, q)


def midpoint_convex(p: Vector, q: Vector) -> Formula:
    """On [1/2,1)^d, Eτ at the midpoint of p and q is at most the mean of Eτ(p) and Eτ(q)."""
    return at_most(E(midpoint(p, q)), (E(p) + E(q)) / 2)


def convex_towards_sorted(p: Vector) -> Formula:
    """The same between any order and the ascending one."""
    return midpoint_convex(p, p.ascending())


def _second_derivative(p: Vector, i: int, j: int) -> fmpq:
    """Of the closed form along e_i + e_j, read off its power series. Positions count from 0."""
    direction = [int(k == i) + int(k == j) for k in range(p.d)]
    line = [
        fmpq_series([fmpq(*value.as_integer_ratio()), slope], prec=3)
        for value, slope in zip(p.fractions, direction, strict=True)
    ]
    # A power series has the arithmetic of a number, which is all that the closed form needs.
    series = cast(fmpq_series, closed_form(Vector(cast("list[Number]", line))))
    return 2 * series[2]


def hessian(p: Vector) -> fmpq_mat:
    """The exact second derivatives of the closed form."""
    d = int(p.d)
    pairs = list(combinations_with_replacement(range(d), 2))
    along = {(i, j): _second_derivative(p, i, j) for i, j in pairs}
    matrix = fmpq_mat(d, d)
    for i, j in pairs:
        # Along e_i + e_j it is H_ii + 2 H_ij + H_jj, so along e_i + e_i it is 4 H_ii.
        matrix[i, j] = matrix[j, i] = (along[i, j] - (along[i, i] + along[j, j]) / 4) / 2
    return matrix


def no_negative_eigenvalue(matrix: fmpq_mat) -> Formula:
    """A symmetric M has none exactly if det(t + M) has no negative coefficient."""
    coefficients = (-matrix).charpoly().coeffs()
    signs = (at_most(0, Fraction(int(c.p), int(c.q))) for c in coefficients)
    return both(*(sides_called("0", "a coefficient of det(t + M)", sign) for sign in signs))


def hessian_is_positive_semidefinite(p: Vector) -> Formula:
    """The Hessian of Eτ(p;0) has no negative eigenvalue."""
    return no_negative_eigenvalue(hessian(p))


MIDPOINT = Clause(midpoint_convex, domain=UPPER_HALF)
TOWARDS_SORTED = Clause(convex_towards_sorted, domain=UPPER_HALF)
HESSIAN = Clause(hessian_is_positive_semidefinite, domain=UPPER_HALF)
