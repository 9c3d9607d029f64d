"""Why no rule like the pendulum maximises the Sharpe ratio or mean-variance."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations_with_replacement, product

from proofs_check.claims.claim import BEYOND, Claim, Headline, Mistake
from proofs_check.formulas import Formula, equal, iff, less
from proofs_check.methods.instances import Grid, Witnesses
from proofs_check.plan import Reach
from proofs_check.statements import risk_criteria as s
from proofs_check.statements.minimum_hardness import whole_power
from proofs_check.statements.notation import vector
from verify.arrangements import pend
from verify.generic import Number
from verify.vector import Vector

Instance = tuple[Vector, Fraction, Fraction, Fraction, Fraction]
"""w, m, B, K and λ."""

SIZES = vector("1 2 3").fractions
BINS = vector("1 2 3").fractions
PROBABILITIES = vector("1/5 1/2 9/10").entries
# The last is a penalty, so that the check can show that the hypothesis is needed.
LAMBDAS = vector("-3 -1/100 0 1").fractions


def packing_instances(d: int) -> Iterator[Instance]:
    """K and λ are the least that the theorem allows."""
    for sizes, m in product(combinations_with_replacement(SIZES, d), BINS):
        if sum(sizes) % m == 0:
            K = 8 * m * (d + m) ** 2
            yield Vector(sizes), m, sum(sizes) / m, K, m / K


def vectors_with_lambda(d: int) -> Iterator[tuple[Vector, Fraction]]:
    return product(map(Vector, combinations_with_replacement(PROBABILITIES, d)), LAMBDAS)


def sharpe_exceeds_m(w: Vector, m: Number, B: Number, K: Number, λ: Number) -> Formula:
    return iff(s.fits(w, m, B), less(m, s.best_squared_sharpe(s.walled(w, m, B, K))))


def sharpe_exceeds_m_less_one(w: Vector, m: Number, B: Number, K: Number, λ: Number) -> Formula:
    return iff(s.fits(w, m, B), less(m - 1, s.best_squared_sharpe(s.walled(w, m, B, K))))


def penalty_has_two_powers_fewer(w: Vector, m: Number, B: Number, K: Number, λ: Number) -> Formula:
    best = s.best_mean_variance(s.walled(w, m, B, K), λ)
    return iff(s.fits(w, m, B), less(-λ * whole_power(K, 2 * B), best))


def penalty_has_a_power_more(w: Vector, m: Number, B: Number, K: Number, λ: Number) -> Formula:
    best = s.best_mean_variance(s.walled(w, m, B, K), λ)
    return iff(s.fits(w, m, B), less(-λ * whole_power(K, 2 * B + 3), best))


def pendulum_is_best_with_any_penalty(p: Vector, λ: Number) -> Formula:
    return equal(s.mean_variance(pend(p), λ), s.best_mean_variance(p, λ))


def pendulum_finds_the_packing(w: Vector) -> Formula:
    return equal(s.squared_sharpe(pend(s.walled(w, 2, 3, 400))), s.two_bins(w))


THRESHOLD_M = s.DECIDE.variant("m in place of m - 1/2", statement=sharpe_exceeds_m)
THRESHOLD_M_LESS_ONE = s.DECIDE.variant(
    "m - 1 in place of m - 1/2", statement=sharpe_exceeds_m_less_one
)
LOW_POWER = s.DECIDE.variant("K^(2B) in place of K^(2B+2)", statement=penalty_has_two_powers_fewer)
HIGH_POWER = s.DECIDE.variant("K^(2B+3) in place of K^(2B+2)", statement=penalty_has_a_power_more)
ANY_PENALTY = s.NO_PENALTY.variant("without λ ≤ 0", statement=pendulum_is_best_with_any_penalty)
PENDULUM_PACKS = s.FITTING.variant("the pendulum is as good", statement=pendulum_finds_the_packing)

CRITERIA_HARD = Claim(
    "criteria-hard",
    "Bin packing in both criteria",
    "Section 6.3 names two criteria: the Sharpe ratio Eτ/√Var τ, whose square is sharpe², and "
    "mean-variance, mv = Eτ - λ·Var τ. For λ ≤ 0 the pendulum maximises mv. For the rest, take d "
    "items of whole sizes w with the total mB. They fit into m bins of capacity B if load(w;m), "
    "the least capacity that is enough, is at most B. Let the line walled(w;m,B,K) have the odds "
    "K^w_i and m - 1 times K^(-2mB-2), so that no probability is 0. Let K ≥ 8m(d + m)² and "
    "λ ≥ m/K, and let max range over the orders of this line. Then three things are equivalent: "
    "the items fit; max sharpe² > m - 1/2; and max mv > -λ·K^(2B+2). The step from this to "
    "NP-hardness, of the Sharpe ratio and of mean-variance for each λ > 0, is in prose in "
    "docs/criteria.md; no machine checks it.",
    [
        Grid(
            [s.DECIDE],
            [THRESHOLD_M, THRESHOLD_M_LESS_ONE, LOW_POWER, HIGH_POWER],
            subjects=packing_instances,
            depth=Reach(4, 6),
            label="grid of <={d} items",
        ),
        Grid(
            [s.NO_PENALTY],
            [ANY_PENALTY],
            whole=False,
            subjects=vectors_with_lambda,
            depth=Reach(5, 7),
        ),
        Witnesses([s.FITTING, s.NOT_FITTING], [PENDULUM_PACKS], whole=False),
    ],
    slips=[Mistake("Section 6.3", "the criterion takes the variance of τ(pσ;0)", "Write τ(σp;0).")],
    source=BEYOND,
    coq=["criteria_hard", "mean_variance_pendulum", "criteria_hard_instance"],
    headline=Headline(
        8,
        "Section 6.3 asks for the order with the best Sharpe ratio or mean-variance. Both are "
        "NP-hard to find.",
        "The best order under either would solve bin packing, so no rule like the pendulum can be "
        "expected. The exception is Eτ - λ·Var τ with λ ≤ 0, where the pendulum is best. "
        "docs/criteria.md has the proof; its last step, to NP-hardness, is in prose.",
    ),
)
