"""What the paper prints and is not so. `claims` holds a witness against each."""

import math
from collections import deque

from proofs_check.formulas import (
    Formula,
    at_most,
    between,
    both,
    equal,
    for_all,
    implies,
    less,
    same,
    sides_called,
)
from proofs_check.statements.exchanges import every_exchange
from proofs_check.statements.improving import equal_areas, partner
from proofs_check.statements.notation import ceil_half, is_even, same_or_mirror
from verify.arrangements import pend, sigma, sort_round, theta
from verify.escape import E
from verify.generic import Index, Number, choose, closed_range, named, sum_over
from verify.vector import Vector
from verify.windows import W


@named("the printed sum at {x:()}")
def printed_objective(x: Vector) -> Number:
    """The sum of Theorem 6 as printed, whose product over j has x_i where x_j is meant."""

    def term(m: Index, i: Index) -> Number:
        return math.prod(x[i] for _j in closed_range(i, i + m - 1))

    return sum_over(1, x.d, lambda m: sum_over(1, x.d - m + 1, lambda i: term(m, i)))


def theorem_6_as_printed(x: Vector) -> Formula:
    return at_most(printed_objective(x), printed_objective(pend(x)))


def no_exchange_improves(p: Vector) -> Formula:
    """Remark 11, of its example."""
    return every_exchange(p, lambda q: at_most(E(q), E(p)))


def words_build_the_pendulum(x: Vector) -> Formula:
    """Section 3: start with the largest entry, and put the next ones left and right in turn."""
    placed: deque[Number] = deque()
    for n, value in enumerate(sorted(x.entries, reverse=True)):
        if n % 2 == 0:
            placed.append(value)
        else:
            placed.appendleft(value)
    return sides_called("the result", "pend(x)", same(Vector(placed), pend(x)))


def sorted_is_suboptimal(p: Vector) -> Formula:
    """Section 4, of the ascending order and its mirror."""
    return less(E(p.ascending()), E(pend(p)))


def half_d_applications_suffice(x: Vector) -> Formula:
    """Section 5 allows d/2 applications. If 4 divides d, they make d/4 whole rounds."""
    return same_or_mirror(x.repeated(sort_round, x.d // 4), pend(x))


def some_exchanges_make_it_strict(x: Vector, l: Index, m: Index, i: Index) -> Formula:
    """The sketch of Lemma 10: B_i gains if σ_l switches some of its entries, but not all."""
    y = sigma(x, l)
    exchanged = sum(x[j] != y[j] for j in closed_range(i, i + m - 1))
    strict = less(max(W(x, m, i), partner(x, l, m, i)), partner(y, l, m, i))
    strict = sides_called("max(A_i(x), B_i(x))", "B_i(σ_l x)", strict)
    return implies(between(1, exchanged, m - 1), strict)


def floor_is_ceiling_plus_indicator(x: Vector, l: Index, m: Index) -> Formula:
    """The last display in the proof of Lemma 15."""
    indicator = choose((l >= m) & is_even(l - m), 1, 0)
    agree = equal((l - m) // 2 + 1, ceil_half(l - m) + indicator)
    return sides_called("⌊(l-m)/2 + 1⌋", "⌈(l-m)/2⌉ + 1{l-m ∈ 2ℕ}", agree)


def m_1_is_positive(x: Vector, l: Index, m: Index, i: Index) -> Formula:
    """The proof of Lemma 16: of two windows that overlap, each has m_1 entries of its own."""
    return implies(less(l + 2 - 2 * m, 2 * i), sides_called("0", "m_1", less(0, l + 2 - m - 2 * i)))


def lemma_18_applies(x: Vector, l: Index, m: Index, i: Index) -> Formula:
    """The proof of Lemma 16 cites Lemma 18, which needs the larger window to grow strictly."""
    before, after = (max(W(v, m, i), partner(v, l, m, i)) for v in (x, sigma(x, l)))
    return sides_called("the larger window before σ_l", "the larger after", less(before, after))


def inner_sides_differ(x1: Number, x2: Number, y1: Number, y2: Number) -> Formula:
    """The proof of Lemma 18 orders the four sides as x_2 > y_2 > y_1 > x_1."""
    ordered = both(less(0, x1), at_most(x1, x2), at_most(y1, y2), less(y2, x2))
    return implies(both(equal_areas(x1, x2, y1, y2), ordered), less(y1, y2))


def reflection_bounds(x: Vector, l: Index, m: Index, i: Index) -> Formula:
    """The proof of Lemma 19, on where σ_l can take a position j of the left window."""

    def bounded(j: Index) -> Formula:
        return both(
            sides_called("l+1-i", f"l+1-{j}", at_most(l + 1 - i, l + 1 - j)),
            sides_called(f"l+1-{j}", "l+2-m-i", at_most(l + 1 - j, l + 2 - m - i)),
        )

    return for_all(i, i + m - 1, bounded)


def theta_right_of_the_middle(x: Vector) -> Formula:
    """The proof of Lemma 22 uses the second case of θ for every i > d/2."""

    def agrees(i: Index) -> Formula:
        return sides_called(f"θ({i})", f"2(d+1-{i})", equal(theta(i, x.d), 2 * (x.d + 1 - i)))

    return for_all(x.d // 2 + 1, x.d, agrees)
