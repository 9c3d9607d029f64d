"""The names of common statistics, and whether a cell holds the one that its name says."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import isqrt
from statistics import median, pvariance

from verify.oracle.reading.cells import is_number, number
from verify.oracle.reading.guesses.rounding import explained_by_rounding

_NAMES_OF_KINDS = {
    # pandas writes "All" or "Total" beside a mean, so these names stand for one another.
    "centre": "totals?|sums?|mean|average|avg|median|all|overall|summe|gesamt|mittelwert|moyenne",
    "deviation": r"sd|std|stabw|(?:std?|standard)\W{0,2}dev(?:iation)?",
    "error": r"sem?|(?:std?|standard)\W{0,2}err(?:or)?",
    "variance": "var|variance",
    "range": "range",
    "extreme": "min|minimum|max|maximum",
    "count": "n|count",
    "other": "mode|iqr|q[13]|(?:25|50|75)%",
}
_KINDS = "|".join(f"(?P<{kind}>{names})" for kind, names in _NAMES_OF_KINDS.items())
_NAME = re.compile(
    rf"(?i)(?:(?:grand|sub|overall|weighted|column|row|sample)[ _]?)?(?:{_KINDS})"
    r"(?: p| value| of .{1,20}| ?\(.{0,20}\))?[:.]?"
)
_ROOT_SCALE = 10**20


def kind_of_statistic(name: str) -> str | None:
    """A key of `_NAMES_OF_KINDS`, or None if the name is no statistic's."""
    match = _NAME.fullmatch(name)
    return match.lastgroup if match else None


def _square_root(square: Fraction) -> Fraction:
    return Fraction(isqrt(int(square * _ROOT_SCALE**2)), _ROOT_SCALE)


def _statistics(kind: str | None, values: list[Fraction]) -> Iterator[Fraction]:
    count = len(values)
    if kind == "centre":
        yield sum(values, Fraction(0)) / count
        yield median(values)
    elif kind == "extreme":
        yield from (min(values), max(values))
    elif kind == "range":
        yield max(values) - min(values)
    elif kind == "count":
        yield Fraction(count)
    elif kind in ("variance", "deviation", "error") and count > 1:
        of_population = pvariance(values)
        for variance in (of_population, of_population * count / (count - 1)):
            square = variance / count if kind == "error" else variance
            yield variance if kind == "variance" else _square_root(square)


def is_statistic(name: str, cell: str, data: Sequence[str]) -> bool:
    """Whether the cell is, but for rounding, a statistic of the data that may have this name."""
    if not is_number(cell) or not all(map(is_number, data)):
        return False
    kind, value, values = kind_of_statistic(name), number(cell), list(map(number, data))
    if kind == "centre" and explained_by_rounding(value - sum(values), [cell, *data]):
        return True
    return any(explained_by_rounding(value - due, [cell]) for due in _statistics(kind, values))
