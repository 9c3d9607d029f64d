"""What `passage` computes for each start, and how it is shown."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from verify.oracle import limits
from verify.oracle.commands.passage_course import Course
from verify.oracle.commands.shared import Fields, refusing, show
from verify.oracle.presentation import as_columns, decimal
from verify.oracle.reading.walks import Walk
from verify.passage import moments
from verify.passage.continuous import survival_in_time
from verify.passage.generating_function import way_out
from verify.passage.integer_chain import Exit, IntegerChain, read_chain
from verify.passage.quantile import quantile
from verify.passage.tail import survival_in_steps
from verify.search_progress import Progress
from verify.support.console import emit
from verify.support.progress import counting, reporting

Result: TypeAlias = Fraction | Decimal | float | None
"""A Decimal is rounded, the only float is `math.inf`, and None means an impossible exit."""

Results: TypeAlias = dict[str, Result]
"""Those for one start, under their keys in JSON."""


class Question(NamedTuple):
    variance: bool
    given: Exit | None
    survival_time: Fraction | None
    quantile_level: Fraction | None

    @property
    def keys(self) -> list[str]:
        on_request = {
            "variance": self.variance,
            "survival": self.survival_time is not None,
            "quantile": self.quantile_level is not None,
        }
        return ["mean", "exit_up", *(key for key, is_asked in on_request.items() if is_asked)]

    def require_suits(self, walk: Walk) -> None:
        if walk.rates and self.quantile_level is not None:
            raise ValueError(
                "--quantile needs a walk in steps, and this one has rates: in continuous time a "
                "quantile is irrational. Close in on it with --survival T"
            )
        time = self.survival_time
        if not walk.rates and time is not None and time.denominator != 1:
            raise ValueError(
                f"--survival: {decimal(time)} is not a whole number of steps. "
                "If time is continuous, say --rates"
            )

    def require_room(self, digits: int, course: Course, part: range) -> None:
        """For a part of the line with so many digits."""
        starts = len(part) if course.start is None else 1
        moments.require_within_limits(digits, variance=self.variance, starts=starts)


def _tail_results(
    chain: IntegerChain, start: int, question: Question, starts: int, progress: Progress
) -> Results:
    """The survival and the quantile, as far as they are asked for. `starts` are asked in all."""
    time, level, given = question.survival_time, question.quantile_level, bool(question.given)
    way = way_out(chain, start, question.given)
    results: Results = {}
    if given and not way.distances:
        return results
    with refusing("--survival"):
        if time is not None and chain.rates:
            results["survival"] = survival_in_time(way, time, given=given, progress=progress)
        elif time is not None:
            results["survival"] = tail = survival_in_steps(
                way, int(time), given=given, progress=progress
            )
            size = starts * limits.digits(limits.bits(tail))
            what = "the number of starts times the digits of a result"
            limits.require_within(size, moments.MAX_ALL_STARTS_DIGITS, what)
    if level is not None:
        with refusing("--quantile"):
            steps = quantile(way, level, given=given, progress=progress)
        results["quantile"] = Fraction(steps) if isinstance(steps, int) else steps
    return results


def _in_part(chain: IntegerChain, start: int | None, question: Question) -> list[Results]:
    """For one start or all. The tails come first, so that their limits refuse before long work."""
    size, variance, given = len(chain.states), question.variance, question.given
    tails: list[Results]
    if question.survival_time is None and question.quantile_level is None:
        tails = [{}] * (size if start is None else 1)
    elif start is None:
        starts = counting(range(size), "the tail from each start")
        tails = [_tail_results(chain, k, question, size, None) for k in starts]
    else:
        with reporting("the tail") as progress:
            tails = [_tail_results(chain, start, question, 1, progress)]
    with reporting("the mean") as progress:
        if start is None:
            answers = moments.from_every_state(
                chain, variance=variance, given=given, progress=progress
            )
        else:
            answers = [
                moments.from_state(chain, start, variance=variance, given=given, progress=progress)
            ]
    return [answer._asdict() | tail for answer, tail in zip(answers, tails, strict=True)]


def _in_end(walk: Walk, end: int, question: Question) -> Results:
    """A walk that starts in an end takes no time. It counts as ending up only in the highest."""
    is_top = end > 0 and end == walk.ends[-1]
    results: Results = {"exit_up": Fraction(is_top)}
    if question.given in (None, "up" if is_top else "down"):
        results |= dict.fromkeys(("mean", "variance", "quantile"), Fraction(0))
        results["survival"] = Decimal(0) if walk.rates else Fraction(0)
    return results


def all_results(walk: Walk, course: Course, question: Question) -> list[Results]:
    """For each of the starts, in their order."""
    states = read_chain(walk.up, walk.down, rates=walk.rates).states
    chains = {
        part: IntegerChain(states[part.start : part.stop], walk.rates) for part in course.parts()
    }
    for part, chain in chains.items():
        question.require_room(chain.digits, course, part)
    found = {end: _in_end(walk, end, question) for end in walk.ends if end in course.starts}
    for part, chain in chains.items():
        if course.start is None:
            found.update(zip(part, _in_part(chain, None, question), strict=True))
        else:
            (found[course.start],) = _in_part(chain, course.start - part.start, question)
    if all(results.get("mean") is None for results in found.values()):
        where = "any state" if course.start is None else f"state {walk.label(course.start)}"
        raise ValueError(
            f"--given {question.given}: that exit cannot happen, since no walk from {where} ends "
            f"with a step {question.given}"
        )
    return [{key: found[start].get(key) for key in question.keys} for start in course.starts]


def _for_json(results: Results, rates: bool) -> Fields:
    """A rounded survival has no exact value to stand beside."""
    if not rates:
        return results
    return {
        f"{key}_decimal" if key == "survival" else key: (
            decimal(value) if isinstance(value, Decimal) else value
        )
        for key, value in results.items()
    }


def _for_table(results: Results) -> Fields:
    def cell(value: Result) -> object:
        if isinstance(value, Decimal):
            return f"~ {decimal(value)}"
        return "-" if value is None else value

    return {key: cell(value) for key, value in results.items()}


def show_results(
    walk: Walk,
    names: Sequence[int | str],
    course: Course,
    given: Exit | None,
    results: list[Results],
    style: str,
) -> None:
    """`names` are those of all states."""
    rows = [
        {"start": names[start]}
        | (_for_json(found, walk.rates) if style == "json" else _for_table(found))
        for start, found in zip(course.starts, results, strict=True)
    ]
    heading: Fields = {"states": course.size}
    if given and style == "json":
        heading["given"] = given
    if course.start is not None:
        show(style, heading | rows[0])
    elif style == "json":
        show(style, heading | {key: [row[key] for row in rows] for key in rows[0]})
    else:
        header = [key.replace("_", " ") for key in rows[0]]
        emit(as_columns([header, *(list(row.values()) for row in rows)]))
