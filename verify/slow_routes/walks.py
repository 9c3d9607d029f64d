"""The law of the paper's walk, from the matrix of its chain."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from verify.chain import chain_distribution, chain_means, chain_variances
from verify.slow_routes.values import Given, Numbers, probabilities, require

# One solution serves all the starts, which are asked for one after another.
_means = lru_cache(maxsize=1)(chain_means)
_variances = lru_cache(maxsize=1)(chain_variances)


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
