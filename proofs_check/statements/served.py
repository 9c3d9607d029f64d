"""Not the paper's words: that the functions which we serve follow its definitions."""

from proofs_check.clauses import PROBABILITY, Clause
from proofs_check.formulas import Formula, both, equal, for_all, same, sides_called
from proofs_check.statements.law import Var
from proofs_check.statements.notation import one_to_d
from proofs_check.statements.sorting import definition_2
from verify import (
    distribution,
    improve,
    is_pendulum,
    pendulum,
    pendulum_sort,
    variance,
    window_sum,
)
from verify.arrangements import pend, sigma
from verify.chain import chain_distribution, chain_means, chain_variances
from verify.escape import E, by_recurrence, closed_form, odds
from verify.generic import Index, Number
from verify.vector import Vector
from verify.windows import J

LAW_STEPS = 14


def served_pendulum(x: Vector) -> Formula:
    """`pendulum` and `is_pendulum` follow Definition 2."""
    meets, accepted = bool(definition_2(x).truth()), is_pendulum(pend(x).fractions)
    return both(
        sides_called("pendulum(x)", "pend(x)", same(Vector(pendulum(x.fractions)), pend(x))),
        sides_called("is_pendulum(x)", "Definition 2", equal(is_pendulum(x.fractions), meets)),
        sides_called("is_pendulum(pend(x))", "Definition 2", equal(accepted, True)),
    )


def served_pendulum_sort(x: Vector) -> Formula:
    """`pendulum_sort` ends at the pendulum."""
    last = Vector(pendulum_sort(x.fractions)[-1])
    return sides_called("the end of pendulum_sort(x)", "pend(x)", same(last, pend(x)))


def served_improve(x: Vector, l: Index) -> Formula:
    """`improve` is σ_l."""
    return sides_called(
        "improve(x, l)", "σ_l x", same(Vector(improve(x.fractions, int(l))), sigma(x, l))
    )


def served_window_sum(x: Vector, m: Index) -> Formula:
    """`window_sum` is J."""
    return sides_called(
        "window_sum(x, m)", "J(x;m)", equal(window_sum(x.fractions, int(m)), J(x, m))
    )


def _solves(solved: Number, name: str, value: Number) -> Formula:
    return sides_called("the chain's solution", name, equal(solved, value))


def routes_agree(p: Vector) -> Formula:
    """A general linear solve, the O(d) recurrence, the closed form and `escape_time` agree."""
    means = chain_means(p.fractions)
    return both(
        _solves(means[0], "the recurrence", by_recurrence(p.fractions)),
        _solves(means[0], "the closed form", closed_form(p)),
        for_all(0, p.d + 1, lambda k: _solves(means[int(k)], f"escape_time(p, {k})", E(p, k))),
    )


def variance_routes_agree(p: Vector) -> Formula:
    """A general linear solve, that recurrence and `variance` agree, from every start."""
    solved = chain_variances(p.fractions)

    def agree(k: Index) -> Formula:
        return _solves(solved[int(k)], f"variance(p, {k})", variance(p.fractions, int(k)))

    return both(_solves(solved[0], "the recurrence", Var(odds(p))), for_all(0, p.d + 1, agree))


def law_routes_agree(p: Vector) -> Formula:
    """`distribution` agrees with the powers of the transition matrix, from 0 and from d, for 14
    steps."""

    def agree(k: Index) -> Formula:
        laws = (
            Vector(law(p.fractions, LAW_STEPS, int(k)))
            for law in (distribution, chain_distribution)
        )
        return sides_called(f"distribution from {k}", "the chain's law", same(*laws))

    return both(agree(0), agree(p.d))


PENDULUM = Clause(served_pendulum)
SORT = Clause(served_pendulum_sort)
IMPROVE = Clause(served_improve, {"l": one_to_d})
WINDOW_SUM = Clause(served_window_sum, {"m": one_to_d}, PROBABILITY)
MEAN = Clause(routes_agree, domain=PROBABILITY)
VARIANCE = Clause(variance_routes_agree, domain=PROBABILITY)
LAW = Clause(law_routes_agree, domain=PROBABILITY)
