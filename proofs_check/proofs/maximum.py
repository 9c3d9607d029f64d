"""Theorems 8, 6 and 4.

Each step of the pendulum sort lowers no J(·;m), and raises one unless it keeps or mirrors x
(Lemma 10). The sort ends at the pendulum (Lemma 12), which gives Theorem 8. The sum over m gives
Theorem 6, and Proposition 5 carries that from the odds to Eτ.
"""

from functools import partial

from proofs_check.clauses import POSITIVE, PROBABILITY
from proofs_check.formulas import (
    Formula,
    at_most,
    between,
    both,
    either,
    for_all,
    iff,
    implies,
    less,
    same,
)
from proofs_check.methods.smt.theorems import Proof, at, proves, theorem, unfold, witness
from proofs_check.methods.smt.vectors import difference
from proofs_check.proofs.closed_form import (
    mirror_keeps_all_windows,
    mirror_keeps_sums,
    odds_of_mirror,
    proposition_5,
)
from proofs_check.proofs.folds import last_argument, sum_grows
from proofs_check.proofs.improving import lemma_10, lemma_10_strict, sigma_keeps_positive
from proofs_check.proofs.rearranging import (
    mirror_sorts_alike,
    rearranged,
    sorting_exists,
    sorting_is_unique,
    sorting_permutation,
)
from proofs_check.proofs.sorting import lemma_12
from proofs_check.statements import maximum as paper
from proofs_check.statements.improving import some_sum_rises
from proofs_check.statements.notation import ascends, same_or_mirror
from verify.arrangements import mirror, pend, sigma, sort_round, swing, theta
from verify.escape import odds
from verify.generic import Index
from verify.vector import Vector
from verify.windows import J


def _no_sum_falls(x: Vector, y: Vector) -> Formula:
    return for_all(1, x.d, lambda m: at_most(J(x, m), J(y, m)))


def _climbs(x: Vector, y: Vector) -> Formula:
    """From x to a positive y no J(·;m) falls, and one rises unless y is x or its mirror."""
    strictly = either(same_or_mirror(y, x), some_sum_rises(x, y))
    return both(POSITIVE.holds(y), _no_sum_falls(x, y), strictly)


@theorem()
def sigma_climbs(x: Vector, l: Index) -> Proof:
    """σ_l climbs: no J(·;m) falls, and one rises unless the result is x or its mirror."""
    y = sigma(x, l)
    yield implies(both(POSITIVE.holds(x), between(0, l, x.d)), _climbs(x, y))
    yield lemma_10(x, l, witness(_no_sum_falls(x, y))), lemma_10_strict(x, l)
    yield sigma_keeps_positive(x, l)


@theorem()
def mirror_climbs(x: Vector) -> Proof:
    """The mirror climbs."""
    yield implies(POSITIVE.holds(x), _climbs(x, mirror(x)))
    yield mirror_keeps_sums(x, witness(_no_sum_falls(x, mirror(x))))
    yield at(POSITIVE.holds(x), x.d + 1 - witness(POSITIVE.holds(mirror(x))))


@theorem()
def climbs_chain(x: Vector, y: Vector, z: Vector) -> Proof:
    """Two climbs make a climb."""
    yield implies(both(_climbs(x, y), _climbs(y, z)), _climbs(x, z))
    yield mirror_sorts_alike(x)
    for formula in (_no_sum_falls(x, z), some_sum_rises(x, y), some_sum_rises(y, z)):
        m = witness(formula)
        yield at(_no_sum_falls(x, y), m), at(_no_sum_falls(y, z), m), at(some_sum_rises(x, z), m)


@theorem(last_argument)
def rounds_climb(x: Vector, k: Index) -> Proof:
    """Any number of rounds of the pendulum sort climbs."""
    yield implies(POSITIVE.holds(x), _climbs(x, x.repeated(sort_round, k)))
    y = x.repeated(sort_round, k - 1)
    yield unfold(x.repeated(sort_round, k)), rounds_climb(x, k - 1)
    for l in (x.d, x.d - 1):
        improved = sigma(y, l)
        yield sigma_climbs(y, l), climbs_chain(x, y, improved)
        y = mirror(improved)
        yield mirror_climbs(improved), climbs_chain(x, improved, y)


@proves(paper.SUFFICIENCY)
def theorem_8_sufficiency(x: Vector, m: Index) -> Proof:
    yield rounds_climb(x, x.d), lemma_12(x, x.d)
    yield at(_no_sum_falls(x, pend(x)), m), mirror_keeps_sums(pend(x), m)


@proves(paper.NECESSITY)
def theorem_8_necessity(x: Vector) -> Proof:
    yield rounds_climb(x, x.d), lemma_12(x, x.d), mirror_sorts_alike(x)


@proves(paper.ALL_WINDOWS)
def theorem_6(x: Vector) -> Proof:
    m = witness(some_sum_rises(x, pend(x)))
    grows = sum_grows(partial(J, x), partial(J, pend(x)), m, 1, x.d)
    yield grows, theorem_8_sufficiency(x, witness(grows)), theorem_8_necessity(x)
    yield mirror_keeps_all_windows(pend(x))


@theorem()
def odds_increase(p: Vector, i: Index, q: Vector, j: Index) -> Proof:
    """Odds are positive, and in the same order as their probabilities."""
    setting = both(
        both(PROBABILITY.holds(p), between(1, i, p.d)),
        both(PROBABILITY.holds(q), between(1, j, q.d)),
    )
    x, y = odds(p)[i], odds(q)[j]
    yield implies(setting, both(less(0, x), iff(less(p[i], q[j]), less(x, y))))
    yield at(PROBABILITY.holds(p), i), at(PROBABILITY.holds(q), j)


@theorem()
def odds_tell_apart(p: Vector, q: Vector) -> Proof:
    """Vectors with the same odds are the same."""
    setting = both(PROBABILITY.holds(p), PROBABILITY.holds(q))
    yield implies(both(setting, same(odds(p), odds(q))), same(p, q))
    i = difference(p, q)
    yield odds_increase(p, i, q, i), odds_increase(q, i, p, i)


@theorem()
def odds_of_sorted(p: Vector) -> Proof:
    """The odds of the sorted vector are the sorted odds."""
    q = p.ascending()
    origin, rank = sorting_permutation(p)
    inside = PROBABILITY.holds(q)
    yield implies(PROBABILITY.holds(p), both(inside, same(odds(q), odds(p).ascending())))
    yield sorting_exists(p), sorting_is_unique(odds(q), odds(p), origin, rank)
    for i in (witness(inside), witness(rearranged(odds(q), odds(p), origin, rank))):
        yield at(rearranged(q, p, origin, rank), i), at(PROBABILITY.holds(p), origin(i))
    i = witness(ascends(odds(q)))
    yield at(ascends(q), i), odds_increase(q, i + 1, q, i)


@theorem()
def odds_of_swung(p: Vector) -> Proof:
    """The odds of θp are θ of the odds."""
    inside = PROBABILITY.holds(swing(p))
    yield implies(PROBABILITY.holds(p), both(inside, same(odds(swing(p)), swing(odds(p)))))
    yield at(PROBABILITY.holds(p), theta(witness(inside), p.d))


@theorem()
def odds_are_positive(p: Vector) -> Proof:
    """Probabilities have positive odds."""
    yield implies(PROBABILITY.holds(p), POSITIVE.holds(odds(p)))
    i = witness(POSITIVE.holds(odds(p)))
    yield odds_increase(p, i, p, i)


@proves(paper.SLOWEST)
def theorem_4(p: Vector) -> Proof:
    yield proposition_5(p), proposition_5(pend(p)), odds_are_positive(p), theorem_6(odds(p))
    yield odds_of_sorted(p), odds_of_swung(p.ascending()), odds_of_mirror(pend(p))
    yield odds_tell_apart(p, pend(p)), odds_tell_apart(p, mirror(pend(p)))
