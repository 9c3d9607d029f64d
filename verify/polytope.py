"""Which of some points are the extreme points of their convex hull, in integers.

A point is not extreme exactly if 0 is a mixture of the directions from it to the others. Wolfe's
method finds the mixture nearest to 0. It keeps a few directions, at most d + 1, and looks at all
the points once in each round. The distance falls in every round, so the rounds come to an end.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from typing import Any

Point = tuple[Fraction, ...]
Direction = list[Any]


def _in_integers(point: Point) -> list[int]:
    """The common denominator, then the numerators over it."""
    unit = math.lcm(*(value.denominator for value in point))
    return [unit, *(value.numerator * (unit // value.denominator) for value in point)]


def _nearest_mixture(
    directions: list[Direction], weights: list[Any]
) -> tuple[list[Direction], list[Any]]:
    """Move the weights towards the point of the directions' affine hull that is nearest to 0.

    A direction whose weight reaches 0 on the way is dropped. The weights are not scaled to sum 1.
    """
    from flint import fmpz_mat

    while True:
        lifted = fmpz_mat([[1, *direction] for direction in directions])
        target = (lifted * lifted.transpose()).solve(fmpz_mat([[1]] * len(directions))).entries()
        if all(weight > 0 for weight in target):
            return directions, target
        pairs = list(zip(weights, target, strict=True))
        share = min(now / (now - then) for now, then in pairs if then <= 0)
        weights = [now + share * (then - now) for now, then in pairs]
        directions = [v for v, weight in zip(directions, weights, strict=True) if weight]
        weights = [weight for weight in weights if weight]


def _stands_out(rows: Sequence[list[int]], matrix: Any, own: int) -> bool:
    """Whether some linear function is higher at each other row's point than at this one."""
    from flint import fmpq_mat, fmpz_mat

    unit, *centre = rows[own]
    directions: list[Direction] = []
    weights: list[Any] = []
    lowest = own - 1
    while True:
        scale, *other = rows[lowest]
        direction = [unit * a - scale * b for a, b in zip(other, centre, strict=True)]
        directions, weights = _nearest_mixture([*directions, direction], [*weights, 0])
        mixture = fmpq_mat([weights]).numer_denom()[0] * fmpz_mat(directions)
        if mixture.is_zero():
            return False
        # The product of the mixture with each direction, without forming the directions.
        level = (mixture * fmpz_mat([centre]).transpose())[0, 0]
        heights = (fmpz_mat([[-level, *(mixture * unit).entries()]]) * matrix).entries()
        heights[own] = 1
        if (least := min(heights)) > 0:
            return True
        lowest = heights.index(least)


def extremeness_test(points: Sequence[Point]) -> Callable[[Point], bool]:
    """A function that tells whether a point is an extreme point of the convex hull of `points`."""
    from flint import fmpz_mat

    places = {point: k for k, point in enumerate(dict.fromkeys(points))}
    rows = [_in_integers(point) for point in places]
    matrix = fmpz_mat(rows).transpose()

    @cache
    def is_extreme(point: Point) -> bool:
        return point in places and (len(rows) == 1 or _stands_out(rows, matrix, places[point]))

    return is_extreme
