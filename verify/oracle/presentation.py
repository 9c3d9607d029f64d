"""An answer for people, abridged, or as JSON, in full; and the user's own text in a message."""

import json
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TypeAlias

from verify.oracle.operations import written
from verify.rationals import abridge, approximate, format_rational

Shown: TypeAlias = Fraction | float | str | Sequence[Fraction | int]
"""What a table can show. The only float is `math.inf`, the time of a walk that may never end."""

OUTPUT_VERSION = 1

_KEPT_DIGITS = 20
_KEPT_ENTRIES = 20
_CUT = "..."
_NOTICE = f"Long values are abridged ({_CUT}); --format json prints them in full."


def printable(text: str) -> str:
    r"""The text with its control characters escaped, so that it cannot forge a line or a colour.

    >>> print(printable("two\nlines"))
    two\nlines
    """
    if text.isprintable():
        return text
    return "".join(sign if sign.isprintable() else ascii(sign)[1:-1] for sign in text)


def counted(amount: int, noun: str) -> str:
    return f"1 {noun}" if amount == 1 else f"{amount:,} {noun}s"


def listed(names: Sequence[str]) -> str:
    """The names in quotes, which escapes them too."""
    return abridge(", ".join(map(repr, names)), 100)


def decimal(value: Fraction) -> str:
    """15 significant digits, correctly rounded, without trailing zeros."""
    rounded = approximate(value)
    needs_exponent = not -7 < rounded.adjusted() < 15
    mantissa, e, exponent = format(rounded, "e" if needs_exponent else "f").partition("e")
    if "." in mantissa:
        mantissa = mantissa.rstrip("0").rstrip(".")
    return mantissa + e + exponent


def _integer(n: int) -> str:
    text = format_rational(n)
    if len(text) <= 3 * _KEPT_DIGITS:
        return text
    count = len(text.lstrip("-"))
    return f"{text[:_KEPT_DIGITS]}{_CUT}{text[-_KEPT_DIGITS:]}[{count:,} digits]"


def _exact(value: Fraction | int) -> str:
    top = _integer(value.numerator)
    return top if value.denominator == 1 else f"{top}/{_integer(value.denominator)}"


def for_people(value: Shown) -> str:
    if isinstance(value, float | str):
        return printable(str(value))
    if isinstance(value, int):
        return _exact(value)
    if isinstance(value, Fraction):
        exact, rounded = _exact(value), decimal(value)
        if exact == rounded:
            return exact
        is_exact = "e" not in rounded and Fraction(rounded) == value
        return f"{exact} {'=' if is_exact else '~'} {rounded}"
    if len(value) <= 3 * _KEPT_ENTRIES:
        return " ".join(map(_exact, value)) or "[]"
    head, tail = for_people(value[:_KEPT_ENTRIES]), for_people(value[-_KEPT_ENTRIES:])
    return f"{head} {_CUT} {tail} [{len(value):,} entries]"


def as_columns(rows: Sequence[Sequence[Shown]]) -> str:
    texts = [list(map(for_people, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in texts]
    if any(_CUT in line for line in lines):
        lines.append(_NOTICE)
    return "\n".join(lines) + "\n"


def as_json(fields: Mapping[str, object]) -> str:
    """Each exact number is a string, and has a rounded `..._decimal` beside it."""
    document: dict[str, object] = {"version": OUTPUT_VERSION}
    for name, value in fields.items():
        document[name] = written(value)
        if isinstance(value, Fraction | float):
            document[f"{name}_decimal"] = decimal(value) if isinstance(value, Fraction) else "inf"
    return json.dumps(document) + "\n"
