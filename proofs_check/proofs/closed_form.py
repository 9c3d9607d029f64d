"""Lemma 14, Proposition 5 and mirror invariance."""

from functools import partial

from proofs_check.clauses import PROBABILITY
from proofs_check.formulas import Formula, between, both, equal, implies, less, same
from proofs_check.methods.smt.terms import INT, REAL, VEC, function
from proofs_check.methods.smt.theorems import Proof, assumed, at, proves, theorem, unfold, witness
from proofs_check.methods.smt.vectors import SymbolicVector
from proofs_check.proofs.folds import (
    last_argument,
    product_reflects,
    sum_adds,
    sum_reflects,
    sum_scales,
)
from proofs_check.statements import closed_form as paper
from proofs_check.statements.closed_form import carried, crossing_formula, crossings_to
from verify.arrangements import mirror
from verify.escape import E, odds
from verify.generic import Index, Number, choose, sum_over
from verify.vector import Vector
from verify.windows import J, W, all_windows

_mean_escape = function("mean_escape", [VEC, INT], REAL)


@E.register
def _unknown_mean(p: SymbolicVector, start: Index = 0) -> Number:
    """The solver knows nothing of Eτ but the first-step equations."""
    return _mean_escape(p.term, start)


first_step = assumed(paper.FIRST_STEP)


def _inside(p: Vector, k: Index, first: int = 1) -> Formula:
    """p holds probabilities, and first ≤ k ≤ d."""
    return both(PROBABILITY.holds(p), between(first, k, p.d))


def _ending_at(x: Vector, n: Index) -> Number:
    """The sum of the windows that end at n."""
    return sum_over(1, n, lambda i: x.product(i, n))


def _sum_within(x: Vector, n: Index, m: Index) -> Number:
    """The sum of the windows of length m within 1..n."""
    return sum_over(1, n - m + 1, partial(W, x, m))


def _windows_within(x: Vector, n: Index) -> Number:
    """The sum of all windows within 1..n."""
    return sum_over(1, n, partial(_sum_within, x, n))


@theorem()
def last_windows_recur(x: Vector, n: Index) -> Proof:
    """The windows that end at n sum to x_n (1 + those that end at n - 1)."""
    yield implies(between(1, n, x.d), equal(_ending_at(x, n), x[n] * (1 + _ending_at(x, n - 1))))
    longer, shorter = partial(x.product, last=n), partial(x.product, last=n - 1)
    scaled = sum_scales(longer, x[n], shorter, 1, n)
    yield scaled, unfold(longer(witness(scaled)), sum_over(1, n, shorter), shorter(n))


@theorem()
def new_windows_end_at_n(x: Vector, n: Index) -> Proof:
    """Step (c): the windows within 1..n are those within 1..n-1 and those that end at n."""
    grown = equal(_windows_within(x, n), _windows_within(x, n - 1) + _ending_at(x, n))
    yield implies(between(1, n, x.d), grown)
    new, old = partial(_sum_within, x, n), partial(_sum_within, x, n - 1)

    def last(m: Index) -> Number:
        return W(x, m, n - m + 1)

    added = sum_adds(new, old, last, 1, n)
    yield added, unfold(new(witness(added)), sum_over(1, n, old), old(n))
    yield sum_reflects(lambda i: x.product(i, n), last, n + 1, 1, n)


def _previous_crossing(p: Vector, k: Index) -> Number:
    """D_{k-1} by the paper's expression, and D_0 = 1."""
    return choose(k > 1, crossing_formula(p, k - 1), 1)


@theorem()
def solution_recurs(p: Vector, k: Index) -> Proof:
    """The paper's expression for D_k meets the recurrence, from D_0 = 1."""
    x = odds(p)
    recurs = equal(crossing_formula(p, k), x[k] * _previous_crossing(p, k) + 1 / (1 - p[k]))
    yield implies(between(1, k, p.d), recurs)
    scaled = sum_scales(partial(carried, p, k), x[k], partial(carried, p, k - 1), 1, k - 1)
    yield scaled, unfold(x.product(witness(scaled) + 1, k))
    yield unfold(sum_over(1, k - 1, partial(carried, p, k - 1)), x.product(k, k - 1))
    yield unfold(x.product(1, k), x.product(1, 0))


@theorem()
def odds_absorb_the_step(p: Number, x: Number, earlier: Number, e: Number) -> Proof:
    """If x is the odds of p, then 1/(1-p) = 1 + x, so x(1 + 2e) + 1/(1-p) = 1 + 2x(1 + e)."""
    setting = both(less(p, 1), equal(x, p / (1 - p)), equal(earlier, 1 + 2 * e))
    yield implies(setting, equal(x * earlier + 1 / (1 - p), 1 + 2 * (x * (1 + e))))


@theorem(last_argument)
def solution_counts_windows(p: Vector, k: Index) -> Proof:
    """Step (b): that expression is 1 plus twice the windows that end at k."""
    yield implies(_inside(p, k), equal(crossing_formula(p, k), 1 + 2 * _ending_at(odds(p), k)))
    yield solution_recurs(p, k), last_windows_recur(odds(p), k), solution_counts_windows(p, k - 1)
    yield unfold(_ending_at(odds(p), k - 1)), at(PROBABILITY.holds(p), k)
    yield odds_absorb_the_step(
        p[k], odds(p)[k], _previous_crossing(p, k), _ending_at(odds(p), k - 1)
    )


@theorem(last_argument)
def summation_by_induction(p: Vector, n: Index) -> Proof:
    """The induction of Lemma 14: the identity for the first n entries."""
    x = odds(p)
    yield implies(_inside(p, n, 0), equal(crossings_to(p, n), n + 2 * _windows_within(x, n)))
    yield unfold(crossings_to(p, n), _windows_within(x, n)), summation_by_induction(p, n - 1)
    yield solution_counts_windows(p, n), new_windows_end_at_n(x, n)


@proves(paper.SUMMATION)
def lemma_14(p: Vector) -> Proof:
    yield summation_by_induction(p, p.d)


def _crossing(p: Vector, k: Index) -> Number:
    return E(p, k) - E(p, k + 1)


@theorem()
def crossing_recurrence(p: Vector, k: Index) -> Proof:
    """With D_k = Eτ(k) - Eτ(k+1): D_0 = 1 and D_k = x_k D_{k-1} + 1/(1-p_k)."""
    recurs = equal(_crossing(p, k), odds(p)[k] * _crossing(p, k - 1) + 1 / (1 - p[k]))
    yield implies(_inside(p, k), both(equal(_crossing(p, 0), 1), recurs))
    yield first_step(p, k), at(PROBABILITY.holds(p), k)


@theorem(last_argument)
def crossing_solved(p: Vector, k: Index) -> Proof:
    """D_k = 1/(1-p_k) + x_1…x_k + Σ_{m<k} x_{m+1}…x_k / (1-p_m)."""
    yield implies(_inside(p, k), equal(_crossing(p, k), crossing_formula(p, k)))
    yield crossing_recurrence(p, k), solution_recurs(p, k), crossing_solved(p, k - 1)


@theorem(last_argument)
def crossings_telescope(p: Vector, n: Index) -> Proof:
    """Eτ(1) - Eτ(n+1) = D_1 + … + D_n."""
    yield implies(_inside(p, n, 0), equal(E(p, 1) - E(p, n + 1), crossings_to(p, n)))
    yield unfold(crossings_to(p, n)), crossing_solved(p, n), crossings_telescope(p, n - 1)


@proves(paper.FORMULA)
def proposition_5(p: Vector) -> Proof:
    yield first_step(p, 1), crossings_telescope(p, p.d), lemma_14(p)


@proves(paper.MIRROR_SUMS)
def mirror_keeps_sums(x: Vector, m: Index) -> Proof:
    y = mirror(x)
    reflected = sum_reflects(partial(W, x, m), partial(W, y, m), x.d + 2 - m, 1, x.d - m + 1)
    i = witness(reflected)
    yield reflected, product_reflects(x.__getitem__, y.__getitem__, x.d + 1, i, i + m - 1)


@theorem()
def mirror_keeps_all_windows(x: Vector) -> Proof:
    """Σ_m J(x;m) is the same for x and its mirror."""
    yield equal(all_windows(mirror(x)), all_windows(x))
    agree = sum_scales(partial(J, mirror(x)), 1, partial(J, x), 1, x.d)
    yield agree, mirror_keeps_sums(x, witness(agree))


@theorem()
def odds_of_mirror(p: Vector) -> Proof:
    """The odds of the mirror are the mirror of the odds, and it holds probabilities."""
    inside = PROBABILITY.holds(mirror(p))
    yield implies(PROBABILITY.holds(p), both(inside, same(odds(mirror(p)), mirror(odds(p)))))
    yield at(PROBABILITY.holds(p), p.d + 1 - witness(inside))


@proves(paper.MIRROR_TIME)
def mirror_keeps_time(p: Vector) -> Proof:
    yield proposition_5(p), proposition_5(mirror(p))
    yield odds_of_mirror(p), mirror_keeps_all_windows(odds(p))
