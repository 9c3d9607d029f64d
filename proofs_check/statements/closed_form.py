"""Proposition 5 and Lemma 14 (appendix A), and mirror invariance (section 4)."""

from proofs_check.algebra import solve_exactly
from proofs_check.clauses import PROBABILITY, Clause
from proofs_check.formulas import Formula, both, equal
from proofs_check.statements.notation import one_to_d
from verify.arrangements import mirror
from verify.chain import first_step_matrix
from verify.escape import E, closed_form, odds
from verify.generic import Index, Number, named, sum_over
from verify.vector import Vector
from verify.windows import J, all_windows


def first_step_equations(p: Vector, k: Index) -> Formula:
    """Eτ(k) = 1 + p_k Eτ(k-1) + (1-p_k) Eτ(k+1), Eτ(0) = 1 + Eτ(1) and Eτ(d+1) = 0."""
    return both(
        equal(E(p, k), 1 + p[k] * E(p, k - 1) + (1 - p[k]) * E(p, k + 1)),
        equal(E(p, 0), 1 + E(p, 1)),
        equal(E(p, p.d + 1), 0),
    )


def escape_time_formula(p: Vector) -> Formula:
    """Eτ(p;0) = d + 1 + 2 Σ_m Σ_i W(m,i), with windows of the odds."""
    return equal(E(p), closed_form(p))


@named("((I - Q({p}))⁻¹ 1)_0")
def solved_from_matrix(p: Vector) -> Number:
    """The first entry of the solution of (I - Q)t = 1. Only the transition matrix goes in."""
    return solve_exactly(first_step_matrix(p.entries), [1] * (p.d + 1))[0]


def chain_solves_to_formula(p: Vector) -> Formula:
    """Solving the chain's linear system gives the closed form."""
    return equal(solved_from_matrix(p), closed_form(p))


FIRST_STEP = Clause(first_step_equations, {"k": one_to_d}, PROBABILITY)
FORMULA = Clause(escape_time_formula, domain=PROBABILITY)
DERIVATION = Clause(chain_solves_to_formula, domain=PROBABILITY)


def carried(p: Vector, k: Index, m: Index) -> Number:
    """x_{m+1}…x_k / (1-p_m), the term of D_k that comes from position m."""
    return 1 / (1 - p[m]) * odds(p).product(m + 1, k)


def crossing_formula(p: Vector, k: Index) -> Number:
    """The paper's solution for D_k, the mean time from k to k + 1."""
    return 1 / (1 - p[k]) + odds(p).product(1, k) + sum_over(1, k - 1, lambda m: carried(p, k, m))


def crossings_to(p: Vector, n: Index) -> Number:
    """D_1 + … + D_n."""
    return sum_over(1, n, lambda k: crossing_formula(p, k))


def summation_identity(p: Vector) -> Formula:
    """Σ_k [1/(1-p_k) + x_1…x_k + Σ_{m<k} x_{m+1}…x_k / (1-p_m)] = d + 2 Σ_m Σ_i W(m,i)."""
    return equal(crossings_to(p, p.d), p.d + 2 * all_windows(odds(p)))


SUMMATION = Clause(summation_identity, domain=PROBABILITY)


def mirror_keeps_window_sums(x: Vector, m: Index) -> Formula:
    """J(x;m) is the same for x and its mirror."""
    return equal(J(mirror(x), m), J(x, m))


def mirror_keeps_escape_time(p: Vector) -> Formula:
    """Eτ(p;0) is the same for p and its mirror."""
    return equal(E(mirror(p)), E(p))


MIRROR_SUMS = Clause(mirror_keeps_window_sums, {"m": one_to_d})
MIRROR_TIME = Clause(mirror_keeps_escape_time, domain=PROBABILITY)
