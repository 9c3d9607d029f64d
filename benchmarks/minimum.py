"""The benchmarks of the fast order: how near it comes to the fastest, and how its time grows."""

import random
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from statistics import mean

from benchmarks.line import Line
from benchmarks.measure import timed
from verify import escape_time, fast_arrangement, minimal_arrangement

RANGES = [(0, 0.5), (0.1, 0.7), (0.2, 0.8), (0.5, 0.9)]
_MILLION = 10**6


def uniform(d: int, low: float, high: float, seed: int = 0) -> list[Fraction]:
    """Six decimal places, strictly between the two ends."""
    generator = random.Random(seed)
    first, last = round(low * _MILLION) + 1, round(high * _MILLION) - 1
    return [Fraction(generator.randint(first, last), _MILLION) for _ in range(d)]


def percent_above(time: Fraction, other: Fraction) -> float:
    return float(100 * (time / other - 1))


def gaps() -> Iterator[Line]:
    """The worst of three samples. On (0.2, 0.8) the gap varies much from one to the next."""
    for low, high in RANGES:
        results = (fast_arrangement(uniform(10_000, low, high, seed)) for seed in range(3))
        gap = max(percent_above(fast.escape_time, fast.lower_bound) for fast in results)
        work = f"fast_arrangement above its bound, d = 10,000, U({low}, {high}), worst of 3"
        yield Line(work, gap, "3%", 3, at_most=1, unit="%")


def growth() -> Iterator[Line]:
    for low, high in (RANGES[0], RANGES[-1]):
        large, small = (
            timed(partial(fast_arrangement, uniform(d, low, high)), 3)[0] for d in (10**5, 10**4)
        )
        work = f"fast_arrangement, d = 10^5, U({low}, {high})"
        yield Line(work, large, "d = 10^4", small, at_most=15)


def excess() -> Iterator[Line]:
    """Over ten vectors from each range. The gap that was certified is there to compare with."""
    excesses, certified = [], []
    for p in (uniform(14, low, high, seed) for low, high in RANGES for seed in range(10)):
        fast = fast_arrangement(p)
        excesses.append(percent_above(fast.escape_time, escape_time(minimal_arrangement(p))))
        certified.append(percent_above(fast.escape_time, fast.lower_bound))
    for name, ours, theirs in [
        ("mean", mean(excesses), mean(certified)),
        ("worst", max(excesses), max(certified)),
    ]:
        work = f"fast_arrangement above the minimum, d = 14, {name} of {len(excesses)}"
        yield Line(work, ours, "above its bound", theirs, at_most=1, unit="%")


def fast_order() -> Iterator[Line]:
    yield from gaps()
    yield from growth()
    yield from excess()
