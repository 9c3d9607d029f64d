"""Lemma 23: the odds are log-convex, so is every window, and so their sum is convex."""

from functools import partial

from proofs_check.clauses import PROBABILITY, UPPER_HALF
from proofs_check.formulas import Formula, at_most, between, both, implies, less
from proofs_check.methods.smt.theorems import Proof, at, proves, theorem, unfold, witness
from proofs_check.proofs.closed_form import proposition_5
from proofs_check.proofs.folds import factors_grow, factors_regroup, length, sum_is_midpoint_convex
from proofs_check.statements import convexity as paper
from proofs_check.statements.convexity import midpoint
from verify.escape import odds
from verify.generic import Index, Number
from verify.vector import Vector
from verify.windows import J, W


def _log_convex(middle: Number, a: Number, b: Number) -> Formula:
    """All three are positive, and the first is at most the geometric mean of the others."""
    return both(less(0, middle), less(0, a), less(0, b), at_most(middle * middle, a * b))


def _setting(p: Vector, q: Vector) -> Formula:
    return both(UPPER_HALF.holds(p), UPPER_HALF.holds(q))


def _three_odds(p: Vector, q: Vector) -> list[Vector]:
    """The odds at the midpoint, at p and at q."""
    return [odds(midpoint(p, q)), odds(p), odds(q)]


@theorem()
def odds_are_log_convex(a: Number, b: Number) -> Proof:
    """On [1/2,1), the odds at a midpoint are at most the geometric mean of those at the ends."""
    inside = both(UPPER_HALF.admits(a), UPPER_HALF.admits(b))
    yield implies(inside, _log_convex(*(v / (1 - v) for v in ((a + b) / 2, a, b))))


@theorem()
def log_convexity_multiplies(
    f: Number, f_a: Number, f_b: Number, g: Number, g_a: Number, g_b: Number
) -> Proof:
    """A product of two log-convex factors is log-convex."""
    factors = both(_log_convex(f, f_a, f_b), _log_convex(g, g_a, g_b))
    yield implies(factors, _log_convex(f * g, f_a * g_a, f_b * g_b))
    yield factors_grow(f * f, g * g, f_a * f_b, g_a * g_b)
    yield factors_regroup(f, f, g, g), factors_regroup(f_a, f_b, g_a, g_b)


@theorem(length)
def windows_are_log_convex(p: Vector, q: Vector, a: Index, b: Index) -> Proof:
    """So is each window."""
    three = _three_odds(p, q)
    inside = both(_setting(p, q), at_most(1, a), at_most(b, p.d))
    yield implies(inside, _log_convex(*(x.product(a, b) for x in three)))
    yield unfold(*(x.product(a, b) for x in three)), windows_are_log_convex(p, q, a, b - 1)
    yield at(UPPER_HALF.holds(p), b), at(UPPER_HALF.holds(q), b), odds_are_log_convex(p[b], q[b])
    yield log_convexity_multiplies(*(x.product(a, b - 1) for x in three), *(x[b] for x in three))


@theorem()
def log_convex_is_convex(middle: Number, a: Number, b: Number) -> Proof:
    """A geometric mean is at most the arithmetic mean."""
    yield implies(_log_convex(middle, a, b), at_most(2 * middle, a + b))


@theorem()
def window_sums_are_convex(p: Vector, q: Vector, m: Index) -> Proof:
    """J(·;m) of the odds is midpoint convex."""
    three = _three_odds(p, q)
    middle, at_p, at_q = (J(x, m) for x in three)
    yield implies(both(_setting(p, q), between(1, m, p.d)), at_most(2 * middle, at_p + at_q))
    summed = sum_is_midpoint_convex(*(partial(W, x, m) for x in three), 1, p.d - m + 1)
    i = witness(summed)
    yield summed, windows_are_log_convex(p, q, i, i + m - 1)
    yield log_convex_is_convex(*(W(x, m, i) for x in three))


@proves(paper.MIDPOINT)
def lemma_23(p: Vector, q: Vector) -> Proof:
    summed = sum_is_midpoint_convex(*(partial(J, x) for x in _three_odds(p, q)), 1, p.d)
    yield summed, window_sums_are_convex(p, q, witness(summed))
    for v in (midpoint(p, q), p, q):
        i = witness(PROBABILITY.holds(v))
        yield proposition_5(v), at(UPPER_HALF.holds(p), i), at(UPPER_HALF.holds(q), i)
