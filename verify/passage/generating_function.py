"""The whole law of the time, as a ratio of polynomials.

Let M hold the weights of the steps between the states, and D(z) = det(1 - z·M). By Cramer's rule,
the sum of z^length · weight over all walks that leave by one exit is

    z^distance · (the weight of the straight walk to that exit) · (D of the states behind) / D,

where the states behind are those on the other side of the start. With probabilities, the
coefficient of z^t is the chance to take that exit at step t. With rates, M is the generator, and
the coefficient is the t-th derivative at time 0 of the chance to have taken it.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from verify.integers import Integer
from verify.passage.integer_chain import Exit, IntegerChain, State, in_digits
from verify.passage.moments import from_state
from verify.rationals import big

if TYPE_CHECKING:
    from flint import fmpz_poly

Series: TypeAlias = "fmpz_poly"

# Up to this many factors, one at a time is faster than by halves.
_LEAF = 16


class WayOut(NamedTuple):
    """The exits that count, and the states that a walk can visit before it takes one of them.

    A step off these states by another exit stands for a walk that never takes one that counts.
    """

    states: list[State]
    rates: bool
    start: int
    up: bool
    down: bool

    @property
    def chain(self) -> IntegerChain:
        return IntegerChain(self.states, self.rates)

    @property
    def distances(self) -> list[int]:
        """The fewest steps to each exit that counts."""
        to_the_top = [len(self.states) - self.start] if self.up else []
        return [*to_the_top, self.start + 1] if self.down else to_the_top

    @property
    def period(self) -> int:
        """2 if the walk never stays put, since each detour then takes an even number of steps."""
        return 1 if self.rates or any(up + down < unit for up, down, unit in self.states) else 2

    @property
    def is_straight(self) -> bool:
        """Whether no detour is possible, so that the time is one of the `distances`."""
        can_turn = any(lower[0] and upper[1] for lower, upper in pairwise(self.states))
        return not can_turn and self.period == 2

    def chance(self) -> Fraction:
        """The probability of an exit that counts."""
        if self.up and self.down:
            return Fraction(1)
        exit_up = from_state(self.chain, self.start, variance=False).exit_up
        return exit_up if self.up else 1 - exit_up

    def within(self, t: int) -> "WayOut":
        """The same for the walks that have ended after t steps."""
        n, start = len(self.states), self.start
        spare_up, spare_down = t - (n - start), t - (start + 1)
        up, down = self.up and spare_up >= 0, self.down and spare_down >= 0
        # Each step away from the exit has to be taken back.
        first = max(0, start - spare_up // 2) if up and not down else 0
        stop = min(n, start + 1 + spare_down // 2) if down and not up else n
        return WayOut(self.states[first:stop], self.rates, start - first, up, down)


def way_out(chain: IntegerChain, start: int, given: Exit | None) -> WayOut:
    """The exits that count are those that can happen, or the given one if it can."""
    states = chain.states
    up = given != "down" and all(state[0] for state in states[start:])
    down = given != "up" and all(state[1] for state in states[: start + 1])
    # Away from the exit, the walk can go only as far as it can also come back.
    first, last = 0 if down else start, len(states) - 1 if up else start
    while first > 0 and states[first][1] and states[first - 1][0]:
        first -= 1
    while last < len(states) - 1 and states[last][0] and states[last + 1][1]:
        last += 1
    return WayOut(states[first : last + 1], chain.rates, start - first, up, down)


def common_unit(way: WayOut, most_digits: int) -> int:
    """The common denominator of all weights. One that is longer than allowed is left unfinished."""
    common = 1
    for unit in {state[2] for state in way.states}:
        common = math.lcm(common, unit)
        if in_digits((common - 1).bit_length()) > most_digits:
            break
    return common


def _product(factors: Sequence[int]) -> Integer:
    """By halves, since one factor at a time takes quadratic time."""
    if len(factors) <= _LEAF:
        return math.prod(factors, start=big(1))
    middle = len(factors) // 2
    return _product(factors[:middle]) * _product(factors[middle:])


_Pair: TypeAlias = "tuple[Series, Series]"
"""D of some states, and D of those without the last."""


def _extended(
    pairs: Sequence[_Pair], weights: Sequence[tuple[int, int]], period: int, terms: int
) -> list[_Pair]:
    """Each pair after more states, by D' = (1 - stay·z)·D - loop·z²·(D without the last state).

    A state has the weight of staying, and that of its loop: a step down and back up. The recurrence
    is linear, so the second half of the states is known by what it makes of (1, 0) and of (0, 1).
    """
    from flint import fmpz_poly

    if len(weights) > _LEAF:
        middle, one, zero = len(weights) // 2, fmpz_poly([1]), fmpz_poly([])
        (a, c), (b, d) = _extended([(one, zero), (zero, one)], weights[middle:], period, terms)
        return [
            (a.mul_low(x, terms) + b.mul_low(y, terms), c.mul_low(x, terms) + d.mul_low(y, terms))
            for x, y in _extended(pairs, weights[:middle], period, terms)
        ]
    results = []
    for whole, shorter in pairs:
        for stay, loop in weights:
            longer = whole - (shorter * loop).left_shift(2 // period)
            if stay:
                longer -= (whole * stay).left_shift(1)
            whole, shorter = longer.truncate(terms), whole
        results.append((whole, shorter))
    return results


class Departure(NamedTuple):
    """The walks by one exit have the generating function z^distance · top / D."""

    distance: int
    top: Series


def generating_function(
    way: WayOut, unit: int, period: int, terms: int
) -> tuple[list[Departure], Series]:
    """A `Departure` for each exit that counts, and D. All are series in z^period, to some terms.

    The weights are multiplied by their common denominator `unit`, which puts unit·z in place of z.
    """
    from flint import fmpz_poly

    ups = [up * (unit // own) for up, _, own in way.states]
    downs = [down * (unit // own) for _, down, own in way.states]
    row_sum = 0 if way.rates else unit
    weights = [
        (row_sum - up - down, down * up_from_below)
        for up, down, up_from_below in zip(ups, downs, [0, *ups], strict=False)
    ]
    no_states = [(fmpz_poly([1]), fmpz_poly([]))]
    below = _extended(no_states, weights[: way.start], period, terms)
    ((whole, _),) = _extended(below, weights[way.start :], period, terms)
    tops = []
    if way.up:
        tops.append(below[0][0] * _product(ups[way.start :]))
    if way.down:
        ((above, _),) = _extended(no_states, weights[way.start + 1 :], period, terms)
        tops.append(above * _product(downs[: way.start + 1]))
    return list(map(Departure, way.distances, tops)), whole
