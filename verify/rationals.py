"""Rationals to and from text, at any size.

CPython's `gcd`, `int(str)` and `str(int)` take quadratic time, and the last two refuse more than
4,300 digits. Large numbers therefore go through FLINT, which is imported only when one turns up.
"""

import numbers
import re
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple, cast

from verify.integers import Integer

if TYPE_CHECKING:
    from flint import fmpz

MAX_EXPONENT = 10_000

# Below 640 digits, the lowest value that a caller can give Python's digit limit.
_SMALL_DIGITS = 600
_SMALL_BITS = 1_900

_NUMBER = re.compile(
    r"(?P<sign>[-+]?)(?:(?P<top>\d+)\s*/\s*(?P<bottom>\d+)"
    r"|(?=\.?\d)(?P<whole>\d*)(?:\.(?P<places>\d*))?(?:[eE](?P<exponent>[-+]?\d+))?)"
    r"\s*(?P<percent>%?)",
    re.ASCII,
)


class _LowestTerms(NamedTuple):
    """`Fraction` copies a `numbers.Rational` as it is, without taking a gcd."""

    numerator: int
    denominator: int


numbers.Rational.register(_LowestTerms)


def big(n: "Integer | str") -> "fmpz":
    """n as a FLINT integer."""
    from flint import fmpz

    return fmpz(n)


def ratio(top: Integer, bottom: Integer) -> Fraction:
    """top/bottom for Python or FLINT integers with bottom > 0, in softly linear time."""
    if bottom.bit_length() < _SMALL_BITS:
        return Fraction(int(top), int(bottom))
    top, bottom = big(top), big(bottom)
    common = top.gcd(bottom)
    reduced = _LowestTerms(int(top // common), int(bottom // common))
    return Fraction(cast(numbers.Rational, reduced))


def abridge(text: str, keep: int = 20) -> str:
    """Shorten a long value for a message."""
    if len(text) <= 3 * keep:
        return text
    return f"{text[:keep]}...{text[-keep:]} ({len(text):,} characters)"


def _integer(digits: str) -> int:
    return int(digits) if len(digits) < _SMALL_DIGITS else int(big(digits))


def _digits(n: int) -> str:
    return str(n if n.bit_length() < _SMALL_BITS else big(n))


def _power_of_ten(exponent: int) -> Integer:
    ten = 10 if exponent < _SMALL_DIGITS else big(10)
    return ten**exponent


def _exponent(written: str, text: str) -> int:
    size = _integer(written.lstrip("+-"))
    if size > MAX_EXPONENT:
        raise ValueError(f"the exponent of {abridge(text)!r} is beyond the limit of {MAX_EXPONENT}")
    return -size if written.startswith("-") else size


def parse_rational(text: str) -> Fraction:
    """Read `1/6`, `0.17`, `.17`, `1.7e-1` or `17%` exactly, however many digits it has.

    >>> parse_rational("1.7e-1") == parse_rational("17%") == Fraction(17, 100)
    True
    """
    if not isinstance(text, str):
        raise TypeError(f"text must be a str, not {type(text).__name__}")
    whole, _, places = text.partition(".")
    digits = whole + places
    if digits.isascii() and digits.isdigit() and len(digits) < _SMALL_DIGITS:
        return Fraction(int(digits), 10 ** len(places))  # the usual case, which needs no pattern
    match = _NUMBER.fullmatch(text.strip())
    if match is None:
        raise ValueError(f"{abridge(text)!r} is not a finite number such as 0.17, 1/6 or 17%")
    sign, numerator, denominator, whole, places, exponent, percent = match.groups("")
    top: Integer = _integer(numerator or whole + places)
    bottom: Integer = _integer(denominator) if denominator else 1
    if bottom == 0:
        raise ValueError(f"{abridge(text)!r} divides by zero")
    shift = (_exponent(exponent, text) if exponent else 0) - len(places) - (2 if percent else 0)
    if shift < 0:
        bottom *= _power_of_ten(-shift)
    else:
        top *= _power_of_ten(shift)
    return ratio(-top if sign == "-" else top, bottom)


def _require_exact(value: object) -> None:
    if isinstance(value, bool) or not isinstance(value, Fraction | int):
        raise TypeError(f"value must be a Fraction or an int, not {type(value).__name__}")


def format_rational(value: Fraction | int) -> str:
    """`str(value)`, without Python's limit on digits. `parse_rational` reads it back.

    >>> format_rational(Fraction(10, 4)), len(format_rational(10**5000))
    ('5/2', 5001)
    """
    _require_exact(value)
    top = _digits(value.numerator)
    return top if value.denominator == 1 else f"{top}/{_digits(value.denominator)}"


def approximate(value: Fraction | int, digits: int = 15) -> Decimal:
    """value to `digits` significant digits, correctly rounded (ties to even) at any magnitude.

    >>> approximate(Fraction(2, 3), 4), approximate(7 * 10**400 - 1, 3)
    (Decimal('0.6667'), Decimal('7.00E+400'))
    """
    _require_exact(value)
    if isinstance(digits, bool) or not isinstance(digits, int) or digits < 1:
        raise ValueError(f"digits must be a positive integer, not {digits!r}")
    if value == 0:
        return Decimal(0)
    top, bottom = abs(value.numerator), value.denominator
    # log10(2) is 0.30102999566: a first guess, which the loop corrects.
    exponent = (top.bit_length() - bottom.bit_length()) * 30102999566 // 10**11 - digits + 1
    while True:
        divisor = bottom * _power_of_ten(max(exponent, 0))
        mantissa, rest = divmod(top * _power_of_ten(max(-exponent, 0)), divisor)
        surplus = len(_digits(int(mantissa))) - digits if mantissa else -1
        if surplus == 0:
            break
        exponent += surplus
    is_tie = 2 * rest == divisor
    if 2 * rest > divisor or (is_tie and mantissa % 2 == 1):
        mantissa += 1
    rounded = _digits(int(mantissa))
    sign = "-" if value < 0 else ""
    return Decimal(f"{sign}{rounded[:digits]}E{exponent + len(rounded) - digits}")
