"""The escape time of a uniformly random order, exactly."""

from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING

from verify.escape import IntegerOdds, integer_odds
from verify.inputs import Scalar, probabilities
from verify.rationals import big, ratio

if TYPE_CHECKING:
    from flint import fmpz_poly

MAX_POLYNOMIAL_BITS = 2_000_000_000


def _symmetric_polynomial(x: IntegerOdds) -> "fmpz_poly":
    """Π(bottom + top·t). Coefficient m, divided by coefficient 0, is e_m of the odds."""
    if len(x) > 1:
        middle = len(x) // 2
        return _symmetric_polynomial(x[:middle]) * _symmetric_polynomial(x[middle:])
    from flint import fmpz_poly

    if not x:
        return fmpz_poly([1])
    ((top, bottom),) = x
    return fmpz_poly([bottom, top])


def _require_room(p: tuple[Fraction, ...]) -> None:
    # The coefficients add up to the product of the denominators of p.
    bits = len(p) * sum(value.denominator.bit_length() for value in p)
    if bits > MAX_POLYNOMIAL_BITS:
        raise ValueError(
            f"p is too large for an exact mean over its orders: d times the bits of all its "
            f"denominators is {bits:,}, and the limit is {MAX_POLYNOMIAL_BITS:,}"
        )


def mean_over_arrangements(p: Iterable[Scalar]) -> Fraction:
    """The escape time, averaged over all d! orders of p.

    Memory sets the limit: d times the bits of all the denominators is at most 2·10⁹, which allows
    d = 16,000 with two decimal places and d = 5,000 with seventeen.

    >>> mean_over_arrangements([0.17, 0.64, 0.85, 0.71])
    Fraction(6244489, 64989)
    """
    values = probabilities(p)
    _require_room(values)
    d, polynomial = len(values), _symmetric_polynomial(integer_odds(values))
    # The d - m + 1 windows of length m have mean e_m / C(d,m), so e_m has weight m!(d-m+1)!/d!.
    # Horner's rule supplies the second factorial.
    windows, factorial = big(0), big(1)
    for m in range(1, d + 1):
        factorial *= m
        windows = (windows + polynomial[m] * factorial) * (d - m + 1)
    scale = polynomial[0] * factorial
    return ratio((d + 1) * scale + 2 * windows, scale)
