"""The law of the escape time beyond its mean: its variance, its distribution and its tail."""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING

from verify.escape import IntegerOdds, from_start, next_crossing
from verify.generic import Number
from verify.inputs import Scalar, integer, probabilities
from verify.integers import Integer, Ratio
from verify.passage.generating_function import way_out
from verify.passage.integer_chain import IntegerChain
from verify.passage.tail import survival_in_steps
from verify.rationals import big, ratio
from verify.search_progress import Progress, step_counter

if TYPE_CHECKING:
    from flint import fmpz_mat


def next_spread(spread: Number, crossing: Number, x: Number) -> Number:
    """V_k, the variance of the time from k to k + 1, given V_{k-1}, D_{k-1} and the odds at k.

    The number of falls is geometric, with mean x and variance x(1 + x). V_0 is 0.
    """
    return x * (spread + (1 + x) * (1 + crossing) * (1 + crossing))


def variance_by_recurrence(odds: Iterable[Number]) -> Number:
    """The variance from 0 as V_0 + ... + V_d: the crossings are independent."""
    crossing: Number = 1
    spread: Number = 0
    total: Number = 0
    for x in odds:
        crossing, spread = next_crossing(crossing, x), next_spread(spread, crossing, x)
        total = total + spread
    return total


def _transfer(x: IntegerOdds) -> "fmpz_mat":
    """The recurrence is linear in (1, e, e², V, ΣV) with e = (1 + D)/2: multiply its matrices."""
    if len(x) > 1:
        middle = len(x) // 2
        return _transfer(x[middle:]) * _transfer(x[:middle])
    from flint import fmpz_mat

    ((top, bottom),) = x
    # 1, x, x² and 4x(1 + x), each multiplied by the square of the denominator.
    one, odds, square, fresh = bottom * bottom, top * bottom, top * top, 4 * top * (top + bottom)
    return fmpz_mat(
        [
            [one, 0, 0, 0, 0],
            [one, odds, 0, 0, 0],
            [one, 2 * odds, square, 0, 0],
            [0, 0, fresh, odds, 0],
            [0, 0, fresh, odds, one],
        ]
    )


def _variance(x: IntegerOdds) -> Ratio:
    """The variance from 0."""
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


def distribution(
    p: Iterable[Scalar], steps: int, start: int = 0, *, progress: Progress = None
) -> tuple[Fraction, ...]:
    """P(τ = t) for t = 0, 1, ..., steps, so that the result is indexed by t.

    `progress(done, total)` is called after each t.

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
    mass: dict[int, Integer] = {start: big(1)}
    scale, law, step = big(1), [], step_counter(progress, steps + 1)
    for _ in range(steps + 1):
        law.append(ratio(mass.pop(len(back), 0), scale))
        moved: dict[int, Integer] = {}
        for k, weight in mass.items():
            moved[k + 1] = moved.get(k + 1, 0) + weight * (unit - down[k])
            if down[k]:
                moved[k - 1] = moved.get(k - 1, 0) + weight * down[k]
        mass, scale = moved, scale * unit
        step()
    return tuple(law)


def survival(p: Iterable[Scalar], t: int, start: int = 0, *, progress: Progress = None) -> Fraction:
    """P(τ > t), the chance that the walk from `start` has not reached d + 1 after t steps.

    The result has about D = t·log₁₀(common denominator of p) digits. The limits are D <= 5·10⁶ and
    D·d/2 <= 2·10⁸: with two decimal places, t = 2,000,000 at d = 50 and t = 180,000 at d = 1,000.
    `progress(done, total)` is called at the start, and each time that t has been halved.

    >>> survival(["1/3"], 4), survival([0.5, 0.5], 2), survival([0.5, 0.5], 1, start=2)
    (Fraction(1, 9), Fraction(1, 1), Fraction(1, 2))
    """
    back = (Fraction(0), *probabilities(p))
    t, start = integer(t, "t", 0), integer(start, "start", 0, len(back))
    if t < len(back) - start:
        return Fraction(1)
    if start == len(back):
        return Fraction(0)
    # In t steps the walk gets no lower than this, so the rest of a long line is not even read.
    first = max(0, start - t)
    ratios = map(Fraction.as_integer_ratio, back[first:])
    chain = IntegerChain([(unit - fall, fall, unit) for fall, unit in ratios], rates=False)
    return survival_in_steps(way_out(chain, start - first, "up"), t, given=False, progress=progress)
