"""The tail P(τ > t) of the escape time, for one t that may be very large.

A walk that ends steps back some number of times. The generating function of that number is the
chance of no step back, times a ratio of two determinants of the line. One coefficient of it, after
a division by 1 - z, is the chance to have ended by step t.
"""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias

from verify.inputs import Scalar, integer, probabilities
from verify.integers import Integer
from verify.rationals import abridge, big, format_rational, ratio

if TYPE_CHECKING:
    from flint import fmpz_poly

MAX_SURVIVAL_DIGITS = 5_000_000
MAX_SURVIVAL_WORK = 200_000_000

Series: TypeAlias = "fmpz_poly"


def _product(factors: Sequence[int]) -> Integer:
    """By halves, since one factor at a time takes quadratic time."""
    if len(factors) == 1:
        only: Integer = big(factors[0])
        return only
    middle = len(factors) // 2
    return _product(factors[:middle]) * _product(factors[middle:])


def _continuants(loops: Sequence[int], terms: int) -> tuple[Series, Series, Series, Series]:
    """The product of the matrices of Q_{k+1} = Q_k - loop_k·z·Q_{k-1}, by rows, to some terms."""
    if len(loops) > 1:
        middle = len(loops) // 2
        a, b, c, d = _continuants(loops[middle:], terms)
        e, f, g, h = _continuants(loops[:middle], terms)
        return (
            a.mul_low(e, terms) + b.mul_low(g, terms),
            a.mul_low(f, terms) + b.mul_low(h, terms),
            c.mul_low(e, terms) + d.mul_low(g, terms),
            c.mul_low(f, terms) + d.mul_low(h, terms),
        )
    from flint import fmpz_poly

    one, zero = fmpz_poly([1]), fmpz_poly([])
    return (one, fmpz_poly([0, -loops[0]]), one, zero) if loops else (one, zero, zero, one)


def _determinant(loops: Sequence[int], terms: int) -> Series:
    """det(1 - √z·P) for the transitions P among the positions that these loops join.

    A loop is the weight of a step up from a position times that of the step back to it.
    """
    a, b, _, _ = _continuants(loops, terms)
    return a + b


def _coefficient(top: Series, bottom: Series, n: int) -> Integer:
    """The coefficient of zⁿ in top/bottom, if bottom(0) = 1, by the method of Bostan and Mori.

    Multiplying both by bottom(-z) makes the divisor even, so half of the terms can go and n halves.
    """
    from flint import fmpz_poly

    while n:
        flipped = fmpz_poly([-c if k % 2 else c for k, c in enumerate(bottom.coeffs())])
        top = fmpz_poly(top.mul_low(flipped, n + 1).coeffs()[n % 2 :: 2])
        if n > 1:
            bottom = fmpz_poly(bottom.mul_low(flipped, n + 1).coeffs()[::2])
        n //= 2
    return top[0]


def _too_many_steps(t: int, what: str, limit: int) -> ValueError:
    return ValueError(
        f"{abridge(format_rational(t))} steps are too many for an exact tail: "
        f"{what} is beyond the limit of {limit:,}"
    )


def _survival_unit(p: Sequence[Fraction], t: int, falls: int) -> int:
    """The common denominator of p, given up as soon as it is too long for the limits."""
    unit, terms = 1, 1 + min(len(p) // 2, falls)
    for denominator in {value.denominator for value in p}:
        unit = math.lcm(unit, denominator)
        digits = t * (unit - 1).bit_length() * 30103 // 100000
        if digits > MAX_SURVIVAL_DIGITS:
            what = "t times the digits of the common denominator of p"
            raise _too_many_steps(t, what, MAX_SURVIVAL_DIGITS)
        if digits * terms > MAX_SURVIVAL_WORK:
            raise _too_many_steps(t, "d/2 times the digits of the result", MAX_SURVIVAL_WORK)
    return unit


def survival(p: Iterable[Scalar], t: int, start: int = 0) -> Fraction:
    """P(τ > t), the chance that the walk from `start` has not reached d + 1 after t steps.

    The result has about D = t·log₁₀(common denominator of p) digits. The limits are D <= 5·10⁶ and
    D·d/2 <= 2·10⁸: with two decimal places, t = 2,000,000 at d = 50 and t = 180,000 at d = 1,000.

    >>> survival(["1/3"], 4), survival([0.5, 0.5], 2), survival([0.5, 0.5], 1, start=2)
    (Fraction(1, 9), Fraction(1, 1), Fraction(1, 2))
    """
    back = (Fraction(0), *probabilities(p))
    t, start = integer(t, "t", 0), integer(start, "start", 0, len(back))
    # A walk that has ended by step t has stepped back at most this many times.
    falls = (t - (len(back) - start)) // 2
    if falls < 0:
        return Fraction(1)
    if start == len(back) or not any(back):
        return Fraction(0)
    # So it has not been below start - falls, and the line can be cut there.
    cut = max(0, start - falls)
    back, start = back[cut:], start - cut
    unit = _survival_unit(back, t, falls)
    down = [value.numerator * (unit // value.denominator) for value in back]
    up = [unit - weight for weight in down]
    loops = [rise * fall for rise, fall in zip(up, down[1:], strict=False)]
    # The integer weights put unit²·z in the place of z.
    below = _determinant(loops[: max(0, start - 1)], falls + 1)
    whole = _determinant(loops, falls + 1)
    ended = _coefficient(below, whole - whole.left_shift(1) * unit**2, falls)
    scale = big(unit) ** (len(back) - start + 2 * falls)
    return ratio(scale - _product(up[start:]) * ended, scale)
