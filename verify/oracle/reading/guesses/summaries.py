"""Whether the last rows of a table sum up the others, and so are no part of the data."""

import re
from collections.abc import Sequence
from statistics import median

from verify.oracle.reading.cells import is_count, is_number, number, total
from verify.oracle.reading.grid import Grid, Reading
from verify.oracle.reading.guesses.rounding import explained_by_rounding
from verify.oracle.reading.sources import Unreadable

_SUMMARY_NAME = (
    r"(?i)(?:(?:grand|sub|overall|weighted|column|row)[ _]?)?"
    r"(?:totals?|sums?|mean|average|avg|median|std|stdev|all|overall"
    r"|summe|gesamt|mittelwert|moyenne)"
    r"(?: p| value| of .{1,20}| ?\(.{0,20}\))?[:.]?"
)
_PLAINEST_NAMES = r"(?i)\b(?:totals?|sum|mean|average)\b"
MOST_SUMMARY_ROWS = 12
_MOST_ROWS_TO_AVERAGE = 1_000


def _is_summary_name(cell: str) -> bool:
    return re.fullmatch(_SUMMARY_NAME, cell) is not None


def _text_columns(grid: Grid) -> list[Sequence[str]]:
    columns = [grid.column(k) for k in range(grid.width)]
    return [grid.labels, *columns] if grid.labels else columns


def _summary_name(grid: Grid, row: int) -> str:
    """The row's cell with a summary's name, unless that column is simply full of such words."""
    for cells in _text_columns(grid):
        name = cells[row]
        if _is_summary_name(name) and not _is_summary_name(cells[0]) and cells.count(name) == 1:
            return name
    return ""


def _sums_up(cell: str, above: Sequence[str]) -> bool:
    """Whether the cell is the sum, the mean or the median of those above it."""
    if not all(map(is_number, above)):
        return False
    value, whole = number(cell), total(above)
    return (
        explained_by_rounding(value - whole, [cell, *above])
        or explained_by_rounding(value - whole / len(above), [cell])
        or value == median(map(number, above))
    )


def _has_summary_values(grid: Grid, row: int, data_rows: int) -> bool:
    """Whether each number in the row, apart from its own index, sums up its column's data."""
    columns = [grid.column(k) for k in range(grid.width)]
    columns = [cells for cells in columns if is_number(cells[row]) and not is_count(cells)]
    return bool(columns) and all(_sums_up(cells[row], cells[:data_rows]) for cells in columns)


def _is_computed(grid: Grid, row: int) -> bool:
    """Whether a spreadsheet computed each number in the row from its own column."""
    numbers = [(grid.lines[row], cell) for cell in grid.row(row) if is_number(cell)]
    return bool(numbers) and all(cell in grid.summary_cells for cell in numbers)


def without_summaries(grid: Grid, reading: Reading) -> Grid:
    """Leave out the last rows, and say so, if the evidence is strong.

    It is if a row has both a summary's name and a summary's values, or if its formulas show it.
    """
    if not grid.cells:
        return grid
    data_rows = grid.height
    while data_rows > max(1, grid.height - MOST_SUMMARY_ROWS) and (
        _summary_name(grid, data_rows - 1) or _is_computed(grid, data_rows - 1)
    ):
        data_rows -= 1
    last_rows = range(data_rows, grid.height)
    if not last_rows or not all(
        _is_computed(grid, row) or _has_summary_values(grid, row, data_rows) for row in last_rows
    ):
        return grid
    for row in last_rows:
        name = _summary_name(grid, row)
        called = repr(name) if name else f"in line {grid.lines[row]}"
        reading.ignored.append(f"the {grid.row_word} {called}, which sums up the others")
    return grid.first_rows(data_rows)


def without_totals(matrix: Grid, reading: Reading) -> Grid:
    """Leave out a last column that is named as a total and holds each row's sum, and such a row."""
    last = matrix.width - 1
    if last > 1 and _is_summary_name(name := matrix.name(last)):
        rows = enumerate(map(matrix.row, range(min(last, matrix.height))))
        # A row with a damaged cell says nothing here, and is refused later, by that cell.
        whole_rows = ((k, row) for k, row in rows if all(map(is_number, row)))
        wrong = next((k for k, row in whole_rows if not _sums_up(row[last], row[:last])), None)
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


def consider_summaries(grid: Grid, place: int, reading: Reading, *, insist: str | None) -> None:
    """Weigh the weaker evidence about the rows that `without_summaries` has kept.

    A last row that is plainly labelled Total or Mean, to the left of the values in the column
    `place`, may be a weighted one. It is refused, with the way to `insist`; None means that the
    user has insisted. Any other sign of a summary gets a note.
    """
    if grid.height < 2 or not grid.cells:
        return
    last = grid.height - 1
    name = _summary_name(grid, last)
    is_label = name in [*grid.labels[last:], *grid.row(last)[:place]]
    if insist is not None and is_label and re.search(_PLAINEST_NAMES, name):
        raise Unreadable(
            grid.lines[last],
            f"{name!r} seems to mark a summary {grid.row_word}, though its values are not the sum "
            f"or the mean of the others. Remove it, or if it is data, {insist}",
        )
    labels = grid.labels or (grid.column(0) if place else ())
    name = name or next(filter(re.compile(_SUMMARY_NAME).fullmatch, labels), "")
    if name:
        reading.doubts.append(f"the {grid.row_word} {name!r} was read, but it may be a summary")
    elif not grid.turned and _last_is_the_mean(grid, place):
        reading.doubts.append("the last row was read, but it is the mean of the others")
    elif len(labels) > 2 and not labels[last] and all(labels[:last]):
        reading.doubts.append("the last row was read, but it has no label and may be a total")
