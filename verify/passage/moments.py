"""The mean time of a walk on a line, the end that it leaves by, and the variance.

Let A be the matrix of the first-step equations, with up + down on its diagonal and -up and -down
beside it. Then φ(s) = E e^(-sτ) for rates, and E (1 + s)^(-τ) for probabilities, solves a linear
system with the matrix s + A. By Cramer's rule, from a state with the weights up and down,

    φ = (up·H(0)·L + down·G(0)·R) / (s·L·R + up·H·L + down·G·R),

where L and G are the series of determinants.py for the states below, and R and H the same two for
the states above. The first summand belongs to the walks that leave at the top. So given that exit,
φ is L over the same divisor, scaled to φ(0) = 1; and given the other, it is R over it. Three terms
of these series in s give the three results, and two give all but the variance.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from verify.inputs import integer
from verify.passage.determinants import Side, both_sides, growing_sides
from verify.passage.integer_chain import Exit, IntegerChain, State, mirrored
from verify.rationals import ratio
from verify.search_progress import Progress, step_counter

if TYPE_CHECKING:
    from flint import fmpz_poly

MAX_MEAN_DIGITS = 10_000_000
MAX_VARIANCE_DIGITS = 4_000_000
MAX_ALL_STARTS_DIGITS = 50_000_000


class Passage(NamedTuple):
    """The only float is `math.inf`, the mean and variance of a walk that may never end."""

    mean: Fraction | float
    exit_up: Fraction
    variance: Fraction | float


class Answer(NamedTuple):
    """A `Passage` whose variance is None unless it was asked for.

    The mean and the variance are None if the given exit cannot happen.
    """

    mean: Fraction | float | None
    exit_up: Fraction
    variance: Fraction | float | None


class _Question(NamedTuple):
    chain: IntegerChain
    variance: bool
    given: Exit | None

    @property
    def terms(self) -> int:
        return 3 if self.variance else 2

    def without_finite_mean(self, exit_up: Fraction) -> Answer:
        """For a walk that may never end, or cannot end as given."""
        mean = None if self.given else math.inf
        return Answer(mean, exit_up, mean if self.variance else None)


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


def _from_series(
    question: _Question, top: "fmpz_poly", divisor: "fmpz_poly", exit_up: Fraction
) -> Answer:
    """For φ = top / divisor, where the two have the same first term."""
    # 1 - φ = gap / divisor starts with Eτ·s - Eτ²/2·s², or - Eτ(τ + 1)/2·s² for probabilities.
    gap, scale = divisor - top, divisor[0]
    mean = ratio(gap[1], scale)
    if not question.variance:
        return Answer(mean, exit_up, None)
    less_for_steps = 0 if question.chain.rates else scale
    spread = gap[1] * (2 * divisor[1] - gap[1] - less_for_steps) - 2 * gap[2] * scale
    return Answer(mean, exit_up, ratio(spread, scale * scale))


def _answer(question: _Question, part: _Part, start: int, below: Side, above: Side) -> Answer:
    """The formula for φ, in which the walk ends when it leaves its part."""
    (up, down, unit), (L, G), (R, H) = question.chain.states[start], below, above
    by_the_top, by_the_bottom = up * H[0] * L, down * G[0] * R
    rises, falls = by_the_top[0], by_the_bottom[0]
    if part.trap_above:
        exit_up = Fraction(0)
    else:
        # With one way out there is no need to reduce a long fraction.
        exit_up = ratio(rises, rises + falls) if falls else Fraction(1)

    if question.given == "up":
        has_finite_mean = rises and not part.trap_above
    elif question.given == "down":
        has_finite_mean = falls and not part.trap_below
    else:
        has_finite_mean = not (rises and part.trap_above) and not (falls and part.trap_below)
    if not has_finite_mean:
        return question.without_finite_mean(exit_up)

    terms = question.terms
    divisor = L.mul_low(unit * R.left_shift(1) + up * H, terms) + down * G.mul_low(R, terms)
    if question.given and rises and falls:
        top = L if question.given == "up" else R
        return _from_series(question, top * divisor[0], divisor * top[0], exit_up)
    return _from_series(question, by_the_top + by_the_bottom, divisor, exit_up)


def _require_room(size: int, limit: int, goal: str) -> None:
    if size > limit:
        raise ValueError(
            f"the chain is too large for {goal}: its size is at least {size:,} digits, "
            f"and the limit is {limit:,}"
        )


def require_within_limits(digits: int, *, variance: bool, starts: int = 1) -> None:
    """For a chain with this many `digits`, and results from this many starts."""
    if variance:
        _require_room(digits, MAX_VARIANCE_DIGITS, "an exact variance")
    else:
        _require_room(digits, MAX_MEAN_DIGITS, "an exact mean")
    _require_room(starts * digits, MAX_ALL_STARTS_DIGITS, "a result for every start")


def from_state(
    chain: IntegerChain,
    start: int,
    *,
    variance: bool,
    given: Exit | None = None,
    progress: Progress = None,
) -> Answer:
    """`first_passage` with the variance on request. Without it the limit is 10⁷ digits."""
    states, question, digits = chain.states, _Question(chain, variance, given), chain.digits
    start = integer(start, "start", 0, len(states) - 1)
    require_within_limits(digits, variance=variance)
    for part in _parts(states):
        if part.first <= start < part.stop:
            below, above = states[part.first : start], mirrored(states[start + 1 : part.stop])
            sides = both_sides(below, above, question.terms, digits // len(states), progress)
            return _answer(question, part, start, *sides)
    return question.without_finite_mean(Fraction(0))


def from_every_state(
    chain: IntegerChain, *, variance: bool, given: Exit | None = None, progress: Progress = None
) -> list[Answer]:
    """`from_state` for each start. The limit on states times digits is 5·10⁷."""
    states, question = chain.states, _Question(chain, variance, given)
    require_within_limits(chain.digits, variance=variance, starts=len(states))
    answers = [question.without_finite_mean(Fraction(0))] * len(states)
    step = step_counter(progress, len(states))
    for part in _parts(states):
        inside = states[part.first : part.stop]
        belows = growing_sides(inside, question.terms)
        aboves = growing_sides(mirrored(inside), question.terms)[::-1]
        for start, (below, above) in enumerate(zip(belows, aboves, strict=True), part.first):
            answers[start] = _answer(question, part, start, below, above)
            step()
    return answers
