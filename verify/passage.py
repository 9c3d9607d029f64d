"""First passage of any birth-death chain: the mean time, the end it leaves by, and the variance.

Let A be the matrix of the first-step equations, with up + down on its diagonal and -up and -down
beside it. Then φ(s) = E e^(-sτ) for rates, and E (1 + s)^(-τ) for probabilities, solves a linear
system with the matrix s + A. By Cramer's rule, from a state with the weights up and down,

    φ = (up·H(0)·L + down·G(0)·R) / (s·L·R + up·H·L + down·G·R),

where L is the determinant of s + A on the states below, G its companion in `_extended`, and R and
H are the same two for the states above, in the mirror. The first summand belongs to the walks that
leave at the top. Three terms of these series in s give the three results.
"""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import reduce
from itertools import accumulate
from typing import Any, NamedTuple

from verify.inputs import Scalar, integer, rationals
from verify.rationals import abridge, format_rational, ratio

MAX_MEAN_DIGITS = 10_000_000
MAX_VARIANCE_DIGITS = 4_000_000
MAX_ALL_STARTS_DIGITS = 50_000_000

# Up to this many states Python's integers beat the cost of calling FLINT.
_LEAF = 48
# Beyond this length, looking for a common factor costs more than it saves.
_REDUCED_BITS = 100_000

State = tuple[int, int, int]
"""up, down and 1, each multiplied by the common denominator of up and down."""

Side = tuple[int, int, int, int, int, int]
"""The first three terms of L, then those of G."""

_NO_STATES: Side = (1, 0, 0, 1, 0, 0)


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


class Chain(NamedTuple):
    states: list[State]
    rates: bool

    @property
    def digits(self) -> int:
        """About the length of an exact mean: each state adds its longest integer."""
        return sum(map(int.bit_length, map(max, self.states))) * 30103 // 100000


def _fault(k: int, up: Fraction, down: Fraction | None) -> str:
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
) -> Chain:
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
    return Chain(states, rates)


def _extended(side: Side, states: Iterable[State]) -> Side:
    """Each further state turns G into s·L + down·G, and then L into up·L + G."""
    l0, l1, l2, g0, g1, g2 = side
    for up, down, unit in states:
        g0, g1, g2 = down * g0, down * g1 + unit * l0, down * g2 + unit * l1
        l0, l1, l2 = up * l0 + g0, up * l1 + g1, up * l2 + g2
    return l0, l1, l2, g0, g1, g2


def _series(side: Side, terms: int) -> tuple[Any, Any]:
    from flint import fmpz_poly

    return fmpz_poly(list(side[:terms])), fmpz_poly(list(side[3 : 3 + terms]))


def _by_halves(sides: Sequence[Side], states: Sequence[State], terms: int) -> list[tuple[Any, Any]]:
    """Each side `_extended` by binary splitting, up to one factor.

    The map is linear, so two images describe it.
    """
    if len(states) <= _LEAF:
        return [_series(_extended(side, states), terms) for side in sides]
    middle = len(states) // 2
    basis = [(1, 0, 0, 0, 0, 0), (0, 0, 0, 1, 0, 0)]
    (a, c), (b, d) = _by_halves(basis, states[middle:], terms)
    images = [
        (a.mul_low(l, terms) + b.mul_low(g, terms), c.mul_low(l, terms) + d.mul_low(g, terms))
        for l, g in _by_halves(sides, states[:middle], terms)
    ]
    numbers = [term for image in images for series in image for term in series.coeffs()]
    if numbers[0].bit_length() > _REDUCED_BITS:
        return images
    # φ is blind to a common factor, and with short weights that is most of each number.
    common = reduce(lambda common, term: common.gcd(term), numbers)
    return [(l // common, g // common) for l, g in images]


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
    floor = next((k for k in range(n) if not states[k][1]), n)
    ceiling = next((k for k in reversed(range(floor, n)) if not states[k][0]), None)
    if ceiling is None:
        return [_Part(0, n, False, False)]
    return [_Part(0, floor, False, True), _Part(ceiling + 1, n, True, False)]


def _endless(exit_up: Fraction, terms: int) -> Answer:
    return Answer(math.inf, exit_up, math.inf if terms > 2 else None)


def _answer(
    chain: Chain,
    part: _Part,
    start: int,
    below: tuple[Any, Any],
    above: tuple[Any, Any],
    terms: int,
) -> Answer:
    (up, down, unit), (l, g), (r, h) = chain.states[start], below, above
    top, bottom = up * h[0] * l, down * g[0] * r
    if part.trap_above and top[0]:
        return _endless(Fraction(0), terms)
    scale = top[0] + bottom[0]
    exit_up = ratio(top[0], scale) if bottom[0] else Fraction(1)
    if part.trap_below and bottom[0]:
        return _endless(exit_up, terms)
    divisor = l.mul_low(unit * r.left_shift(1) + up * h, terms) + down * g.mul_low(r, terms)
    # 1 - φ = gap / divisor starts with Eτ·s - Eτ²/2·s², or - Eτ(τ + 1)/2·s² for probabilities.
    gap = divisor - top - bottom
    mean = ratio(gap[1], scale)
    if terms == 2:
        return Answer(mean, exit_up, None)
    spread = gap[1] * (2 * divisor[1] - gap[1] - (0 if chain.rates else scale)) - 2 * gap[2] * scale
    return Answer(mean, exit_up, ratio(spread, scale * scale))


def _require_room(size: int, limit: int, goal: str) -> None:
    if size > limit:
        raise ValueError(
            f"the chain is too large for {goal}: its size is {size:,} digits, "
            f"and the limit is {limit:,}"
        )


def _terms(chain: Chain, variance: bool) -> int:
    """How many terms of each series are needed, for a chain within the limit."""
    if variance:
        _require_room(chain.digits, MAX_VARIANCE_DIGITS, "an exact variance")
        return 3
    _require_room(chain.digits, MAX_MEAN_DIGITS, "an exact mean")
    return 2


def from_state(chain: Chain, start: int, *, variance: bool) -> Answer:
    """`first_passage` with the variance on request. Without it the limit is 10⁷ digits."""
    states = chain.states
    start, terms = integer(start, "start", 0, len(states) - 1), _terms(chain, variance)
    for part in _parts(states):
        if part.first <= start < part.stop:
            (below,) = _by_halves([_NO_STATES], states[part.first : start], terms)
            (above,) = _by_halves([_NO_STATES], _mirrored(states[start + 1 : part.stop]), terms)
            return _answer(chain, part, start, below, above, terms)
    return _endless(Fraction(0), terms)


def from_every_state(chain: Chain, *, variance: bool) -> list[Answer]:
    """`from_state` for each start. The limit on states times digits is 5·10⁷."""
    states, terms = chain.states, _terms(chain, variance)
    _require_room(len(states) * chain.digits, MAX_ALL_STARTS_DIGITS, "a result for every start")

    def sides(stretch: Sequence[State]) -> list[Side]:
        return list(accumulate(([state] for state in stretch), _extended, initial=_NO_STATES))

    answers = [_endless(Fraction(0), terms)] * len(states)
    for part in _parts(states):
        inside = states[part.first : part.stop]
        below, above = sides(inside), sides(_mirrored(inside))
        for k in range(part.first, part.stop):
            left, right = below[k - part.first], above[part.stop - 1 - k]
            answers[k] = _answer(chain, part, k, _series(left, terms), _series(right, terms), terms)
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
