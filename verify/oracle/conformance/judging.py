"""What can become of a case. Every comparison is exact, also the one with a tolerance."""

import math
from collections.abc import Callable, Sequence
from enum import StrEnum
from fractions import Fraction
from typing import Any, NamedTuple

from verify import escape_time, parse_rational, variance
from verify.oracle.exact_json import quoted
from verify.oracle.operations import Arguments
from verify.oracle.vectors.cases import Case
from verify.passage import Passage

Point = Sequence[Fraction]
Numbers = Sequence[Any]
"""Fractions, and `math.inf` for a time without end."""


class Status(StrEnum):
    PASSED = "passed"
    WRONG = "wrong"
    ERRORED = "errored"
    TIMED_OUT = "timed_out"
    UNSUPPORTED = "unsupported"
    NOT_RUN = "not_run"


FAILURES = (Status.WRONG, Status.ERRORED, Status.TIMED_OUT)


class Outcome(NamedTuple):
    status: Status
    reason: str = ""
    got: Any = None
    relative_error: Fraction | None = None
    broke_down: bool = False
    """Whether the program gave no proper reply, and had to be ended."""
    stderr: str = ""
    """The end of what the program wrote there."""


def _sharpe_score(p: Point, _: Arguments) -> Fraction:
    """1/Sharpe², which is rational and exists also when the variance is 0."""
    return variance(p) / escape_time(p) ** 2


# Questions with several right answers: whatever is feasible and scores as the oracle's answer does.
SCORES: dict[str, Callable[[Point, Arguments], Fraction]] = {
    "pendulum": lambda p, _: escape_time(p),
    "minimal_arrangement": lambda p, _: escape_time(p),
    "best_under_budget": lambda p, _: escape_time(p),
    "best_in_polytope": lambda p, _: escape_time(p),
    "best_sharpe_arrangement": _sharpe_score,
    "best_mean_variance_arrangement": lambda p, given: (
        escape_time(p) - given["risk_aversion"] * variance(p)
    ),
}


def relative_error(got: Numbers, expected: Numbers) -> Fraction | None:
    """The largest among the entries; None if one differs where no ratio can measure it."""
    differing = [(a, b) for a, b in zip(got, expected, strict=True) if a != b]
    if any(b == 0 or math.inf in (a, b) for a, b in differing):
        return None
    return max((abs(a / b - 1) for a, b in differing), default=Fraction(0))


def close(got: Numbers, expected: Numbers, rtol: Fraction) -> bool:
    error = relative_error(got, expected)
    return error is not None and error <= rtol


def _number(value: Any) -> Fraction:
    if not isinstance(value, str):
        raise ValueError(f"{quoted(value)} is not a number")
    return parse_rational(value)


def _numbers(value: Any, length: int) -> Point:
    if not isinstance(value, list) or len(value) != length:
        raise ValueError(f"the answer must be an array of {length} numbers")
    return [_number(entry) for entry in value]


def _feasible(got: Point, given: Arguments, rtol: Fraction) -> Point:
    """The admissible point that the answer stands for. A printed double is only close to it."""
    if "p" in given:
        ranked = sorted(given["p"])
        if not close(sorted(got), ranked, rtol):
            raise ValueError("the answer is not an order of the entries of p")
        exact = dict(zip(sorted(range(len(got)), key=got.__getitem__), ranked, strict=True))
        return [exact[k] for k in range(len(got))]
    if "vertices" in given:
        # The escape time is strictly convex on the polytope, so only a vertex can be optimal.
        vertices: list[Point] = given["vertices"]
        if near := [vertex for vertex in vertices if close(got, vertex, rtol)]:
            return min(near, key=lambda v: sum(abs(a - b) for a, b in zip(got, v, strict=True)))
        raise ValueError("the answer is not one of the vertices")
    cap, budget = given["cap"], given["budget"]
    if not all(0 <= v <= cap * (1 + rtol) for v in got) or sum(got) > budget * (1 + rtol):
        raise ValueError("the answer exceeds the cap or the budget, or has a negative entry")
    return [min(value, cap) for value in got]


def _time(value: Any) -> Fraction | float:
    is_endless = isinstance(value, str) and value.lower() in ("inf", "infinity")
    return math.inf if is_endless else _number(value)


def aligned(value: Any, expected: Any) -> tuple[Numbers, Numbers]:
    """The numbers of an answer, and those of an exact value that they stand for."""
    if isinstance(expected, Fraction):
        return [_number(value)], [expected]
    if not isinstance(expected, Passage):
        return _numbers(value, len(expected)), expected
    if not isinstance(value, dict) or not {"mean"} <= set(value) <= set(Passage._fields):
        raise ValueError('the answer must have "mean", and no key but "exit_up" and "variance"')
    return list(map(_time, value.values())), [getattr(expected, key) for key in value]


def judge(case: Case, value: Any, rtol: Fraction) -> Outcome:
    try:
        got, expected = aligned(value, case.value)
        if score := SCORES.get(case.op):
            got = _feasible(got, case.arguments, rtol)
            got, expected = ([score(p, case.arguments)] for p in (got, expected))
    except ValueError as error:
        return Outcome(Status.WRONG, str(error), value)
    if close(got, expected, rtol):
        return Outcome(Status.PASSED, "", value, relative_error(got, expected))
    if score:
        reason = "the answer is not optimal"
    elif isinstance(value, dict):
        pairs = zip(value, got, expected, strict=True)
        reason = (
            f"the value differs in {', '.join(k for k, a, b in pairs if not close([a], [b], rtol))}"
        )
    else:
        reason = "an entry differs" if isinstance(value, list) else "the value differs"
    return Outcome(Status.WRONG, reason, value, relative_error(got, expected))
