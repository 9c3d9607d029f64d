"""The Sharpe ratio, a random order, and growth below 1/2."""

from collections.abc import Iterator
from fractions import Fraction

from proofs_check.claims.claim import BEYOND, Claim, Mistake, decimal
from proofs_check.formulas import Formula, at_most, equal
from proofs_check.methods.instances import Examples, Points, Witnesses
from proofs_check.plan import Reach
from proofs_check.statements import beyond as s
from proofs_check.statements.risk_criteria import squared_sharpe
from verify import best_sharpe_arrangement
from verify.arrangements import pend
from verify.escape import E
from verify.generic import closed_range
from verify.vector import Vector


def pendulum_has_best_sharpe(p: Vector) -> Formula:
    best = Vector(best_sharpe_arrangement(p.fractions))
    return at_most(squared_sharpe(best), squared_sharpe(pend(p)))


PENDULUM_SHARPE = s.SHARPE.variant("the pendulum is best", statement=pendulum_has_best_sharpe)

SHARPE_RATIO = Claim(
    "sharpe-ratio",
    "Sharpe: pendulum is not best",
    "Section 6.3 asks which order maximises the Sharpe ratio, Eτ/√Var τ. It is not always the "
    "pendulum. The row criteria-hard shows why no such simple rule can be expected.",
    [Witnesses([s.SHARPE], [PENDULUM_SHARPE])],
    source=BEYOND,
)


def mean_order_by_mean_entry(p: Vector) -> Formula:
    d = int(p.d)
    return equal(E(Vector([sum(p.entries) / d] * d)), s.mean_of_all_orders(p))


MEAN_ENTRY = s.RANDOM_ORDER.variant("use the mean of p", statement=mean_order_by_mean_entry)

RANDOM_ORDER = Claim(
    "random-order",
    "Mean over all orders",
    "Over all d! orders, a window of length m has the mean e_m(x)/C(d,m), where e_m is the "
    "elementary symmetric polynomial.",
    [Points([s.RANDOM_ORDER], [MEAN_ENTRY], depth=Reach(6, 8))],
    source=BEYOND,
)


def _ehrenfest(n: int) -> Vector:
    return Vector(Fraction(i, 2 * n) for i in closed_range(1, n - 1))


def ehrenfest_line(d: int) -> Iterator[list[Vector]]:
    yield [_ehrenfest(d + 1)]


def ehrenfest_time_is_linear(p: Vector) -> Formula:
    return at_most(E(p), Fraction(3, 2) * (p.d + 1))


LINEAR = s.EHRENFEST.variant("Eτ ≤ 3n/2", statement=ehrenfest_time_is_linear)


def _growth_told(p: Vector) -> str:
    lengths = [(int(p.d) + 1) // 10**k for k in (2, 1, 0)]
    ratios = ", ".join(f"{decimal(E(_ehrenfest(n)) / n)} at n = {n:,}" for n in lengths)
    return f"With p_i = i/(2n) for i < n, all below 1/2, Eτ/n is {ratios}."


SUPERLINEAR = Claim(
    "superlinear",
    "p < 1/2 can take n log n",
    "For p_i = i/(2n), i < n, the escape time is n(1 + 1/3 + … + 1/(2n-1)). So no bound that is "
    "linear in d holds for all p < 1/2. These weights are chosen; the row uniform-growth treats "
    "the paper's random ones.",
    [
        Examples(
            [s.EHRENFEST],
            [LINEAR],
            subjects=ehrenfest_line,
            depth=Reach(60, 500),
            label="cases d<={d}",
        )
    ],
    slips=[
        Mistake(
            "Section 6.2",
            "if all weights are below 1/2, the escape time grows linearly in d in every order",
            "If all weights are at most some fixed a < 1/2, the escape time grows linearly in d "
            "in every arrangement: it is at most (d + 1)/(1 - 2a).",
            LINEAR,
            [_ehrenfest(1000)],
            _growth_told,
        )
    ],
    coq=["superlinear_growth"],
)
