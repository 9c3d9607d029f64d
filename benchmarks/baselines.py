"""The obvious ways to compute what we compute, which the benchmarks measure against."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any

from verify.escape import integer_odds
from verify.inputs import Scalar, probabilities

Odds = tuple[tuple[int, int], ...]


def mean_loop(p: Sequence[Any], number: Callable[[int], Any] = Fraction) -> Any:
    crossing = total = number(1)
    for value in p:
        crossing = (1 + value * crossing) / (1 - value)
        total += crossing
    return total


def variance_loop(p: Sequence[Fraction]) -> Fraction:
    crossing, spread, total = Fraction(1), Fraction(0), Fraction(0)
    for value in p:
        x = value / (1 - value)
        spread = x * (spread + (1 + x) * (1 + crossing) ** 2)
        crossing = 1 + x * (1 + crossing)
        total += spread
    return total


def passage_loop(up: Sequence[Fraction], down: Sequence[Fraction]) -> tuple[Fraction, Fraction]:
    """The mean and the chance to leave at the top, from state 0, by elimination from the top."""
    # The solution at a state is `back` times that at the state below, plus a term of its own.
    back, mean, exit_up = Fraction(0), Fraction(0), Fraction(1)
    for rise, fall in zip(reversed(up), reversed(down), strict=True):
        pivot = rise + fall - rise * back
        back, mean, exit_up = fall / pivot, (1 + rise * mean) / pivot, rise * exit_up / pivot
    return mean, exit_up


def reflecting_passage_loop(
    up: Sequence[Fraction], down: Sequence[Fraction], variance: bool
) -> tuple[Fraction, Fraction, Fraction | None]:
    """The quickest loop, for down[0] = 0 only: the times from k to k + 1 are independent."""
    crossing = mean = spread = total = Fraction(0)
    for rise, fall in zip(up, down, strict=True):
        if variance:
            x, wait = fall / rise, 1 / (rise + fall)
            spread = x * (spread + (1 + x) * (wait + crossing) ** 2) + (1 + x) * wait * (wait - 1)
            total += spread
        crossing = (1 + fall * crossing) / rise
        mean += crossing
    return mean, Fraction(1), total if variance else None


def survival_loop(up: Sequence[Fraction], down: Sequence[Fraction], t: int, start: int) -> Fraction:
    """P(τ > t), by moving the probability of each state, one step after another."""
    n, stay = len(up), [1 - rise - fall for rise, fall in zip(up, down, strict=True)]
    mass = [Fraction(k == start) for k in range(n)]
    for _ in range(t):
        moved = [chance * weight for chance, weight in zip(mass, stay, strict=True)]
        for k in range(n - 1):
            moved[k + 1] += mass[k] * up[k]
            moved[k] += mass[k + 1] * down[k + 1]
        mass = moved
    return sum(mass, Fraction(0))


def mean_by_gmpy2(p: Sequence[Fraction]) -> Any:
    from gmpy2 import mpq

    return mean_loop([mpq(value) for value in p], mpq)


def mean_by_sparse_rref(p: Sequence[Fraction]) -> Any:
    from sympy import QQ
    from sympy.polys.matrices import DomainMatrix

    size = len(p) + 1
    rows = {0: {0: QQ(1), 1: QQ(-1), size: QQ(1)}}
    for k, value in enumerate(p, 1):
        back = QQ(value.numerator, value.denominator)
        rows[k] = {k - 1: -back, k: QQ(1), k + 1: back - 1, size: QQ(1)}
    reduced, _ = DomainMatrix(rows, (size, size + 1), QQ).rref(method="GJ")
    return reduced[0, size].element


def _best_ending(rest: Odds, scale: int, tails: int, total: int) -> tuple[int, Odds]:
    """The least scaled window sum after a prefix, whose sums all its endings share."""
    if len(rest) == 2:
        # Most of the tree is its last two levels; a fair baseline spends no calls on them.
        (a, under_a), (b, under_b) = rest
        reach = tails + scale
        shared = total * under_a * under_b + reach * a * b
        forward = reach * a * under_b + scale * under_a * b
        backward = reach * b * under_a + scale * under_b * a
        return (shared + forward, rest) if forward <= backward else (shared + backward, rest[::-1])
    least, best = None, rest
    for i, (top, bottom) in enumerate(rest):
        longer = (tails + scale) * top
        value, ending = _best_ending(
            rest[:i] + rest[i + 1 :], scale * bottom, longer, total * bottom + longer
        )
        if least is None or value < least:
            least, best = value, (rest[i], *ending)
    return total if least is None else least, best


def brute_force_minimum(p: Iterable[Scalar]) -> tuple[Fraction, ...]:
    """An order of p with the shortest escape time, from all d! orders, in integers."""
    _, best = _best_ending(tuple(integer_odds(probabilities(p))), 1, 0, 0)
    return tuple(Fraction(top, top + bottom) for top, bottom in best)
