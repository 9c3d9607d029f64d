"""A lower bound on the escape time of every order: the best of a few that are sure to hold.

This file chooses their parameters. A poor choice makes the bound less sharp, and never wrong.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from flint import arb, ctx

from verify.minimum.cut_bound import cut_bounds
from verify.minimum.lower_bound import PRECISION_BITS, ball, bound_ball, total
from verify.rationals import big, ratio

_DIGITS = 12
_BISECTIONS = 12


class _Logs(NamedTuple):
    """log z and log q of one position, or their sums over several."""

    z: arb
    q: arb

    def plus(self, other: "_Logs", times: int) -> "_Logs":
        return _Logs(self.z + times * other.z, self.q + times * other.q)

    def over(self, count: int) -> "_Logs":
        return _Logs(self.z / count, self.q / count)

    def passed(self, u: arb) -> arb:
        """The weight that leaves this position, if u arrives."""
        return u * self.z.exp() + self.q.exp()


def _overshoots(u: arb, outer: _Logs, inner_sum: _Logs, count: int) -> bool:
    """With `outer` at both ends of `count` positions, whether u would fall along the others."""
    middle = inner_sum.plus(outer, -2).over(count - 2)
    arriving = outer.passed(u)
    return middle.passed(arriving) < arriving


def _last_of_the_end(u: arb, pair: _Logs, inner_sum: _Logs, count: int) -> _Logs:
    """Between a pair that overshoots and the mean of what is left, the point that just does."""
    low, high = inner_sum.over(count), pair
    for _ in range(_BISECTIONS):
        between = low.plus(high, 1).over(2)
        if _overshoots(u, between, inner_sum, count):
            high = between
        else:
            low = between
    return high


def _weights(x: Sequence[arb], theta: arb) -> list[_Logs]:
    """For each position, weights that resemble x and 1 + θx in a fast order of the ascending x.

    Such an order has its largest entries at the ends, and mixes the others evenly. So each pair of
    largest entries gives its geometric mean to two mirrored positions, until the weight that
    arrives has reached the level at which the geometric mean of the rest keeps it.
    """
    entries = [_Logs(odds.log(), (theta * odds).log1p()) for odds in x]
    inner_sum = _Logs(total(entry.z for entry in entries), total(entry.q for entry in entries))
    count, u, arrived = len(x), arb(1), False
    end: list[_Logs] = []
    while count > 2 and not arrived:
        outer = entries.pop().plus(entries.pop(), 1).over(2)
        if arrived := _overshoots(u, outer, inner_sum, count):
            outer = _last_of_the_end(u, outer, inner_sum, count)
        end.append(outer)
        count, u, inner_sum = count - 2, outer.passed(u), inner_sum.plus(outer, -2)
    return [*end, *[inner_sum.over(count)] * count, *reversed(end)]


def _sorting_bound(x: Sequence[arb]) -> arb:
    """The bound of lower_bound.py. It is sharpest near θ = 1/z, for the z of the line's middle."""
    theta = (-_weights(x, arb(0))[len(x) // 2].z).exp().mid()
    weights = _weights(x, theta)
    return bound_ball(x, theta, [w.z.exp() for w in weights], [w.q.exp() for w in weights])


def _counts_of_small(x: Sequence[arb]) -> set[int]:
    """How many of the ascending x are below 2⁻², 2⁻³, 2⁻⁴, 2⁻⁶, 2⁻⁹, ..., down to none."""
    counts, bits = {0}, 2
    while count := bisect_left(x, arb(2) ** -bits):
        counts.add(count)
        bits += bits // 2
    return counts


def _window_sum_bounds(x: Sequence[arb], zeros: int) -> Iterator[arb]:
    yield total(x)
    if not zeros:
        yield _sorting_bound(x)
    # The sum of all x is the bound if all count as 0, and the sorting bound is sharper if none do.
    if cuts := [cut for cut in _counts_of_small(x) if cut < len(x) and zeros + cut > 0]:
        yield from cut_bounds(x, zeros, cuts)


def _rounded_down(value: arb) -> Fraction:
    """To 12 digits, which also hides the last bits, in which versions of FLINT may differ."""
    exponent = int(value.log_base(10).mid().floor().fmpz()) + 1 - _DIGITS
    digits = (value / arb(10) ** exponent).lower().floor().fmpz()
    power = big(10) ** abs(exponent)
    return ratio(digits * power, 1) if exponent > 0 else ratio(digits, power)


def escape_time_bound(odds: Sequence[Fraction]) -> Fraction:
    """At most the escape time of every order of these ascending odds, which are not all 0."""
    with ctx.workprec(PRECISION_BITS):
        x = [ball(value) for value in odds if value]
        windows = max(bound.lower() for bound in _window_sum_bounds(x, len(odds) - len(x)))
        return _rounded_down(len(odds) + 1 + 2 * windows)
