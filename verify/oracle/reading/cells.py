"""What the text of one cell is: a number, something in a number's place, or a name.

Every pattern for a number must match a whole cell. So no sign is ever taken out from between two
digits, and `0.5**2` is no number, although `**0.5**` is one.
"""

import re
from array import array
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import count
from operator import eq
from unicodedata import normalize

from verify.oracle import limits
from verify.oracle.reading.sources import plain_characters
from verify.rationals import abridge

QUOTES = "\"'“”„‘’"
DECIMAL_COMMA = r"[-+]?\d++,\d++(?:[eE][-+]?\d++)?(?: *+%)?"
PAIR = rf"(?<![^\s;|]){DECIMAL_COMMA}(?=,?(?:[\s;|]|$))"
"""Two whole numbers and the comma between them, with no other comma against a digit."""
MERGED = " (merged)"
"""Follows a number whose cell in a workbook is merged over rows."""

_PADDING = QUOTES + " \t\n"
_NUMBER = re.compile(r"[-+]?(?:\d++[.,]?\d*+|[.,]\d++)(?:[eE][-+]?\d++)?(?:/\d++)? *+%?")
_DECIMAL = r"[-+]?(?:\d++\.?\d*+|\.\d++)"

# What may stand around a whole cell, with the cell as the group.
_WRAPPERS = (
    r"\*\*([^*]++)\*\*",
    r"`([^`]++)`",
    r"\$\$?([^$]++)\$\$?",
    r"\\\((.+)\\\)",
    r"\\(?:text(?:bf|it|rm)?|math(?:bf|rm)|num)\{(.+)\}",
    r"(?:(?:np|numpy|decimal|fractions)\.)?(?:float\d*|Decimal|Fraction)\(([^(),]++)\)",
    r"(?:(?:np|numpy)\.)?int\d+\((-?\d++)\)",
)
# How other languages spell a number, and the same number in our own spelling.
_SPELLINGS = (
    (r"([-+]?\d++) *+//? *+(\d++)", r"\1/\2"),  # by hand, and Julia
    (r"(-?)(?:\w++\.)?(?:Fraction|Rational)[(\[](-?\d++), *+(\d++)[)\]]", r"\1\2/\3"),
    (r"(-?\d++)L", r"\1"),  # R
    (r"([-+]?\d*+\.\d++)f(-?\d++)", r"\1e\2"),  # Julia's Float32
    ("⋅", "0"),  # Julia, outside the band of a matrix
    (r"([-+]?\d++(?:\.\d*+)?)`", r"\1"),  # Mathematica's mark of precision
    (r"([-+]?\d++\.\d*+)`\d++\.\d*+", r"\1"),
    (rf"({_DECIMAL})(?:`(?:\d++\.\d*+)?)?\*\^([-+]?\d++)", r"\1e\2"),
    (r"(-?) ?\\[a-z]*frac(?:\{(-?\d++)\}|(\d))(?:\{(\d++)\}|(\d))", r"\1\2\3/\4\5"),  # LaTeX
    (rf"({_DECIMAL}) ?(?:\\times|\\cdot|×) ?10\^(?:\{{([-+]?\d++)\}}|([-+]?\d++))", r"\1e\2\3"),
    (r"([-+]?\d++)\{,\}(\d++)", r"\1,\2"),
    (r"\\lambda(?![a-z])(.*)", r"λ\1"),  # no numbers, but the names of rates
    (r"\\mu(?![a-z])(.*)", r"μ\1"),
)
_VULGAR_FRACTION = "-?[½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒]"
_MOST_WRAPPERS = 3
# Every wrapper and spelling above shows one of these signs, so most cells need no closer look.
_SIGN_OF_A_SPELLING = re.compile(r"[^ -~]|[*`$\\(\[{]|//|/ | [/%]|\d[fL]")
_PLAIN_SIGNS = "0123456789.,-"

# The places where a space or a comma is inside a number, and does not end its cell.
INSIDE_A_NUMBER = (
    r"(?<=[\d$]) ++(?=/|\\?%)|(?<=/) ++(?=\d)|(?<=\d) ?(?:\\times|\\cdot|×) ?(?=10)"
    r"|(?:Fraction|Rational)[(\[]-?\d++, *+|\{,\}"
)

_MONTH = (
    "(?:jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])"
    "(?:[a-z]|r?uary|ch|il|ust|t?ember|ober)?"
)
_DATE = (
    rf"(?i){_MONTH}(?:[-./]\d++|[-. /]++\d\d?)$|\d++[-. /]++{_MONTH}\b"
    r"|\d++([-./])\d++\1\d++\b|\d++月"
)
_FORMULA = r"=[-+($\w]"
_MISSING = "nan|nat|n/?a|null|none|missing"
_MISSING_OR_MISTYPED = (
    rf"(?i)^(?:[^\w(]|\(?\d|(?:{_MISSING}|inf|infinity|true|false)$)|[./]\d|\d\\?[./%]|=|frac\{{"
)
# The start of a cell that is no number, and what to say about it. The first match decides.
_CAUSES = (
    (
        _FORMULA,
        "the formula {} was never calculated, and has no saved value: "
        "open the file in a spreadsheet, recalculate, and save it",
    ),
    (
        rf".*{re.escape(MERGED)}$",
        "the cell is merged over several rows: unmerge it, and give each row its value",
    ),
    (
        _DATE,
        "{} is a date: a spreadsheet has probably turned a fraction into it. "
        "Format the cells as text and type them again, or write decimals",
    ),
    (
        r"(?:\.\.\.?|[…⋮⋯⋱]|<<\d+>>)$",
        "{} stands for values that were left out: print or save them all",
    ),
    (rf"(?i)(?:{_MISSING}|#N/A|<NA>)$", "{} marks a missing value: fill it in, or remove it"),
    (
        r"[-+(]*+[\d.]++[-+*/^()]++[\d.][-+*/^()\d.]*+$",
        "{} is not a finite number but arithmetic: write its result",
    ),
    (
        r"[^\W\d][\w.]*+\(|\d*+\.\d++:[\d.]",
        "{} is not a finite number but code, which is never run: write out the values",
    ),
    (r"\[.*,|\{\"", "{} is a list or an object inside a cell: give each number a cell of its own"),
    (
        r"[<>≤≥~≈] ?[\d.]|[\d.]++%? ?(?:±|\+/?-|\(|\*+$)",
        "{} holds more than a number: remove the rest",
    ),
)
# More digits than this do not fit the 64 bits in which `integers` keeps each.
_INTEGER_DIGITS = 18


def _unwrapped(cell: str) -> str:
    for _ in range(_MOST_WRAPPERS):
        for wrapper in _WRAPPERS:
            if match := re.fullmatch(wrapper, cell):
                cell = match[1].strip(_PADDING)
                break
        else:
            break
    return cell


def _respelled(cell: str) -> str:
    for spelling, plainly in _SPELLINGS:
        if match := re.fullmatch(spelling, cell):
            return match.expand(plainly)
    if re.fullmatch(_VULGAR_FRACTION, cell):
        return normalize("NFKC", cell).replace("⁄", "/")
    return cell


@lru_cache(maxsize=4096)
def _in_plain_spelling(cell: str) -> str:
    cell = _unwrapped(cell)
    if not cell.endswith("%"):
        return _respelled(cell)
    amount = _respelled(_unwrapped(cell[:-1].removesuffix("\\").rstrip(" ")))
    return f"{amount}%" if is_number(amount) else cell


def cleaned(cell: str) -> str:
    r"""A cell without the quotes and markup around it, and a number in our own spelling.

    >>> [cleaned(cell) for cell in (' "p" ', r"$\frac{1}{3}$", "**0.5**", "0.5**2")]
    ['p', '1/3', '0.5', '0.5**2']
    """
    cell = cell.strip(_PADDING)
    if not cell.strip(_PLAIN_SIGNS):
        return cell
    return _in_plain_spelling(cell) if _SIGN_OF_A_SPELLING.search(cell) else cell


def stored_text(cell: str) -> str:
    """`cleaned`, for a string from JSON or a workbook, whose characters are not yet plain."""
    return cleaned(cell if cell.isascii() else plain_characters(cell))


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_formula(cell: str) -> bool:
    """Whether the cell is a spreadsheet's formula, which stands there in place of its value."""
    return re.match(_FORMULA, cell) is not None


def is_value(cell: str) -> bool:
    return is_number(cell) or is_formula(cell)


def is_name(cell: str) -> bool:
    """Whether the cell cannot be a value, not even a damaged one."""
    if not cell or cell[0].isnumeric():
        return False
    return not (re.search(_MISSING_OR_MISTYPED, cell) or re.match(_DATE, cell))


def integers(cells: Sequence[str], *, prefix: str = "") -> Sequence[int]:
    """The cells as integers if each is one after the prefix, and otherwise none."""
    are_digits = not prefix and all(map(str.isdecimal, cells))
    if are_digits and max(map(len, cells), default=0) <= _INTEGER_DIGITS:
        return array("q", map(int, cells))  # the usual case, which may be a million positions
    integer = re.compile(rf"{re.escape(prefix)}-?[0-9]{{1,{_INTEGER_DIGITS}}}(?:\.0*)?")
    if not all(map(integer.fullmatch, cells)):
        return ()
    return array("q", (int(cell[len(prefix) :].partition(".")[0]) for cell in cells))


def numbering(labels: Sequence[str]) -> Sequence[int]:
    """The numbers in labels such as 1, 2, 3 or p1, p2, p3, or none."""
    if not labels:
        return ()
    prefix = "" if is_number(labels[0]) else re.split(r"\d", labels[0])[0]
    return integers(labels, prefix=prefix)


def is_count(cells: Sequence[str]) -> bool:
    """Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
    numbers = integers(cells)
    return bool(numbers) and numbers[0] in (0, 1) and all(map(eq, numbers, count(numbers[0])))


def why_no_number(cell: str) -> str:
    """The cause, or nothing if it is none that we know."""
    if not cell:
        return "the cell is empty: fill it in or remove it"
    causes = (cause for start, cause in _CAUSES if re.match(start, cell) and not is_number(cell))
    return next(causes, "").format(repr(abridge(cell)))


# A long input repeats its values, which then share one parse and one object.
@lru_cache(maxsize=4096)
def number_and_bits(cell: str) -> tuple[Fraction, int]:
    """The cell's ends are known, so a comma in it is a decimal comma."""
    if "," in cell and re.fullmatch(DECIMAL_COMMA, cell):
        cell = cell.replace(",", ".")
    if cell.isdecimal() and cell[0] == "0" and len(cell) > 1:
        raise ValueError(
            f"{abridge(cell)!r} seems to follow a decimal comma: write a point instead"
        )
    try:
        value = limits.limited_number(cell)
    except ValueError as error:
        raise ValueError(why_no_number(cell) or str(error)) from None
    return value, limits.bits(value)


def number(cell: str) -> Fraction:
    return number_and_bits(cell)[0]


def total(cells: Sequence[str]) -> Fraction:
    return sum(map(number, cells), Fraction(0))
