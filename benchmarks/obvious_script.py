"""The paper's checks as one would first script them: each order, term by term, in Fractions."""

from collections.abc import Sequence
from fractions import Fraction
from typing import TypeAlias

Odds: TypeAlias = Sequence[Fraction]


def window(x: Odds, m: int, i: int) -> Fraction:
    if not 1 <= i <= len(x) + 1 - m:
        return Fraction(0)
    product = Fraction(1)
    for j in range(i, i + m):
        product *= x[j - 1]
    return product


def window_sum(x: Odds, m: int) -> Fraction:
    return sum((window(x, m, i) for i in range(1, len(x) - m + 2)), Fraction(0))


def escape_time(x: Odds) -> Fraction:
    return len(x) + 1 + 2 * sum((window_sum(x, m) for m in range(1, len(x) + 1)), Fraction(0))


def improved(x: Odds, l: int) -> Odds:
    y = list(x)
    for i in range(l // 2):
        y[i], y[l - 1 - i] = sorted([x[i], x[l - 1 - i]])
    return y


def _never_falls(before_and_after: Sequence[tuple[Fraction, Fraction]], must_rise: bool) -> bool:
    if any(before > after for before, after in before_and_after):
        return False
    return not must_rise or any(before < after for before, after in before_and_after)


def _lemmas_hold_at(x: Odds, l: int) -> bool:
    d, y = len(x), improved(x, l)
    sums, pairs, singles, products, disjoint = [], [], [], [], []
    for m in range(1, d + 1):
        sums.append((window_sum(x, m), window_sum(y, m)))
        for i in range(l + 2 - m, d + 2 - m):
            singles.append((window(x, m, i), window(y, m, i)))
        for i in range(1, (l + 2 - m) // 2 + 1):
            j = l + 2 - m - i
            pairs.append((window(x, m, i) + window(x, m, j), window(y, m, i) + window(y, m, j)))
            products.append(window(x, m, i) * window(x, m, j) == window(y, m, i) * window(y, m, j))
            if 2 * i <= l + 2 - 2 * m:
                disjoint.append((max(window(x, m, i), window(x, m, j)), window(y, m, j)))
    changed = y != list(x)
    rearranged = changed and y != list(reversed(x))
    return (
        _never_falls(sums, must_rise=rearranged)
        and _never_falls(pairs, must_rise=rearranged and l == d)
        and _never_falls(singles, must_rise=changed and l < d)
        and all(products)
        and _never_falls(disjoint, must_rise=rearranged and l == d)
    )


def lemmas_hold(x: Odds) -> bool:
    """Lemmas 10, 16, 17, 19 and 20 on one order."""
    return all(_lemmas_hold_at(x, l) for l in range(1, len(x) + 1))
