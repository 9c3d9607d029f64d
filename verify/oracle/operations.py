"""The questions that the oracle answers: each is a public function of `verify`, within limits."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import verify
from verify.minimum.minimal_arrangement import BEYOND_THE_LIMIT
from verify.oracle import limits
from verify.passage.moments import Passage

Arguments: TypeAlias = dict[str, Any]
"""The keyword arguments of an op, whose types depend on the op, as in the JSON of a request."""

Value: TypeAlias = Fraction | tuple[Fraction, ...] | Passage

INTEGER_FIELDS = ("start", "steps", "t", "m", "l", "d")


class Operation(NamedTuple):
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()
    max_digits: int = limits.MAX_DIGITS


OPERATIONS = {
    "escape_time": Operation(("p",), ("start",)),
    "variance": Operation(("p",), ("start",), limits.MAX_VARIANCE_DIGITS),
    "distribution": Operation(("p", "steps"), ("start",)),
    "pendulum": Operation(("p",)),
    "window_sum": Operation(("x", "m"), (), limits.MAX_WINDOW_DIGITS),
    "improve": Operation(("x", "l")),
    "best_under_budget": Operation(("d", "cap", "budget")),
    "best_in_polytope": Operation(("vertices",), (), limits.MAX_POLYTOPE_DIGITS),
    "minimal_arrangement": Operation(("p",)),
    "mean_over_arrangements": Operation(("p",)),
    "best_sharpe_arrangement": Operation(("p",), (), limits.MAX_SEARCH_DIGITS),
    "best_mean_variance_arrangement": Operation(
        ("p", "risk_aversion"), (), limits.MAX_SEARCH_DIGITS
    ),
    "survival": Operation(("p", "t"), ("start",)),
    "first_passage": Operation(("up", "down"), ("start", "rates")),
}

# Adapters and readers of the vector file may rely on the ops of release 0.1.0 being all there are.
ON_REQUEST = ("survival", "first_passage")
DEFAULT_OPS = tuple(op for op in OPERATIONS if op not in ON_REQUEST)


def named_ops(names: Iterable[str]) -> list[str]:
    """The ops of these names, once each. The name `all` stands for every op."""
    ops = [op for name in names for op in (OPERATIONS if name == "all" else [name])]
    # No name at all is refused as the empty name.
    for op in ops or [""]:
        if op not in OPERATIONS:
            raise ValueError(f"{op!r} is not an op; the ops are {', '.join(OPERATIONS)}, or all")
    return list(dict.fromkeys(ops))


def fractions_in(value: object) -> Iterator[Fraction]:
    """Every Fraction in a value, a vector, a list of vectors or a case's arguments."""
    if isinstance(value, dict):
        value = list(value.values())
    for entry in value if isinstance(value, list | tuple) else [value]:
        if type(entry) is Fraction:
            yield entry
        elif isinstance(entry, list | tuple):
            yield from fractions_in(entry)


def converted(value: Any, convert: Callable[[Any], Any]) -> Any:
    """The same structure, made of new lists and dicts, with each Fraction and inf converted."""
    if isinstance(value, Passage):
        value = value._asdict()
    if isinstance(value, dict):
        return {name: converted(entry, convert) for name, entry in value.items()}
    if isinstance(value, list | tuple):
        return [converted(entry, convert) for entry in value]
    return convert(value) if isinstance(value, Fraction | float) else value


def written(value: Any) -> Any:
    """The same structure as JSON holds it, with each exact number as a string."""
    return converted(value, lambda v: "inf" if v == math.inf else verify.format_rational(v))


def _require_short_search(p: Sequence[Fraction]) -> None:
    """Each step of the search is slowed by all the digits, and distinct values make many steps."""
    for values, limit, which in (
        (p, limits.MAX_MINIMUM_DIGITS, "values"),
        (set(p), limits.MAX_SEARCH_DIGITS, "distinct values"),
    ):
        if limits.digits(sum(map(limits.bits, values))) > limit:
            raise ValueError(
                f"the number of digits in all {which} together is beyond the limit of {limit:,} "
                f"for the exact minimum; {BEYOND_THE_LIMIT}"
            )


def require_within_limits(op: str, arguments: Arguments) -> None:
    values = list(fractions_in(arguments))
    limits.require_room(len(values), sum(map(limits.bits, values)), OPERATIONS[op].max_digits)
    if op == "minimal_arrangement":
        _require_short_search(values)
    elif op == "distribution":
        limits.require_small_law(arguments["p"], arguments["steps"])
    elif op == "window_sum":
        factors = arguments["m"] * (len(values) - arguments["m"] + 1)
        limits.require_within(factors, limits.MAX_WINDOW_FACTORS, "the number of factors")
    elif op == "best_in_polytope":
        limits.require_within(len(arguments["vertices"]), limits.MAX_VERTICES, "the vertex count")
    elif op == "best_under_budget":
        size = limits.digits(arguments["d"] * limits.bits(arguments["cap"]))
        limits.require_within(size, limits.MAX_DIGITS, "d times the digits of the cap")


def evaluate(op: str, arguments: Arguments, **extras: object) -> Any:
    """The exact answer. Raises ValueError for bad input and for input beyond the limits."""
    require_within_limits(op, arguments)
    return getattr(verify, op)(**arguments, **extras)
