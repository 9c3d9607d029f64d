"""What each served function must return, by the plainest route. Nothing here uses `verify`.

Each has the name and the arguments of the function that it stands for, and raises ValueError
where that must refuse.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from typing import Any, NamedTuple

Numbers = tuple[Fraction, ...]


class OneOf(NamedTuple):
    """The contract allows any of these results."""

    results: Sequence[Any]


def _require(condition: bool) -> None:
    if not condition:
        raise ValueError


def _exact(values: Sequence[Any]) -> Numbers:
    return tuple(
        parse_rational(str(v)) if isinstance(v, str | float) else Fraction(v) for v in values
    )


def _probabilities(values: Sequence[Any]) -> Numbers:
    _require(all(0 <= value < 1 for value in _exact(values)))
    return _exact(values)


# Numbers as text, by the decimal module


def parse_rational(text: str) -> Fraction:
    top, _, bottom = text.strip().removesuffix("%").partition("/")
    _require(Decimal(top).is_finite() and Decimal(bottom or 1) != 0)
    return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1)) / (100 if "%" in text else 1)


def format_rational(value: Fraction) -> str:
    return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}".removesuffix("/1")


def approximate(value: Fraction, digits: int = 15) -> Decimal:
    _require(digits >= 1)
    context = Context(digits, ROUND_HALF_EVEN, MIN_EMIN, MAX_EMAX)
    return context.divide(Decimal(value.numerator), Decimal(value.denominator))


# Arrangements, from the paper's definitions


def is_pendulum(p: Sequence[Any]) -> bool:
    x, d = (Fraction(0), *_exact(p)), len(p)
    return all(x[i] <= x[d + 1 - i] for i in range(1, d // 2 + 1)) and all(
        x[d + 1 - i] <= x[i + 1] for i in range(1, (d - 1) // 2 + 1)
    )


def pendulum(p: Sequence[Any]) -> Numbers:
    ascending = sorted(_exact(p))
    return (*ascending[::2], *ascending[1::2][::-1])


def _improved(x: Numbers, l: int) -> Numbers:
    y = list(x)
    for i in range(l // 2):
        y[i], y[l - 1 - i] = sorted([y[i], y[l - 1 - i]])
    return tuple(y)


def improve(x: Sequence[Any], l: int) -> Numbers:
    _require(1 <= l <= len(x))
    return _improved(_exact(x), l)


def pendulum_sort(x: Sequence[Any]) -> tuple[Numbers, ...]:
    trace, d = [_exact(x)], len(x)
    while 2 * (len(trace) - 1) < d:
        trace.append(_improved(_improved(trace[-1], d)[::-1], d - 1)[::-1])
    return tuple(trace)


def window_sum(x: Sequence[Any], m: int) -> Fraction:
    _require(1 <= m <= len(x))
    entries = _exact(x)
    return Fraction(sum(math.prod(entries[i : i + m]) for i in range(len(x) - m + 1)))


# Passage times, by elimination in the first-step equations


class _Chain(NamedTuple):
    up: Numbers
    down: Numbers
    rates: bool = False

    def moves(self, k: int) -> dict[int, Fraction]:
        return {j: w for j, w in ((k + 1, self.up[k]), (k - 1, self.down[k])) if w}

    def reaching(self, targets: set[int]) -> set[int]:
        """The targets, and the states from which the walk can get to one."""
        found = list(targets)
        for j in found:
            near = (k for k in (j - 1, j + 1) if 0 <= k < len(self.up) and k not in targets)
            found += [k for k in near if j in self.moves(k) and k not in found]
        return set(found)

    def solved(self, right: dict[int, Fraction]) -> dict[int, Fraction]:
        """f with Σ_j weight(k,j)·(f(k) - f(j)) = right(k) at these states, and 0 at all others."""
        rows = {k: {j: -w for j, w in self.moves(k).items() if j in right} for k in sorted(right)}
        right, f = dict(right), dict[int, Fraction]()
        for k, row in rows.items():
            row[k] = self.up[k] + self.down[k]
        for k, i in combinations(rows, 2):
            if k in rows[i]:
                factor = rows[i].pop(k) / rows[k][k]
                right[i] -= factor * right[k]
                rows[i] |= {j: rows[i].get(j, 0) - factor * a for j, a in rows[k].items() if j != k}
        for k, row in reversed(rows.items()):
            f[k] = (right[k] - sum(a * f[j] for j, a in row.items() if j != k)) / row[k]
        return f


@lru_cache(maxsize=4)
def _means(chain: _Chain) -> dict[int, Fraction]:
    """From each state at which the walk is sure to end."""
    states = set(range(len(chain.up)))
    stuck = states - chain.reaching({-1, len(states)})
    return chain.solved(dict.fromkeys(states - chain.reaching(stuck), Fraction(1)))


@lru_cache(maxsize=4)
def _mean_squares(chain: _Chain) -> dict[int, Fraction]:
    return chain.solved({k: 2 * t - (not chain.rates) for k, t in _means(chain).items()})


def _variance(chain: _Chain, start: int) -> Fraction:
    return _mean_squares(chain)[start] - _means(chain)[start] ** 2


@lru_cache(maxsize=4)
def _exits_up(chain: _Chain) -> dict[int, Fraction]:
    n = len(chain.up)
    return chain.solved({k: chain.up[k] * (k == n - 1) for k in chain.reaching({n}) - {n}})


def first_passage(
    up: Sequence[Any], down: Sequence[Any] | None = None, *, start: int = 0, rates: bool = False
) -> tuple[Fraction | float, Fraction, Fraction | float]:
    _require(0 <= start < len(up) and (len(down) == len(up) if down else not rates))
    chain = _Chain(_exact(up), _exact(down or [1 - u for u in _exact(up)]), rates)
    _require(all(min(w) >= 0 and (rates or sum(w) <= 1) for w in zip(*chain[:2], strict=True)))
    exit_up = _exits_up(chain).get(start, Fraction(0))
    if start not in _means(chain):
        return math.inf, exit_up, math.inf
    return _means(chain)[start], exit_up, _variance(chain, start)


def _walk(p: Sequence[Any], start: int) -> _Chain:
    _require(0 <= start <= len(p) + 1)
    back = (Fraction(0), *_probabilities(p))
    return _Chain(tuple(1 - value for value in back), back)


def escape_time(p: Sequence[Any], start: int = 0) -> Fraction:
    return _means(_walk(p, start)).get(start, Fraction(0))


def variance(p: Sequence[Any], start: int = 0) -> Fraction:
    walk = _walk(p, start)
    return _variance(walk, start) if start <= len(p) else Fraction(0)


# The law, step by step


def distribution(p: Sequence[Any], steps: int, start: int = 0) -> Numbers:
    _require(steps >= 0)
    walk, mass, law = _walk(p, start), {start: Fraction(1)}, []
    for _ in range(steps + 1):
        law.append(mass.pop(len(p) + 1, Fraction(0)))
        before, mass = mass, {}
        for k, chance in before.items():
            mass |= {j: mass.get(j, 0) + chance * w for j, w in walk.moves(k).items()}
    return tuple(law)


def survival(p: Sequence[Any], t: int, start: int = 0) -> Fraction:
    return Fraction(1) - sum(distribution(p, t, start))


# Optima, by trying every order


def _orders(values: Numbers) -> Iterator[Numbers]:
    """Each distinct order, lexicographically."""
    distinct, counts = sorted(set(values)), Counter(values)

    def extend(order: Numbers, left: list[int]) -> Iterator[Numbers]:
        if len(order) == len(values):
            yield order
        for n, count in enumerate(left):
            if count:
                yield from extend((*order, distinct[n]), [*left[:n], count - 1, *left[n + 1 :]])

    return extend((), [counts[value] for value in distinct])


def _scaled_moments(p: Numbers) -> tuple[int, int, int]:
    """A scale that every order shares, Eτ times it, and Var τ times its square.

    The crossings from k to k + 1 are independent, and each follows from the one before.
    """
    scale, crossing, mean, spread, variance = 1, 1, 1, 0, 0
    for top, bottom in map(Fraction.as_integer_ratio, p):
        rest = bottom - top
        spread = top * (rest * spread + bottom * (scale + crossing) ** 2)
        crossing = bottom * scale + top * crossing
        scale, mean, variance = scale * rest, mean * rest + crossing, variance * rest**2 + spread
    return scale, mean, variance


def minimal_arrangement(p: Sequence[Any]) -> OneOf:
    _require(len(p) <= 18)
    times = [(_scaled_moments(order)[1], order) for order in _orders(_probabilities(p))]
    least = min(time for time, _ in times)
    return OneOf([order for time, order in times if time == least and order <= order[::-1]])


def mean_over_arrangements(p: Sequence[Any]) -> Fraction:
    scales, times, _ = zip(*map(_scaled_moments, _orders(_probabilities(p))), strict=True)
    return Fraction(sum(times), sum(scales))


def _first_best(p: Sequence[Any], score: Callable[[Fraction, Fraction], Fraction]) -> Numbers:
    _require(len(p) <= 10)

    def scored(order: Numbers) -> Fraction:
        scale, mean, variance = _scaled_moments(order)
        return score(Fraction(mean, scale), Fraction(variance, scale * scale))

    return max(_orders(_probabilities(p)), key=scored)


def best_sharpe_arrangement(p: Sequence[Any]) -> Numbers:
    return _first_best(p, lambda mean, spread: mean * mean / (spread or 1))


def best_mean_variance_arrangement(p: Sequence[Any], risk_aversion: Any) -> Numbers:
    return _first_best(p, lambda mean, spread: mean - _exact([risk_aversion])[0] * spread)


# Constraints


def best_under_budget(d: int, cap: Any, budget: Any) -> Numbers:
    most, left = _exact([cap, budget])
    _require(d >= 0 and 0 <= most < 1 and left >= 0)
    return pendulum([min(most, max(Fraction(0), left - k * most)) for k in range(d)])


def _is_mixture(point: Numbers, others: Sequence[Numbers]) -> bool:
    import z3

    shares, solver = z3.RealVector("share", len(others)), z3.SimpleSolver()
    solver.add(z3.Sum(shares) == 1, *(share >= 0 for share in shares))
    for i, value in enumerate(point):
        solver.add(z3.Sum([s * q[i] for s, q in zip(shares, others, strict=True)]) == value)
    return bool(others) and {"sat": True, "unsat": False}[str(solver.check())]


def best_in_polytope(vertices: Sequence[Sequence[Any]]) -> OneOf:
    points = set(map(_exact, vertices))
    _require(len({*map(len, points)}) == 1 and all(1 <= 2 * v < 2 for p in points for v in p))
    extreme = {p for p in points if not _is_mixture(p, [*points - {p}])}
    _require(all(pendulum(p) in extreme for p in extreme))
    longest = max(map(escape_time, points))
    return OneOf([p for p in sorted(extreme) if is_pendulum(p) and escape_time(p) == longest])
