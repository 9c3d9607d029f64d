"""Each served function, called by its public name, returns what its slow route returns."""

from collections.abc import Callable, Iterator
from typing import Any

import verify
from proofs_check.clauses import Clause
from proofs_check.formulas import Formula, both, either, equal, sides_called
from proofs_check.printing import show
from proofs_check.statements import slow_routes

REFUSED = "a ValueError"


class Call:
    """The arguments of one call."""

    def __init__(self, *given: Any, **options: Any) -> None:
        self.given, self.options = given, options
        self.d = len(given[0]) if isinstance(given[0], list | tuple) else 0

    def __str__(self) -> str:
        named = (f"{name}={value}" for name, value in self.options.items())
        return f"({', '.join([*map(show, self.given), *named])})"

    def outcome(self, function: Callable[..., Any]) -> Any:
        try:
            return function(*self.given, **self.options)
        except ValueError:
            return REFUSED


def _parts(name: str, served: Any, slow: Any) -> Iterator[Formula]:
    """Types count too: the float 0.5 is not the Fraction 1/2."""
    if isinstance(served, tuple) and isinstance(slow, tuple):
        yield sides_called(f"the length of {name}", "the slow one", equal(len(served), len(slow)))
        for n, pair in enumerate(zip(served, slow, strict=False)):
            yield from _parts(f"{name}[{n}]", *pair)
    else:
        yield sides_called(name, "the slow route", equal(served, slow))
        kinds = equal(type(served).__name__, type(slow).__name__)
        yield sides_called(f"the type of {name}", "that of the slow route", kinds)


def agrees(name: str, call: Call, served_call: Call) -> Formula:
    served = served_call.outcome(getattr(verify, name))
    slow = call.outcome(getattr(slow_routes, name))
    allowed = slow.results if isinstance(slow, slow_routes.OneOf) else [slow]
    return either(*(both(*_parts(name, served, result)) for result in allowed))


def _clause(name: str, route: str) -> Clause:
    def statement(arguments: Call) -> Formula:
        return agrees(name, arguments, arguments)

    statement.__name__, statement.__doc__ = name, f"`{name}` agrees with {route}."
    return Clause(statement, on="the listed calls")


_ELIMINATION = "elimination in the first-step equations"
_STEPS = "following the walk step by step"
_EVERY_ORDER = "trying every order"

AGREEMENTS = {
    name: _clause(name, route)
    for name, route in {
        "escape_time": _ELIMINATION,
        "variance": _ELIMINATION,
        "first_passage": _ELIMINATION,
        "distribution": _STEPS,
        "survival": _STEPS,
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
    }.items()
}


def passage_of_the_papers_walk(arguments: Call) -> Formula:
    """With up = (1, 1-p) and down = (0, p), `first_passage` gives `escape_time`, 1 and
    `variance`."""
    p, start = arguments.given
    served = verify.first_passage([1, *(1 - v for v in p)], [0, *p], start=start)
    known = verify.escape_time(p, start), verify.parse_rational("1"), verify.variance(p, start)
    return both(*_parts("first_passage", served, known))


PAPERS_WALK = Clause(passage_of_the_papers_walk, on="the listed p and starts")
