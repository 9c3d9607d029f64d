"""Any walk on a line: by the first-step equations, step by step, or by a matrix exponential."""

import math
from collections.abc import Iterator, Sequence
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context, Decimal, localcontext
from fractions import Fraction
from functools import lru_cache
from itertools import islice
from typing import NamedTuple, TypeAlias

from verify.chain import Passage, chain_passages
from verify.slow_routes.values import Given, Numbers, exact, require

# One solution serves all the starts, which are asked for one after another.
_passages = lru_cache(maxsize=8)(chain_passages)

_Matrix: TypeAlias = list[list[Decimal]]


class _Walk(NamedTuple):
    up: Numbers
    down: Numbers
    start: int
    rates: bool

    def chances_of(self, exit: str) -> list[Fraction]:
        """From each state, the chance to leave by this exit."""
        if exit == "up":
            return [chance for _, chance, _ in _passages(self.up, self.down, self.rates)]
        return self._replace(up=self.down[::-1], down=self.up[::-1]).chances_of("up")[::-1]

    def given(self, exit: str | None) -> "_Walk":
        """By Bayes' rule, a step's weight is multiplied by the exit's chance after over before."""
        if exit is None:
            return self
        require(exit in ("up", "down"))
        chances = self.chances_of(exit)
        require(chances[self.start] > 0)
        h = dict(enumerate(chances)) | {-1: Fraction(exit == "down")}
        h[len(chances)] = Fraction(exit == "up")
        return self._replace(
            up=tuple(w * h[k + 1] / (h[k] or 1) for k, w in enumerate(self.up)),
            down=tuple(w * h[k - 1] / (h[k] or 1) for k, w in enumerate(self.down)),
        )


def _walk(
    up: Sequence[Given], down: Sequence[Given] | None, start: int, rates: bool, reflect: str | None
) -> _Walk:
    require((down is not None or not rates) and reflect in (None, "bottom", "top", "both"))
    ups = exact(up)
    downs = tuple(1 - weight for weight in ups) if down is None else exact(down)
    require(0 <= start < len(ups) == len(downs) and min(*ups, *downs) >= 0)
    require(rates or all(a + b <= 1 for a, b in zip(ups, downs, strict=True)))
    if reflect in ("bottom", "both"):
        downs = (Fraction(0), *downs[1:])
    if reflect in ("top", "both"):
        ups = (*ups[:-1], Fraction(0))
    return _Walk(ups, downs, start, rates)


def first_passage(
    up: Sequence[Given],
    down: Sequence[Given] | None = None,
    *,
    start: int = 0,
    rates: bool = False,
    reflect: str | None = None,
    given: str | None = None,
) -> Passage:
    walk = _walk(up, down, start, rates, reflect)
    conditioned = walk.given(given)
    mean, _, variance = _passages(conditioned.up, conditioned.down, rates)[start]
    return mean, walk.chances_of("up")[start], variance


def _survivals(walk: _Walk) -> Iterator[Fraction]:
    """P(τ > t) for t = 0, 1, 2, ..."""
    mass = {walk.start: Fraction(1)}
    while True:
        yield sum(mass.values(), Fraction(0))
        before, mass = mass, {}
        for k, chance in before.items():
            up, down = walk.up[k], walk.down[k]
            for j, weight in ((k + 1, up), (k - 1, down), (k, 1 - up - down)):
                if weight and 0 <= j < len(walk.up):
                    mass[j] = mass.get(j, 0) + chance * weight


def _product(a: _Matrix, b: _Matrix) -> _Matrix:
    columns = list(zip(*b, strict=True))
    return [[sum(map(Decimal.__mul__, row, c), Decimal(0)) for c in columns] for row in a]


def _survival_bound(walk: _Walk, t: Fraction, rounding: str) -> Decimal:
    """The start's row sum of exp(t·Q), rounded one way throughout: no number in it is negative.

    With a short time h and x = 1/1024, B = x + h·Q has no negative entry, and exp(h·Q) is
    e^-x·exp(B). Taylor's series gives that, and squaring gives exp(t·Q).
    """
    n, x = len(walk.up), Fraction(1, 1024)
    leaving = [up + down for up, down in zip(walk.up, walk.down, strict=True)]
    squarings = math.ceil(max(leaving) * t / x).bit_length()
    h = t / 2**squarings
    rows = [
        {k + 1: h * walk.up[k], k - 1: h * walk.down[k], k: x - h * leaving[k]} for k in range(n)
    ]
    with localcontext(Context(80, rounding, MIN_EMIN, MAX_EMAX)):
        weights = ([row.get(j, Fraction(0)) for j in range(n)] for row in rows)
        B = [[Decimal(w.numerator) / w.denominator for w in row] for row in weights]
        series = identity = [[Decimal(i == j) for j in range(n)] for i in range(n)]
        for k in range(n + 20, 0, -1):
            pairs = (
                zip(*both, strict=True) for both in zip(identity, _product(B, series), strict=True)
            )
            series = [[one + entry / k for one, entry in row] for row in pairs]
        # `exp` rounds to the nearest. The terms left out add less than 1e-80 to an entry, and
        # nothing to one that is still 0.
        decay, rest = (Decimal(-1) / 1024).exp().next_minus(), Decimal(0)
        if rounding == ROUND_CEILING:
            decay, rest = decay.next_plus().next_plus(), Decimal("1e-80")
        matrix = [[(entry + rest) * decay if entry else entry for entry in row] for row in series]
        for _ in range(squarings):
            matrix = _product(matrix, matrix)
        return sum(matrix[walk.start], Decimal(0))


def passage_survival(
    up: Sequence[Given],
    down: Sequence[Given] | None = None,
    *,
    t: Given,
    start: int = 0,
    rates: bool = False,
    reflect: str | None = None,
    given: str | None = None,
) -> Fraction | Decimal:
    walk, (time,) = _walk(up, down, start, rates, reflect).given(given), exact([t])
    require(time >= 0)
    if not rates:
        return next(islice(_survivals(walk), int(time), None))
    to_15_digits = Context(15, Emin=MIN_EMIN).plus
    low, high = (to_15_digits(_survival_bound(walk, time, r)) for r in (ROUND_FLOOR, ROUND_CEILING))
    if low != high:
        raise ArithmeticError(f"the slow route cannot decide between {low} and {high}")
    return low


def passage_quantile(
    up: Sequence[Given],
    down: Sequence[Given] | None = None,
    *,
    q: Given,
    start: int = 0,
    reflect: str | None = None,
    given: str | None = None,
) -> int | float:
    walk, (level,) = _walk(up, down, start, False, reflect).given(given), exact([q])
    require(0 <= level <= 1)
    chance_to_end = walk.chances_of("up")[start] + walk.chances_of("down")[start]
    # If walks can end later than step n, they repeat a state, and so can end later than any step.
    survivals = islice(_survivals(walk), None if level < chance_to_end else len(up) + 1)
    return next((t for t, left in enumerate(survivals) if 1 - left >= level), math.inf)
