"""Arrangements and windows, from the paper's definitions."""

import math
from collections.abc import Sequence
from fractions import Fraction

from verify.slow_routes.values import Given, Numbers, exact, require


def is_pendulum(p: Sequence[Given]) -> bool:
    x, d = dict(enumerate(exact(p), 1)), len(p)
    return all(x[i] <= x[d + 1 - i] for i in range(1, d // 2 + 1)) and all(
        x[d + 1 - i] <= x[i + 1] for i in range(1, (d - 1) // 2 + 1)
    )


def pendulum(p: Sequence[Given]) -> Numbers:
    ascending = sorted(exact(p))
    return (*ascending[::2], *ascending[1::2][::-1])


def _improved(x: Numbers, l: int) -> Numbers:
    y = list(x)
    for i in range(l // 2):
        y[i], y[l - 1 - i] = sorted([y[i], y[l - 1 - i]])
    return tuple(y)


def improve(x: Sequence[Given], l: int) -> Numbers:
    require(1 <= l <= len(x))
    return _improved(exact(x), l)


def pendulum_sort(x: Sequence[Given]) -> tuple[Numbers, ...]:
    trace, d = [exact(x)], len(x)
    while 2 * (len(trace) - 1) < d:
        mirror = _improved(trace[-1], d)[::-1]
        trace.append(_improved(mirror, d - 1)[::-1])
    return tuple(trace)


def window_sum(x: Sequence[Given], m: int) -> Fraction:
    require(1 <= m <= len(x))
    entries = exact(x)
    return Fraction(sum(math.prod(entries[i : i + m]) for i in range(len(x) - m + 1)))
