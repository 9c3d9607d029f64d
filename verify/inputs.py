"""Checks on what callers pass in. Errors name the position, counted from 1, and the value."""

import numbers
from collections.abc import Iterable, Mapping, Sequence, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsFloat, TypeAlias

from verify.rationals import abridge, format_rational, parse_rational, ratio

Scalar: TypeAlias = str | SupportsFloat
"""A Fraction, int, Decimal, str or float, or a numpy or sympy number."""

_DOUBLE_BITS = 53


def _is_sympy_double(value: Any) -> bool:
    """Asked without importing sympy, which has no types."""
    is_double = getattr(value, "is_Float", False) and value._prec == _DOUBLE_BITS
    return bool(is_double and type(value)(float(value)) == value)


def _shortest_decimal(value: Scalar) -> str:
    # sympy prints 15 digits, too few to tell two doubles apart.
    if isinstance(value, float) or _is_sympy_double(value):
        return repr(float(value))
    return str(value)


def rational(value: Scalar, name: str) -> Fraction:
    """The exact value of one number. A float means its shortest decimal: 0.17 is 17/100."""
    if type(value) is Fraction:
        return value
    if not isinstance(value, bool):
        if isinstance(value, numbers.Rational):
            return ratio(int(value.numerator), int(value.denominator))
        if isinstance(value, str | Decimal | numbers.Real) or getattr(value, "is_Number", False):
            try:
                return parse_rational(_shortest_decimal(value))
            except ValueError as error:
                raise ValueError(f"{name}: {error}") from None
    raise TypeError(
        f"{name}: {abridge(repr(value))} is a {type(value).__name__}, not a rational number"
    )


def rationals(values: Iterable[Scalar], name: str = "x") -> tuple[Fraction, ...]:
    """The exact values of a sequence of numbers."""
    try:
        if isinstance(values, str | bytes | bytearray | Mapping | Set):
            raise TypeError
        entries = enumerate(values, 1)
    except TypeError:
        raise TypeError(
            f"{name} must be an ordered collection of numbers, not a {type(values).__name__}"
        ) from None
    return tuple(
        [v if type(v) is Fraction else rational(v, f"{name} at position {i}") for i, v in entries]
    )


def probabilities(values: Iterable[Scalar], name: str = "p") -> tuple[Fraction, ...]:
    """The exact values of a sequence of back-step probabilities, each in [0, 1)."""
    p = rationals(values, name)
    for position, value in enumerate(p, 1):
        top, bottom = value.as_integer_ratio()
        if not 0 <= top < bottom:
            cause = "the walk never escapes" if top == bottom else "it must satisfy 0 <= p < 1"
            shown = abridge(format_rational(value))
            raise ValueError(f"{name} at position {position} is {shown}: {cause}")
    return p


def integer(value: object, name: str, low: int, high: int | None = None) -> int:
    """An integer argument with low <= value <= high."""
    if type(value) is not int:
        if isinstance(value, bool) or not isinstance(value, numbers.Integral):
            raise TypeError(f"{name} must be an integer, not {abridge(repr(value))}")
        value = int(value)
    if value < low or (high is not None and value > high):
        allowed = f"at least {low}" if high is None else f"between {low} and {high}"
        raise ValueError(f"{name} must be {allowed}, not {abridge(format_rational(value))}")
    return value


def one_of(value: object, name: str, choices: Sequence[str | None]) -> None:
    """An argument that is one of a few words, or perhaps None."""
    if not isinstance(value, str | None) or value not in choices:
        allowed = f"{', '.join(map(repr, choices[:-1]))} or {choices[-1]!r}"
        raise ValueError(f"{name} must be {allowed}, not {abridge(repr(value))}")
