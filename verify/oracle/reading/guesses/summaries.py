"""Whether the last rows of a table sum up the others, and so are no part of the data."""

import re

from verify.oracle.reading.cells import is_count, is_number, is_value, number, total
from verify.oracle.reading.grid import Grid, Reading
from verify.oracle.reading.guesses.rounding import explained_by_rounding
from verify.oracle.reading.guesses.statistics import is_statistic, kind_of_statistic
from verify.oracle.reading.sources import Unreadable

_PLAINEST_NAMES = r"(?i)\b(?:totals?|sum|mean|average)\b"
MOST_SUMMARY_ROWS = 12
_MOST_ROWS_TO_AVERAGE = 1_000


def _summary_name(grid: Grid, row: int) -> str:
    """The row's cell with a statistic's name, unless that column is simply full of such words."""
    columns = [grid.column(k) for k, cell in enumerate(grid.row(row)) if kind_of_statistic(cell)]
    for cells in [grid.labels, *columns] if grid.labels else columns:
        name, first = cells[row], cells[0]
        is_usual = kind_of_statistic(first) == "centre" or first.endswith("%")
        if kind_of_statistic(name) and not is_usual and cells.count(name) == 1:
            return name
    return ""


def _has_summary_values(grid: Grid, row: int, data_rows: int) -> bool:
    """Whether each number in the row, apart from its own index, is the statistic that it names."""
    name = _summary_name(grid, row)
    if not name:
        return False
    columns = [grid.column(k) for k in range(grid.width)]
    columns = [cells for cells in columns if is_number(cells[row]) and not is_count(cells)]
    return bool(columns) and all(
        is_statistic(name, cells[row], cells[:data_rows]) for cells in columns
    )


def _is_computed(grid: Grid, row: int) -> bool:
    """Whether a spreadsheet computed each number in the row from its own column."""
    numbers = [(grid.lines[row], cell) for cell in grid.row(row) if is_value(cell)]
    return bool(numbers) and all(cell in grid.summary_cells for cell in numbers)


def _starts_the_summaries(grid: Grid, start: int) -> bool:
    """Whether formulas, or a value that fits its name, prove that this row sums up those above.

    A minimum or a maximum may be a row that repeats a value, so it needs a second proven row.
    """

    def is_proven(row: int) -> bool:
        return _is_computed(grid, row) or _has_summary_values(grid, row, start)

    if kind_of_statistic(_summary_name(grid, start)) != "extreme" or _is_computed(grid, start):
        return is_proven(start)
    return is_proven(start) and any(map(is_proven, range(start + 1, grid.height)))


def without_summaries(grid: Grid, reading: Reading) -> Grid:
    """Leave out the last rows with statistics' names or formulas, from the first proven one on."""
    if not grid.cells:
        return grid
    first = grid.height
    while first > max(1, grid.height - MOST_SUMMARY_ROWS) and (
        _summary_name(grid, first - 1) or _is_computed(grid, first - 1)
    ):
        first -= 1
    start = next((k for k in range(first, grid.height) if _starts_the_summaries(grid, k)), None)
    if start is None:
        return grid
    for row in range(start, grid.height):
        name = _summary_name(grid, row)
        called = repr(name) if name else f"in line {grid.lines[row]}"
        reading.ignored.append(f"the {grid.row_word} {called}, which sums up the others")
    return grid.first_rows(start)


def without_totals(matrix: Grid, reading: Reading) -> Grid:
    """Leave out a last column that is named as a total and holds each row's sum, and such a row."""
    last = matrix.width - 1
    if last > 1 and kind_of_statistic(name := matrix.name(last)) == "centre":
        rows = enumerate(map(matrix.row, range(min(last, matrix.height))))
        # A row with a damaged cell says nothing here, and is refused later, by that cell.
        whole_rows = ((k, row) for k, row in rows if all(map(is_number, row)))
        wrong = next(
            (k for k, row in whole_rows if not is_statistic(name, row[-1], row[:-1])), None
        )
        if wrong is None:
            reading.ignored.append(f"the column {name!r}, which sums up the others")
            matrix = matrix.without_column(last)
        elif matrix.height == last:
            raise matrix.fault(wrong, "state", f"the cell under {name!r} is not the row's sum")
    return without_summaries(matrix, reading) if matrix.height > matrix.width else matrix


def _last_is_the_mean(grid: Grid, place: int) -> bool:
    """Whether a column ends in the mean of its other values, and that is unlikely to be chance.

    It is if the values differ, and the last has more digits than they have or follows a gap.
    """
    cells = grid.column(place)
    if not 2 < len(cells) <= _MOST_ROWS_TO_AVERAGE:
        return False
    others, last = cells[:-1], cells[-1]
    gaps = [k for k in range(1, grid.height) if grid.lines[k] - grid.lines[k - 1] > 1]
    stands_out = gaps == [grid.height - 1] or len(last) > max(map(len, others))
    if not stands_out or len(set(others)) == 1:
        return False
    try:
        return explained_by_rounding(number(last) - total(others) / len(others), [last])
    except ValueError:
        # A cell that is no number is refused, with its place, when the column is read.
        return False


def _is_subtotal(grid: Grid, row: int) -> bool:
    """Whether the row sums up two or more rows above it, and has more below it."""
    return 1 < row < grid.height - 1 and _has_summary_values(grid, row, row)


def consider_summaries(grid: Grid, place: int, reading: Reading, *, insist: str | None) -> None:
    """Weigh the weaker evidence about the rows that `without_summaries` has kept.

    Two kinds of row are refused, with the way to `insist`; None means that the user has insisted.
    One is a last row that is plainly labelled Total or Mean, to the left of the values in the
    column `place`: it may be a weighted one. The other is a subtotal, with more rows below it.
    Any other sign of a summary gets a note.
    """
    if grid.height < 2 or not grid.cells:
        return
    last = grid.height - 1
    labels = grid.labels or (grid.column(0) if place else ())
    name, mend = _summary_name(grid, last), f"Remove it, or if it is data, {insist}"
    is_label = name in [*grid.labels[last:], *grid.row(last)[:place]]
    totals = (k for k, label in enumerate(labels) if kind_of_statistic(label) == "centre")
    first_total = next(totals, None)
    if insist is not None and first_total is not None and _is_subtotal(grid, first_total):
        cause = f"{labels[first_total]!r} sums up the {grid.row_word}s before it, but more follow"
        raise Unreadable(grid.lines[first_total], f"{cause}. {mend}")
    if insist is not None and is_label and re.search(_PLAINEST_NAMES, name):
        raise Unreadable(
            grid.lines[last],
            f"{name!r} seems to mark a summary {grid.row_word}, though its values are not the sum "
            f"or the mean of the others. {mend}",
        )
    # "Max" and "N" are common labels, so they count only with a value that fits.
    is_telling = kind_of_statistic(name) in ("centre", "deviation", "error", "variance")
    if is_telling or first_total is not None or _has_summary_values(grid, last, last):
        name = name if first_total is None else labels[first_total]
        reading.doubts.append(f"the {grid.row_word} {name!r} was read, but it may be a summary")
    elif not grid.turned and _last_is_the_mean(grid, place):
        reading.doubts.append("the last row was read, but it is the mean of the others")
    elif len(labels) > 2 and not labels[last] and all(labels[:last]):
        reading.doubts.append("the last row was read, but it has no label and may be a total")
