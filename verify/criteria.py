"""The best order under the criteria of section 6.3, which weigh the mean against the variance.

Let T be the sum of all windows, and E the sum of the products of two windows with a gap between
them. With n = d + 1,

    Eτ = n + 2T    and    Var τ = 4(T + T² - 2E).

Cut the line in two. T and E are bilinear in a few sums of each half, so the scores of all the
orders with one set of entries on the left are one product of two matrices. Its leading bits rule
out nearly all of them, and the rest are compared in full.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations, product
from operator import mul, sub
from typing import Any, NamedTuple

from verify.escape import IntegerOdds, integer_odds
from verify.inputs import Scalar, rational
from verify.rationals import big
from verify.search import Progress, searchable, step_counter

MAX_CRITERION_LENGTH = 10

# The leading bits that are tried first, and the number of products that are as quick in full.
_FIRST_BITS = 28
_FEW = 16

Order = tuple[int, ...]
"""For each position the rank of its entry, which equal entries share."""

Weights = tuple[Any, Any, Any]
"""Those of M, M² and V in a score, where M is scale·Eτ and V is scale²·Var τ."""


class _Half(NamedTuple):
    """Each field after the first is multiplied by `scale`, the product of the denominators."""

    scale: Any
    windows: Any  # T
    at_cut: Any  # the terms of T that touch the cut
    pairs: Any  # E
    pairs_at_cut: Any  # the terms of E that touch the cut

    def extended(self, top: int, bottom: int) -> "_Half":
        """With one more entry at the cut, which is a window or lengthens the one that is there."""
        at_cut = top * (self.scale + self.at_cut)
        pairs_at_cut = top * (self.windows - self.at_cut + self.pairs_at_cut)
        windows, pairs = bottom * self.windows + at_cut, bottom * self.pairs + pairs_at_cut
        return _Half(bottom * self.scale, windows, at_cut, pairs, pairs_at_cut)


def _dot(row: Iterable[Any], column: Iterable[Any]) -> Any:
    return sum(map(mul, row, column))


def _column(right: _Half) -> list[Any]:
    """The sums of a right half, and the products among the three that the mean needs."""
    a, b, c = right[:3]
    return [*right, a * a, b * b, c * c, 2 * a * b, 2 * a * c, 2 * b * c]


def _row(left: _Half, n: int, scale: Any, weights: Weights) -> list[Any]:
    """What a `_column` is multiplied by to give the score.

    It uses that Var τ = (Eτ)² + 4(1 - n)T - 8E - n², so that only the mean needs squaring.
    """
    of_mean, of_square, of_variance = weights
    one, total, at_cut, pairs, pairs_at_cut = left
    # The mean, T and E of the whole line, as multiples of the right half's sums.
    a, b, c = n * one + 2 * total, 2 * one, 2 * at_cut
    windows = total, one, at_cut, 0, 0
    separated = pairs, total, pairs_at_cut - at_cut, one, at_cut
    of_excess, of_square = of_variance * scale, of_square + of_variance
    linear = [
        of_mean * mean + of_excess * (4 * (1 - n) * t - 8 * e - n * n * unit)
        for mean, t, e, unit in zip(
            (a, b, c, 0, 0), windows, separated, (one, 0, 0, 0, 0), strict=True
        )
    ]
    return [*linear, *(of_square * term for term in (a * a, b * b, c * c, a * b, a * c, b * c))]


def highest_products(
    rows: Sequence[Sequence[Any]], columns: Sequence[Sequence[Any]], floor: Any
) -> tuple[Any, list[tuple[int, int]]]:
    """The highest product of a row and a column, and where it is; nowhere if it is below floor."""
    from flint import fmpz_mat

    # What all the columns share is multiplied out first, or it would fill the leading bits.
    origin = columns[0]
    rows = [[*row, _dot(row, origin) - floor] for row in rows]
    columns = [[*map(sub, column, origin), 1] for column in columns]
    lefts, rights, bits = list(range(len(rows))), list(range(len(columns))), _FIRST_BITS
    row_bits, column_bits = (
        [max(v.bit_length() for v in terms) for terms in zip(*vectors, strict=True)]
        for vectors in (rows, columns)
    )
    size = max(map(sum, zip(row_bits, column_bits, strict=True)))
    while bits < size and len(lefts) * len(rights) > _FEW:
        # Each factor becomes at most 2^bits, and is off by less than 1. In units of
        # 2^(size - 2·bits), a term is therefore off by less than 2·2^bits.
        left = [[v << bits >> k for v, k in zip(rows[i], row_bits, strict=True)] for i in lefts]
        right = [
            [v << bits >> size - k for v, k in zip(columns[j], row_bits, strict=True)]
            for j in rights
        ]
        error = len(row_bits) << bits + 1
        rough: list[Any] = (fmpz_mat(left) * fmpz_mat(right).transpose()).entries()
        least = max(max(rough) - error, 0) - error
        width = len(rights)
        lefts = [i for k, i in enumerate(lefts) if max(rough[k * width : (k + 1) * width]) >= least]
        rights = [j for k, j in enumerate(rights) if lefts and max(rough[k::width]) >= least]
        bits *= 4
    exact = {(i, j): _dot(rows[i], columns[j]) for i, j in product(lefts, rights)}
    highest = max([0, *exact.values()])
    return floor + highest, [place for place, value in exact.items() if value == highest]


def _cuts(ranks: Order) -> list[tuple[Order, Order]]:
    """The entries of the two halves. Mirrors have one mean and variance, so one of them will do."""
    d = len(ranks)
    cuts = {
        (tuple(ranks[i] for i in left), tuple(ranks[i] for i in range(d) if i not in left))
        for left in combinations(range(d), d // 2)
    }
    return sorted((left, right) for left, right in cuts if d % 2 or left <= right)


def _first_best(
    p: list[Fraction], weigh: Callable[[Any, Any], Weights], progress: Progress
) -> tuple[Fraction, ...]:
    """Of the best orders of an ascending p, the lexicographically first.

    `weigh` takes the M and V of one order. Better orders have a higher score under its weights.
    """
    x: IntegerOdds = integer_odds(p)
    n, scale = len(p) + 1, big(math.prod(bottom for _, bottom in x))

    @cache
    def half(order: Order) -> _Half:
        return half(order[:-1]).extended(*x[order[-1]]) if order else _Half(big(1), 0, 0, 0, 0)

    def standard(order: Order) -> tuple[Weights, Any]:
        """The weights that compare others with this order, and its own score."""
        line = half(order)
        mean = n * scale + 2 * line.windows
        variance = 4 * (line.windows * (scale + line.windows) - 2 * line.pairs * scale)
        weights = weigh(mean, variance)
        return weights, _dot(weights, (mean, mean * mean, variance))

    best = tuple(p.index(value) for value in p)
    cuts = _cuts(best)
    step = step_counter(progress, len(cuts))
    for cut in cuts:
        lefts, rights = (list(set(permutations(entries))) for entries in cut)
        columns = [_column(half(order)) for order in rights]
        while True:
            weights, record = standard(best)
            rows = [_row(half(order), n, scale, weights) for order in lefts]
            score, places = highest_products(rows, columns, record)
            orders = [lefts[i] + rights[j][::-1] for i, j in places]
            if score == record:
                best = min([best, *orders, *(order[::-1] for order in orders)])
                break
            best = orders[0]
        half.cache_clear()
        step()
    return tuple(p[rank] for rank in best)


def best_sharpe_arrangement(
    p: Iterable[Scalar], *, progress: Progress = None
) -> tuple[Fraction, ...]:
    """The order of p that maximises Eτ / √Var τ; among equals, the lexicographically first.

    The limit on d is 10. The variance is 0 only if every entry is, and then there is one order.
    `progress(done, total)` is called after each way to share the entries between two halves.

    >>> [str(value) for value in best_sharpe_arrangement(["1/4", "1/2", "3/4"])]
    ['1/2', '1/4', '3/4']
    """
    values = searchable(p, MAX_CRITERION_LENGTH, "the Sharpe ratio")
    # M²/V beats the record M₀²/V₀ exactly if V₀·M² - M₀²·V is positive.
    return _first_best(values, lambda mean, variance: (0, variance, -mean * mean), progress)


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
    values = searchable(p, MAX_CRITERION_LENGTH, "the mean-variance criterion")
    penalty, unit = rational(risk_aversion, "risk_aversion").as_integer_ratio()
    reward = unit * math.prod(bottom for _, bottom in integer_odds(values))
    return _first_best(values, lambda _mean, _variance: (reward, 0, -penalty), progress)
