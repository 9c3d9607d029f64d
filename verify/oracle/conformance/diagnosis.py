"""Which known mistake, if any, lies behind the wrong answers.

Each mistake is made on purpose, on the cases that the program has answered. It is named only if
the program's answers follow it wherever it would show.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import accumulate
from typing import Any, NamedTuple

from verify import approximate, escape_time, first_passage
from verify.oracle.conformance.judging import (
    SCORES,
    Outcome,
    Status,
    aligned,
    close,
    relative_error,
)
from verify.oracle.operations import Arguments, converted, evaluate, fractions_in
from verify.oracle.vectors.cases import Case
from verify.passage import Passage

Answered = Sequence[tuple[Case, Outcome]]

# A program with one mistake may still compute in floats, print six digits, or treat a few inputs
# apart. So an answer may be this far from the mistaken value, and one in five may contradict it.
_NOISE = Fraction(1, 10**5)
_MATCHES_PER_MISS = 4
_FEWEST_VALUES = 3
_BEYOND_DOUBLES = Fraction(1, 10**14)
_MOST_DIGITS = 100


class Mistake(NamedTuple):
    cause: str
    made_on: Callable[[Any], Any]
    """The value that it gives for a case. It raises ValueError where it gives none."""


def _value_with(case: Case, **changes: Any) -> Any:
    return evaluate(case.op, case.arguments | changes)


def _misread(cause: str, changes: Callable[[Arguments], Arguments]) -> Mistake:
    return Mistake(cause, lambda case: _value_with(case, **changes(case.arguments)))


def _shifted(cause: str, field: str, by: int) -> Mistake:
    return _misread(cause, lambda given: {field: given.get(field, 0) + by})


def _off_by_one(field: str) -> list[Mistake]:
    return [
        _shifted(f"{field} is off by one: the answers are those for {field} {sign} 1", field, by)
        for sign, by in (("-", -1), ("+", 1))
    ]


def _holding_at_zero(case: Case) -> Any:
    p, start = case.arguments["p"], case.arguments.get("start", 0)
    return first_passage([1 - q for q in p], [0, *p[1:]], start=start).mean


def _square_root(value: Fraction) -> Fraction:
    return Fraction(math.isqrt(int(value * 10**60)), 10**30)


def _jumps_only(given: Arguments) -> Arguments:
    totals = [up + down or 1 for up, down in zip(given["up"], given["down"], strict=True)]
    weights = {k: [w / t for w, t in zip(given[k], totals, strict=True)] for k in ("up", "down")}
    return {} if given.get("rates") else weights


def _variance_as(cause: str, formula: Callable[[Any, Any, bool], Any]) -> Mistake:
    def made_on(case: Any) -> Any:
        mean, _, variance = case.value
        if mean != math.inf:
            variance = formula(mean, variance, case.arguments.get("rates", False))
        return case.value._replace(variance=variance)

    return Mistake(cause, made_on)


_START = [_misread("start is ignored", lambda _: {"start": 0}), *_off_by_one("start")]
_SWAPPED = _misread(
    "p and 1 - p are swapped: p is the probability of stepping back",
    lambda given: {"p": [1 - q for q in given["p"]]},
)
_WALK = [
    _SWAPPED,
    *_START,
    _misread("p is read from the wrong end", lambda given: {"p": given["p"][::-1]}),
    _misread("the first entry of p is skipped", lambda given: {"p": given["p"][1:]}),
    _misread("the walk ends at d, and not at d + 1", lambda given: {"p": given["p"][:-1]}),
]
_SECOND_MOMENT = "the second moment is given for the variance: the squared mean is not subtracted"

# Of two mistakes that fit equally well, the earlier is named.
_MISTAKES = {
    "escape_time": [
        Mistake("the time is one step short", lambda case: max(case.value - 1, Fraction(0))),
        Mistake("the time is one step too long", lambda case: case.value + 1),
        *_WALK,
        Mistake(
            "a factor 2 is lost: each step back costs a step forward too",
            lambda case: (
                (case.value + len(case.arguments["p"]) + 1 - case.arguments.get("start", 0)) / 2
            ),
        ),
        Mistake(
            "the first entry of p is used at position 0, as a chance of staying put",
            _holding_at_zero,
        ),
    ],
    "variance": [
        *_WALK,
        Mistake(_SECOND_MOMENT, lambda case: case.value + escape_time(**case.arguments) ** 2),
        Mistake("the standard deviation is given", lambda case: _square_root(case.value)),
    ],
    "distribution": [
        Mistake("the entries are P(tau <= t)", lambda case: tuple(accumulate(case.value))),
        Mistake("the entries are one step late", lambda case: (Fraction(0), *case.value[:-1])),
        Mistake(
            "the entries start at t = 1, and not at t = 0",
            lambda case: _value_with(case, steps=len(case.value))[1:],
        ),
        *_WALK,
    ],
    "survival": [
        _shifted("the answers are P(tau >= t), and not P(tau > t)", "t", -1),
        _shifted("the walk takes one step too many: the answers are P(tau > t + 1)", "t", 1),
        *_WALK,
        Mistake("the answers are P(tau <= t), and not P(tau > t)", lambda case: 1 - case.value),
        Mistake(
            "the answers are P(tau = t), and not P(tau > t)",
            lambda case: _value_with(case, t=case.arguments["t"] - 1) - case.value,
        ),
    ],
    "first_passage": [
        _misread("up and down are swapped", lambda g: {"up": g["down"], "down": g["up"]}),
        *_START,
        _misread("staying put is not counted as a step", _jumps_only),
        _misread(
            "down is taken to be 1 - up, so the walk never stays put",
            lambda given: {"down": [1 - up for up in given["up"]]},
        ),
        _misread(
            "state 0 always reflects, but a step down from it ends the walk",
            lambda given: {"down": [Fraction(0), *given["down"][1:]]},
        ),
        Mistake(
            "exit_up is the probability of not leaving at the top",
            lambda case: case.value._replace(exit_up=1 - case.value.exit_up),
        ),
        _variance_as(_SECOND_MOMENT, lambda mean, variance, _: variance + mean**2),
        _variance_as(
            "rates is ignored: the variance is that of discrete time",
            lambda mean, variance, rates: variance - mean * rates,
        ),
        _variance_as(
            "probabilities are taken for rates: the variance is that of continuous time",
            lambda mean, variance, rates: variance + mean * (not rates),
        ),
    ],
    "window_sum": _off_by_one("m"),
    "improve": _off_by_one("l"),
    "mean_over_arrangements": [
        _SWAPPED,
        Mistake("only the given order is used", lambda case: escape_time(**case.arguments)),
    ],
}


def _rounded(rounding: Callable[[Fraction], Any], case: Any) -> Any:
    value = converted(case.value, lambda v: v if v == math.inf else Fraction(rounding(v)))
    return Passage(**value) if isinstance(value, dict) else value


def _to_places(whole: Callable[[Fraction], int], places: int, value: Fraction) -> Fraction:
    return Fraction(whole(value * 10**places), 10**places)


def _roundings(got: Sequence[Fraction]) -> Iterator[Mistake]:
    """To as many digits, or places, as the longest of these answers has."""
    for k in range(_MOST_DIGITS):
        if all(10**k % value.denominator == 0 for value in got):
            where = f"{k} decimal place{'s' * (k > 1)}" if k else "whole numbers"
            for verb, whole in (("rounded", round), ("cut off", math.floor)):
                rounding = partial(_to_places, whole, k)
                yield Mistake(f"the answers are {verb} to {where}", partial(_rounded, rounding))
            break
    for k in range(1, _MOST_DIGITS):
        if all(Fraction(approximate(value, k)) == value for value in got):
            cause = f"the answers are rounded to {k} significant digit{'s' * (k > 1)}"
            yield Mistake(cause, partial(_rounded, partial(approximate, digits=k)))
            break


def _matches(mistake: Mistake, answered: Answered, rtol: Fraction) -> set[str]:
    """The ids of the wrong answers that a mistake gives; none if the answers do not follow it."""
    matches: dict[str, Any] = {}
    misses = unclear = 0
    for case, outcome in answered:
        try:
            got, right = aligned(outcome.got, case.value)
            _, mistaken = aligned(outcome.got, mistake.made_on(case))
        except ValueError:
            continue
        if close(mistaken, right, rtol):
            continue
        # A match is far nearer to the mistaken value than that is to the right one.
        gap = relative_error(mistaken, right) or Fraction(1)
        if outcome.status is Status.WRONG and close(got, mistaken, min(_NOISE, gap / 1000)):
            matches[case.id] = tuple(got)
        elif gap < _BEYOND_DOUBLES:
            unclear += 1
        else:
            misses += 1
        if misses > len(matches) + 20:
            break
    follows = len(matches) >= max(_MATCHES_PER_MISS * misses, unclear)
    return set(matches) if follows and len(set(matches.values())) >= _FEWEST_VALUES else set()


def diagnose(op: str, answered: Answered, rtol: Fraction) -> dict[str, str]:
    """By id, the cause of each wrong answer of one op that the best fitting mistake gives."""
    if op in SCORES:
        return {}
    got: list[Fraction] = []
    for case, outcome in answered:
        with suppress(ValueError):
            got += fractions_in(aligned(outcome.got, case.value)[0])
    mistakes = [*_MISTAKES.get(op, []), *_roundings(got)]
    fits = {mistake.cause: _matches(mistake, answered, rtol) for mistake in mistakes}
    cause = max(fits, key=lambda cause: len(fits[cause]), default="")
    return dict.fromkeys(fits.get(cause, ()), cause)
