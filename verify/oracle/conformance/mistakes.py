"""The mistakes that implementers make, each as the value that it gives for a case."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import accumulate
from typing import NamedTuple, cast

from verify import approximate, escape_time, first_passage
from verify.oracle.operations import Arguments, Value, evaluate
from verify.oracle.vectors.cases import Case
from verify.passage.moments import Passage

_MOST_DIGITS = 100
_ROOT_PLACES = 30


class Mistake(NamedTuple):
    cause: str
    made_on: Callable[[Case], Value]
    """The value that it gives for a case. It raises ValueError where it gives none."""


# The right answer to a case, in the shape that its op gives it.


def _number(case: Case) -> Fraction:
    return cast(Fraction, case.value)


def _law(case: Case) -> tuple[Fraction, ...]:
    return cast(tuple[Fraction, ...], case.value)


def _passage(case: Case) -> Passage:
    return cast(Passage, case.value)


# Mistakes in reading the input.


def _changed(case: Case, changes: Arguments) -> Case:
    """The case with some other arguments, and the right answer to those."""
    arguments = case.arguments | changes
    return case._replace(arguments=arguments, value=evaluate(case.op, arguments))


def _misread(cause: str, changes: Callable[[Arguments], Arguments]) -> Mistake:
    return Mistake(cause, lambda case: _changed(case, changes(case.arguments)).value)


def _shifted(cause: str, field: str, by: int) -> Mistake:
    return _misread(cause, lambda given: {field: given.get(field, 0) + by})


def _off_by_one(field: str) -> list[Mistake]:
    cause = f"{field} is off by one: the answers are those for {field}"
    return [_shifted(f"{cause} - 1", field, -1), _shifted(f"{cause} + 1", field, 1)]


def _without_staying_put(given: Arguments) -> Arguments:
    """Each state's two probabilities, scaled to add up to 1."""
    if given.get("rates"):
        return {}
    totals = [(up + down) or 1 for up, down in zip(given["up"], given["down"], strict=True)]
    return {
        side: [weight / total for weight, total in zip(given[side], totals, strict=True)]
        for side in ("up", "down")
    }


# Mistakes in the computation.


def _without_the_factor_2(case: Case) -> Fraction:
    """The time is the distance plus twice the steps back. This counts those once."""
    distance: int = len(case.arguments["p"]) + 1 - case.arguments.get("start", 0)
    return (_number(case) + distance) / 2


def _staying_put_at_zero(case: Case) -> Fraction:
    p = case.arguments["p"]
    walk = first_passage([1 - q for q in p], [0, *p[1:]], start=case.arguments.get("start", 0))
    return Fraction(walk.mean)


def _standard_deviation(case: Case) -> Fraction:
    scale = 10**_ROOT_PLACES
    return Fraction(math.isqrt(int(_number(case) * scale**2)), scale)


def _chance_of_escape_at_t(case: Case) -> Fraction:
    a_step_earlier = _changed(case, {"t": case.arguments["t"] - 1})
    return _number(a_step_earlier) - _number(case)


def _variance_plus(case: Case, extra: Callable[[Fraction], Fraction]) -> Passage:
    """The passage, with a function of its mean added to its variance."""
    right = _passage(case)
    if right.mean == math.inf:
        return right
    return right._replace(variance=right.variance + extra(Fraction(right.mean)))


# With the same weights, the variance in continuous time exceeds that in discrete time by the mean.


def _in_discrete_time(case: Case) -> Value:
    return _variance_plus(case, lambda mean: -mean) if case.arguments.get("rates") else case.value


def _in_continuous_time(case: Case) -> Value:
    return case.value if case.arguments.get("rates") else _variance_plus(case, lambda mean: mean)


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
MISTAKES = {
    "escape_time": [
        Mistake("the time is one step short", lambda case: max(_number(case) - 1, Fraction(0))),
        Mistake("the time is one step too long", lambda case: _number(case) + 1),
        *_WALK,
        Mistake(
            "a factor 2 is lost: each step back costs a step forward too", _without_the_factor_2
        ),
        Mistake(
            "the first entry of p is used at position 0, as a chance of staying put",
            _staying_put_at_zero,
        ),
    ],
    "variance": [
        *_WALK,
        Mistake(_SECOND_MOMENT, lambda case: _number(case) + escape_time(**case.arguments) ** 2),
        Mistake("the standard deviation is given", _standard_deviation),
    ],
    "distribution": [
        Mistake("the entries are P(tau <= t)", lambda case: tuple(accumulate(_law(case)))),
        Mistake("the entries are one step late", lambda case: (Fraction(0), *_law(case)[:-1])),
        Mistake(
            "the entries start at t = 1, and not at t = 0",
            lambda case: _law(_changed(case, {"steps": case.arguments["steps"] + 1}))[1:],
        ),
        *_WALK,
    ],
    "survival": [
        _shifted("the answers are P(tau >= t), and not P(tau > t)", "t", -1),
        _shifted("the walk takes one step too many: the answers are P(tau > t + 1)", "t", 1),
        *_WALK,
        Mistake("the answers are P(tau <= t), and not P(tau > t)", lambda case: 1 - _number(case)),
        Mistake("the answers are P(tau = t), and not P(tau > t)", _chance_of_escape_at_t),
    ],
    "first_passage": [
        _misread(
            "up and down are swapped", lambda given: {"up": given["down"], "down": given["up"]}
        ),
        *_START,
        _misread("staying put is not counted as a step", _without_staying_put),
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
            lambda case: _passage(case)._replace(exit_up=1 - _passage(case).exit_up),
        ),
        Mistake(_SECOND_MOMENT, lambda case: _variance_plus(case, lambda mean: mean**2)),
        Mistake("rates is ignored: the variance is that of discrete time", _in_discrete_time),
        Mistake(
            "probabilities are taken for rates: the variance is that of continuous time",
            _in_continuous_time,
        ),
    ],
    "window_sum": _off_by_one("m"),
    "improve": _off_by_one("l"),
    "mean_over_arrangements": [
        _SWAPPED,
        Mistake("only the given order is used", lambda case: escape_time(**case.arguments)),
    ],
}


def _rounded(rounding: Callable[[Fraction], Fraction], case: Case) -> Value:
    right = case.value
    if isinstance(right, Fraction):
        return rounding(right)
    if not isinstance(right, Passage):
        return tuple(map(rounding, right))
    finite = {key: value for key, value in right._asdict().items() if value != math.inf}
    return right._replace(**{key: rounding(value) for key, value in finite.items()})


def _to_places(to_integer: Callable[[Fraction], int], places: int, value: Fraction) -> Fraction:
    return Fraction(to_integer(value * 10**places), 10**places)


def _to_digits(digits: int, value: Fraction) -> Fraction:
    return Fraction(approximate(value, digits))


def _counted(count: int, thing: str) -> str:
    return f"1 {thing}" if count == 1 else f"{count} {thing}s"


def roundings(got: Sequence[Fraction]) -> Iterator[Mistake]:
    """Rounding to as many places, or significant digits, as the longest of these answers has."""
    for places in range(_MOST_DIGITS):
        if all(10**places % value.denominator == 0 for value in got):
            where = _counted(places, "decimal place") if places else "whole numbers"
            for verb, to_integer in (("rounded", round), ("cut off", math.floor)):
                rounding = partial(_to_places, to_integer, places)
                yield Mistake(f"the answers are {verb} to {where}", partial(_rounded, rounding))
            break
    for digits in range(1, _MOST_DIGITS):
        if all(_to_digits(digits, value) == value for value in got):
            cause = f"the answers are rounded to {_counted(digits, 'significant digit')}"
            yield Mistake(cause, partial(_rounded, partial(_to_digits, digits)))
            break
