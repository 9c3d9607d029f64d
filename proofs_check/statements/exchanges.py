"""Remark 11: when exchanging two entries is enough to improve an order."""

from collections.abc import Callable
from itertools import permutations

from proofs_check.clauses import POSITIVE, PROBABILITY, Clause
from proofs_check.formulas import (
    Formula,
    at_most,
    both,
    either,
    for_all,
    implies,
    less,
    sides_called,
)
from proofs_check.statements.notation import same_or_mirror, vector
from verify.arrangements import pend
from verify.escape import E
from verify.generic import Index, Number, choose, named
from verify.vector import Vector
from verify.windows import J

Value = Callable[[Vector], Number]


def exchanged(x: Vector, a: Index, b: Index, i: Index) -> Number:
    """Entry i after the entries at a and b are exchanged."""
    return x[choose(i == a, b, choose(i == b, a, i))]


@named("swap({x};{a},{b})")
def swap(x: Vector, a: Index, b: Index) -> Vector:
    return x.derived(exchanged, a, b)


def every_exchange(x: Vector, holds: Callable[[Vector], Formula]) -> Formula:
    """`holds` is true of each vector that an exchange of two entries makes of x."""
    return for_all(1, x.d - 1, lambda a: for_all(a + 1, x.d, lambda b: holds(swap(x, a, b))))


def is_trap(x: Vector, value: Value) -> Formula:
    """x is not optimal, although every exchange lowers its value."""
    lower = every_exchange(x, lambda y: less(value(y), value(x)))
    return both(less(value(x), value(pend(x))), lower)


def is_second_best(p: Vector) -> Formula:
    """This order is not optimal, and only the pendulum and its mirror have a larger Eτ."""

    def optimal_or_no_slower(q: Vector) -> Formula:
        no_slower = sides_called("Eτ of another order", "Eτ(p;0)", at_most(E(q), E(p)))
        return either(same_or_mirror(q, pend(p)), no_slower)

    not_optimal = less(E(p), E(pend(p)))
    return both(not_optimal, *(optimal_or_no_slower(Vector(q)) for q in permutations(p.entries)))


def traps_escape_time(p: Vector) -> Formula:
    return is_trap(p, E)


def traps_pairs(x: Vector) -> Formula:
    return is_trap(x, lambda y: J(y, 2))


def traps_triples(x: Vector) -> Formula:
    return is_trap(x, lambda y: J(y, 3))


def traps_windows_of_4(x: Vector) -> Formula:
    return is_trap(x, lambda y: J(y, 4))


def traps_windows_of_5(x: Vector) -> Formula:
    return is_trap(x, lambda y: J(y, 5))


def traps_windows_of_6(x: Vector) -> Formula:
    return is_trap(x, lambda y: J(y, 6))


def an_exchange_improves_pairs(x: Vector) -> Formula:
    raised = ~every_exchange(x, lambda y: at_most(J(y, 2), J(x, 2)))
    return implies(less(J(x, 2), J(pend(x), 2)), raised)


EXAMPLE = vector(".17 .64 .85 .71")
SECOND_BEST = Clause(is_second_best, domain=PROBABILITY, at=EXAMPLE)
ESCAPE_TRAP = Clause(traps_escape_time, domain=PROBABILITY, at=vector(".1 .2 .8 .9 .7"))
WINDOW_TRAPS = {
    2: Clause(traps_pairs, domain=POSITIVE, at=vector("1 2 4 6 3")),
    3: Clause(traps_triples, domain=POSITIVE, at=vector("1 2 4 6 5 3")),
    4: Clause(traps_windows_of_4, domain=POSITIVE, at=vector("1 2 4 7 6 5 3")),
    5: Clause(traps_windows_of_5, domain=POSITIVE, at=vector("3 5 7 8 9 6 4 2 1")),
    6: Clause(traps_windows_of_6, domain=POSITIVE, at=vector("1 2 3 5 7 11 10 9 8 6 4")),
}
NO_SHORT_TRAP = Clause(an_exchange_improves_pairs, domain=POSITIVE, from_d=3, on="d ≤ 4")
