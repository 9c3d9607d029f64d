"""P(τ > t) for rates. It is irrational, so it is rounded, and ball arithmetic certifies the digits.

Let u(t) be the chance to take an exit that counts, but only after time t. Its Laplace transform is
N/χ, where χ is the characteristic polynomial of the generator: both are polynomials of the
generating function, reversed. So u(t) is the sum of the residues of e^(xt)·N/χ, which is the
highest coefficient of e^(xt)·N modulo χ. That needs no eigenvalue, and they may be equal.

Modulo χ, e^(xt) comes from a Taylor series for a short time, and then from squaring. So stiff rates
cost only their logarithm. Nothing is subtracted from 1, so a tiny survival keeps its digits.
"""

import math
from collections.abc import Callable
from decimal import MIN_EMIN, Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

from verify.passage.generating_function import Series, WayOut, common_unit, generating_function
from verify.passage.integer_chain import in_digits
from verify.passage.tail import MAX_SURVIVAL_WORK
from verify.rationals import approximate
from verify.search_progress import Progress, work_counter

if TYPE_CHECKING:
    from flint import arb, arb_poly

DIGITS = 15
MAX_CONTINUOUS_WORK = 2_000_000_000


def _ball(value: Fraction) -> "arb":
    from flint import arb

    return arb(value.numerator) / value.denominator


def _reversed(series: Series, terms: int, scale: "arb") -> "arb_poly":
    """The first terms of series(scale·z), in the opposite order."""
    from flint import arb, arb_poly

    coefficients, power = [], arb(1)
    for k in range(terms):
        coefficients.append(power * series[k])
        power *= scale
    return arb_poly(coefficients[::-1])


def _exponential(modulus: "arb_poly", precision: int) -> "arb_poly":
    """e^x modulo a monic polynomial whose roots are at most 1/2 in size.

    By Newton's form of the remainder, the coefficients of x^k modulo it add up to at most 2^k in
    size. So the terms from k on, for k >= 3, change no coefficient by more than 2·2^k/k!.
    """
    from flint import arb, arb_poly

    taylor, rest = [arb(1)], arb(4)
    while rest > arb(2) ** -precision:
        taylor.append(taylor[-1] / len(taylor))
        rest *= arb(2) / len(taylor)
    error = arb_poly([rest * arb(0, 1)] * modulus.degree())
    return arb_poly(taylor) % modulus + error


def _later(
    top: Series,
    whole: Series,
    short_time: Fraction,
    squarings: int,
    precision: int,
    advance: Callable[[int], object],
) -> "arb":
    """The function whose derivatives at 0 are the terms of top/whole, at short_time·2^squarings."""
    n, scale = whole.degree(), _ball(short_time)
    modulus = _reversed(whole, n + 1, scale)
    exponential = _exponential(modulus, precision)
    for _ in range(squarings):
        exponential = exponential * exponential % modulus
        advance(1)
    return (exponential * _reversed(top, n, scale) % modulus)[n - 1]


def _rounded(never: Fraction, later: "arb") -> Decimal | None:
    """never + later, if the whole ball is positive and rounds to the same digits."""
    from flint import arb

    if not later > 0:
        return None
    magnitude = (_ball(never) + later).lower().log_base(10).lower().floor()
    places = DIGITS - 1 - int(magnitude.mid().fmpz())
    # The rational part stays exact: it may lie halfway between two results, with `later` tiny.
    whole, part = divmod((never * 10**places if never else never) + Fraction(1, 2), 1)
    more = (_ball(part) + later * arb(10) ** places).floor().unique_fmpz()
    if more is None or whole + int(more) > 10**DIGITS:
        return None
    if -places < MIN_EMIN:
        raise ValueError(f"the survival is below 1e{MIN_EMIN}, too small to write as a decimal")
    _, digits, exponent = approximate(whole + int(more), DIGITS).as_tuple()
    return Decimal((0, digits, int(exponent) - places))


def _require_room(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise ValueError(
            f"the chain is too large for a certified survival: {what} is beyond the limit of "
            f"{limit:,}"
        )


def survival_in_time(
    way: WayOut, t: Fraction, *, given: bool, progress: Progress = None
) -> Decimal:
    """`survival_in_steps` for rates, correctly rounded to 15 digits."""
    from flint import ctx

    if t == 0 or not way.distances:
        return approximate(1, DIGITS)
    n = len(way.states)
    unit = common_unit(way, MAX_SURVIVAL_WORK // n**2)
    fastest = max((up + down) * unit // own for up, down, own in way.states)
    size = n**2 * in_digits(max(unit, fastest).bit_length())
    _require_room(size, MAX_SURVIVAL_WORK, "states^2 times the digits of the common denominator")
    # No eigenvalue is beyond twice the fastest rate, so this brings all of them down to 1/2.
    squarings = math.ceil(4 * fastest * t / unit).bit_length()
    short_time = t / (unit * 2**squarings)
    # A squaring loses about 2 bits for each state, and more if the rates are stiff.
    precision = 128 + 3 * n * squarings
    what = "states times squarings times the bits of precision"
    _require_room(n * squarings * precision, MAX_CONTINUOUS_WORK, what)

    chance = way.chance()
    departures, whole = generating_function(way, unit, 1, n + 1)
    # u = chance - (the chance to have ended), here times the denominator of the chance.
    top = whole * chance.numerator
    for distance, ending in departures:
        top -= ending.left_shift(distance) * chance.denominator
    never, scale = (Fraction(0), chance.numerator) if given else (1 - chance, chance.denominator)
    while True:
        advance = work_counter(progress, squarings + 1)
        with ctx.workprec(precision):
            later = _later(top, whole, short_time, squarings, precision, advance) / scale
            if (result := _rounded(never, later)) is not None:
                return result
        precision *= 2
        _require_room(n * squarings * precision, MAX_CONTINUOUS_WORK, what)
