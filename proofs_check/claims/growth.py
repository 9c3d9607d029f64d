"""The phase transition that section 6.2 sees in its plots."""

import statistics
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations_with_replacement, product

from proofs_check.claims.claim import BEYOND, Claim, Headline
from proofs_check.formulas import Formula, at_most, equal, implies, less
from proofs_check.methods.instances import Grid, Points, Witnesses
from proofs_check.plan import Reach
from proofs_check.statements import growth as s
from proofs_check.statements.notation import vector
from verify.arrangements import pend
from verify.escape import E, odds
from verify.generic import Index, Number, as_number
from verify.vector import Vector

AROUND_HALF = vector("0 1/4 1/2 3/5 9/10").entries
BELOW_HALF = vector("0 1/4 49/100").fractions


def multisets_around_half(d: int) -> Iterator[list[Vector]]:
    """One order of each is enough: the sandwich sorts p first, and a law has no order."""
    return ([Vector(p)] for p in combinations_with_replacement(AROUND_HALF[::-1], d))


def vectors_with_their_cap(d: int) -> Iterator[tuple[Vector, Fraction]]:
    return ((Vector(p), max(p)) for p in product(BELOW_HALF, repeat=d))


def barrier_is_below_any_order(p: Vector) -> Formula:
    *rest, largest = p.ascending().entries
    return at_most(s.barrier(p), E(Vector([largest, *rest])))


def one_factor_is_enough(p: Vector) -> Formula:
    return at_most(E(pend(p)), (p.d + 1) * s.barrier(p))


def all_odds_form_the_barrier(p: Vector) -> Formula:
    return at_most(E(pend(p)), (p.d + 1) ** 2 * odds(p).product(1, p.d))


def capped_time_without_the_two(p: Vector, a: Number) -> Formula:
    return implies(s.capped_below_half(p, a), at_most(E(p), as_number(p.d + 1) / (1 - a)))


def sorted_is_as_slow_as_pendulum(p: Vector) -> Formula:
    return equal(E(p.ascending()), E(pend(p)))


UNSORTED = s.SANDWICH.variant(
    "M ≤ Eτ with the largest entry moved to the front", statement=barrier_is_below_any_order
)
ONE_FACTOR = s.SANDWICH.variant("d + 1 in place of (d + 1)²", statement=one_factor_is_enough)
ALL_ODDS = s.SANDWICH.variant("M takes all the odds", statement=all_odds_form_the_barrier)
NO_TWO = s.LINEAR.variant("1 - a in place of 1 - 2a", statement=capped_time_without_the_two)
NO_GAP = s.SANDWICH_VALUES.variant("the two orders tie", statement=sorted_is_as_slow_as_pendulum)

GROWTH_SANDWICH = Claim(
    "growth-sandwich",
    "Odds above 1 set the time",
    "For p in [0,1)^d, let M be the product of the odds above 1. Then M ≤ Eτ(sort p) ≤ "
    "Eτ(pend p) ≤ (d + 1)²·M. If every p_i ≤ a < 1/2, every order has Eτ ≤ (d + 1)/(1 - 2a).",
    [
        Grid(
            [s.SANDWICH],
            [UNSORTED, ONE_FACTOR, ALL_ODDS],
            subjects=multisets_around_half,
            depth=Reach(6, 10),
            label="grid d<={d}",
        ),
        Grid(
            [s.LINEAR], [NO_TWO], whole=False, subjects=vectors_with_their_cap, depth=Reach(6, 10)
        ),
        Points([s.SANDWICH], [ONE_FACTOR, ALL_ODDS], whole=False, depth=Reach(24, 60)),
        Witnesses([s.SANDWICH_VALUES], [NO_GAP], whole=False),
    ],
    source=BEYOND,
    coq=["growth_sandwich", "growth_linear", "growth_instance"],
)


def drawn_order_sees_the_mean_probability(law: Vector, n: Index) -> Formula:
    mean = statistics.mean(law.fractions)
    return equal(s.as_drawn(law, n), s.time_with_equal_odds(mean / (1 - mean), n))


def drawn_order_is_linear_without_mu(law: Vector, n: Index) -> Formula:
    mu = s.mean_odds(law)
    return implies(less(mu, 1), at_most(s.as_drawn(law, n) * (1 - mu), n + 1))


def arranged_orders_grow_like_the_drawn(law: Vector, n: Index) -> Formula:
    return equal(s.as_sorted(law, n), s.time_with_equal_odds(s.mean_odds(law), n))


def arranged_orders_need_one_factor(law: Vector, n: Index) -> Formula:
    return at_most(s.as_pendulum(law, n), (n + 1) * s.growth_rate(law) ** n)


def rate_is_the_mean_odds_or_one(law: Vector) -> Formula:
    return equal(s.growth_rate(law), max(1, s.mean_odds(law)))


MEAN_PROBABILITY = s.DRAWN.variant(
    "the odds of the mean for the mean of the odds", statement=drawn_order_sees_the_mean_probability
)
NO_MU = s.DRAWN_LINEAR.variant("1 in place of 1 + μ", statement=drawn_order_is_linear_without_mu)
SORTING_IS_FREE = s.ARRANGED.variant(
    "sorting does not change the mean", statement=arranged_orders_grow_like_the_drawn
)
ONE_FACTOR_ON_AVERAGE = s.ARRANGED.variant(
    "n + 1 in place of (n + 1)²", statement=arranged_orders_need_one_factor
)
MAXIMUM_OUTSIDE = s.THREE_DRAWS.variant("λ = max(1, μ)", statement=rate_is_the_mean_odds_or_one)

PHASE_TRANSITION = Claim(
    "phase-transition",
    "Sorting makes it exponential",
    "Draw each probability of the line independently from a law, which here is a finite list of "
    "equally likely values. Let μ be the mean of their odds x, and λ that of max(1, x). Write "
    "drawn, sorted and pendulum for the mean of Eτ over all draws, with the line in that order. "
    "If μ < 1, drawn grows linearly with the length of the line. Sorted and pendulum grow "
    "exponentially, at the rate λ, if λ > 1. The paper's U[0, 1/2] has λ = 1, and the row "
    "uniform-growth treats it. The step to a continuous law, such as the paper's U[0, 0.513], is "
    "in prose in docs/growth.md; no machine checks it. Coq calls the length of the line d, as "
    "usual. The clauses of this row call it n, and use d for the number of values in the law.",
    [
        Grid(
            [s.DRAWN, s.DRAWN_LINEAR, s.ARRANGED],
            [MEAN_PROBABILITY, NO_MU, SORTING_IS_FREE, ONE_FACTOR_ON_AVERAGE],
            subjects=multisets_around_half,
            depth=Reach(3, 4),
            label="laws of <={d} values",
        ),
        Witnesses([s.THREE_DRAWS], [MAXIMUM_OUTSIDE], whole=False),
    ],
    source=BEYOND,
    coq=["phase_transition", "phase_transition_instance"],
    headline=Headline(
        7,
        "Section 6.2 sees arranged orders turn exponential once some weights exceed 1/2, and "
        "leaves that unexplained. The odds above 1 explain it.",
        "Averaged over environments, the sorted order and the pendulum grow like λ^d, within a "
        "factor (d + 1)², where λ is the mean of max(1, odds). A random order is linear if the "
        "odds have a mean below 1. "
        "docs/growth.md has the proof; its step from finite to continuous laws is in prose.",
    ),
)
