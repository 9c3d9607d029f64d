"""The public functions about any walk on a line."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Literal, TypeAlias

from verify.inputs import Scalar, integer, one_of, rational
from verify.passage.continuous import survival_in_time
from verify.passage.generating_function import WayOut, way_out
from verify.passage.integer_chain import Exit, IntegerChain, read_chain
from verify.passage.moments import Passage, from_state
from verify.passage.quantile import quantile
from verify.passage.tail import survival_in_steps
from verify.rationals import abridge, format_rational

Walls: TypeAlias = Literal["bottom", "top", "both"]


def _chain(
    up: Iterable[Scalar], down: Iterable[Scalar] | None, rates: bool, reflect: Walls | None
) -> IntegerChain:
    one_of(reflect, "reflect", ("bottom", "top", "both", None))
    states = read_chain(up, down, rates=rates).states
    if reflect in ("bottom", "both"):
        rise, _, unit = states[0]
        states[0] = rise, 0, unit
    if reflect in ("top", "both"):
        _, fall, unit = states[-1]
        states[-1] = 0, fall, unit
    return IntegerChain(states, rates)


def _way_out(chain: IntegerChain, start: int, given: Exit | None) -> WayOut:
    start = integer(start, "start", 0, len(chain.states) - 1)
    one_of(given, "given", ("up", "down", None))
    way = way_out(chain, start, given)
    if given and not way.distances:
        raise ValueError(f"given is {given!r}, but from state {start} that exit cannot happen")
    return way


def first_passage(
    up: Iterable[Scalar],
    down: Iterable[Scalar] | None = None,
    *,
    start: int = 0,
    rates: bool = False,
    reflect: Walls | None = None,
    given: Exit | None = None,
) -> Passage:
    """The mean time of a walk on a line, the chance that it leaves at the top, and the variance.

    From state k of 0..n-1 the walk steps up with probability up[k], down with down[k] (by default
    1 - up[k]), and otherwise stays. It ends on a step up from n - 1 or down from 0. At an end that
    `reflect` names, "bottom", "top" or "both", that step stays put instead. With `rates` the
    weights are rates, both are needed, and time is continuous. If the walk may never end, the mean
    and the variance are `math.inf`.

    With `given`, "up" or "down", the mean and the variance are those of the walks that leave by
    that exit, and `exit_up` is unchanged. An exit that cannot happen raises ValueError.

    The limit is 4·10⁶ digits, where a state counts the digits of the common denominator of its
    two weights (or of a numerator over it, if longer): 10⁶ states with three decimal places fit.

    >>> first_passage([0.5, 0.5, 0.5], start=1)
    Passage(mean=Fraction(4, 1), exit_up=Fraction(1, 2), variance=Fraction(8, 1))
    >>> first_passage([2, 2], [1, 1], rates=True, reflect="bottom").mean
    Fraction(5, 4)
    >>> first_passage([0, "1/3"], [0, "1/6"], start=1)
    Passage(mean=inf, exit_up=Fraction(2, 3), variance=inf)
    >>> first_passage([0, "1/3"], [0, "1/6"], start=1, given="up")
    Passage(mean=Fraction(2, 1), exit_up=Fraction(2, 3), variance=Fraction(2, 1))
    """
    chain = _chain(up, down, rates, reflect)
    if given is not None:
        _way_out(chain, start, given)  # refuses an exit that cannot happen
    return Passage._make(from_state(chain, start, variance=True, given=given))


def passage_survival(
    up: Iterable[Scalar],
    down: Iterable[Scalar] | None = None,
    *,
    t: Scalar,
    start: int = 0,
    rates: bool = False,
    reflect: Walls | None = None,
    given: Exit | None = None,
) -> Fraction | Decimal:
    """P(τ > t), the chance that the walk of `first_passage` has not ended by time t.

    For probabilities, t is an integer and the result is an exact Fraction. For `rates`, t is any
    rational, and the result is a Decimal of 15 digits, which is certain to be correctly rounded.

    >>> passage_survival([0.6, 0.6, 0.6], t=5, reflect="bottom")
    Fraction(1748, 3125)
    >>> passage_survival([2, 2], [0, 1], t=1, rates=True)
    Decimal('0.484400708599012')
    """
    way = _way_out(_chain(up, down, rates, reflect), start, given)
    if not rates:
        return survival_in_steps(way, integer(t, "t", 0), given=given is not None)
    time = rational(t, "t")
    if time < 0:
        raise ValueError(f"t must be at least 0, not {abridge(format_rational(time))}")
    return survival_in_time(way, time, given=given is not None)


def passage_quantile(
    up: Iterable[Scalar],
    down: Iterable[Scalar] | None = None,
    *,
    q: Scalar,
    start: int = 0,
    reflect: Walls | None = None,
    given: Exit | None = None,
) -> int | float:
    """The least t with P(τ <= t) >= q for the walk of `first_passage`, or `math.inf` if none is.

    The result is exact. The weights are probabilities: there is no quantile for rates.

    >>> passage_quantile([0.6, 0.6, 0.6], q=0.95, reflect="bottom")
    19
    """
    way = _way_out(_chain(up, down, False, reflect), start, given)
    level = rational(q, "q")
    if not 0 <= level <= 1:
        raise ValueError(f"q must be between 0 and 1, not {abridge(format_rational(level))}")
    return quantile(way, level, given=given is not None)
