"""Lemma 23 (appendix E)."""

from fractions import Fraction
from itertools import combinations_with_replacement
from typing import Any

from flint import fmpq, fmpq_mat, fmpq_series

from proofs_check.clauses import UPPER_HALF, Clause
from proofs_check.formulas import Formula, at_most, both, sides_called
from proofs_check.statements.notation import E
from verify.escape import closed_form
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


def hessian(p: Vector) -> Any:
    """Exact second derivatives of the closed form, from its power series along e_i + e_j."""

    def curvature(i: int, j: int) -> Any:
        line = Vector(
            fmpq_series([fmpq(*value.as_integer_ratio()), (k == i) + (k == j)], prec=3)
            for k, value in enumerate(p.entries)
        )
        return 2 * closed_form(line)[2]

    along = {ij: curvature(*ij) for ij in combinations_with_replacement(range(p.d), 2)}
    matrix = fmpq_mat(p.d, p.d)
    for i, j in along:
        matrix[i, j] = matrix[j, i] = (along[i, j] - (along[i, i] + along[j, j]) / 4) / 2
    return matrix


def no_negative_eigenvalue(matrix: Any) -> Formula:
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
