"""Products of adjacent entries, and their sums."""

from collections.abc import Iterable
from fractions import Fraction

from verify.generic import Index, Number, as_fraction, named, sum_over
from verify.inputs import Scalar, integer, rationals
from verify.vector import Vector


@named("W({x};{m},{i})")
def W(x: Vector, m: Index, i: Index) -> Number:
    """The product of the m entries from position i; 0 if they do not fit."""
    return x.product_if((i >= 1) & (i <= x.d + 1 - m), i, i + m - 1)


@named("J({x};{m})")
def J(x: Vector, m: Index) -> Number:
    """The sum of the windows of length m (Definition 7)."""
    return sum_over(1, x.d - m + 1, lambda i: W(x, m, i))


def all_windows(x: Vector) -> Number:
    """The sum of J(x;m) over every length m."""
    return sum_over(1, x.d, lambda m: J(x, m))


def window_sum(x: Iterable[Scalar], m: int) -> Fraction:
    """J(x;m): the sum of the products of m adjacent entries, for any rationals and 1 <= m <= d.

    >>> window_sum([1, 2, 4, 6, 3], 2)
    Fraction(52, 1)
    """
    vector = Vector(rationals(x))
    return as_fraction(J(vector, integer(m, "m", 1, int(vector.d))))
