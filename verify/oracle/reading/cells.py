"""What the text of one cell is: a number, something in a number's place, or a name."""

import re
from array import array
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import count
from operator import eq

from verify.oracle import limits
from verify.rationals import abridge

QUOTES = "\"'“”„‘’"
_PADDING = QUOTES + " \t\n"
DECIMAL_COMMA = r"[-+]?\d++,\d++(?:[eE][-+]?\d++)?(?: *+%)?"
_NUMBER = r"[-+]?(?:\d++[.,]?\d*+|[.,]\d++)(?:[eE][-+]?\d++)?(?:/\d++)? *+%?"

_MONTH = (
    "(?:jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])"
    "(?:[a-z]|r?uary|ch|il|ust|t?ember|ober)?"
)
_DATE = rf"(?i){_MONTH}[-. /]+\d+$|\d+[-. /]+{_MONTH}\b|\d+([-./])\d+\1\d+\b|\d+月"
# What a missing or mistyped value looks like.
_NOT_A_NAME = (
    r"(?i)^(?:[^\w(]|\(?\d|(?:nan|nat|n/?a|inf|infinity|null|none|missing|true|false)$)"
    r"|[./]\d|\d[./%]|="
)
SUMMARY = re.compile(
    r"(?i)(?:(?:grand|sub|overall|weighted|column) ?)?"
    r"(?:totals?|sum|mean|average|avg|median|std|stdev|summe|gesamt|mittelwert|moyenne)"
    r"(?: p| value| of .{1,20}| ?\(.{0,20}\))?[:.]?"
)


class Unreadable(ValueError):
    def __init__(self, line: int | None, cause: str) -> None:
        super().__init__(f"line {line}: {cause}" if line else cause)


def unquoted(cell: str) -> str:
    return cell.strip(_PADDING)


def is_number(cell: str) -> bool:
    return re.fullmatch(_NUMBER, cell) is not None


def is_name(cell: str) -> bool:
    """Whether the cell cannot be a value, not even a damaged one."""
    return bool(cell) and not (
        cell[0].isnumeric() or re.search(_NOT_A_NAME, cell) or re.match(_DATE, cell)
    )


def integers(cells: Sequence[str], *, prefix: str = "") -> Sequence[int]:
    """The cells as integers if each is one after the prefix, and otherwise none."""
    if not prefix and all(map(str.isdecimal, cells)) and max(map(len, cells), default=0) <= 18:
        return array("q", map(int, cells))  # the usual case, which may be a million positions
    if not all(map(re.compile(re.escape(prefix) + r"-?[0-9]{1,18}(?:\.0*)?").fullmatch, cells)):
        return ()
    return array("q", (int(cell[len(prefix) :].partition(".")[0]) for cell in cells))


def numbering(labels: Sequence[str]) -> Sequence[int]:
    """The numbers in labels such as 1, 2, 3 or p1, p2, p3."""
    return integers(labels, prefix=re.split(r"^-|\d", labels[0])[0]) if labels else ()


def is_count(cells: Sequence[str]) -> bool:
    """Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
    numbers = integers(cells) or [-1]
    return numbers[0] in (0, 1) and all(map(eq, numbers, count(numbers[0])))


def counted(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}{'s' * (amount != 1)}"


def listed(names: Sequence[str]) -> str:
    return abridge(", ".join(map(repr, names)), 100)


def _fault(cell: str) -> str | None:
    if not cell:
        return "the cell is empty: fill it in or remove it"
    if re.match(_DATE, cell):
        return (
            f"{abridge(cell)!r} is a date: a spreadsheet has probably turned a fraction into it. "
            "Format the cells as text and type them again, or write decimals"
        )
    if re.fullmatch(r"\.\.\.?|[…⋮⋯⋱]|<<\d+>>", cell):
        return f"{cell!r} stands for values that were left out: print or save them all"
    return None


# A long input repeats its values, which then share one parse and one object.
@lru_cache(maxsize=4096)
def number(cell: str) -> tuple[Fraction, int]:
    """The value and its `bits`. The cell's ends are known, so a comma in it is a decimal comma."""
    if "," in cell and re.fullmatch(DECIMAL_COMMA, cell):
        cell = cell.replace(",", ".")
    if re.fullmatch(r"0\d++", cell):
        raise ValueError(
            f"{abridge(cell)!r} seems to follow a decimal comma: write a point instead"
        )
    try:
        value = limits.limited_number(cell)
    except ValueError as error:
        raise ValueError(_fault(cell) or str(error)) from None
    return value, limits.bits(value)


def explained_by_rounding(excess: Fraction, cells: Sequence[str]) -> bool:
    """Whether rounding these numbers can have moved their sum that far.

    Whole numbers and fractions are exact. Printers drop trailing zeros, so each decimal counts
    with the places of the finest or the significant digits of the longest, whichever is coarser:
    at least two of either, and at most the 15 digits that a double holds.
    """
    decimals = [
        (Decimal(cell.replace(",", ".").rstrip("% ")).as_tuple(), 2 * cell.endswith("%"))
        for cell in cells
        if "/" not in cell and number(cell)[0].denominator > 1
    ]
    if not decimals:
        return not excess
    spans = [(int(last) - percent, len(digits)) for (_, digits, last), percent in decimals]
    finest = min(-2, *(last for last, _ in spans))
    longest = min(15, max(2, *(size for _, size in spans)))
    room = sum(Fraction(10) ** max(finest, last + size - longest) for last, size in spans) / 2
    return abs(excess) < max(room, max(abs(number(cell)[0]) for cell in cells) / 10**15)
