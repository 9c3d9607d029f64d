"""How Eτ grows with d, which section 6.2 leaves open. docs/growth.md has the proofs.

A law is a vector of probabilities, each drawn with the same chance. Its length is d, as for every
vector, so the number of draws, which is the length of the line, is called n.
"""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from itertools import combinations_with_replacement, product
from math import factorial, prod

from proofs_check.clauses import PROBABILITY, Clause, Domain, Ranges
from proofs_check.formulas import Formula, at_most, both, equal, for_all, implies, less
from proofs_check.statements.notation import vector, whole_number
from verify.arrangements import pend
from verify.escape import E, odds
from verify.generic import Index, Number, Quantity, as_number, closed_range, larger, named, sum_over
from verify.vector import Vector

PROBABILITY_OR_0 = Domain(lambda v: both(at_most(0, v), less(v, 1)), PROBABILITY.from_odds)

# One environment


def odds_or_one(p: Vector, i: Index) -> Number:
    return larger(Fraction(1), odds(p)[i])


@named("M({p})", spelt_out=True)
def barrier(p: Vector) -> Number:
    """The product of the odds above 1."""
    return p.derived(odds_or_one).product(1, p.d)


def barrier_sandwiches_the_time(p: Vector) -> Formula:
    return both(
        at_most(barrier(p), E(p.ascending())),
        at_most(E(p.ascending()), E(pend(p))),
        at_most(E(pend(p)), (p.d + 1) ** 2 * barrier(p)),
    )


def capped_below_half(p: Vector, a: Number) -> Formula:
    return both(less(a, Fraction(1, 2)), for_all(1, p.d, lambda i: at_most(p[i], a)))


def capped_time_is_linear(p: Vector, a: Number) -> Formula:
    return implies(capped_below_half(p, a), at_most(E(p), as_number(p.d + 1) / (1 - 2 * a)))


def sandwich_values(p: Vector) -> Formula:
    return both(equal(barrier(p), 6), equal(E(p.ascending()), 32), equal(3 * E(pend(p)), 98))


SANDWICH = Clause(barrier_sandwiches_the_time, domain=PROBABILITY_OR_0)
LINEAR = Clause(capped_time_is_linear, domain=PROBABILITY_OR_0)
SANDWICH_VALUES = Clause(sandwich_values, domain=PROBABILITY_OR_0, at=vector("3/4 1/4 2/3"))

# The average over environments


@named("μ({law})", spelt_out=True)
def mean_odds(law: Vector) -> Number:
    return sum_over(1, law.d, lambda k: odds(law)[k]) / as_number(law.d)


@named("λ({law})", spelt_out=True)
def growth_rate(law: Vector) -> Number:
    return sum_over(1, law.d, lambda k: odds_or_one(law, k)) / as_number(law.d)


def mean_over_draws(law: Vector, n: Index, value: Callable[[Vector], Number]) -> Number:
    """The mean of value(p) over all the ways to draw p_1, …, p_n from the law."""
    values = [value(Vector(p)) for p in product(law.entries, repeat=int(n))]
    return sum(values) / len(values)


def mean_over_multisets(law: Vector, n: Quantity, value: Callable[[Vector], Number]) -> Number:
    """The same mean, for a value that does not depend on the order of p. It has far fewer terms."""
    draws = whole_number(n)

    def over_its_orders(chosen: tuple[int, ...]) -> Number:
        orders = factorial(draws) // prod(map(factorial, Counter(chosen).values()))
        return orders * value(Vector(law[k] for k in chosen))

    multisets = combinations_with_replacement(closed_range(1, law.d), draws)
    return sum(map(over_its_orders, multisets)) / as_number(law.d**draws)


@named("drawn({law};{n})")
def as_drawn(law: Vector, n: Index) -> Number:
    return mean_over_draws(law, n, E)


@named("sorted({law};{n})")
def as_sorted(law: Vector, n: Quantity) -> Number:
    return mean_over_multisets(law, n, lambda p: E(p.ascending()))


@named("pendulum({law};{n})")
def as_pendulum(law: Vector, n: Quantity) -> Number:
    return mean_over_multisets(law, n, lambda p: E(pend(p)))


def time_with_equal_odds(x: Number, n: Index) -> Number:
    """Eτ on a line of n positions that all have the odds x."""
    return n + 1 + 2 * sum_over(1, n, lambda m: (n - m + 1) * x**m)


def drawn_order_sees_the_mean_odds(law: Vector, n: Index) -> Formula:
    return equal(as_drawn(law, n), time_with_equal_odds(mean_odds(law), n))


def drawn_order_is_linear(law: Vector, n: Index) -> Formula:
    mu = mean_odds(law)
    return implies(less(mu, 1), at_most(as_drawn(law, n) * (1 - mu), (n + 1) * (1 + mu)))


def arranged_orders_grow_at_the_rate(law: Vector, n: Index) -> Formula:
    return both(
        at_most(growth_rate(law) ** n, as_sorted(law, n)),
        at_most(as_sorted(law, n), as_pendulum(law, n)),
        at_most(as_pendulum(law, n), (n + 1) ** 2 * growth_rate(law) ** n),
    )


def values_of_three_draws(law: Vector) -> Formula:
    return both(
        equal(mean_odds(law), Fraction(29, 36)),
        equal(growth_rate(law), Fraction(5, 4)),
        equal(as_drawn(law, 3), Fraction(291005, 23328)),
        equal(as_sorted(law, 3), Fraction(302255, 23328)),
        equal(as_pendulum(law, 3), Fraction(304955, 23328)),
    )


_DRAWS: Ranges = {"n": lambda d: (1, None)}

DRAWN = Clause(drawn_order_sees_the_mean_odds, _DRAWS, PROBABILITY_OR_0)
DRAWN_LINEAR = Clause(drawn_order_is_linear, _DRAWS, PROBABILITY_OR_0)
ARRANGED = Clause(arranged_orders_grow_at_the_rate, _DRAWS, PROBABILITY_OR_0)
THREE_DRAWS = Clause(values_of_three_draws, domain=PROBABILITY_OR_0, at=vector("1/10 3/5"))
