"""An answer for people, abridged, or as JSON, in full; and the user's own text in a message."""

import csv
import io
import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from verify.oracle.operations import written
from verify.rationals import abridge, approximate, format_rational

Shown: TypeAlias = Fraction | float | str | Sequence[Fraction | int]
"""What a table can show. The only float is `math.inf`, the time of a walk that may never end."""

OUTPUT_VERSION = 1

_KEPT_DIGITS = 20
_KEPT_ENTRIES = 20
_SHOWN_AT_EACH_END = 6
_LONGEST_PLAIN_DECIMAL = 30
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


def decimal(value: Fraction | Decimal) -> str:
    """15 significant digits, correctly rounded, without trailing zeros."""
    rounded = value if isinstance(value, Decimal) else approximate(value)
    needs_exponent = not -7 < rounded.adjusted() < 15
    mantissa, e, exponent = format(rounded, "e" if needs_exponent else "f").partition("e")
    if "." in mantissa:
        mantissa = mantissa.rstrip("0").rstrip(".")
    return mantissa + e + exponent


def exactly(value: Fraction) -> str:
    """A decimal if one is exact and not much longer, and otherwise a fraction.

    >>> [exactly(Fraction(1, n)) for n in (1, 3, 8, 10**40, 2**40)]
    ['1', '1/3', '0.125', '1e-40', '1/1099511627776']
    """
    # A denominator of twos and fives has fewer of each than it has bits.
    places = value.denominator.bit_length()
    scaled, rest = divmod(abs(value.numerator) * 10**places, value.denominator)
    fraction = format_rational(value)
    if rest or value.denominator == 1:
        return fraction
    sign, digits = "-" if value < 0 else "", format_rational(scaled).zfill(places + 1)
    whole, tail = digits[:-places], digits[-places:].rstrip("0")
    if len(plain := f"{sign}{whole}.{tail}") <= _LONGEST_PLAIN_DECIMAL:
        return plain
    return min(plain, f"{sign}{(whole + tail).lstrip('0')}e-{len(tail)}", fraction, key=len)


def _both_ends(count: int, entry: Callable[[int], str]) -> str:
    if count <= 2 * _SHOWN_AT_EACH_END + 1:
        return ", ".join(map(entry, range(count)))
    first, last = range(_SHOWN_AT_EACH_END), range(count - _SHOWN_AT_EACH_END, count)
    return ", ".join([*map(entry, first), _CUT, *map(entry, last)])


def labelled_values(labels: Sequence[str | int], *columns: Sequence[Fraction]) -> str:
    """All rows of a short input, and both ends of a long one. `labels` may be empty.

    >>> up, down = [Fraction(1, 2), Fraction(1, 3)], [Fraction(0), Fraction(1, 5)]
    >>> labelled_values([], up), labelled_values(["a", "b"], up, down)
    ('0.5, 1/3', 'a (0.5, 0), b (1/3, 0.2)')
    """

    def row(k: int) -> str:
        values = _both_ends(len(columns), lambda j: abridge(exactly(columns[j][k])))
        label = abridge(str(labels[k])) if labels else ""
        return f"{label} {values if len(columns) == 1 else f'({values})'}".lstrip()

    return _both_ends(len(columns[0]) if columns else 0, row)


def as_csv(rows: Iterable[Iterable[Fraction | int | str]], *, quoted: bool = False) -> str:
    """Nothing is rounded or abridged."""
    text = io.StringIO()
    writer = csv.writer(
        text, lineterminator="\n", quoting=csv.QUOTE_ALL if quoted else csv.QUOTE_MINIMAL
    )
    writer.writerows(
        [exactly(cell) if isinstance(cell, Fraction) else cell for cell in row] for row in rows
    )
    return text.getvalue()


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
