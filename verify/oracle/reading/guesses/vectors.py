"""Which column of a grid is p, or whether the grid holds a matrix or another walk."""

import re
from collections.abc import Sequence

from verify.oracle.presentation import listed
from verify.oracle.reading.cells import (
    integers,
    is_count,
    is_name,
    is_number,
    is_value,
    number,
    numbering,
)
from verify.oracle.reading.grid import Grid, Reading, grid_of
from verify.oracle.reading.guesses.chains import (
    DOWN_NAMES,
    STAY_NAMES,
    UP_NAMES,
    says,
    triplet_columns,
)
from verify.oracle.reading.guesses.rounding import add_up_to
from verify.oracle.reading.sources import Unreadable
from verify.rationals import abridge

PASSAGE = "pendulum-oracle passage"

_MAY_MEAN_FORWARD = ("q", "right", "odds", "win", "pass", "advance")
_COORDINATE = r"(?i)[xyz]|(?:p|x|pos|position|col|column|coord)[ _]?\d++"


def _rows_add_up_to(due: int, grid: Grid) -> bool:
    is_square = 1 < grid.height == grid.width
    if not is_square or not all(map(is_number, grid.cells)):
        return False
    return all(add_up_to(due, *grid.row(k)) for k in range(grid.height))


def _is_matrix_of_a_chain(grid: Grid) -> bool:
    """A square whose rows or columns add up to 1, or to 0 with a negative entry."""
    if grid.height != grid.width:
        return False
    dues = (1, 0) if any(cell.startswith("-") for cell in grid.cells) else (1,)
    return any(_rows_add_up_to(due, way) for due in dues for way in (grid, grid.transposed()))


def _not_a_vector(grid: Grid, mend: str) -> Unreadable:
    if grid.width == grid.height:
        mend = f"For a transition matrix, use {PASSAGE} --file. {mend}"
    return Unreadable(grid.lines[1], f"this is a matrix of {grid.shape}, not a vector. {mend}")


def as_column(grid: Grid, reading: Reading) -> Grid:
    """One row stands for a column, unless the header says that its cells differ in kind.

    Lines in one pair of brackets are one list, unless they form the matrix of a chain.
    """
    if grid.may_be_wrapped and grid.width > 1 and not _is_matrix_of_a_chain(grid):
        reading.doubts.append(
            f"the {grid.height:,} lines were read as one list that was wrapped, not as a matrix"
        )
        return grid_of([(0, grid.cells)]).transposed()
    if grid.height == 1 and grid.width != 1 and (not grid.header or numbering(grid.header)):
        return grid.transposed()
    return grid


def refuse_sparse_matrix(grid: Grid) -> None:
    """From, to and weight show one if some state is left twice. Else a row may be a position."""
    columns = triplet_columns(grid)
    if not columns:
        return
    sources, targets = (set(grid.column(k)) for k in columns[:2])
    if grid.state_count or (len(sources) < grid.height and sources & targets):
        cause = f"this is a sparse matrix, not a vector: use {PASSAGE} --file"
        raise Unreadable(grid.header_line, f"{cause}, or choose a column with --column NAME")


def refuse_labelled_matrix(grid: Grid) -> None:
    """The same names on the rows and on the columns show one."""
    if grid.width > 1 and grid.header and list(grid.header) == list(grid.labels):
        raise _not_a_vector(grid, "To read one column, say --column NAME")


def _columns_with_values(grid: Grid) -> list[int]:
    """Without a header, a damaged value counts too, so that it is refused and not passed over."""

    def holds_values(cells: Sequence[str]) -> bool:
        if grid.header:
            return any(map(is_value, cells))
        return not all(map(is_name, cells))

    places = [k for k in range(grid.width) if grid.width == 1 or holds_values(grid.column(k))]
    starts_with_index = not grid.name(0) and is_count(grid.column(0))
    return places[1:] if starts_with_index and len(places) > 1 else places


def _several_columns(grid: Grid, places: list[int]) -> Unreadable:
    if not grid.header:
        for place in places:
            grid.values(place, what="position")  # a stray sign is a likelier cause than a matrix
        return _not_a_vector(
            grid,
            "If these are several candidate columns, keep only one, or name it p in a header; "
            "if it is one list, put one pair of [ ] around it, and commas between all its values",
        )
    cause = (
        "no column is named p, and there are several candidate columns "
        f"({listed([grid.header[k] for k in places])}): choose one with --column NAME"
    )
    if grid.width == grid.height or any(says(name, UP_NAMES) for name in grid.header):
        cause += f". For a transition matrix or steps up and down, use {PASSAGE}"
    return Unreadable(grid.header_line, cause)


def _names_a_step_forward(name: str) -> bool:
    return says(name, (*UP_NAMES, "success")) and not says(name, DOWN_NAMES)


def implied_column(grid: Grid, reading: Reading) -> int:
    """Where no column is named p, it is the only one with numbers, unless its name objects."""
    places = _columns_with_values(grid)
    if not places:
        raise Unreadable(grid.header_line, f"there are no numbers in the {grid.shape}")
    if len(places) > 1:
        raise _several_columns(grid, places)
    (place,) = places
    name = grid.name(place)
    if not name:
        raise Unreadable(grid.header_line, "the cell above the numbers is empty: name the column p")
    insist = f"or to read it as it stands, say --column {abridge(name)!r}"
    # Rates such as 1, 2, 3 under "up" look like a count, and so have become the labels.
    for text in (name, grid.label_name) if integers(grid.labels) else (name,):
        if _names_a_step_forward(text):
            cause = f"{abridge(text)!r} names a step forward, but p is the step back"
            raise Unreadable(grid.header_line, f"{cause}: use {PASSAGE}, {insist}")
    says_percent = re.search("(?i)%|per ?cent", name)
    if says_percent and not all(cell.endswith("%") for cell in grid.column(place)):
        cause = f"{abridge(name)!r} says percent: write % after each value too"
        raise Unreadable(grid.header_line, f"{cause}, {insist}")
    for text in (name, reading.variable):
        if _names_a_step_forward(text) or says(text, _MAY_MEAN_FORWARD):
            reading.doubts.append(
                f"{abridge(text)!r} was read as p, the probability of a step back; for steps "
                f"forward, use {PASSAGE}"
            )
    return place


def _consider_outcome(grid: Grid, place: int, other: int, reading: Reading) -> None:
    """A column q should be 1 - p, and a column stay 0. Else the walk may stay put."""
    name, pairs = grid.header[other], list(zip(grid.column(place), grid.column(other), strict=True))
    is_q = name.casefold() == "q"

    def is_as_due(p: str, cell: str) -> bool:
        return is_number(cell) and (add_up_to(1, p, cell) if is_q else not number(cell))

    def is_possible(p: str, cell: str) -> bool:
        return is_number(cell) and (0 <= number(cell) <= 1 - number(p) or add_up_to(1, p, cell))

    row = next((k for k, pair in enumerate(pairs) if not is_as_due(*pair)), None)
    if row is None and is_q:  # many books call the step forward p, and the step back q
        reading.doubts.append(
            "p was read as the step back, and q was ignored; if q is the step back, "
            "--column q reads it"
        )
    if row is None:
        return
    if all(is_possible(*pair) for pair in pairs):
        cause = "p + q is not 1" if is_q else f"the column {name!r} is not 0"
        raise grid.fault(
            row,
            "position",
            f"{cause}. For a walk that may stay put, use {PASSAGE} with the columns named up and "
            "down; to read p alone, say --column p",
        )
    reading.doubts.append(f"{name!r} was ignored, since it is no probability that fits with p")


def consider_other_walks(grid: Grid, place: int, reading: Reading) -> None:
    """The columns beside p may show that it means something else than here.

    They do if they hold other outcomes of a step, or if they complete a matrix.
    """
    outcomes = [
        k
        for k, name in enumerate(grid.header)
        if name.casefold() in ("q", *STAY_NAMES) and any(map(is_number, grid.column(k)))
    ]
    for other in outcomes:
        _consider_outcome(grid, place, other, reading)
    if not outcomes and _rows_add_up_to(1, grid):
        if grid.width > 2:
            raise _not_a_vector(grid, "To read p alone, say --column p")
        reading.doubts.append(f"both rows add up to 1; if this is a matrix, use {PASSAGE}")


def _are_coordinates(names: Sequence[str]) -> bool:
    return bool(names) and all(re.fullmatch(_COORDINATE, name) for name in names)


def with_a_vertex_in_each_row(grid: Grid, reading: Reading) -> Grid:
    """The members of an object may be vertices or coordinates. Names such as p1 or x show which.

    Members that are only numbered are coordinates, as pandas writes them, but that is a doubt.
    """
    if not grid.columns_are_keys or _are_coordinates(grid.header):
        return grid
    if _are_coordinates(grid.labels):
        return grid.transposed()
    if not integers(grid.header):
        raise ValueError(
            f"the members {listed(grid.header)} could be vertices or coordinates: give a list of "
            "the vertices, as in [[0.5, 0.5], [0.75, 0.75]], or name the coordinates p1, p2, ..."
        )
    reading.doubts.append("each member was read as one coordinate of all vertices, not as a vertex")
    return grid


def without_columns_of_words(grid: Grid, reading: Reading) -> Grid:
    """Beside vertices, a column of words holds remarks, unless it is named as a coordinate."""
    for k, name in reversed(list(enumerate(grid.header))):
        if grid.width > 1 and all(map(is_name, grid.column(k))) and not _are_coordinates([name]):
            reading.ignore("column", [name])
            grid = grid.without_column(k)
    return grid


def consider_first_line(grid: Grid, place: int, reading: Reading) -> None:
    """A line that could be a value is never taken for a header, nor one of words for names."""
    if not grid.header and not grid.turned and grid.height > 1 and grid.cells[0] == "0":
        reading.doubts.append(
            "the first line, 0, was read as a value, but it may be a header: pandas writes 0 above "
            "a column without a name"
        )
    if values := [name for name in grid.header if is_number(name) and not integers([name])]:
        reading.doubts.append(f"{listed(values)} was read as a name, but it may be a value")
    title = grid.name(place)
    if grid.turned and grid.height > 1 and (len(title.split()) == grid.height or "  " in title):
        reading.doubts.append(
            "the line above the values was read as a title, but it may name each of them"
        )
