"""First passage of any birth-death chain: the mean time, the end it leaves by, and the variance.

Let A be the matrix of the first-step equations, with up + down on its diagonal and -up and -down
beside it. Then φ(s) = E e^(-sτ) for rates, and E (1 + s)^(-τ) for probabilities, solves a linear
system with the matrix s + A. By Cramer's rule, from a state with the weights up and down,

    φ = (up·H(0)·L + down·G(0)·R) / (s·L·R + up·H·L + down·G·R),

where L and G are the series of determinants.py for the states below, and R and H the same two for
the states above. The first summand belongs to the walks that leave at the top. Three terms of these
series in s give the three results, and two give all but the variance.
"""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from verify.determinants import Side, State, growing_sides, side
from verify.inputs import Scalar, integer, rationals
from verify.rationals import abridge, format_rational, ratio

MAX_MEAN_DIGITS = 10_000_000
MAX_VARIANCE_DIGITS = 4_000_000
MAX_ALL_STARTS_DIGITS = 50_000_000


class Passage(NamedTuple):
    """The only float is `math.inf`, the mean and variance of a walk that may never end."""

    mean: Fraction | float
    exit_up: Fraction
    variance: Fraction | float


class Answer(NamedTuple):
    """A `Passage` whose variance is None unless it was asked for."""

    mean: Fraction | float
    exit_up: Fraction
    variance: Fraction | float | None


class IntegerChain(NamedTuple):
    states: list[State]
    rates: bool

    @property
    def digits(self) -> int:
        """About the length of an exact mean: each state adds its longest integer."""
        return sum(map(int.bit_length, map(max, self.states))) * 30103 // 100000


def _fault(k: int, up: Fraction, down: Fraction | None) -> str:
    """What is wrong with the weights of state k."""
    for name, weight in (("up", up), ("down", down or 0)):
        if weight < 0:
            return f"{name} at state {k} is {abridge(format_rational(weight))}: it must be >= 0"
    name, total = ("up", up) if down is None else ("up + down", up + down)
    return (
        f"{name} at state {k} is {abridge(format_rational(total))}: "
        "a probability is at most 1 (if the weights are rates, say so)"
    )


def read_chain(
    up: Iterable[Scalar], down: Iterable[Scalar] | None = None, *, rates: bool = False
) -> IntegerChain:
    """The checked weights of `first_passage`, in integers."""
    if not isinstance(rates, bool):
        raise TypeError(f"rates must be True or False, not {abridge(repr(rates))}")
    if rates and down is None:
        raise ValueError("down is needed with rates: 1 - up stands in for probabilities only")
    ups = rationals(up, "up")
    downs = [None] * len(ups) if down is None else rationals(down, "down")
    if not ups:
        raise ValueError("up is empty: the chain needs at least one state")
    if len(ups) != len(downs):
        raise ValueError(
            f"up has length {len(ups):,} and down {len(downs):,}: each state needs one of each"
        )
    states: list[State] = []
    for forward, back in zip(ups, downs, strict=True):
        rise, unit = forward.as_integer_ratio()
        fall, other = (unit - rise, unit) if back is None else back.as_integer_ratio()
        if unit != other:
            common = math.lcm(unit, other)
            rise, fall, unit = rise * (common // unit), fall * (common // other), common
        if rise < 0 or fall < 0 or (rise + fall > unit and not rates):
            raise ValueError(_fault(len(states), forward, back))
        states.append((rise, fall, unit))
    return IntegerChain(states, rates)


def _mirrored(states: Sequence[State]) -> list[State]:
    return [(down, up, unit) for up, down, unit in reversed(states)]


class _Part(NamedTuple):
    """The states first..stop-1, which every walk leaves. A trap may lie beyond either end."""

    first: int
    stop: int
    trap_below: bool
    trap_above: bool


def _parts(states: Sequence[State]) -> list[_Part]:
    """All but the trap, which reaches from the lowest down = 0 to the highest up = 0."""
    n = len(states)
    no_way_down = next((k for k, (_, down, _) in enumerate(states) if down == 0), n)
    no_way_up = next((k for k in reversed(range(no_way_down, n)) if states[k][0] == 0), None)
    if no_way_up is None:
        return [_Part(0, n, trap_below=False, trap_above=False)]
    return [
        _Part(0, no_way_down, trap_below=False, trap_above=True),
        _Part(no_way_up + 1, n, trap_below=True, trap_above=False),
    ]


def _endless(exit_up: Fraction, variance: bool) -> Answer:
    return Answer(math.inf, exit_up, math.inf if variance else None)


def _terms(variance: bool) -> int:
    return 3 if variance else 2


def _answer(
    chain: IntegerChain, part: _Part, start: int, below: Side, above: Side, variance: bool
) -> Answer:
    """The formula for φ, in which the walk ends when it leaves its part."""
    (up, down, unit), (L, G), (R, H) = chain.states[start], below, above
    by_the_top, by_the_bottom = up * H[0] * L, down * G[0] * R
    if part.trap_above and by_the_top[0]:
        return _endless(Fraction(0), variance)
    scale = by_the_top[0] + by_the_bottom[0]
    # With one way out there is no need to reduce a long fraction.
    exit_up = ratio(by_the_top[0], scale) if by_the_bottom[0] else Fraction(1)
    if part.trap_below and by_the_bottom[0]:
        return _endless(exit_up, variance)

    terms = _terms(variance)
    divisor = L.mul_low(unit * R.left_shift(1) + up * H, terms) + down * G.mul_low(R, terms)
    # 1 - φ = gap / divisor starts with Eτ·s - Eτ²/2·s², or - Eτ(τ + 1)/2·s² for probabilities.
    gap = divisor - by_the_top - by_the_bottom
    mean = ratio(gap[1], scale)
    if not variance:
        return Answer(mean, exit_up, None)
    less_for_steps = 0 if chain.rates else scale
    spread = gap[1] * (2 * divisor[1] - gap[1] - less_for_steps) - 2 * gap[2] * scale
    return Answer(mean, exit_up, ratio(spread, scale * scale))


def _require_room(size: int, limit: int, goal: str) -> None:
    if size > limit:
        raise ValueError(
            f"the chain is too large for {goal}: its size is {size:,} digits, "
            f"and the limit is {limit:,}"
        )


def _require_within_limit(chain: IntegerChain, variance: bool) -> None:
    if variance:
        _require_room(chain.digits, MAX_VARIANCE_DIGITS, "an exact variance")
    else:
        _require_room(chain.digits, MAX_MEAN_DIGITS, "an exact mean")


def from_state(chain: IntegerChain, start: int, *, variance: bool) -> Answer:
    """`first_passage` with the variance on request. Without it the limit is 10⁷ digits."""
    states = chain.states
    start = integer(start, "start", 0, len(states) - 1)
    _require_within_limit(chain, variance)
    for part in _parts(states):
        if part.first <= start < part.stop:
            below = side(states[part.first : start], _terms(variance))
            above = side(_mirrored(states[start + 1 : part.stop]), _terms(variance))
            return _answer(chain, part, start, below, above, variance)
    return _endless(Fraction(0), variance)


def from_every_state(chain: IntegerChain, *, variance: bool) -> list[Answer]:
    """`from_state` for each start. The limit on states times digits is 5·10⁷."""
    states = chain.states
    _require_within_limit(chain, variance)
    _require_room(len(states) * chain.digits, MAX_ALL_STARTS_DIGITS, "a result for every start")
    answers = [_endless(Fraction(0), variance)] * len(states)
    for part in _parts(states):
        inside = states[part.first : part.stop]
        belows = growing_sides(inside, _terms(variance))
        aboves = growing_sides(_mirrored(inside), _terms(variance))[::-1]
        for start, (below, above) in enumerate(zip(belows, aboves, strict=True), part.first):
            answers[start] = _answer(chain, part, start, below, above, variance)
    return answers


def first_passage(
    up: Iterable[Scalar],
    down: Iterable[Scalar] | None = None,
    *,
    start: int = 0,
    rates: bool = False,
) -> Passage:
    """The mean time of a walk on a line, the chance that it leaves at the top, and the variance.

    From state k of 0..n-1 the walk steps up with probability up[k], down with down[k] (by default
    1 - up[k]), and otherwise stays. It ends on a step up from n - 1 or down from 0, so down[0] = 0
    reflects. With `rates` the weights are rates, both are needed, and time is continuous. If the
    walk may never end, the mean and the variance are `math.inf`.

    The limit is 4·10⁶ digits, where a state counts the digits of the common denominator of its
    two weights (or of a numerator over it, if longer): 10⁶ states with three decimal places fit.

    >>> first_passage([0.5, 0.5, 0.5], start=1)
    Passage(mean=Fraction(4, 1), exit_up=Fraction(1, 2), variance=Fraction(8, 1))
    >>> first_passage([2, 2], [0, 1], rates=True).mean
    Fraction(5, 4)
    >>> first_passage([0, "1/3"], [0, "1/6"], start=1)
    Passage(mean=inf, exit_up=Fraction(2, 3), variance=inf)
    """
    return Passage._make(from_state(read_chain(up, down, rates=rates), start, variance=True))
