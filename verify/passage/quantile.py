"""The least t with P(τ <= t) >= q, by bisection on the tail.

Every comparison is certain. A ball decides it if it lies on one side of q, and otherwise the exact
value does. So t may be far beyond the steps for which the exact value could be written down.
"""

import math
from fractions import Fraction

from verify.passage.generating_function import WayOut
from verify.passage.integer_chain import Exit
from verify.passage.moments import from_state
from verify.passage.tail import Ended
from verify.rationals import approximate
from verify.search_progress import Progress, work_counter

MAX_QUANTILE_WORK = 1_000_000_000

# A bit of a ball costs about as much as this many bits of the exact value.
_COST_OF_A_BALL = 100


def _first_precision(ended: Ended, t: int) -> int:
    """Enough bits to tell t from t + 1 in most cases, after what the products lose.

    A state that is left once in 2^k steps makes the polynomials cancel by k more bits.
    """
    waiting = sum((unit // (up + down)).bit_length() - 1 for up, down, unit in ended.way.states)
    return 64 + 2 * t.bit_length() + 2 * ended.terms + waiting


def _suits_balls(ended: Ended, t: int, precision: int) -> bool:
    """Whether balls are cheaper, and a whole search with them is within the limit."""
    work = precision * ended.terms * t.bit_length() ** 2
    return precision * _COST_OF_A_BALL < ended.bits and work <= MAX_QUANTILE_WORK


def _reaches(way: WayOut, t: int, target: Fraction) -> bool:
    """Whether the chance to have ended by step t is at least the target."""
    from flint import arb, ctx

    ended = Ended(way, t)
    precision = _first_precision(ended, t)
    while _suits_balls(ended, t, precision):
        with ctx.workprec(precision):
            surplus = ended.ball() - arb(target.numerator) / target.denominator
        if surplus > 0 or surplus < 0:
            return surplus > 0
        precision *= 2
    top, bottom = ended.exact()
    return top * target.denominator >= bottom * target.numerator


def _likely_bound(way: WayOut, share: Fraction, progress: Progress) -> int:
    """A time by which this share of the walks that end have probably ended.

    The tail falls by a factor of about 2 or more with each standard deviation beyond the mean.
    """
    only_exit: Exit | None = None if way.up and way.down else "up" if way.up else "down"
    mean, _, variance = from_state(
        way.chain, way.start, variance=True, given=only_exit, progress=progress
    )
    halvings = math.floor(1 / (1 - share)).bit_length() - 1
    return math.ceil(mean or 0) + halvings * (math.isqrt(math.ceil(variance or 0)) + 1)


def _search(way: WayOut, target: Fraction, bound: int, progress: Progress) -> int:
    """Bisection below the bound, which is doubled for as long as it is too early."""
    too_early, late_enough = min(way.distances) - 1, bound
    advance = work_counter(progress, bound.bit_length() + 1)
    while not _reaches(way, late_enough, target):
        too_early, late_enough = late_enough, 2 * late_enough
        advance = work_counter(progress, too_early.bit_length() + 1)
    while late_enough - too_early > 1:
        advance(1)
        middle = (too_early + late_enough) // 2
        if _reaches(way, middle, target):
            late_enough = middle
        else:
            too_early = middle
    return late_enough


def quantile(way: WayOut, q: Fraction, *, given: bool, progress: Progress = None) -> int | float:
    """The least t by which an exit that counts is taken with the chance q, or else `math.inf`."""
    if q == 0:
        return 0
    chance = way.chance() if way.distances else Fraction(0)
    target = q * chance if given else q
    if target >= chance:
        # All walks that end must have ended, and a detour can be repeated without bound.
        return max(way.distances) if target == chance and way.is_straight else math.inf
    try:
        bound = _likely_bound(way, q if given else q / chance, progress)
    except ValueError as error:
        raise ValueError(
            f"the search for a quantile starts from the variance, but {error}"
        ) from None
    try:
        return _search(way, target, bound, progress)
    except ValueError:
        raise ValueError(
            f"the quantile is beyond the limits: the search would have to reach about "
            f"{approximate(bound, 2):g} steps on {len(way.states):,} states"
        ) from None
