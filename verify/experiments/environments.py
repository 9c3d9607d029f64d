"""Random environments, and floating-point statistics of them, in logarithms so none overflows."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import TypedDict

import numpy as np
from numpy.typing import NDArray

# Every probability is a whole number of millionths, so an environment also has an exact value.
MILLION = 1_000_000

Environment = NDArray[np.int64]
"""The probabilities of one line, in millionths."""


class Averages(TypedDict):
    """The paper's "logarithm, averaged over environments" can be read in two ways."""

    log10_of_mean: float
    mean_of_log10: float


def draw(generator: np.random.Generator, low: int, high: int, d: int) -> Environment:
    """d independent probabilities in millionths, uniform on low..high, both ends included."""
    return generator.integers(low, high, d, endpoint=True)


def exact(environment: Environment) -> list[Fraction]:
    return [Fraction(value, MILLION) for value in environment.tolist()]


def float_odds(environment: Environment) -> NDArray[np.float64]:
    return environment / (MILLION - environment)


def log_of_fraction(value: Fraction) -> float:
    """ln value, even if the value itself is too large for a float."""
    return math.log(value.numerator) - math.log(value.denominator)


def log_of_sum(logs: NDArray[np.float64]) -> float:
    """ln(a + b + ...), given ln a, ln b, ..."""
    largest = logs.max()
    return float(largest + np.log(np.exp(logs - largest).sum()))


def log_escape_time(environment: Environment) -> float:
    """ln Eτ in floats, for at least one probability, all of them positive.

    Eτ is d + 1 plus twice the sum of all windows. With P_k = x_1···x_k, the windows that end at k
    sum to P_k·(1/P_0 + ... + 1/P_{k-1}).
    """
    log_prefixes = np.concatenate([[0], np.log(float_odds(environment)).cumsum()])
    log_ending_at = log_prefixes[1:] + np.logaddexp.accumulate(-log_prefixes[:-1])
    log_windows = log_of_sum(log_ending_at)
    return float(np.logaddexp(math.log(len(environment) + 1), math.log(2) + log_windows))


def averages(log_times: Sequence[float]) -> Averages:
    """The averages of some escape times, given their natural logarithms."""
    logs = np.array(log_times)
    log_of_mean = log_of_sum(logs) - math.log(len(logs))
    return {
        "log10_of_mean": round(log_of_mean / math.log(10), 6),
        "mean_of_log10": round(float(logs.mean()) / math.log(10), 6),
    }
