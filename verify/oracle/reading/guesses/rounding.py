"""Whether rounding, by a printer or by floating point, explains why a sum is a little off."""

from collections.abc import Sequence
from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache

from verify.oracle.reading.cells import number, total

FLOAT_NOISE = Fraction(1, 2**21)
"""The relative error that a few operations in float32 can leave: eight of its roundings."""
ROUGHLY = Fraction(1, 50)
"""How far a sum may be off, where it only chooses a message."""

_FLOAT32_DIGITS = 6
_FLOAT32_STEP = Fraction(1, 2**23)
_FEWEST_DIGITS = 2


@lru_cache(maxsize=4096)
def _last_place_and_length(cell: str) -> tuple[int, int]:
    """The power of ten of a decimal's last digit, and the number of its significant digits.

    Both 0.667000 and 6.670000000000000373e-01 count as 0.667: their other digits only pad it, or
    spell out a binary float.
    """
    written = Decimal(cell.replace(",", ".").rstrip("% "))
    written = written.normalize(Context(prec=len(cell)))
    if len(written.as_tuple().digits) > _FLOAT32_DIGITS + 1:
        short = written.normalize(Context(prec=_FLOAT32_DIGITS))
        if abs(Fraction(short) / Fraction(written) - 1) <= _FLOAT32_STEP:
            written = short
    _, digits, last_place = written.as_tuple()
    return int(last_place) - (2 if cell.endswith("%") else 0), len(digits)


def explained_by_rounding(excess: Fraction, cells: Sequence[str]) -> bool:
    """Whether rounding these numbers can have moved their sum that far.

    Whole numbers and fractions are exact. A decimal may carry the noise of a float, and may have
    been rounded for printing. Printers drop trailing zeros, so each decimal counts with the places
    of the finest or the significant digits of the longest, whichever is coarser, and with at least
    two of either.
    """
    if not excess:
        return True
    inexact = [cell for cell in cells if "/" not in cell and number(cell).denominator > 1]
    if not inexact:
        return False
    noise = FLOAT_NOISE * max(abs(number(cell)) for cell in cells)
    if abs(excess) <= noise:
        return True
    decimals = list(map(_last_place_and_length, inexact))
    finest = min(-_FEWEST_DIGITS, *(last_place for last_place, _ in decimals))
    longest = max(_FEWEST_DIGITS, *(length for _, length in decimals))
    rounded_at = [max(finest, last_place + length - longest) for last_place, length in decimals]
    printing = sum(Fraction(10) ** place for place in rounded_at) / 2
    shows_noise = longest >= _FLOAT32_DIGITS
    return abs(excess) < (printing + noise if shows_noise else printing)


@lru_cache(maxsize=4096)
def add_up_to(due: int, *cells: str) -> bool:
    """Whether the numbers have that sum, but for rounding."""
    return explained_by_rounding(total(cells) - due, cells)


def is_float_noise(stay: Fraction) -> bool:
    """1 - 0.9 - 0.1 is below 0 in floating point."""
    return -FLOAT_NOISE <= stay < 0
