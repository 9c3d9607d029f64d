"""The law of a walk, from the matrix of its chain."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from verify.chain import Passage, chain_distribution, chain_means, chain_passages, chain_variances
from verify.slow_routes.values import Given, Numbers, exact, probabilities, require

# One solution serves all the starts, which are asked for one after another.
_means = lru_cache(maxsize=1)(chain_means)
_variances = lru_cache(maxsize=1)(chain_variances)
_passages = lru_cache(maxsize=2)(chain_passages)


def escape_time(p: Sequence[Given], start: int = 0) -> Fraction:
    require(0 <= start <= len(p) + 1)
    return _means(probabilities(p))[start]


def variance(p: Sequence[Given], start: int = 0) -> Fraction:
    require(0 <= start <= len(p) + 1)
    return _variances(probabilities(p))[start]


def distribution(p: Sequence[Given], steps: int, start: int = 0) -> Numbers:
    require(steps >= 0 and 0 <= start <= len(p) + 1)
    return tuple(chain_distribution(probabilities(p), steps, start))


def survival(p: Sequence[Given], t: int, start: int = 0) -> Fraction:
    return Fraction(1) - sum(distribution(p, t, start))


def first_passage(
    up: Sequence[Given], down: Sequence[Given] | None = None, *, start: int = 0, rates: bool = False
) -> Passage:
    require(down is not None or not rates)
    ups = exact(up)
    downs = tuple(1 - weight for weight in ups) if down is None else exact(down)
    require(0 <= start < len(ups) == len(downs) and min(*ups, *downs) >= 0)
    require(rates or all(a + b <= 1 for a, b in zip(ups, downs, strict=True)))
    return _passages(ups, downs, rates)[start]
