"""What the commands on the paper's walk take from a grid: a vector p, or vertices."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache

from verify.oracle import limits
from verify.oracle.reading.cells import (
    Unreadable,
    explained_by_rounding,
    is_count,
    is_name,
    is_number,
    listed,
    number,
    numbering,
)
from verify.oracle.reading.grid import (
    Grid,
    Reading,
    descent,
    grid_of,
    is_run,
    refuse_summaries,
    require_positions,
)
from verify.oracle.reading.sources import file_grid, typed_grid
from verify.rationals import abridge

UP_NAMES = ("up", "birth", "forward", "lambda", "λ")
DOWN_NAMES = ("down", "death", "back", "backward", "mu", "μ")
STAY_NAMES = ("stay", "hold")

NOTHING = "there are no numbers"
_PASSAGE = "pendulum-oracle passage"
# The days from 1900 to the years 1954 and 2064.
_DATE_SERIALS = range(20_000, 60_000)


@lru_cache(maxsize=4096)
def _add_up_to_one(*cells: str) -> bool:
    excess = sum((number(cell)[0] for cell in cells), Fraction(-1))
    return not excess or explained_by_rounding(excess, cells)


def _is_transition_matrix(grid: Grid) -> bool:
    return (
        1 < grid.height == grid.width
        and all(map(is_number, grid.cells))
        and all(_add_up_to_one(*grid.row(k)) for k in range(grid.height))
    )


def as_column(grid: Grid, reading: Reading) -> Grid:
    """A single row stands for a column, unless the header says that its cells differ in kind."""
    if grid.may_be_wrapped and not any(map(_is_transition_matrix, (grid, grid.transposed()))):
        reading.doubts.append(
            f"the {grid.height:,} lines were read as one list that numpy has wrapped, not a matrix"
        )
        return grid_of([(0, grid.cells)]).transposed()
    if grid.height == 1 and grid.width != 1 and (not grid.header or numbering(grid.header)):
        return grid.transposed()
    return grid


def _matrix(grid: Grid) -> Unreadable:
    return Unreadable(
        grid.lines[1],
        f"this is a matrix of {grid.shape}, not a vector. For a transition matrix, use "
        f"{_PASSAGE} --file. If these are several candidate columns, add a header that names one "
        "of them p; if it is one list, put [ ] around it and commas between all its values",
    )


def _says(name: str, words: Sequence[str]) -> bool:
    return any(word in words for word in re.split(r"[\W_]", name.casefold()))


def _implied_column(grid: Grid) -> int:
    """The only column with numbers. Without a header, a damaged value counts as a number."""

    def holds_values(cells: Sequence[str]) -> bool:
        return any(is_number(cell) or not (grid.header or is_name(cell)) for cell in cells)

    places = [k for k in range(grid.width) if grid.width == 1 or holds_values(grid.column(k))]
    if len(places) > 1 and not grid.name(0) and is_count(grid.column(0)):
        del places[0]  # an index, beside a better column of labels
    if not places:
        raise Unreadable(grid.header_line, f"{NOTHING} in the {grid.shape}")
    if len(places) > 1 and not grid.header:
        for place in places:
            grid.values(place, what="position")  # a stray sign is a likelier cause than a matrix
        raise _matrix(grid)
    if len(places) > 1:
        is_chain = grid.width == grid.height or any(_says(n, UP_NAMES) for n in grid.header)
        raise Unreadable(
            grid.header_line,
            "no column is named p, and there are several candidate columns "
            f"({listed([grid.header[k] for k in places])}): choose one with --column NAME"
            + f". For a transition matrix or steps up and down, use {_PASSAGE}"
            * is_chain,
        )
    (place,) = places
    name = grid.name(place)
    if not name:
        raise Unreadable(grid.header_line, "the cell above the numbers is empty: name the column p")
    if forward := [text for text in (name, grid.label_name) if _says(text, UP_NAMES)]:
        raise Unreadable(
            grid.header_line,
            f"{forward[0]!r} names a step forward, but p is the step back: use {_PASSAGE}",
        )
    if re.search("(?i)%|per ?cent", name) and not all(
        cell.endswith("%") for cell in grid.column(place)
    ):
        raise Unreadable(
            grid.header_line, f"{abridge(name)!r} says percent: write % after each value too"
        )
    return place


def _consider_other_walks(grid: Grid, place: int, reading: Reading) -> None:
    """The columns beside p may show that it means something else than here."""
    others = {
        name.casefold(): grid.column(k)
        for k, name in enumerate(grid.header)
        if k != place and all(map(is_number, grid.column(k)))
    }
    mend = (
        f"For a walk that may stay put, use {_PASSAGE} with the columns named up and down; "
        "to read p alone, say --column p"
    )
    for name in STAY_NAMES:
        if any(number(cell)[0] for cell in others.get(name, ())):
            raise Unreadable(grid.header_line, f"the column {name!r} is not 0. {mend}")
    if "q" in others:
        for k, pair in enumerate(zip(grid.column(place), others["q"], strict=True)):
            if not _add_up_to_one(*pair):
                raise grid.fault(k, "position", f"p + q is not 1. {mend}")
        # Many books call the step forward p, and the step back q.
        reading.doubts.append(
            "p was read as the step back, and q was ignored; if q is the step back, "
            "--column q reads it"
        )
    elif _is_transition_matrix(grid):
        if grid.width > 2:
            raise _matrix(grid)
        reading.doubts.append(f"both rows add up to 1; if this is a matrix, use {_PASSAGE}")


def _probabilities(grid: Grid, place: int) -> list[Fraction]:
    p = grid.values(place, what="position")
    for k, value in enumerate(p):
        top, bottom = value.as_integer_ratio()
        if 0 <= top < bottom:
            continue
        cause = "must satisfy 0 <= p < 1"
        if top == bottom:
            cause = (
                "means that the walk never escapes, since p is the step back. For probabilities "
                f"of a step forward, use {_PASSAGE} --up"
            )
        elif bottom == 1 and top in _DATE_SERIALS:
            cause += "; it may be a fraction that a spreadsheet has turned into a date"
        elif bottom == 1 and k and grid.turned and not p[k - 1]:
            cause += "; if it follows a decimal comma, write a point instead"
        raise grid.fault(k, "position", f"{abridge(grid.column(place)[k])} {cause}")
    return p


def _doubts(grid: Grid, place: int, is_named: bool) -> Iterator[str]:
    """What the input may also have meant."""
    if not grid.header and not grid.turned and grid.height > 1 and grid.cells[0] == "0":
        yield (
            "the first line, 0, was read as a value, but it may be a header: pandas writes 0 above "
            "a column without a name"
        )
    if grid.label_name.casefold() in ("position", "pos", "state") and grid.labels[0] == "0":
        yield f"{grid.label_name} 0 was read as p_1: the walk's own 0 reflects, and has no p"
    if not is_named and _says(grid.name(place), ("q", "right", "odds")):
        yield f"{abridge(grid.name(place))!r} was read as p, the probability of a step back"
    if grid.turned and len(grid.name(place).split()) == grid.height > 1:
        yield "the line above the values was read as a title, but it may name each of them"
    labels = grid.labels or (grid.column(0) if place else ())
    if is_run(numbers := numbering(labels)) and descent(numbers):
        yield "the rows were taken as they stand, although their numbers are in another order"
    if len(labels) > 2 and not labels[-1] and all(labels[:-1]):
        yield "the last row was read as a position, but it has no label and may be a total"


def _vector(grid: Grid, column: str | None, reading: Reading) -> list[Fraction]:
    if not grid.cells and grid.height != 1:
        raise ValueError(f"{NOTHING}; the empty vector is written []")
    if not column and grid.width > 1 and list(grid.header) == list(grid.labels) != []:
        raise _matrix(grid)
    if grid.place(column or "p") is None:
        grid = as_column(grid, reading)
    place = grid.place(column or "p")
    if place is None and column:
        found = f"the columns are {listed(grid.header)}" if grid.header else "no header was found"
        raise Unreadable(grid.header_line, f"no column is named {column!r}: {found}")
    require_positions(grid)
    is_named = place is not None
    place = _implied_column(grid) if place is None else place
    p = _probabilities(grid, place)
    if is_named and not column:
        _consider_other_walks(grid, place, reading)
    where = f" from the {grid.column_word} {abridge(grid.name(place))!r}" if grid.header else ""
    reading.found = f"d = {len(p):,}{where}, as probabilities p of a step back"
    grid.ignore_all_but([place], reading)
    if grid.labels:
        name = grid.label_name
        reading.ignored.append(f"the labels under {abridge(name)!r}" if name else "the labels")
    reading.doubts += _doubts(grid, place, is_named)
    return p


def read_file(
    data: bytes, column: str | None = None, sheet: str | None = None
) -> tuple[list[Fraction], Reading]:
    reading = Reading(column or "p", sheet=sheet)
    return _vector(file_grid(data, reading), column, reading), reading


def read_arguments(arguments: Sequence[str]) -> list[Fraction]:
    reading = Reading("p")
    return _vector(typed_grid(arguments, reading), None, reading)


def read_vertices(data: bytes, sheet: str | None = None) -> tuple[list[list[Fraction]], Reading]:
    """Each row is a vertex."""
    reading = Reading("vertices", sheet=sheet)
    grid = file_grid(data, reading)
    limits.require_within(grid.height, limits.MAX_VERTICES, "the vertex count")
    refuse_summaries(grid)
    vertices = []
    for k, line in enumerate(grid.lines if grid.cells else []):
        try:
            vertices.append(_probabilities(grid_of([(line, grid.row(k))]).transposed(), 0))
        except ValueError as error:
            raise ValueError(f"vertex {k + 1}: {error}") from None
    reading.found = f"{len(vertices):,} vertices with d = {grid.width:,}, one in each row"
    if grid.header:
        reading.ignored.append(f"the header {listed(grid.header)}")
    if grid.labels:
        reading.ignored.append("the labels of the rows")
    return vertices, reading
