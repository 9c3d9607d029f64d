"""The arguments and results of the slow routes, and numbers as text by the decimal module."""

from collections.abc import Iterable, Sequence
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from typing import NamedTuple, TypeAlias

Given: TypeAlias = Fraction | int | float | str
Numbers: TypeAlias = tuple[Fraction, ...]


class OneOf(NamedTuple):
    """The contract allows any of these results."""

    results: Sequence[Numbers]


def require(condition: bool) -> None:
    if not condition:
        raise ValueError


def parse_rational(text: str) -> Fraction:
    top, _, bottom = text.strip().removesuffix("%").partition("/")
    require(Decimal(top).is_finite() and Decimal(bottom or 1) != 0)
    return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1)) / (100 if "%" in text else 1)


def format_rational(value: Fraction) -> str:
    return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}".removesuffix("/1")


def approximate(value: Fraction, digits: int = 15) -> Decimal:
    require(digits >= 1)
    context = Context(digits, ROUND_HALF_EVEN, MIN_EMIN, MAX_EMAX)
    return context.divide(Decimal(value.numerator), Decimal(value.denominator))


def exact(values: Iterable[Given]) -> Numbers:
    return tuple(
        parse_rational(str(v)) if isinstance(v, str | float) else Fraction(v) for v in values
    )


def probabilities(values: Iterable[Given]) -> Numbers:
    p = exact(values)
    require(all(0 <= value < 1 for value in p))
    return p
