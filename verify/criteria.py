"""The best order under the criteria of section 6.3, which weigh the mean against the variance.

Let T be the sum of all windows, and E the sum of the products of two windows with a gap between
them. With n = d + 1,

    Eτ = n + 2T    and    Var τ = 4(T + T² - 2E) = (Eτ)² + 4(1 - n)T - 8E - n².

A score is a weighted sum of Eτ, (Eτ)² and Var τ. Cut the line in two. T and E are bilinear in a few
sums of each half, so the score is the product of a row, which depends on the left half alone, and a
column, which depends on the right half alone. highest_products.py finds the best pair.

All numbers are integers. With `scale` the product of the denominators of the odds, a mean is
multiplied by the scale and a variance by its square.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import combinations, permutations
from typing import NamedTuple, TypeAlias

from verify.escape import IntegerOdds, integer_odds
from verify.highest_products import highest_products
from verify.inputs import Scalar, probabilities, rational
from verify.integers import Integer
from verify.rationals import big
from verify.search_progress import Progress, step_counter

MAX_CRITERION_LENGTH = 10

Order: TypeAlias = tuple[int, ...]
"""For each position, the index of its entry in the ascending p. Equal entries share the first."""


class _Weights(NamedTuple):
    """What a score multiplies the mean, its square and the variance by."""

    mean: Integer
    square: Integer
    variance: Integer

    def score(self, mean: Integer, variance: Integer) -> Integer:
        return self.mean * mean + self.square * mean * mean + self.variance * variance


_Criterion: TypeAlias = Callable[[Integer, Integer], _Weights]
"""From the mean and the variance of one order, weights under which the better ones score higher."""


class _Half(NamedTuple):
    """The sums of a stretch that ends at the cut. Each is multiplied by the stretch's own scale."""

    one: Integer  # so this is that scale
    windows: Integer  # T
    windows_at_cut: Integer  # the terms of T that touch the cut
    pairs: Integer  # E
    pairs_at_cut: Integer  # the terms of E that touch the cut

    def extended(self, top: int, bottom: int) -> "_Half":
        """With the odds top/bottom at the cut, which are a window or lengthen one that is there."""
        windows_at_cut = top * (self.one + self.windows_at_cut)
        pairs_at_cut = top * (self.windows - self.windows_at_cut + self.pairs_at_cut)
        return _Half(
            one=bottom * self.one,
            windows=bottom * self.windows + windows_at_cut,
            windows_at_cut=windows_at_cut,
            pairs=bottom * self.pairs + pairs_at_cut,
            pairs_at_cut=pairs_at_cut,
        )


def _half(x: IntegerOdds, order: Order) -> _Half:
    half = _Half(big(1), 0, 0, 0, 0)
    for index in order:
        half = half.extended(*x[index])
    return half


def _moments(x: IntegerOdds, order: Order) -> tuple[Integer, Integer]:
    """The mean and the variance of a whole line."""
    scale, windows, _, pairs, _ = _half(x, order)
    mean = (len(order) + 1) * scale + 2 * windows
    return mean, 4 * (windows * scale + windows * windows - 2 * pairs * scale)


def _column(right: _Half) -> list[Integer]:
    """The five sums of a right half, then the products among the three that the mean needs."""
    a, b, c = right.one, right.windows, right.windows_at_cut
    return [*right, a * a, b * b, c * c, 2 * a * b, 2 * a * c, 2 * b * c]


class _Multiples(NamedTuple):
    """A sum over the whole line, as what each sum of the right `_Half` is multiplied by."""

    one: Integer = 0
    windows: Integer = 0
    windows_at_cut: Integer = 0
    pairs: Integer = 0
    pairs_at_cut: Integer = 0


def _row(left: _Half, n: int, scale: int, weights: _Weights) -> list[Integer]:
    """What a `_column` is multiplied by to give the score."""
    one = _Multiples(one=left.one)
    # A window lies in the left half, in the right half, or across the cut.
    T = _Multiples(one=left.windows, windows=left.one, windows_at_cut=left.windows_at_cut)
    E = _Multiples(
        one=left.pairs,
        windows=left.windows,
        # Two windows that meet at the cut have no gap between them, and are no pair.
        windows_at_cut=left.pairs_at_cut - left.windows_at_cut,
        pairs=left.one,
        pairs_at_cut=left.windows_at_cut,
    )
    mean = _Multiples._make(n * unit + 2 * t for unit, t in zip(one, T, strict=True))
    variance_less_square = _Multiples._make(
        4 * (1 - n) * t - 8 * e - n * n * unit for unit, t, e in zip(one, T, E, strict=True)
    )
    of_the_rest, of_the_square = weights.variance * scale, weights.square + weights.variance
    linear = [
        weights.mean * in_mean + of_the_rest * in_rest
        for in_mean, in_rest in zip(mean, variance_less_square, strict=True)
    ]
    a, b, c = mean.one, mean.windows, mean.windows_at_cut
    return linear + [of_the_square * term for term in (a * a, b * b, c * c, a * b, a * c, b * c)]


def _cuts(order: Order) -> list[tuple[Order, Order]]:
    """Each way to share the entries of an ascending order between the two halves.

    Mirrors have one mean and one variance, so halves of equal length are listed one way round.
    """
    d, cuts = len(order), set()
    for places in combinations(range(d), d // 2):
        left = tuple(order[i] for i in places)
        right = tuple(order[i] for i in range(d) if i not in places)
        if len(left) < len(right) or left <= right:
            cuts.add((left, right))
    return sorted(cuts)


def _best_with_cut(
    x: IntegerOdds, cut: tuple[Order, Order], criterion: _Criterion, best: Order
) -> Order:
    """The lexicographically first of the best among `best`, this cut's orders and their mirrors."""
    n, scale = len(x) + 1, math.prod(bottom for _, bottom in x)
    lefts, rights = (list(set(permutations(entries))) for entries in cut)
    left_halves = [_half(x, order) for order in lefts]
    columns = [_column(_half(x, order)) for order in rights]
    # The weights may depend on the best order so far, so go on until none beats it.
    while True:
        mean, variance = _moments(x, best)
        weights = criterion(mean, variance)
        record = weights.score(mean, variance)
        rows = [_row(half, n, scale, weights) for half in left_halves]
        highest, pairs = highest_products(rows, columns, record)
        orders = [lefts[i] + rights[j][::-1] for i, j in pairs]
        if highest == record:
            return min([best, *orders, *(order[::-1] for order in orders)])
        best = orders[0]


def _first_best(
    ascending: Sequence[Fraction], criterion: _Criterion, progress: Progress
) -> tuple[Fraction, ...]:
    """Of the best orders, the lexicographically first."""
    x = integer_odds(ascending)
    best = tuple(ascending.index(value) for value in ascending)
    cuts = _cuts(best)
    step = step_counter(progress, len(cuts))
    for cut in cuts:
        best = _best_with_cut(x, cut, criterion, best)
        step()
    return tuple(ascending[index] for index in best)


def _ascending(p: Iterable[Scalar], goal: str) -> list[Fraction]:
    """The entries of a p within the limit, sorted, so that no answer depends on the order given."""
    values = probabilities(p)
    if len(values) > MAX_CRITERION_LENGTH:
        raise ValueError(
            f"p has {len(values):,} entries, and the limit of the exact search for {goal} "
            f"is {MAX_CRITERION_LENGTH}"
        )
    return sorted(values)


def _beating_the_sharpe_ratio(mean: Integer, variance: Integer) -> _Weights:
    """M²/V is above M₀²/V₀ exactly if V₀·M² - M₀²·V is positive."""
    return _Weights(mean=0, square=variance, variance=-mean * mean)


def best_sharpe_arrangement(
    p: Iterable[Scalar], *, progress: Progress = None
) -> tuple[Fraction, ...]:
    """The order of p that maximises Eτ / √Var τ; among equals, the lexicographically first.

    The limit on d is 10. The variance is 0 only if every entry is, and then there is one order.
    `progress(done, total)` is called after each way to share the entries between two halves.

    >>> [str(value) for value in best_sharpe_arrangement(["1/4", "1/2", "3/4"])]
    ['1/2', '1/4', '3/4']
    """
    return _first_best(_ascending(p, "the Sharpe ratio"), _beating_the_sharpe_ratio, progress)


def best_mean_variance_arrangement(
    p: Iterable[Scalar], risk_aversion: Scalar, *, progress: Progress = None
) -> tuple[Fraction, ...]:
    """The order of p that maximises Eτ - λ·Var τ; among equals, the lexicographically first.

    λ is `risk_aversion`, any rational: a negative one rewards variance. The limit on d is 10.
    `progress` is as for `best_sharpe_arrangement`.

    >>> p = ["1/4", "1/2", "3/4"]
    >>> [str(value) for value in best_mean_variance_arrangement(p, 0)]
    ['1/4', '3/4', '1/2']
    >>> [str(value) for value in best_mean_variance_arrangement(p, 1)]
    ['1/2', '1/4', '3/4']
    """
    values = _ascending(p, "the mean-variance criterion")
    aversion = rational(risk_aversion, "risk_aversion")
    # The variance carries the scale twice, and the mean once.
    scale = math.prod(bottom for _, bottom in integer_odds(values))
    weights = _Weights(mean=scale * aversion.denominator, square=0, variance=-aversion.numerator)
    return _first_best(values, lambda _mean, _variance: weights, progress)
