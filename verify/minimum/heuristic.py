"""A fast order of any odds, with no promise: fill the line from both ends, then improve on that.

For a stretch of the line, its heads are the windows that touch its left end, and its tails those
that touch its right end. The sum of all windows adds up the tails at each position, so a fast
order keeps them low and level.

The arithmetic is that of `decimal`, which is the same on every platform and has room for any
magnitude. The work is limited by counting steps, so the order depends on the odds alone.
"""

from collections.abc import Iterable, Iterator, Sequence
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal, localcontext
from fractions import Fraction
from functools import partial
from heapq import nsmallest
from typing import TypeAlias

from verify.rationals import approximate

_DIGITS = 18
_ARITHMETIC = Context(_DIGITS, ROUND_HALF_EVEN, MIN_EMIN, MAX_EMAX, clamp=0, flags=[], traps=[])
_ZERO, _ONE = Decimal(0), Decimal(1)

# The search for a level ends when its candidates are within this factor of each other.
_FINEST_FACTOR = Decimal("1.005")
# The best level is often a little off that one.
_NEARBY = [Decimal(factor) for factor in ("0.7", "0.85", "1.15", "1.3")]
# A move that gains less than this share of the windows that it touches may be a rounding error.
_NOISE = Decimal("1e-14")
# How many of the filled orders are improved, and how many pairs of positions are tried for that.
# On a long line each position has only so many partners that the pairs last for a few sweeps.
_STARTS = 4
_PAIRS_PER_ENTRY = 200
_FEWEST_PAIRS, _MOST_PAIRS = 300_000, 2_000_000
_FEWEST_SWEEPS = 4

Order: TypeAlias = Sequence[int]
"""For each position, the index of its entry among the ascending odds."""


def _window_sum(x: Sequence[Decimal], order: Order) -> Decimal:
    tails = windows = _ZERO
    for index in order:
        tails = x[index] * (_ONE + tails)
        windows += tails
    return windows


def _valley(d: int) -> Order:
    """The largest entries at the ends and the smallest in the middle."""
    descending = list(reversed(range(d)))
    return descending[::2] + descending[1::2][::-1]


def _filled(x: Sequence[Decimal], borders: Sequence[Decimal], level: Decimal) -> tuple[Order, bool]:
    """An order, and whether it is above the level where its two ends meet.

    The ends take turns. Each takes the largest entry left if it is below the level, and else the
    smallest. An end's height is (1 + (1 + θ)·tails)²·(1 + θ·largest)·(1 + θ·smallest): it follows
    the terms of lower_bound.py, whose bound is sharp if they are level. `borders` has each 1 + θx.
    """
    smallest, largest = 0, len(x) - 1
    this_end: list[int] = []
    other_end: list[int] = []
    weight = other_weight = _ONE  # 1 + (1 + θ)·tails
    above = False
    while smallest <= largest:
        if above := weight * weight * borders[largest] * borders[smallest] > level:
            index, smallest = smallest, smallest + 1
        else:
            index, largest = largest, largest - 1
        this_end.append(index)
        this_end, other_end = other_end, this_end
        weight, other_weight = other_weight, weight * x[index] + borders[index]
    return this_end + other_end[::-1], above


def _candidates(x: Sequence[Decimal]) -> Iterator[Order]:
    """The valley, and fillings that close in on the level which the small entries can just hold."""
    positive = [odds for odds in x if odds]
    theta = _ONE / positive[len(positive) // 2]
    borders = [_ONE + theta * odds for odds in x]
    valley = _valley(len(x))
    yield valley
    # No end rises above `high`, which therefore gives the valley again.
    low, high = _ONE, ((_ONE + (_ONE + theta) * _window_sum(x, valley)) * borders[-1]) ** 2
    while high > low * _FINEST_FACTOR:
        level = (low * high).sqrt()
        order, above = _filled(x, borders, level)
        yield order
        low, high = (level, high) if above else (low, level)
    for factor in _NEARBY:
        yield _filled(x, borders, high * factor)[0]


class _Line:
    """An order that is improved in place, with the sum of the heads from each position."""

    def __init__(self, x: Sequence[Decimal], order: Order) -> None:
        self.order = list(order)
        self.odds = [x[index] for index in order]
        self.heads = [_ZERO] * (len(order) + 1)

    def _update_heads(self, first: int, last: int) -> None:
        for k in reversed(range(first, last + 1)):
            self.heads[k] = self.odds[k] * (_ONE + self.heads[k + 1])

    def _best_move(self, i: int, before: Decimal, partners: int) -> tuple[int, bool] | None:
        """The j and whether to reverse i..j, rather than exchange i and j, if any such move gains.

        `before` sums the tails left of i. A move changes only the windows that hold exactly one of
        the borders of i..j, or exactly one of i and j.
        """
        first, best = self.odds[i], None
        most = _NOISE * (_ONE + before) * self.heads[i]
        # Of the entries between i and j: their product, 1 + their heads and 1 + their tails.
        product = heads = tails = _ONE
        for j in range(i + 1, min(i + 1 + partners, len(self.odds))):
            last, after = self.odds[j], self.heads[j + 1]
            by_reversal = (before - after) * (first * heads - last * tails)
            by_exchange = (first - last) * ((_ONE + before) * heads - (_ONE + after) * tails)
            if by_reversal > most:
                best, most = (j, True), by_reversal
            if by_exchange > most:
                best, most = (j, False), by_exchange
            product *= last
            heads, tails = heads + product, _ONE + last * tails
        return best

    def _move(self, i: int, j: int, reverse: bool) -> None:
        if reverse:
            self.order[i : j + 1] = reversed(self.order[i : j + 1])
            self.odds[i : j + 1] = reversed(self.odds[i : j + 1])
        else:
            self.order[i], self.order[j] = self.order[j], self.order[i]
            self.odds[i], self.odds[j] = self.odds[j], self.odds[i]
        self._update_heads(i, j)

    def sweep(self, partners: int) -> bool:
        """Make the best move from each position in turn, and tell whether there was any."""
        self._update_heads(0, len(self.odds) - 1)
        before, moved = _ZERO, False
        for i in range(len(self.odds)):
            if move := self._best_move(i, before, partners):
                self._move(i, *move)
                moved = True
            before = self.odds[i] * (_ONE + before)
        return moved


def _improved(x: Sequence[Decimal], starts: Iterable[Order]) -> Iterator[Order]:
    """Each start after all the sweeps that help, for as long as the steps last."""
    d = len(x)
    pairs = min(max(_FEWEST_PAIRS, _PAIRS_PER_ENTRY * d), _MOST_PAIRS)
    partners = min(d, pairs // (_FEWEST_SWEEPS * d))
    sweeps_left = pairs // (d * partners)
    for start in starts:
        line, moved = _Line(x, start), True
        while moved and sweeps_left:
            moved, sweeps_left = line.sweep(partners), sweeps_left - 1
        yield line.order


def fast_order(odds: Sequence[Fraction]) -> Order:
    """For ascending odds, at most 500,000, of which one at least is positive."""
    x = [approximate(value, _DIGITS) for value in odds]
    windows = partial(_window_sum, x)
    with localcontext(_ARITHMETIC):
        starts = nsmallest(_STARTS, dict.fromkeys(map(tuple, _candidates(x))), key=windows)
        return min(_improved(x, starts), key=windows)
