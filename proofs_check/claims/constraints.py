"""The budget example of section 6.1."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product

from proofs_check.claims.claim import Claim, Derivation, Headline, Mistake, decimal
from proofs_check.formulas import Formula, at_most, equal
from proofs_check.methods.identities import Identity
from proofs_check.methods.instances import Grid
from proofs_check.methods.smt.check import every_d
from proofs_check.methods.smt.theorems import directly
from proofs_check.plan import Reach
from proofs_check.results import Kind
from proofs_check.statements import budget as s
from proofs_check.statements.budget import ends_minus_middle
from proofs_check.statements.convexity import MIDPOINT, midpoint
from proofs_check.statements.notation import vector
from verify import escape_time
from verify.escape import E, closed_form, odds
from verify.generic import Index, Number, closed_range
from verify.vector import Vector


def budgets(d: int) -> Iterator[list[s.Budget]]:
    """Every cap and every budget in tenths, from 0 to slack. Each optimum is itself on the grid."""
    longest: dict[tuple[int, int], Fraction] = {}
    for tenths in product(range(10), repeat=d):
        key, time = (max(tenths), sum(tenths)), escape_time(Fraction(t, 10) for t in tenths)
        longest[key] = max(time, longest.get(key, time))
    for a in range(10):
        for b in closed_range(0, d * a + 1):
            best = max(time for (top, total), time in longest.items() if top <= a and total <= b)
            yield [s.Budget(d, Fraction(a, 10), Fraction(b, 10), best)]


def even_spread_is_optimal(C: s.Budget) -> Formula:
    return at_most(C.longest, E(Vector([min(C.a, C.b / C.d)] * C.d)))


def shifting_budget_is_concave(s: Number, t: Number, e: Number) -> Formula:
    return at_most(ends_minus_middle(s, t, e)[0], 0)


def objective_is_the_product_alone(p: Vector, i: Index, j: Index) -> Formula:
    ends_off = Vector(0 * p[k] if k in (i, j) else p[k] for k in closed_range(1, p.d))
    return equal(closed_form(p) - closed_form(ends_off), 2 * odds(p).product(i, j))


EVEN_SPREAD = s.FILLED.variant("an even spread is optimal", statement=even_spread_is_optimal)
CONCAVE = s.SHIFT.variant("concave in place of convex", statement=shifting_budget_is_concave)
PRODUCT_ALONE = s.ENDS_OBJECTIVE.variant(
    "only the longest window counts", statement=objective_is_the_product_alone
)


def _bulge_told(p: Vector, q: Vector) -> str:
    return (
        f"Eτ is {decimal(E(p))} at {decimal(p)} and {decimal(E(q))} at {decimal(q)}. Midway it is "
        f"{decimal(E(midpoint(p, q)))}, above their mean of {decimal((E(p) + E(q)) / 2)}."
    )


BUDGET = Claim(
    "budget-example",
    "Optimum under a budget",
    "Let a < 1. Among p in [0,a]^d with Σp ≤ b, the pendulum of (a, …, a, b mod a, 0, …, 0) is "
    "slowest if b < da, and else (a, …, a) is.",
    [
        Grid([s.FILLED], [EVEN_SPREAD], subjects=budgets, depth=Reach(4, 6), label="grid d<={d}"),
        every_d([directly(s.SUPPORT_ENDS), directly(s.SHIFT)], [CONCAVE], whole=False),
        Identity([s.ENDS_OBJECTIVE], [PRODUCT_ALONE], whole=False, depth=Reach(6, 9)),
    ],
    [
        Derivation(
            {"theorem-4": Kind.ALL_D, "proposition-5": Kind.ALL_D},
            "an optimum exists, spends the budget and, by continuity, can be taken to be a "
            "pendulum; the three checked steps then leave it at most one entry inside (0,a)",
            from_own_parts=True,
        )
    ],
    slips=[
        Mistake(
            "Budget example",
            "the optimum follows from Proposition 13",
            "The optimum is as stated, by another argument. Moving the two smallest positive "
            "entries of a pendulum apart does not lower the escape time, so one of them can be "
            "taken to 0 or to a. Then use induction.",
            MIDPOINT,
            [vector(".6 .01 .9"), vector(".4 .09 .9")],
            _bulge_told,
        )
    ],
    coq=["budget_example"],
    headline=Headline(
        3,
        "The budget example's proof is invalid, and its conclusion is true.",
        "It cites Proposition 13, which needs every p_i ≥ 1/2, and the example allows smaller "
        "ones. There the escape time is not convex. Another argument gives the same optimum.",
    ),
)
