"""Each served function, called by its public name, returns what its slow route returns."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import TypeAlias, cast

import verify
from proofs_check.clauses import Clause
from proofs_check.formulas import Formula, at_most, both, either, equal_values, sides_called
from proofs_check.printing import show
from verify import slow_routes
from verify.minimum.fast_arrangement import FastArrangement
from verify.passage.integer_chain import Exit, read_chain
from verify.passage.moments import Answer, from_every_state, from_state
from verify.slow_routes.values import Given, probabilities

REFUSED = "a ValueError"


class Call:
    """The arguments of one call."""

    def __init__(self, *given: object, **options: object) -> None:
        self.given, self.options = given, options
        self.d = len(given[0]) if isinstance(given[0], list | tuple) else 0

    def __str__(self) -> str:
        named = (f"{name}={show(value)}" for name, value in self.options.items())
        return f"({', '.join([*map(show, self.given), *named])})"

    def outcome(self, function: Callable[..., object]) -> object:
        try:
            return function(*self.given, **self.options)
        except ValueError:
            return REFUSED


Agreement: TypeAlias = Callable[[Call, Call], Formula]
"""Of the call that the slow route gets, and the one that the served function gets. They differ
only in a false variant."""


def _same(name: str, served: object, slow_name: str, slow: object) -> Formula:
    """Not by `equal`, which refuses a float: here one is a wrong answer, and to be shown."""
    return sides_called(name, slow_name, equal_values(served, slow))


def _parts(name: str, served: object, slow: object) -> Iterator[Formula]:
    """Types count too: the float 0.5 is not the Fraction 1/2."""
    if isinstance(served, tuple) and isinstance(slow, tuple):
        yield _same(f"the length of {name}", len(served), "the slow one", len(slow))
        for n, pair in enumerate(zip(served, slow, strict=False)):
            yield from _parts(f"{name}[{n}]", *pair)
    else:
        yield _same(name, served, "the slow route", slow)
        kind, slow_kind = type(served).__name__, type(slow).__name__
        yield _same(f"the type of {name}", kind, "that of the slow route", slow_kind)


def _returns_the_same(name: str, call: Call, served_call: Call) -> Formula:
    served = served_call.outcome(getattr(verify, name))
    slow = call.outcome(getattr(slow_routes, name))
    allowed = slow.results if isinstance(slow, slow_routes.OneOf) else [slow]
    return either(*(both(*_parts(name, served, result)) for result in allowed))


def _encloses_the_minimum(call: Call, served_call: Call) -> Formula:
    fast = served_call.outcome(verify.fast_arrangement)
    shortest = call.outcome(slow_routes.shortest_time)
    if not (isinstance(fast, FastArrangement) and isinstance(shortest, Fraction)):
        return _same("fast_arrangement", fast, "the slow route", shortest)
    entries = tuple(sorted(probabilities(cast(Sequence[Given], call.given[0]))))
    return both(
        *_parts("the sorted order", tuple(sorted(fast.order)), entries),
        *_parts("escape_time", fast.escape_time, slow_routes.escape_time(fast.order)),
        _same(
            "the type of lower_bound", type(fast.lower_bound).__name__, "an exact one", "Fraction"
        ),
        sides_called("lower_bound", "the shortest time", at_most(fast.lower_bound, shortest)),
    )


def _command_routes(
    up: Sequence[Given],
    down: Sequence[Given] | None = None,
    *,
    start: int = 0,
    rates: bool = False,
    given: Exit | None = None,
) -> tuple[Answer, ...]:
    """The answers for this start by the routes that `first_passage` does not take."""
    chain = read_chain(up, down, rates=rates)
    answers = (
        from_state(chain, start, variance=False, given=given),
        from_every_state(chain, variance=False, given=given)[start],
        from_every_state(chain, variance=True, given=given)[start],
    )
    if all(answer.mean is None for answer in answers):
        raise ValueError("the given exit cannot happen")
    return answers


def _command_agrees(call: Call, served_call: Call) -> Formula:
    expected = call.outcome(slow_routes.first_passage)
    if isinstance(expected, tuple):
        without_variance = (*expected[:2], None)
        expected = without_variance, without_variance, expected
    return both(*_parts("passage", served_call.outcome(_command_routes), expected))


def _clause(name: str, agreement: Agreement, words: str) -> Clause:
    def statement(arguments: Call) -> Formula:
        return agreement(arguments, arguments)

    statement.__name__, statement.__doc__ = name, words
    return Clause(statement, on="the listed calls")


_ELIMINATION = "elimination in the first-step equations"
_STEPS = "following the walk step by step"
_EVERY_ORDER = "trying every order"

_ROUTES = {
    "escape_time": _ELIMINATION,
    "variance": _ELIMINATION,
    "first_passage": _ELIMINATION,
    "distribution": _STEPS,
    "survival": _STEPS,
    "passage_survival": f"{_STEPS}, and for rates with a matrix exponential, rounded down and up",
    "passage_quantile": _STEPS,
    "pendulum": "dealing the sorted entries to the two ends in turn",
    "is_pendulum": "Definition 2",
    "improve": "Definition 9",
    "pendulum_sort": "the rounds of Lemma 12",
    "window_sum": "Definition 7",
    "minimal_arrangement": _EVERY_ORDER,
    "mean_over_arrangements": _EVERY_ORDER,
    "best_sharpe_arrangement": _EVERY_ORDER,
    "best_mean_variance_arrangement": _EVERY_ORDER,
    "best_under_budget": "filling one entry after another",
    "best_in_polytope": "trying every point, with z3 to tell which are extreme",
    "parse_rational": "the decimal module",
    "format_rational": "the decimal module",
    "approximate": "the decimal module",
}

COMPARISONS: dict[str, Agreement] = {name: partial(_returns_the_same, name) for name in _ROUTES} | {
    "fast_arrangement": _encloses_the_minimum,
    "passage_command": _command_agrees,
}

_WORDS = {name: f"`{name}` agrees with {route}." for name, route in _ROUTES.items()} | {
    "fast_arrangement": "`fast_arrangement` gives an order of p, its escape time, and a bound that "
    f"is at most the shortest time found by {_EVERY_ORDER}.",
    "passage_command": "The routes of the command `passage`, without the variance and for every "
    f"start at once, agree with {_ELIMINATION}.",
}

AGREEMENTS = {name: _clause(name, COMPARISONS[name], words) for name, words in _WORDS.items()}


def passage_of_the_papers_walk(arguments: Call) -> Formula:
    """With up = (1, 1-p) and down = (0, p), `first_passage` gives `escape_time`, 1 and
    `variance`."""
    p, start = cast(tuple[Sequence[Fraction], int], arguments.given)
    served = verify.first_passage([1, *(1 - v for v in p)], [0, *p], start=start)
    known = verify.escape_time(p, start), verify.parse_rational("1"), verify.variance(p, start)
    return both(*_parts("first_passage", served, known))


PAPERS_WALK = Clause(passage_of_the_papers_walk, on="the listed p and starts")
