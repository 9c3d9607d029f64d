"""The limits of the command and the protocol. The Python functions do not have them."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice

from verify.rationals import abridge, parse_rational

MAX_INPUT_BYTES = 128 * 2**20
MAX_LENGTH = 2_000_000
MAX_CELLS = 20_000_000
MAX_TITLE_LINES = 100
MAX_HEADER_CHARACTERS = 100_000
MAX_NUMBER_CHARACTERS = 10_000
MAX_NESTING = 16
MAX_FORMULA_CHARACTERS = 300
MAX_FORMULA_WORK = 20_000_000
MAX_STEPS = 10_000
MAX_VERTICES = 1_000

# An exact result has about as many digits as all the inputs together, so these bound its size.
MAX_DIGITS = 25_000_000
MAX_VARIANCE_DIGITS = 4_000_000
MAX_WINDOW_DIGITS = 20_000
MAX_POLYTOPE_DIGITS = 20_000
MAX_SEARCH_DIGITS = 1_000
MAX_MINIMUM_DIGITS = 4_000

MAX_WINDOW_FACTORS = 1_000_000
MAX_LAW_DIGITS = 400_000_000
MAX_LAW_WORK = 10**11

OUT_OF_SCOPE = "docs/passage.md says what is out of scope"

# The decimal digits in a machine word.
_WORD_DIGITS = 19


def require_within(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise ValueError(f"{what} is beyond the limit of {limit:,}")


def limited_number(text: str) -> Fraction:
    if len(text) > MAX_NUMBER_CHARACTERS:
        raise ValueError(
            f"{abridge(text)} is beyond the limit of {MAX_NUMBER_CHARACTERS:,} digits and signs"
        )
    return parse_rational(text)


def bits(value: Fraction) -> int:
    """The length of the numerator or the denominator, whichever is longer."""
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def digits(bit_count: int) -> int:
    """About as many decimal digits: log10(2) is 0.30103."""
    return bit_count * 30103 // 100000


def require_room(count: int, bit_count: int, max_digits: int = MAX_DIGITS) -> None:
    """For `count` numbers whose `bits` add up to `bit_count`."""
    require_within(count, MAX_LENGTH, "the number of values")
    require_within(digits(bit_count), max_digits, "the number of digits in all values together")


def require_cells(count: int) -> None:
    require_within(count, MAX_CELLS, "the number of cells")


def require_few(values: Iterator[object], *, spare: int = 0) -> None:
    """Count rows or values only up to the limit, so that too many are refused before parsing.

    `spare` of them may be something else, such as titles.
    """
    if next(islice(values, MAX_LENGTH + spare, None), None) is not None:
        require_room(MAX_LENGTH + 1, 0)


def require_small_law(p: Sequence[Fraction], steps: int) -> None:
    """P(τ = t) is an integer over unit**t, where the unit is the common denominator of p."""
    require_within(steps, MAX_STEPS, "the number of steps")
    if steps <= 0:
        return
    unit = 1
    for denominator in {value.denominator for value in p}:
        unit = math.lcm(unit, denominator)
        width = max(1, digits(unit.bit_length()))
        require_within(width, MAX_NUMBER_CHARACTERS, "the length of the common denominator")
        size = steps * steps * width
        require_within(size, MAX_LAW_DIGITS, "the size of the result, steps^2 * digits,")
        work = size * min(len(p), steps) * (1 + width // _WORD_DIGITS)
        require_within(work, MAX_LAW_WORK, "the work, about steps^2 * digits * min(d, steps),")
