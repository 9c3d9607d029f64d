"""Which of some points are the extreme points of their convex hull, in integers.

A point is not extreme exactly if 0 is a mixture of the directions from it to the others. Wolfe's
method finds the mixture nearest to 0. It keeps a few directions, at most d + 1, and looks at all
the points once in each round. The distance falls in every round, so the rounds come to an end.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from typing import TypeAlias, cast

from flint import fmpq, fmpq_mat, fmpz_mat

Point: TypeAlias = tuple[Fraction, ...]

Mixture: TypeAlias = list[tuple[list[int], fmpq]]
"""Directions, each with its weight. Only the ratios of the weights matter."""


def _in_integers(point: Point) -> list[int]:
    """The common denominator, then the numerators over it."""
    unit = math.lcm(*(value.denominator for value in point))
    return [unit, *(value.numerator * (unit // value.denominator) for value in point)]


def _direction(start: Sequence[int], end: Sequence[int]) -> list[int]:
    """A positive multiple of end - start, for points `_in_integers`."""
    return [start[0] * b - end[0] * a for a, b in zip(start[1:], end[1:], strict=True)]


def _weights_nearest_to_zero(directions: Sequence[list[int]]) -> list[fmpq]:
    """Those of the point of the directions' affine hull that is nearest to 0, of either sign.

    That point has the same product with each direction, which is this linear system.
    """
    lifted = fmpz_mat([[1, *direction] for direction in directions])
    solution = (lifted * lifted.transpose()).solve(fmpz_mat([[1] for _ in directions]))
    return cast(fmpq_mat, solution).entries()


def _moved_nearer(mixture: Mixture) -> Mixture:
    """Move the weights towards those nearest to 0. A direction that reaches weight 0 is dropped."""
    while True:
        directions = [direction for direction, _ in mixture]
        targets = _weights_nearest_to_zero(directions)
        if all(target > 0 for target in targets):
            return list(zip(directions, targets, strict=True))
        moves = [(now, target) for (_, now), target in zip(mixture, targets, strict=True)]
        share = min(now / (now - target) for now, target in moves if target <= 0)
        weights = [now + share * (target - now) for now, target in moves]
        mixture = [(v, weight) for v, weight in zip(directions, weights, strict=True) if weight]


def _is_separated(own: int, points: Sequence[list[int]], as_columns: fmpz_mat) -> bool:
    """Whether some linear function is higher at each other point than at the one of this index."""
    unit, *numerators = points[own]
    mixture: Mixture = []
    lowest = own - 1  # any other point will do to begin with
    while True:
        mixture = _moved_nearer([*mixture, (_direction(points[own], points[lowest]), fmpq(0))])
        weights, _ = fmpq_mat([[weight for _, weight in mixture]]).numer_denom()
        nearest = (weights * fmpz_mat([direction for direction, _ in mixture])).entries()
        if not any(nearest):
            return False
        # The product of `nearest` with the direction to each point, without forming the directions.
        own_height = sum(a * b for a, b in zip(nearest, numerators, strict=True))
        heights = (fmpz_mat([[-own_height, *(unit * a for a in nearest)]]) * as_columns).entries()
        heights[own] += 1  # it is 0, and must not count as the lowest
        if (least := min(heights)) > 0:
            return True
        lowest = heights.index(least)


def extremeness_test(points: Sequence[Point]) -> Callable[[Point], bool]:
    """A function that tells whether a point is an extreme point of the convex hull of `points`."""
    index_of = {point: k for k, point in enumerate(dict.fromkeys(points))}
    in_integers = [_in_integers(point) for point in index_of]
    as_columns = fmpz_mat(in_integers).transpose()

    @cache
    def is_extreme(point: Point) -> bool:
        if point not in index_of:
            return False
        return len(index_of) == 1 or _is_separated(index_of[point], in_integers, as_columns)

    return is_extreme
