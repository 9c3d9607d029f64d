"""Which cells label the rows, and whether those labels are the positions on the line."""

import re
from collections.abc import Sequence
from itertools import pairwise

from verify.oracle.reading.cells import integers, is_count, is_name, numbering
from verify.oracle.reading.grid import Grid, Reading
from verify.oracle.reading.sources import Unreadable

SURE_POSITION_NAMES = ("position", "pos")
POSITION_NAMES = (
    *SURE_POSITION_NAMES,
    "state",
    "i",
    "index",
    "level",
    "site",
    "node",
    "step",
    "row",
)

_SAMPLE_ROWS = 100
_MOST_SIDEWAYS_ROWS = 4


def under_a_name(grid: Grid, name: str, line: int = 0) -> Grid | None:
    """One name above the values heads them if they are one column or one row, and else is a title.

    The column may have an index beside it.
    """
    if grid.header or not grid.cells:
        return None
    if grid.width == 1:
        return grid._replace(header=[name], header_line=line)
    if grid.width == 2 and grid.height > 1 and is_count(grid.column(0)):
        return grid._replace(header=["", name], header_line=line, is_array=False)
    if grid.height == 1 and not is_name(grid.cells[0]):
        return grid._replace(labels=[name])
    return None


def _position_name(name: str) -> str:
    """The name in lower case, and "Position #" or "position (mm)" as "position"."""
    return re.sub(r"(?<=^position)[\W_].*", "", name.casefold())


def _may_count(grid: Grid) -> bool:
    """Whether a first row or column of 0, 1, ... is a count. A 2 by 2 matrix may start so too."""
    could_be_two_by_two_matrix = grid.width == grid.height == 2
    return grid.height > 1 and not could_be_two_by_two_matrix


def _with_numbered_header(grid: Grid) -> Grid:
    """pandas heads unnamed columns with their numbers."""
    if grid.header or not _may_count(grid) or not is_count(grid.row(0)):
        return grid
    return grid.with_header()


def _lies_on_its_side(grid: Grid, reading: Reading) -> bool:
    """It does if a wanted name starts a row and heads no column. In a tall table that is chance."""
    is_tall = grid.height > max(grid.width, _MOST_SIDEWAYS_ROWS)
    is_labelled_column = bool(grid.header) and grid.width == 2
    if is_tall or is_labelled_column or any(map(reading.wants, grid.header)):
        return False
    return any(map(reading.wants, grid.column(0)))


def _position_column(grid: Grid, reading: Reading) -> int | None:
    """The column that has a name for positions, and numbers under it."""
    names = list(map(_position_name, grid.header))
    for k in (names.index(name) for name in POSITION_NAMES if name in names):
        filled = [cell for cell in grid.column(k)[:_SAMPLE_ROWS] if cell]
        if not reading.wants(grid.header[k]) and numbering(filled):
            return k
    return None


def _first_column_is_labels(grid: Grid, reading: Reading) -> bool:
    """It is if it holds words or a count, has no name, or repeats the header, as in a matrix.

    In two columns without a header, whole numbers above 1 show it too: they are no probabilities.
    """
    first = grid.column(0)
    if grid.header:
        if reading.wants(grid.header[0]):
            return False
        repeats_header = sorted(first[: grid.width]) == sorted(grid.header[1:])
        if all(first) and (not grid.header[0] or repeats_header):
            return True
    elif grid.width == 2 and grid.height > 2 and max(integers(first), default=0) > 1:
        return True
    return all(map(is_name, first)) or (is_count(first) and _may_count(grid))


def labelled(grid: Grid, reading: Reading) -> Grid:
    """The grid with the labels of its rows set apart. A table that lies on its side is stood up."""
    if grid.width < 2 or not grid.height or grid.labels or grid.is_array:
        return grid
    grid = _with_numbered_header(grid)
    if _lies_on_its_side(grid, reading):
        grid = grid.with_labels(0).transposed()
        if grid.labels or grid.width < 2:
            return grid
    place = _position_column(grid, reading)
    if grid.width == grid.height + 1 and set(grid.column(grid.width - 1)) == {*grid.header[:-1]}:
        place = grid.width - 1  # a matrix with the names of its rows on the right
    if place is not None:
        return grid.with_labels(place)
    return grid.with_labels(0) if _first_column_is_labels(grid, reading) else grid


def is_run(numbers: Sequence[int]) -> bool:
    """Whether these could be the positions of a line, in some order."""
    return len(numbers) > 1 and max(numbers) - min(numbers) + 1 == len(numbers)


def first_descent(numbers: Sequence[int]) -> int | None:
    """The place of the first number that is not above the one before it."""
    return next((k for k, (a, b) in enumerate(pairwise(numbers), 1) if b <= a), None)


def _first_gap(numbers: Sequence[int], step: int) -> int | None:
    """The place of the first number that is not `step` above the one before it."""
    return next((k for k, (a, b) in enumerate(pairwise(numbers), 1) if b - a != step), None)


def _out_of_order(numbers: Sequence[int], row: int) -> str:
    return f"the positions are out of order: {numbers[row]} comes after {numbers[row - 1]}"


def _fault_in_labels(grid: Grid, row: int, cause: str) -> Unreadable:
    under = f"under {grid.label_name!r}, " if grid.label_name else ""
    return Unreadable(grid.lines[row], under + cause)


def _are_named_positions(grid: Grid, numbers: Sequence[int]) -> bool:
    """They are under "position", and as p1, p2, ... An index without a name is no position.

    Under a name such as "site", numbers that repeat, or are all above 1, are codes.
    """
    name = _position_name(grid.label_name)
    if name in SURE_POSITION_NAMES:
        return True
    is_named = name in POSITION_NAMES or re.fullmatch(r"p_?\d++", grid.labels[0]) is not None
    return is_named and min(numbers) <= 1 and len(set(numbers)) == len(numbers)


def consider_positions(grid: Grid, reading: Reading, *, insist: str | None) -> None:
    """The order of the rows is the order on the line, and their labels may speak against that.

    Named positions that are shuffled or repeated are refused, with the way to `insist`; None means
    that the user has insisted. A gap gets a note, and so do other numbers that are out of step.
    """
    labels = grid.labels or (grid.column(0) if grid.width > 1 else ())
    name, numbers = _position_name(grid.label_name), numbering(labels)
    if insist is not None and name in POSITION_NAMES and not all(labels):
        raise Unreadable(
            grid.lines[labels.index("")],
            f"this row has no position. Give it one, or to take the rows as they stand, {insist}",
        )
    if name in (*SURE_POSITION_NAMES, "state") and labels[0] == "0":
        reading.doubts.append(
            f"{grid.label_name} 0 was read as p_1: the walk's own 0 reflects, and has no p"
        )
    # Numbers that rise evenly, such as 10, 20, 30, leave nothing out.
    if len(numbers) < 2 or not _first_gap(numbers, max(numbers[1] - numbers[0], 1)):
        return
    descent = first_descent(numbers)
    are_positions = bool(grid.labels) and _are_named_positions(grid, numbers)
    # Whatever its name, a count in the order 1, 10, 11, 2 was sorted as text.
    is_sorted_as_text = is_run(numbers) and all(a < b for a, b in pairwise(labels))
    if descent and (are_positions or is_sorted_as_text) and insist is not None:
        mend = f"Sort them by number, or to take them as they stand, {insist}"
        raise _fault_in_labels(grid, descent, f"{_out_of_order(numbers, descent)}. {mend}")
    is_index = bool(grid.labels) and not grid.label_name
    if are_positions or is_index or is_run(numbers):
        how = "are in another order" if descent else "have a gap"
        reading.doubts.append(f"the rows were taken as they stand, although their numbers {how}")


def require_states_in_order(grid: Grid, reading: Reading) -> None:
    """Numbered states of a chain are never mere codes, so they must rise evenly."""
    if _position_name(grid.label_name) in POSITION_NAMES and not all(grid.labels):
        raise Unreadable(grid.lines[grid.labels.index("")], "this row has no position")
    numbers = numbering(grid.labels)
    mend = "Sort and complete the states, or to take the rows as they stand, remove their numbers"
    if row := first_descent(numbers):
        raise _fault_in_labels(grid, row, f"{_out_of_order(numbers, row)}. {mend}")
    # Two numbers cannot show that they rise evenly.
    step = min(b - a for a, b in pairwise(numbers)) if len(numbers) > 2 else 1
    if row := _first_gap(numbers, step):
        raise _fault_in_labels(grid, row, f"position {numbers[row - 1] + step} is missing. {mend}")
    if step > 1:
        reading.doubts.append(f"the states rise by {step}, and were taken to be neighbours")
