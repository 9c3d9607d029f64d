"""What can become of a case. Every comparison is exact, also the one with a tolerance."""

import math
from collections.abc import Callable, Sequence
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple, cast

from verify import escape_time, parse_rational, variance
from verify.oracle.exact_json import quoted
from verify.oracle.operations import Arguments, Value
from verify.oracle.vectors.cases import Case
from verify.passage.moments import Passage
from verify.support.json_types import Json

Point = Sequence[Fraction]
Numbers = Sequence[Fraction | float]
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
    got: Json = None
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
    largest = Fraction(0)
    for answer, right in zip(got, expected, strict=True):
        if answer == right:
            continue
        if right == 0 or math.inf in (answer, right):
            return None
        largest = max(largest, abs(Fraction(answer) / Fraction(right) - 1))
    return largest


def close(got: Numbers, expected: Numbers, rtol: Fraction) -> bool:
    error = relative_error(got, expected)
    return error is not None and error <= rtol


def _number(value: Json) -> Fraction:
    if not isinstance(value, str):
        raise ValueError(f"{quoted(value)} is not a number")
    return parse_rational(value)


def _numbers(value: Json, length: int) -> Point:
    if not isinstance(value, list) or len(value) != length:
        raise ValueError(f"the answer must be an array of {length} numbers")
    return [_number(entry) for entry in value]


def _order_meant(got: Point, p: Point, rtol: Fraction) -> Point:
    """The order of p whose entries are ranked as those of the answer are."""
    ascending = sorted(p)
    if not close(sorted(got), ascending, rtol):
        raise ValueError("the answer is not an order of the entries of p")
    positions_by_rank = sorted(range(len(got)), key=lambda position: got[position])
    entry_at = dict(zip(positions_by_rank, ascending, strict=True))
    return [entry_at[position] for position in range(len(got))]


def _vertex_meant(got: Point, vertices: Sequence[Point], rtol: Fraction) -> Point:
    """The escape time is strictly convex on the polytope, so only a vertex can be optimal."""
    near = [vertex for vertex in vertices if close(got, vertex, rtol)]
    if not near:
        raise ValueError("the answer is not one of the vertices")
    return min(near, key=lambda vertex: sum(abs(a - b) for a, b in zip(got, vertex, strict=True)))


def _within_budget(got: Point, cap: Fraction, budget: Fraction, rtol: Fraction) -> Point:
    if not all(0 <= v <= cap * (1 + rtol) for v in got) or sum(got) > budget * (1 + rtol):
        raise ValueError("the answer exceeds the cap or the budget, or has a negative entry")
    return [min(value, cap) for value in got]


def _feasible(got: Point, given: Arguments, rtol: Fraction) -> Point:
    """The admissible point that the answer stands for. A printed double is only close to it."""
    if "p" in given:
        return _order_meant(got, given["p"], rtol)
    if "vertices" in given:
        return _vertex_meant(got, given["vertices"], rtol)
    return _within_budget(got, given["cap"], given["budget"], rtol)


def _time(value: Json) -> Fraction | float:
    is_endless = isinstance(value, str) and value.lower() in ("inf", "infinity")
    return math.inf if is_endless else _number(value)


def aligned(answer: Json, expected: Value) -> tuple[Numbers, Numbers]:
    """The numbers of an answer, and those of an exact value that they stand for.

    Raises ValueError if the answer has another shape.
    """
    if isinstance(expected, Fraction):
        return [_number(answer)], [expected]
    if not isinstance(expected, Passage):
        return _numbers(answer, len(expected)), expected
    if not isinstance(answer, dict) or "mean" not in answer or set(answer) - set(Passage._fields):
        raise ValueError('the answer must have "mean", and no key but "exit_up" and "variance"')
    return list(map(_time, answer.values())), [getattr(expected, key) for key in answer]


def _scores(case: Case, answer: Json, rtol: Fraction) -> tuple[Numbers, Numbers]:
    """For a search: the score of the answer, and that of the oracle's."""
    score = SCORES[case.op]
    best = cast(Point, case.value)
    point = _feasible(_numbers(answer, len(best)), case.arguments, rtol)
    return [score(point, case.arguments)], [score(best, case.arguments)]


def judge(case: Case, answer: Json, rtol: Fraction) -> Outcome:
    is_search = case.op in SCORES
    try:
        got, expected = _scores(case, answer, rtol) if is_search else aligned(answer, case.value)
    except ValueError as error:
        return Outcome(Status.WRONG, str(error), answer)
    if close(got, expected, rtol):
        return Outcome(Status.PASSED, "", answer, relative_error(got, expected))
    if is_search:
        reason = "the answer is not optimal"
    elif isinstance(answer, dict):
        by_key = zip(answer, got, expected, strict=True)
        differing = [key for key, a, b in by_key if not close([a], [b], rtol)]
        reason = f"the value differs in {', '.join(differing)}"
    elif isinstance(answer, list):
        reason = "an entry differs"
    else:
        reason = "the value differs"
    return Outcome(Status.WRONG, reason, answer, relative_error(got, expected))
