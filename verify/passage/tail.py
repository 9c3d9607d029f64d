"""The tail P(τ > t) of a walk in steps, for one t that may be very large.

After a division by 1 - z, one coefficient of the generating function is the chance to have ended by
step t. It is found in about log t products of polynomials.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING, TypeVar

from verify.integers import Ratio
from verify.passage.generating_function import (
    Series,
    WayOut,
    common_unit,
    generating_function,
)
from verify.passage.integer_chain import in_digits
from verify.rationals import abridge, big, format_rational, ratio
from verify.search_progress import Progress, work_counter

if TYPE_CHECKING:
    from flint import arb, arb_poly, fmpz_poly

MAX_SURVIVAL_DIGITS = 5_000_000
MAX_SURVIVAL_WORK = 200_000_000

Polynomial = TypeVar("Polynomial", "fmpz_poly", "arb_poly")


def _low_product(a: Polynomial, b: Polynomial, terms: int) -> Polynomial:
    if a.length() + b.length() <= terms:
        return a * b
    return a.mul_low(b, terms) if hasattr(a, "mul_low") else (a * b).truncate(terms)


def _moved_to_the_front(
    top: Polynomial, bottom: Polynomial, n: int, advance: Callable[[int], object]
) -> Polynomial:
    """A polynomial whose first term is the coefficient of zⁿ in top/bottom, if bottom(0) = 1.

    This is the method of Bostan and Mori. Multiplying both by bottom(-z) makes the divisor even, so
    half of the terms can go and n halves.
    """
    polynomial = type(top)
    while n:
        flipped = polynomial([-c if k % 2 else c for k, c in enumerate(bottom.coeffs())])
        top = polynomial(_low_product(top, flipped, n + 1).coeffs()[n % 2 :: 2])
        if n > 1:
            bottom = polynomial(_low_product(bottom, flipped, n + 1).coeffs()[::2])
        n //= 2
        advance(1)
    return top


class Ended:
    """The chance to have taken an exit that counts by step t, for a t at which one can be taken."""

    def __init__(self, way: WayOut, t: int) -> None:
        self.way = way = way.within(t)
        self._t = t = min(t, max(way.distances)) if way.is_straight else t
        self._period = way.period
        self._index = (t - min(way.distances)) // self._period
        self.terms = 1 + min(len(way.states) // self._period, self._index)
        # The polynomials are exact also for a ball, and as long as the result after so many steps.
        steps = min(t, len(way.states))
        self._unit = common_unit(way, MAX_SURVIVAL_DIGITS // steps)
        self._require_room(steps)

    @property
    def bits(self) -> int:
        """The length of the exact result, at most."""
        return self._t * (self._unit - 1).bit_length()

    def _require_room(self, steps: int) -> None:
        digits = in_digits(steps * (self._unit - 1).bit_length())
        if digits > MAX_SURVIVAL_DIGITS:
            what, limit = "t times the digits of the common denominator", MAX_SURVIVAL_DIGITS
        elif digits * self.terms > MAX_SURVIVAL_WORK:
            what = f"{self.terms:,} terms times the digits of the result"
            limit = MAX_SURVIVAL_WORK
        else:
            return
        raise ValueError(
            f"{abridge(format_rational(self._t))} steps are too many for an exact tail: "
            f"{what} is beyond the limit of {limit:,}"
        )

    def require_exact_within_limits(self) -> None:
        self._require_room(self._t)

    def _series(self) -> tuple[Series, Series, int]:
        """top, bottom and k: the chance is the term of top/bottom at the index, over unit^k."""
        t, unit, period = self._t, self._unit, self._period
        terms = 1 + min(self._index, len(self.way.states))
        departures, whole = generating_function(self.way, unit, period, terms)
        # With period 2, an exit may have its last chance one step before t.
        last_chances = [t - (t - distance) % period for distance, _ in departures]
        power = max(last_chances)
        first, *others = (
            top.left_shift(self._index - (t - distance) // period) * unit ** (power - last_chance)
            for (distance, top), last_chance in zip(departures, last_chances, strict=True)
        )
        return sum(others, first), whole - whole.left_shift(1) * unit**period, power

    def exact(self, progress: Progress = None) -> Ratio:
        self.require_exact_within_limits()
        # One step is left for the caller, whose long fraction takes a while to reduce.
        advance = work_counter(progress, self._index.bit_length() + 1)
        top, bottom, power = self._series()
        return _moved_to_the_front(top, bottom, self._index, advance)[0], big(self._unit) ** power

    def ball(self) -> "arb":
        """A ball that contains it, at the working precision. This allows a far larger t."""
        from flint import arb, arb_poly

        top, bottom, power = self._series()
        front = _moved_to_the_front(arb_poly(top), arb_poly(bottom), self._index, lambda _: None)
        return front[0] / arb(self._unit) ** power


def survival_in_steps(way: WayOut, t: int, *, given: bool, progress: Progress = None) -> Fraction:
    """The chance to have taken no exit that counts by step t; if `given`, among walks that will."""
    if all(t < distance for distance in way.distances):
        return Fraction(1)
    ended, scale = Ended(way, t).exact(progress)
    if given:
        chance = way.chance()
        ended, scale = ended * chance.denominator, scale * chance.numerator
    return ratio(scale - ended, scale)
