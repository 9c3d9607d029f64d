"""Whether a comma between digits is a decimal comma."""

import re
from collections.abc import Iterable

from verify.oracle.reading.cells import PAIR
from verify.oracle.reading.grid import Grid, Reading, grid_of
from verify.oracle.reading.sources import Unreadable
from verify.rationals import abridge


def has_decimal_commas(
    reading: Reading, text: str, first_line: int, *, headed: bool = False
) -> bool:
    """Whether each `PAIR` in a list, such as 0,17, is one number.

    It is, if something else parts the values, or if a name above (`headed`) makes them a column.
    It is not, if the text has several rows and commas part decimals elsewhere. It is unclear
    alone, among decimal points, and in a list with commas if both its halves could be values.
    """
    pair = re.search(PAIR, text) if "," in text else None
    if not pair:
        return False
    has_rows = re.search(r"[;\n]", text.strip().removesuffix(";"))
    if has_rows and re.search(r"[./]\d++,\d|\d,\d*+[./]", text):
        return False
    # Of two probabilities, the first must be 0 and the second 0 or a percentage.
    two_values = PAIR if reading.weights else rf"(?=0,(?:0\b|\d++%)){PAIR}"
    if re.search(r"\.\d|\d\.", text):
        where = " among numbers with decimal points"
    elif re.search(r",\s++\S", text) and (unclear := re.search(two_values, text)):
        pair, where = unclear, " in a list with commas"
    elif pair[0] == text.strip(" \t\n,;") and not headed:
        where = ""
    else:
        return True
    raise Unreadable(
        first_line + text.count("\n", 0, pair.start()) if first_line else 0,
        f"{abridge(pair[0])!r} is ambiguous{where}: write "
        f"{abridge(pair[0].replace(',', '.'))!r} for one number with a decimal comma, or "
        f"{abridge(pair[0].replace(',', ', '))!r} for two",
    )


def as_two_by_two(grid: Grid) -> Grid:
    """For a chain, the lines -5,5 and 0,0 are a matrix: a bare column of two is no chain."""
    is_two_pairs = grid.width == 1 and grid.height == 2 and all("," in c for c in grid.cells)
    if grid.header or not is_two_pairs:
        return grid
    return grid_of(zip(grid.lines, (cell.split(",") for cell in grid.cells), strict=True))


def refuse_thousands(cells: Iterable[str]) -> None:
    """The rate 1,500 may be 1500, unless another rate shows that commas are decimal commas."""
    with_commas = [cell for cell in set(cells) if "," in cell]
    if with_commas and all(re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", cell) for cell in with_commas):
        raise ValueError(
            f"{min(with_commas)!r} is ambiguous: write it with a point, or with no comma"
        )
