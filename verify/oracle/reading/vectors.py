"""What the commands on the paper's walk take from a grid: a vector p, or vertices."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from verify.oracle import limits
from verify.oracle.presentation import labelled_values, listed
from verify.oracle.reading.cells import numbering
from verify.oracle.reading.grid import Grid, Reading, grid_of
from verify.oracle.reading.guesses.labels import consider_positions, first_descent, labelled
from verify.oracle.reading.guesses.summaries import consider_summaries, without_summaries
from verify.oracle.reading.guesses.vectors import (
    PASSAGE,
    as_column,
    consider_first_line,
    consider_other_walks,
    implied_column,
    refuse_labelled_matrix,
    refuse_sparse_matrix,
    with_a_vertex_in_each_row,
    without_columns_of_words,
)
from verify.oracle.reading.layout import file_grid, typed_grid
from verify.oracle.reading.sources import Unreadable
from verify.rationals import abridge

# The days from 1900 to the years 1954 and 2064.
_DATE_SERIALS = range(20_000, 60_000)


def _why_no_probability(value: Fraction, follows_a_zero: bool) -> str:
    if value == 1:
        return (
            "means that the walk never escapes, since p is the step back. For probabilities "
            f"of a step forward, use {PASSAGE} --up"
        )
    cause = "must satisfy 0 <= p < 1"
    if value.denominator == 1 and value.numerator in _DATE_SERIALS:
        return f"{cause}; it may be a fraction that a spreadsheet has turned into a date"
    if value.denominator == 1 and follows_a_zero:
        return f"{cause}; if it follows a decimal comma, write a point instead"
    if 1 < value <= 100:
        return f"{cause}; if these are percentages, write % after each"
    return cause


def _require_probabilities(p: list[Fraction], grid: Grid, place: int) -> None:
    for k, (top, bottom) in enumerate(map(Fraction.as_integer_ratio, p)):
        if not 0 <= top < bottom:
            cause = _why_no_probability(p[k], follows_a_zero=grid.turned and p[k - 1 : k] == [0])
            raise grid.fault(k, "position", f"{abridge(grid.column(place)[k])} {cause}")


def _way_to_insist(grid: Grid, place: int) -> str:
    if not grid.header or not grid.header[place]:
        return "remove the labels"
    name = grid.header[place]
    return f"say --column {name if name.isalnum() else repr(abridge(name))}"


def _labelled_by(grid: Grid) -> str:
    return f", labelled by {abridge(grid.label_name)!r}" if grid.label_name else ""


def _tell_what_was_read(grid: Grid, place: int, reading: Reading) -> None:
    where = f" from the {grid.column_word} {abridge(grid.name(place))!r}" if grid.header else ""
    reading.found = (
        f"d = {grid.height:,}{where}{_labelled_by(grid)}, as probabilities p of a step back"
    )
    grid.ignore_all_but([place], reading)


def _upright(grid: Grid, column: str | None, reading: Reading) -> Grid:
    """The grid with a row for each position, and nothing else."""
    if not column:
        refuse_sparse_matrix(grid)
    grid = labelled(grid, reading)
    if not column:
        refuse_labelled_matrix(grid)
    if grid.place(column or "p") is None:
        grid = as_column(grid, reading)
    # --column p is never needed to find p, so it can only mean to take every row. Another name
    # may just choose among the columns, and does not make data of a proven summary.
    takes_every_row = column in ("p", "P")
    return grid if takes_every_row else without_summaries(grid, reading)


def _vector(grid: Grid, column: str | None, reading: Reading) -> list[Fraction]:
    """`column` is the user's word, which beats every guess about the other columns."""
    if not grid.cells and grid.height != 1:
        raise ValueError("there are no numbers; the empty vector is written []")
    grid = _upright(grid, column, reading)
    named_place = grid.place(column or "p")
    if column and named_place is None:
        found = f"the columns are {listed(grid.header)}" if grid.header else "no header was found"
        raise Unreadable(grid.header_line, f"no column is named {column!r}: {found}")
    place = implied_column(grid, reading) if named_place is None else named_place
    insist = None if column else _way_to_insist(grid, place)
    p = grid.values(place, what="position")
    consider_summaries(grid, place, reading, insist=insist)
    consider_positions(grid, reading, insist=insist)
    _require_probabilities(p, grid, place)
    if named_place is not None and not column:
        consider_other_walks(grid, place, reading)
    consider_first_line(grid, place, reading)
    _tell_what_was_read(grid, place, reading)
    reading.values = labelled_values(grid.labels, p)
    return p


def read_file(
    data: bytes, column: str | None = None, sheet: str | None = None
) -> tuple[list[Fraction], Reading]:
    reading = Reading(column or "p", sheet=sheet)
    return _vector(file_grid(data, reading), column, reading), reading


def read_arguments(arguments: Sequence[str]) -> tuple[list[Fraction], Reading]:
    reading = Reading("p")
    return _vector(typed_grid(arguments, reading), None, reading), reading


def read_vertices(data: bytes, sheet: str | None = None) -> tuple[list[list[Fraction]], Reading]:
    """Each row is a vertex."""
    reading = Reading("vertices", sheet=sheet)
    grid = with_a_vertex_in_each_row(labelled(file_grid(data, reading), reading), reading)
    if not grid.cells:
        raise ValueError("the polytope is empty: there are no vertices")
    grid = without_columns_of_words(without_summaries(grid, reading), reading)
    limits.require_within(grid.height, limits.MAX_VERTICES, "the vertex count")
    consider_summaries(grid, 0, reading, insist="rename it")
    if first_descent(numbering(grid.header)):
        reading.doubts.append(
            "the coordinates were taken as they stand, not in their numbers' order"
        )
    vertices = []
    for k, line in enumerate(grid.lines):
        vertex = grid_of([(line, grid.row(k))]).transposed()
        try:
            vertices.append(vertex.values(0, what="position"))
            _require_probabilities(vertices[-1], vertex, 0)
        except ValueError as error:
            raise ValueError(f"vertex {k + 1}: {error}") from None
    reading.found = (
        f"{len(vertices):,} vertices with d = {grid.width:,}, one in each row{_labelled_by(grid)}"
    )
    if grid.header:
        reading.ignored.append(f"the header {listed(grid.header)}")
    reading.values = labelled_values(grid.labels, *zip(*vertices, strict=True))
    return vertices, reading


def vector_table(p: Sequence[Fraction], column: str | None) -> Iterator[Sequence[Fraction | str]]:
    """The rows of a table that `read_file` reads as p with the same `column`, and with no doubt."""
    if not p:
        yield ["[]"]  # a header without rows would be refused
        return
    name = column or "p"
    yield ("pos" if name.casefold() == "position" else "position", name)
    yield from ((str(k), value) for k, value in enumerate(p, 1))


def vertex_table(vertices: Sequence[Sequence[Fraction]]) -> Iterator[Sequence[Fraction | str]]:
    """The rows of a table that `read_vertices` reads as these vertices, and with no doubt."""
    d = len(vertices[0])
    yield ("vertex", *(f"p{k + 1}" for k in range(d)))
    for k, vertex in enumerate(vertices, 1):
        yield [f"v{k}", *vertex]
