"""The law of the escape time beyond its mean: variance, distribution and tail."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from verify.escape import IntegerOdds, from_start, next_crossing
from verify.generic import Number
from verify.inputs import Scalar, integer, probabilities
from verify.rationals import abridge, big, format_rational, ratio

MAX_SURVIVAL_DIGITS = 5_000_000
MAX_SURVIVAL_WORK = 200_000_000


def next_spread(spread: Number, crossing: Number, x: Number) -> Number:
    """V_k, the variance of the time from k to k + 1, given V_{k-1}, D_{k-1} and the odds at k.

    The number of falls is geometric, with mean x and variance x(1 + x). V_0 is 0.
    """
    return x * (spread + (1 + x) * (1 + crossing) * (1 + crossing))


def variance_by_recurrence(odds: Iterable[Number]) -> Number:
    """The variance from 0 as V_0 + ... + V_d: the crossings are independent."""
    crossing, spread, total = 1, 0, 0
    for x in odds:
        crossing, spread = next_crossing(crossing, x), next_spread(spread, crossing, x)
        total = total + spread
    return total


def _transfer(x: IntegerOdds) -> Any:
    """The recurrence is linear in (1, e, e², V, ΣV) with e = (1 + D)/2: multiply its matrices."""
    if len(x) > 1:
        middle = len(x) // 2
        return _transfer(x[middle:]) * _transfer(x[:middle])
    from flint import fmpz_mat

    ((top, bottom),) = x
    one, once, fall = bottom * bottom, top * bottom, 4 * top * (top + bottom)
    return fmpz_mat(
        [
            [one, 0, 0, 0, 0],
            [one, once, 0, 0, 0],
            [one, 2 * once, top * top, 0, 0],
            [0, 0, fall, once, 0],
            [0, 0, fall, once, one],
        ]
    )


def _variance(x: IntegerOdds) -> tuple[Number, Number]:
    if not x:
        return 0, 1
    matrix = _transfer(x)
    # The last row, applied to the state at position 0, (1, 1, 1, 0, 0).
    return matrix[4, 0] + matrix[4, 1] + matrix[4, 2], matrix[0, 0]


def variance(p: Iterable[Scalar], start: int = 0) -> Fraction:
    """The variance of the number of steps from `start` to d + 1. Arguments as for `escape_time`.

    >>> variance([0.5, 0.5, 0.5])
    Fraction(160, 1)
    """
    return from_start(_variance, p, start)


def distribution(p: Iterable[Scalar], steps: int, start: int = 0) -> tuple[Fraction, ...]:
    """P(τ = t) for t = 0, 1, ..., steps, so that the result is indexed by t.

    >>> [str(mass) for mass in distribution(["1/3"], 4)]
    ['0', '0', '2/3', '0', '2/9']
    """
    back = (Fraction(0), *probabilities(p))
    steps = integer(steps, "steps", 0)
    start = integer(start, "start", 0, len(back))
    if len(back) - start > steps:
        return (Fraction(0),) * (steps + 1)
    # After t steps every probability is an integer over unit**t.
    unit = big(math.lcm(*(value.denominator for value in back)))
    down = [value.numerator * unit // value.denominator for value in back]
    mass, scale, law = {start: big(1)}, big(1), []
    for _ in range(steps + 1):
        law.append(ratio(mass.pop(len(back), 0), scale))
        moved: dict[int, Any] = {}
        for k, weight in mass.items():
            moved[k + 1] = moved.get(k + 1, 0) + weight * (unit - down[k])
            if down[k]:
                moved[k - 1] = moved.get(k - 1, 0) + weight * down[k]
        mass, scale = moved, scale * unit
    return tuple(law)


def _product(factors: Sequence[int]) -> Any:
    """By halves, since one factor at a time takes quadratic time."""
    middle = len(factors) // 2
    return _product(factors[:middle]) * _product(factors[middle:]) if middle else big(factors[0])


def _continuants(loops: Sequence[int], terms: int) -> tuple[Any, Any, Any, Any]:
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


def _determinant(loops: Sequence[int], terms: int) -> Any:
    """det(1 - √z·P) for the transitions P among the positions that these loops join."""
    a, b, _, _ = _continuants(loops, terms)
    return a + b


def _coefficient(top: Any, bottom: Any, n: int) -> Any:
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


def _survival_unit(p: Sequence[Fraction], t: int, falls: int) -> int:
    """The common denominator of p, given up as soon as it is too long for the limits."""
    unit, terms = 1, 1 + min(len(p) // 2, falls)
    for denominator in {value.denominator for value in p}:
        unit = math.lcm(unit, denominator)
        digits = t * (unit - 1).bit_length() * 30103 // 100000
        for size, limit, what in (
            (digits, MAX_SURVIVAL_DIGITS, "t times the digits of the common denominator of p"),
            (digits * terms, MAX_SURVIVAL_WORK, "d/2 times the digits of the result"),
        ):
            if size > limit:
                raise ValueError(
                    f"{abridge(format_rational(t))} steps are too many for an exact tail: "
                    f"{what} is beyond the limit of {limit:,}"
                )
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
    if falls < 0 or start == len(back) or not any(back):
        return Fraction(falls < 0)
    # So it has not been below start - falls, and the line can be cut there.
    cut = max(0, start - falls)
    back, start = back[cut:], start - cut
    unit = _survival_unit(back, t, falls)
    down = [value.numerator * (unit // value.denominator) for value in back]
    up = [unit - weight for weight in down]
    loops = [rise * fall for rise, fall in zip(up, down[1:], strict=False)]
    # E z^falls is P(no fall) times a ratio of determinants; dividing by 1 - z adds up its terms.
    # The integer weights put unit²·z in the place of z.
    below = _determinant(loops[: max(0, start - 1)], falls + 1)
    whole = _determinant(loops, falls + 1)
    ended = _coefficient(below, whole - whole.left_shift(1) * unit**2, falls)
    scale = big(unit) ** (len(back) - start + 2 * falls)
    return ratio(scale - _product(up[start:]) * ended, scale)
